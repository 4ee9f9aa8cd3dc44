//! Reads a law as people type it: `gamma:mean=60,var=900`, `exp:10min`, `Weibull: shape=2, scale=30`.

use std::collections::BTreeMap;
use std::str::FromStr;

use crate::duration::parse_variance;
use crate::{Family, InputError, Law, parse_duration};

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Parameter {
    Mean,
    Variance,
    Deviation,
    Shape,
    Scale,
    Rate,
    Mu,
    Sigma,
}

impl FromStr for Family {
    type Err = InputError;

    fn from_str(text: &str) -> Result<Self, InputError> {
        match text.trim().to_lowercase().as_str() {
            "exp" | "exponential" => Ok(Self::Exponential),
            "gamma" => Ok(Self::Gamma),
            "fixed" | "constant" | "const" | "deterministic" => Ok(Self::Fixed),
            "lognormal" | "log-normal" | "lognorm" => Ok(Self::Lognormal),
            "weibull" => Ok(Self::Weibull),
            _ => Err(InputError::unreadable(
                text,
                format!(
                    "a law: choose from {}, as in exp:60",
                    Self::ALL.map(Self::name).join(", ")
                ),
            )),
        }
    }
}

impl FromStr for Law {
    type Err = InputError;

    fn from_str(text: &str) -> Result<Self, InputError> {
        let (family, list) = text.split_once(':').unwrap_or((text, ""));
        if let (Ok(seconds), "") = (parse_duration(family), list) {
            let expected = format!("a law: name one, as in exp:{seconds} or fixed:{seconds}");
            return Err(InputError::unreadable(text, expected));
        }
        let family = family.parse()?;
        let (mean, variance) = moments(family, &parameters(&list.to_lowercase())?)?;
        Law::new(family, mean, variance)
    }
}

fn parameters(list: &str) -> Result<Vec<(Parameter, f64)>, InputError> {
    let mut found = BTreeMap::new();
    for (position, item) in items(list).into_iter().enumerate() {
        if position > 0 && !item.contains('=') {
            let expected = "name=value: a comma separates parameters, so write 1.5 and 60000";
            return Err(InputError::unreadable(&item, expected));
        }
        let (name, text) = item.split_once('=').unwrap_or(("mean", &item));
        let (parameter, value) = parameter(name.trim(), text)?;
        if value <= 0.0
            && !matches!(parameter, Parameter::Mu | Parameter::Variance | Parameter::Deviation)
            || value < 0.0 && parameter != Parameter::Mu
        {
            return Err(InputError::Parameters(format!(
                "`{name}` must be positive, but is {value}"
            )));
        }
        if found.insert(parameter, value).is_some() {
            return Err(InputError::Parameters(format!("`{name}` is given twice")));
        }
    }
    Ok(found.into_iter().collect())
}

/// Splits at commas and semicolons, and at a space that comes before `name=`.
fn items(list: &str) -> Vec<String> {
    let mut items = Vec::new();
    for part in list.split([',', ';']) {
        let tight = part.split('=').map(str::trim).collect::<Vec<_>>().join("=");
        for (position, word) in tight.split_whitespace().enumerate() {
            match items.last_mut() {
                Some(last) if position > 0 && !word.contains('=') => {
                    *last = format!("{last} {word}")
                }
                _ => items.push(word.to_owned()),
            }
        }
    }
    items
}

fn parameter(name: &str, text: &str) -> Result<(Parameter, f64), InputError> {
    let number = || {
        let finite = text.parse().ok().filter(|value: &f64| value.is_finite());
        finite.ok_or_else(|| InputError::unreadable(text, format!("a finite number for `{name}`")))
    };
    Ok(match name {
        "mean" | "value" => (Parameter::Mean, parse_duration(text)?),
        "var" | "variance" => (Parameter::Variance, parse_variance(text)?),
        "sd" | "std" | "stddev" => (Parameter::Deviation, parse_duration(text)?),
        "shape" | "k" => (Parameter::Shape, number()?),
        "scale" => (Parameter::Scale, parse_duration(text)?),
        "rate" => (Parameter::Rate, number()?),
        "mu" => (Parameter::Mu, number()?),
        "sigma" => (Parameter::Sigma, number()?),
        _ => {
            let expected = "a parameter: choose from mean, var, sd, shape, scale, rate, mu, sigma";
            return Err(InputError::unreadable(name, expected));
        }
    })
}

/// The mean and variance that the parameters describe. They arrive in the order of [`Parameter`].
fn moments(family: Family, given: &[(Parameter, f64)]) -> Result<(f64, f64), InputError> {
    use Family::{Exponential, Fixed, Gamma, Lognormal, Weibull};
    use Parameter::{Deviation, Mean, Mu, Rate, Scale, Shape, Sigma, Variance};

    let (mean, relative_variance) = match (family, given) {
        (_, &[(Mean, mean), (Variance, variance)]) => return Ok((mean, variance)),
        (_, &[(Mean, mean), (Deviation, sd)]) => return Ok((mean, sd * sd)),
        (Exponential, &[(Mean | Scale, mean)]) => (mean, 1.0),
        (Exponential, &[(Rate, rate)]) => (1.0 / rate, 1.0),
        (Fixed, &[(Mean, mean)]) => (mean, 0.0),
        (Gamma, &[(Shape, shape), (Scale, scale)]) => {
            return Ok((shape * scale, shape * scale * scale));
        }
        (Gamma, &[(Shape, shape), (Rate, rate)]) => (shape / rate, 1.0 / shape),
        (Gamma, &[(Mean, mean), (Shape, shape)]) => (mean, 1.0 / shape),
        (Weibull, &[(Shape, shape), (Scale, scale)]) => {
            (scale * libm::tgamma(1.0 + 1.0 / shape), weibull_relative_variance(shape))
        }
        (Weibull, &[(Mean, mean), (Shape, shape)]) => (mean, weibull_relative_variance(shape)),
        (Lognormal, &[(Shape, sigma), (Scale, median)]) => lognormal(libm::log(median), sigma),
        (Lognormal, &[(Mu, mu), (Sigma, sigma)]) => lognormal(mu, sigma),
        (Exponential | Fixed | Gamma | Lognormal | Weibull, _) => {
            return Err(InputError::Parameters(needs(family)));
        }
    };
    Ok((mean, relative_variance * mean * mean))
}

