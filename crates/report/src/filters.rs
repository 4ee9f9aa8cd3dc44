//! The formatting that templates can ask for.

use femtocheck_model::format_significant;
use math_core::{LatexToMathML, MathCoreConfig, MathDisplay};
use tera::{Kwargs, State, Tera, TeraResult, Value};

use crate::RenderError;

pub(crate) fn register(tera: &mut Tera) -> Result<(), RenderError> {
    tera.register_filter("significant", |x: f64, options: Kwargs, _: &State| -> TeraResult<_> {
        Ok(significant(x, options.get("digits")?.unwrap_or(6)))
    });
    tera.register_filter("fixed", |x: f64, options: Kwargs, _: &State| -> TeraResult<_> {
        Ok(fixed(x, options.must_get("places")?))
    });
    tera.register_filter("percent", |x: f64, options: Kwargs, _: &State| -> TeraResult<_> {
        Ok(fixed(100.0 * x, options.get("places")?.unwrap_or(1)) + "%")
    });
    tera.register_filter("grouped", |n: u64, _: Kwargs, _: &State| grouped(n));

    let converter = LatexToMathML::new(MathCoreConfig::default())
        .map_err(|_| RenderError::new("the MathML converter did not start"))?;
    tera.register_filter("math", move |latex: &str, options: Kwargs, _: &State| -> TeraResult<_> {
        let block = options.get("block")?.unwrap_or(false);
        let display = if block { MathDisplay::Block } else { MathDisplay::Inline };
        match converter.convert_with_local_state(latex, display) {
            Ok(converted) => Ok(Value::safe_string(&converted.mathml)),
            Err(error) => Err(tera::Error::message(format!("cannot typeset `{latex}`: {error}"))),
        }
    });
    Ok(())
}

fn significant(x: f64, digits: usize) -> String {
    format_significant(x, digits).replace('-', "−")
}

fn fixed(x: f64, places: usize) -> String {
    let text = format!("{x:.places$}");
    match text.strip_prefix('-') {
        Some(size) if size.bytes().all(|byte| matches!(byte, b'0' | b'.')) => size.to_owned(),
        _ => text.replace('-', "−"),
    }
}

fn grouped(n: u64) -> String {
    match n {
        0..1000 => n.to_string(),
        _ => format!("{},{:03}", grouped(n / 1000), n % 1000),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_set_as_in_print() {
        assert_eq!(significant(-1.2345e-7, 3), "−1.23e−7");
        assert_eq!(fixed(-0.004, 2), "0.00");
        assert_eq!(fixed(-0.04, 2), "−0.04");
        assert_eq!(grouped(46_000_050), "46,000,050");
        assert_eq!(grouped(999), "999");
    }
}
