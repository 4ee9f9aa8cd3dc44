//! The names of the model's quantities and times.

use std::collections::BTreeSet;

use femtocheck_model::Quantity;
use femtocheck_notation::{Formula, nearest};
use femtocheck_setting::{BY_START, quantity_named};

use crate::error::{Error, clipped};

/// The independent random times.
pub(crate) const TIMES: [&str; 6] = ["t_s", "t_o", "t_f", "t_m", "psi_f", "psi_m"];

/// A quantity as the paper writes it. `t_stay`, which the paper lacks, is named in the same style.
///
/// ```
/// use femtocheck_model::Quantity;
///
/// assert_eq!(femtocheck_audit::latex_name(Quantity::Tb22), r"E[T_{b} \mid \text{Case2-2}]");
/// ```
pub fn latex_name(quantity: Quantity) -> &'static str {
    match quantity {
        Quantity::PCase1 => r"\Pr[\text{Case1}]",
        Quantity::PCase2 => r"\Pr[\text{Case2}]",
        Quantity::Alpha => r"\alpha",
        Quantity::Beta => r"\beta",
        Quantity::Tau => r"\tau",
        Quantity::Sigma => r"\sigma",
        Quantity::Xi => r"\xi",
        Quantity::Phi => r"\phi",
        Quantity::Rho => r"\rho",
        Quantity::Y1 => "Y_{1}",
        Quantity::Y2 => "Y_{2}",
        Quantity::X1 => "X_{1}",
        Quantity::X2 => "X_{2}",
        Quantity::X3 => "X_{3}",
        Quantity::TStay => r"T_{\text{stay}}",
        Quantity::Nb => "E[N_{b}]",
        Quantity::Nt11 => r"E[N_{t}(t_{o}) \mid \text{Case1-1}]",
        Quantity::Nt12 => r"E[N_{t}(t_{o}) \mid \text{Case1-2}]",
        Quantity::Nt21 => r"E[N_{t}(t_{o}) \mid \text{Case2-1}]",
        Quantity::Nt22 => r"E[N_{t}(t_{o}) \mid \text{Case2-2}]",
        Quantity::Nt => "E[N_{t}(t_{o})]",
        Quantity::Tb11 => r"E[T_{b} \mid \text{Case1-1}]",
        Quantity::Tb12 => r"E[T_{b} \mid \text{Case1-2}]",
        Quantity::Tb21 => r"E[T_{b} \mid \text{Case2-1}]",
        Quantity::Tb22 => r"E[T_{b} \mid \text{Case2-2}]",
        Quantity::Tb => "E[T_{b}]",
        Quantity::Tt11 => r"E[T_{t}(t_{o}) \mid \text{Case1-1}]",
        Quantity::Tt12 => r"E[T_{t}(t_{o}) \mid \text{Case1-2}]",
        Quantity::Tt21 => r"E[T_{t}(t_{o}) \mid \text{Case2-1}]",
        Quantity::Tt22 => r"E[T_{t}(t_{o}) \mid \text{Case2-2}]",
        Quantity::Tt => "E[T_{t}(t_{o})]",
        Quantity::Theta => r"\Theta(t_{o})",
        Quantity::Lambda => r"\Lambda(t_{o})",
    }
}

/// Reads the name of a quantity, in any letter case.
///
/// # Errors
/// An unknown name. The message suggests the nearest.
pub fn read_quantity(name: &str) -> Result<Quantity, Error> {
    name.parse().map_err(|_| {
        let names = Quantity::ALL.map(Quantity::name);
        let hint = match nearest(name.trim(), names) {
            Some(best) => format!("did you mean `{best}`?"),
            None => format!("choose from {}", names.join(", ")),
        };
        Error::new(format!("unknown quantity `{}`: {hint}", clipped(name)))
    })
}

/// The quantities that a formula names, in the order of tables.
pub(crate) fn cited(formula: &Formula) -> BTreeSet<Quantity> {
    symbols(formula).into_iter().filter_map(quantity_named).collect()
}

/// The quantities on which a formula's value rests: those that it names, and the cases behind a
/// mean that is given the start.
pub(crate) fn rests_on(formula: &Formula) -> BTreeSet<Quantity> {
    cited(formula).into_iter().chain(cases_behind(formula)).collect()
}

pub(crate) fn cases_behind(formula: &Formula) -> Vec<Quantity> {
    let symbols = symbols(formula);
    BY_START.into_iter().filter(|(name, _)| symbols.contains(name)).flat_map(|it| it.1).collect()
}

/// The quantity that a formula consists of.
pub fn lone_quantity(formula: &Formula) -> Option<Quantity> {
    match formula {
        Formula::Symbol(name) => quantity_named(name),
        _ => None,
    }
}

fn symbols(formula: &Formula) -> BTreeSet<&str> {
    let mut symbols = BTreeSet::new();
    formula.walk(|_, node| {
        if let Formula::Symbol(name) = node {
            symbols.insert(&**name);
        }
    });
    symbols
}