fn weibull_relative_variance(shape: f64) -> f64 {
    libm::expm1(libm::lgamma(1.0 + 2.0 / shape) - 2.0 * libm::lgamma(1.0 + 1.0 / shape))
}

fn lognormal(mu: f64, sigma: f64) -> (f64, f64) {
    (libm::exp(mu + sigma * sigma / 2.0), libm::expm1(sigma * sigma))
}

fn needs(family: Family) -> String {
    let name = family.name();
    match family.implied_relative_variance() {
        Some(_) => format!("`{name}` needs a mean and nothing else, as in {name}:mean=60"),
        None => format!(
            "`{name}` needs exactly one pair: mean and var (variance), mean and sd, or shape and scale, as in {name}:mean=60,var=900"
        ),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn law(text: &str) -> Law {
        text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
    }

    #[test]
    fn spellings_of_one_law_agree() {
        for text in [
            "GAMMA: Mean = 1 min , SD = 30",
            "gamma:var=900,mean=60",
            "gamma:mean=60 var=900",
            "gamma:60,var=900,",
            "gamma:shape=4,scale=15s",
            "gamma:mean=60000ms;shape=4",
        ] {
            assert_eq!(law(text), law("gamma:mean=60,var=900"), "{text}");
        }
        assert_eq!(law("exp:60"), law("Exponential:mean=1min"));
        assert_eq!(law("exp:rate=0.25"), law("exp:mean=4,var=16"));
    }

    #[test]
    fn shapes_and_scales_give_the_textbook_moments() {
        let pi = std::f64::consts::PI;
        let e = std::f64::consts::E;
        for (text, mean, variance) in [
            ("weibull:shape=2,scale=2", pi.sqrt(), 4.0 - pi),
            ("weibull:shape=0.5,scale=1", 2.0, 20.0),
            ("weibull:mean=6,shape=0.5", 6.0, 180.0),
            ("gamma:shape=3,rate=0.25", 12.0, 48.0),
            ("lognormal:mu=0,sigma=1", e.sqrt(), e * (e - 1.0)),
            ("lognormal:mu=1,sigma=3", libm::exp(5.5), e.powi(20) - e.powi(11)),
            ("lognormal:shape=1,scale=2", 2.0 * e.sqrt(), 4.0 * e * (e - 1.0)),
        ] {
            assert!((law(text).mean() / mean - 1.0).abs() < 1e-14, "{text}");
            assert!((law(text).variance() / variance - 1.0).abs() < 1e-13, "{text}");
        }
    }

    #[test]
    fn refusals_name_the_cause() {
        for (text, cause) in [
            ("pareto:mean=1", "pareto"),
            ("60", "exp:60"),
            ("gamma:mean=60", "var"),
            ("exp", "needs a mean"),
            ("exp:mean=60,var=1", "has variance 3600"),
            ("exp:mean=-1", "positive"),
            ("exp:mean=0", "positive"),
            ("gamma:mean=1,sd=-1", "positive"),
            ("exp:mean=1e300", "between"),
            ("exp:60,mean=1", "twice"),
            ("weibull:shape=1,5", "a comma separates"),
            ("gamma:var=60,500", "a comma separates"),
            ("gamma:mean=60,var=60,000", "a comma separates"),
            ("exp 60", "as in exp:60"),
            ("exp:1.0000001e9", "1.0000001e9"),
            ("gamma:mean=1,var=0", "variance/mean²"),
            ("gamma:mean=1,vra=2", "vra"),
            ("gamma:mean=nan,var=1", "finite"),
            ("gamma:mean=1,var=1,sd=1", "exactly one pair"),
        ] {
            let message = text.parse::<Law>().unwrap_err().to_string();
            assert!(message.contains(cause), "{text}: {message}");
        }
    }

    #[test]
    fn every_family_is_read_by_its_name() {
        for family in Family::ALL {
            assert_eq!(family.name().parse(), Ok(family));
        }
    }

    #[test]
    fn the_ends_of_the_range_survive_rounding() {
        assert_eq!(law("gamma:mean=0.1,var=1e-8").variance(), 1e-8);
        assert_eq!(law("gamma:mean=0.7,var=490000").variance(), 490_000.0);
    }

    #[test]
    fn a_printed_law_reads_back() {
        for text in ["exp:0.1", "fixed:12", "lognormal:mu=1,sigma=0.3", "weibull:shape=3,scale=7"] {
            assert_eq!(law(&law(text).to_string()), law(text));
        }
    }
}
