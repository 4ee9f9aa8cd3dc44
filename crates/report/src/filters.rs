//! The formatting that templates can ask for.

use std::sync::Arc;

use femtocheck_audit::latex_name;
use femtocheck_model::{Family, Law, Quantity};
use femtocheck_plot::label_html;
use femtocheck_text::numbers::grouped;
use tera::{Kwargs, State, Tera, TeraResult, Value};

use crate::numbers::{fixed, padded, percent, significant, to_error};
use crate::typeset::Typesetter;
use crate::{RenderError, claim_ids};

pub(crate) fn register(tera: &mut Tera) -> Result<(), RenderError> {
    tera.register_filter("significant", |x: f64, options: Kwargs, _: &State| -> TeraResult<_> {
        Ok(significant(x, options.get("digits")?.unwrap_or(6)))
    });
    tera.register_filter("padded", |x: f64, options: Kwargs, _: &State| -> TeraResult<_> {
        Ok(padded(x, options.must_get("digits")?))
    });
    tera.register_filter("fixed", |x: f64, options: Kwargs, _: &State| -> TeraResult<_> {
        Ok(fixed(x, options.must_get("places")?))
    });
    tera.register_filter("percent", |x: f64, options: Kwargs, _: &State| -> TeraResult<_> {
        Ok(percent(x, options.get("places")?.unwrap_or(1)))
    });
    tera.register_filter("to_error", |x: f64, options: Kwargs, _: &State| -> TeraResult<_> {
        Ok(to_error(x, options.must_get("error")?))
    });
    tera.register_filter("grouped", |n: u64, _: Kwargs, _: &State| grouped(n));

    tera.register_filter("label", |id: &str, _: Kwargs, _: &State| claim_ids::label(id));
    tera.register_filter("anchor", |id: &str, _: Kwargs, _: &State| claim_ids::anchor(id));
    tera.register_filter("meaning", |name: &str, _: Kwargs, _: &State| {
        name.parse().map(Quantity::meaning).map_err(tera::Error::message)
    });
    tera.register_filter("prose", |text: &str, _: Kwargs, _: &State| {
        Value::safe_string(&label_html(&text.replace('\'', "’")))
    });
    tera.register_filter("symbol", |name: &str, _: Kwargs, _: &State| {
        name.parse().map(latex_name).map_err(tera::Error::message)
    });
    tera.register_filter("law", |text: &str, _: Kwargs, _: &State| law_in_words(text));
    tera.register_filter("sentence", |text: &str, _: Kwargs, _: &State| sentence(text));

    let typesetter = Arc::new(Typesetter::new()?);
    let mut typeset = |name: &'static str, html: fn(&Typesetter, &str) -> String| {
        let typesetter = Arc::clone(&typesetter);
        tera.register_filter(name, move |text: &str, _: Kwargs, _: &State| {
            Value::safe_string(&html(&typesetter, text))
        });
    };
    typeset("math", Typesetter::inline);
    typeset("equation", Typesetter::displayed);
    typeset("symbols", Typesetter::sentence);
    Ok(())
}

/// Turns `exp:mean=60` into "exponential with mean 60 s". Text that is no law is left unchanged.
fn law_in_words(text: &str) -> String {
    let Ok(law) = text.parse::<Law>() else { return text.into() };
    let [mean, variance] = [law.mean(), law.variance()].map(|x| significant(x, 12));
    let family = match law.family() {
        Family::Fixed => return format!("fixed at {mean}\u{a0}s"),
        Family::Exponential => return format!("exponential with mean {mean}\u{a0}s"),
        Family::Gamma => "Gamma",
        Family::Lognormal => "lognormal",
        Family::Weibull => "Weibull",
    };
    format!("{family} with mean {mean}\u{a0}s and variance {variance}\u{a0}s²")
}

/// Gives a phrase its capital and its full stop.
fn sentence(phrase: &str) -> String {
    let mut characters = phrase.trim_end_matches('.').chars();
    let first = characters.next().map(|first| first.to_ascii_uppercase());
    first.map_or_else(String::new, |first| format!("{first}{}.", characters.as_str()))
}
