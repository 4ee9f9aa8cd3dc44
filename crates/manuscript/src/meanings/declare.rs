//! Gives the entries of a symbols file their spellings and meanings.

use femtocheck_calculus::{Law, Meaning};
use femtocheck_notation::{Formula, Name, Op, Spellings, canonical_name, read_latex};

use super::table::{Meanings, free_names};
use crate::Error;
use crate::error::quoted;
use crate::symbols::{DeclaredLaw, Entry, Symbols};
use crate::tex::{Macros, render};

/// An entry's LaTeX, with the manuscript's macros written out.
pub(super) fn expanded(entry: &Entry, macros: &Macros) -> Result<String, Error> {
    let tokens = macros.expanded(&entry.latex, None);
    tokens.map(|tokens| render(&tokens).text).ok_or_else(|| entry.refused("cannot be expanded"))
}

fn unreadable(entry: &Entry, cause: &str) -> Error {
    entry.refused(format!("cannot be read: {cause}"))
}

/// The name of an entry, which must be one symbol and no formula.
fn name(entry: &Entry, latex: &str) -> Result<Name, Error> {
    let is_formula =
        |formula| matches!(formula, Formula::Number(_) | Formula::Add(_) | Formula::Neg(_));
    let reading = read_latex(latex, &Spellings::open());
    let outside_scripts = latex.split(['_', '^', '{', '[', '(']).next().unwrap_or_default();
    if reading.is_ok_and(|it| is_formula(it.formula))
        || outside_scripts.contains(['=', ',', '/', '#'])
    {
        return Err(entry.refused("is not a single symbol"));
    }
    canonical_name(latex).map_err(|fault| unreadable(entry, fault.cause()))
}

fn declare(
    meanings: &mut Meanings,
    entry: &Entry,
    name: &str,
    meaning: Meaning,
) -> Result<(), Error> {
    meanings
        .model
        .declare(name, meaning)
        .map_or(Ok(()), |_| Err(entry.refused("is declared twice")))
}

fn declare_symbol(
    meanings: &mut Meanings,
    entry: &Entry,
    macros: &Macros,
    meaning: Meaning,
) -> Result<Name, Error> {
    let latex = expanded(entry, macros)?;
    let name = name(entry, &latex)?;
    meanings.spellings.symbol(&name, &latex).map_err(|fault| unreadable(entry, fault.cause()))?;
    declare(meanings, entry, &name, meaning).map(|()| name)
}

/// Declares every name. The laws follow in [`declare_laws`], since they may use definitions.
pub(super) fn declare_names(
    symbols: &Symbols,
    macros: &Macros,
    meanings: &mut Meanings,
) -> Result<(), Error> {
    for (entry, domain) in &symbols.parameters {
        declare_symbol(meanings, entry, macros, Meaning::Parameter(*domain))?;
    }
    for variable in &symbols.variables {
        let time =
            declare_symbol(meanings, &variable.symbol, macros, Meaning::Time(Law::Any(None)))?;
        for (entry, description) in &variable.functions {
            let latex = expanded(entry, macros)?;
            // `f(t)` is taken for `f`.
            let bare =
                latex.rsplit_once('(').filter(|_| latex.ends_with(')')).map_or(&*latex, |it| it.0);
            let function = format!("{}(#)", name(entry, bare)?);
            let spelled = meanings.spellings.function(&function, &format!("{bare}(#)"));
            spelled.map_err(|fault| unreadable(entry, fault.cause()))?;
            declare(meanings, entry, &function, Meaning::Of(*description, time.clone()))?;
        }
    }
    Ok(())
}

pub(super) fn declare_laws(
    symbols: &Symbols,
    macros: &Macros,
    meanings: &mut Meanings,
) -> Result<(), Error> {
    let name_of = |entry: &Entry| name(entry, &expanded(entry, macros)?);
    for variable in &symbols.variables {
        let constant = |entry| constant(entry, macros, meanings);
        let law = match &variable.law {
            DeclaredLaw::Rate(rate) => Law::Exponential(constant(rate)?),
            DeclaredLaw::ExponentialMean(mean) => {
                Law::Exponential(Formula::factors(vec![(Op::Over, constant(mean)?)]))
            }
            DeclaredLaw::Any(mean) => Law::Any(mean.as_ref().map(constant).transpose()?),
            DeclaredLaw::ResidualOf(entry) => {
                let of = name_of(entry)?;
                let whole =
                    symbols.variables.iter().find(|it| name_of(&it.symbol).as_ref() == Ok(&of));
                match whole.map(|it| &it.law) {
                    None => return Err(entry.refused("is not the symbol of a [[variable]]")),
                    Some(DeclaredLaw::ResidualOf(_)) => {
                        return Err(
                            entry.refused("is itself a residual life, which `of` may not name")
                        );
                    }
                    Some(_) => Law::Residual(of),
                }
            }
        };
        meanings.model.declare(&name_of(&variable.symbol)?, Meaning::Time(law));
    }
    Ok(())
}

/// A rate or a mean, which may rest on parameters alone.
fn constant(entry: &Entry, macros: &Macros, meanings: &Meanings) -> Result<Formula, Error> {
    let reading = read_latex(&expanded(entry, macros)?, &meanings.spellings);
    let formula = reading.map_err(|fault| unreadable(entry, fault.cause()))?.formula;
    if matches!(formula, Formula::Neg(_)) || formula == Formula::integer(0) {
        return Err(entry.refused("is not positive"));
    }
    let (mut seen, mut open) = (free_names(&formula), Vec::from_iter(free_names(&formula)));
    while let Some(name) = open.pop() {
        match meanings.model.meaning(&name) {
            Some(Meaning::Parameter(_)) => {}
            Some(Meaning::Defined(arguments, body)) => open.extend(
                free_names(body)
                    .into_iter()
                    .filter(|it| !arguments.contains(it) && seen.insert(it.clone())),
            ),
            Some(_) => {
                return Err(
                    entry.refused(format!("rests on {}, which is no parameter", quoted(&name)))
                );
            }
            None => {
                return Err(
                    entry.refused("has a symbol that is not declared: list it in `positive`")
                );
            }
        }
    }
    Ok(formula)
}
