//! Checks a formula's units. Time is the only dimension.

use femtocheck_model::Quantity;
use femtocheck_notation::{Expr, Op, Sign};

use crate::names::{TRANSFORMS, seconds_in};

/// A part of a formula is quoted up to this many characters.
const LONGEST_QUOTE: usize = 60;

/// A power of seconds. `None` fits anything: it is that of zero, or one that cannot be told.
type Dimension = Option<f64>;

/// What is wrong with the units of `formula` as a value of `quantity`, if anything.
///
/// This explains a verdict and takes no part in it: faults of units can cancel.
pub fn check_units(quantity: Quantity, formula: &Expr) -> Option<String> {
    let wanted = f64::from(seconds_in(quantity.name()));
    match dimension(formula) {
        Err(fault) => Some(fault),
        Ok(Some(found)) if differ(found, wanted) => {
            Some(format!("the formula is {}, but {quantity} is {}", unit(found), unit(wanted)))
        }
        Ok(_) => None,
    }
}

/// Fractional powers are rounded.
fn differ(a: f64, b: f64) -> bool {
    (a - b).abs() > 1e-9
}

fn unit(seconds: f64) -> String {
    match seconds {
        0.0 => "a pure number".to_owned(),
        1.0 => "a time (s)".to_owned(),
        -1.0 => "a rate (1/s)".to_owned(),
        2.0 => "in s²".to_owned(),
        -2.0 => "in 1/s²".to_owned(),
        _ => format!("in s^{seconds}"),
    }
}

fn quote(part: &Expr) -> String {
    let text = part.to_string();
    match text.char_indices().nth(LONGEST_QUOTE) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text,
    }
}

fn dimension(formula: &Expr) -> Result<Dimension, String> {
    Ok(match formula {
        Expr::Number(number) => (!number.value().is_zero()).then_some(0.0),
        Expr::Symbol(name) => Some(seconds_in(name).into()),
        Expr::Neg(operand) => dimension(operand)?,
        Expr::Add(terms) => common_dimension(terms)?,
        Expr::Mul(factors) => factors.iter().try_fold(Some(0.0), |product, (op, factor)| {
            let sign = if *op == Op::Over { -1.0 } else { 1.0 };
            let both = product.zip(dimension(factor)?);
            Ok::<_, String>(both.map(|(product, factor)| product + sign * factor))
        })?,
        Expr::Call(function, argument) => {
            let wanted = if TRANSFORMS.contains(&&**function) { -1.0 } else { 0.0 };
            require(argument, wanted, &format!("the argument of {function}"))?;
            Some(0.0)
        }
        Expr::Pow(base, exponent) => {
            require(exponent, 0.0, "an exponent")?;
            let raised =
                |base| if base == 0.0 { Some(0.0) } else { Some(base * constant(exponent)?) };
            dimension(base)?.and_then(raised).filter(|power| power.is_finite())
        }
        Expr::Binom(..) => {
            formula.children().try_for_each(|part| require(part, 0.0, "an argument of binom"))?;
            Some(0.0)
        }
        Expr::Sum(sum) => {
            formula
                .children()
                .skip(1)
                .try_for_each(|end| require(end, 0.0, "a summation limit"))?;
            dimension(&sum.body)?
        }
    })
}

fn common_dimension(terms: &[(Sign, Expr)]) -> Result<Dimension, String> {
    let mut first = None;
    for (_, term) in terms {
        let Some(found) = dimension(term)? else { continue };
        let (earlier, wanted) = *first.get_or_insert((term, found));
        if differ(found, wanted) {
            return Err(format!(
                "terms of one sum differ in units: {} is {}, but {} is {}",
                quote(earlier),
                unit(wanted),
                quote(term),
                unit(found)
            ));
        }
    }
    Ok(first.map(|(_, dimension)| dimension))
}

fn require(part: &Expr, wanted: f64, role: &str) -> Result<(), String> {
    match dimension(part)? {
        Some(found) if differ(found, wanted) => {
            Err(format!("{role} must be {}, but {} is {}", unit(wanted), quote(part), unit(found)))
        }
        _ => Ok(()),
    }
}

/// The value of arithmetic on numbers alone.
fn constant(formula: &Expr) -> Option<f64> {
    match formula {
        Expr::Number(number) => Some(number.to_f64()),
        Expr::Neg(operand) => Some(-constant(operand)?),
        Expr::Add(terms) => terms.iter().try_fold(0.0, |sum, (sign, term)| {
            Some(if *sign == Sign::Minus { sum - constant(term)? } else { sum + constant(term)? })
        }),
        Expr::Mul(factors) => factors.iter().try_fold(1.0, |product, (op, factor)| {
            let factor = constant(factor)?;
            Some(if *op == Op::Over { product / factor } else { product * factor })
        }),
        _ => None,
    }
}
