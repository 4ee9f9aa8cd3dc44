//! The names of the model, in the plain notation and as the paper writes them.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use femtocheck_model::Quantity;
use femtocheck_notation::{
    Expr, Path, Spellings, SyntaxError, nearest, parse_latex, parse_plain, print_latex_marked,
};

use crate::error::{Error, clipped};

/// The colour of what a repair changes. It is a name that every LaTeX knows; pages restyle it.
const MARK_COLOUR: &str = "red";

const RATES: [(&str, &str); 4] = [
    ("eta_s", r"\eta_{s}"),
    ("eta_m", r"\eta_{m}"),
    ("eta_f", r"\eta_{f}"),
    ("eta_o", r"\eta_{o}"),
];

/// Each function's spellings, the printed one first.
const FUNCTIONS: [(&str, &[&str]); 5] = [
    ("Lf", &["f^{*}_{f}(#)", "L_f(#)", "Lf(#)"]),
    ("Lm", &["f^{*}_{m}(#)", "L_m(#)", "Lm(#)"]),
    ("Lpsi", &[r"f^{*}_{\psi_{f}}(#)", r"f^*_\psi(#)", r"L_{\psi_f}(#)", r"L_\psi(#)", "Lpsi(#)"]),
    ("P1", &[r"\Pr[N_{1,b}=#]", "P[N_{1,b}=#]", "P_1(#)", "P1(#)"]),
    ("P2", &[r"\Pr[N_{2,b}=#]", "P[N_{2,b}=#]", "P_2(#)", "P2(#)"]),
];

/// Each way of writing a stay t, with the names of E[e^(−η_s t)]'s transform and of E[t e^(−η_s t)].
const STAYS: [(&str, &str, Option<&str>); 6] = [
    ("t_f", "Lf", Some("y1")),
    ("t_{f_i}", "Lf", Some("y1")),
    (r"t_{\psi_f}", "Lpsi", Some("y2")),
    (r"\psi_f", "Lpsi", Some("y2")),
    ("t_m", "Lm", None),
    ("t_{m_i}", "Lm", None),
];

static SPELLINGS: LazyLock<Spellings> =
    LazyLock::new(|| spellings().expect("the built-in spellings are well formed"));

/// How a formula is written.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Notation {
    /// `1 - Lf(eta_s + eta_o)/Lf(eta_s)`.
    Plain,
    /// A right-hand side in LaTeX, in the paper's symbols.
    Latex,
}

impl Notation {
    /// Reads a formula.
    ///
    /// # Errors
    /// Bad syntax, an unknown name, or input past a limit.
    pub fn read(self, text: &str) -> Result<Expr, SyntaxError> {
        match self {
            Self::Plain => parse_plain(text, femtocheck_prover::vocabulary()),
            Self::Latex => parse_latex(text, &SPELLINGS),
        }
    }
}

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

/// A formula as LaTeX, with the nodes at `marks` coloured and underlined.
pub(crate) fn latex(formula: &Expr, marks: &[Path]) -> String {
    print_latex_marked(formula, &SPELLINGS, marks, MARK_COLOUR)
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

/// The quantities that a formula cites, in the order of tables.
pub(crate) fn cited(formula: &Expr) -> BTreeSet<Quantity> {
    let mut quantities = BTreeSet::new();
    formula.walk(|_, node| {
        if let Expr::Symbol(name) = node {
            quantities.extend(quantity_named(name));
        }
    });
    quantities
}

/// The quantity that a symbol names. Indices may differ from such a name in case alone.
pub(crate) fn quantity_named(name: &str) -> Option<Quantity> {
    Quantity::ALL.into_iter().find(|quantity| quantity.name() == name)
}

fn spellings() -> Result<Spellings, SyntaxError> {
    let mut all = Spellings::default();
    for (name, latex) in RATES {
        all.symbol(name, latex)?;
    }
    for (name, forms) in FUNCTIONS {
        forms.iter().try_for_each(|latex| all.function(name, latex))?;
    }
    for latex in [r"\Pr[N_{b}=#]", "P[N_{b}=#]"] {
        all.mixture(&[("p_case1", "P1"), ("p_case2", "P2")], latex)?;
    }
    for quantity in Quantity::ALL {
        let mut forms = variants(latex_name(quantity)).into_iter();
        forms.try_for_each(|latex| all.symbol(quantity.name(), &latex))?;
    }
    let mut abbreviate = |plain: &str, latex: &str| {
        let formula = Notation::Plain.read(plain)?;
        variants(latex).iter().try_for_each(|latex| all.abbreviation(formula.clone(), latex))
    };
    abbreviate("t_stay", "t_{stay}")?;
    abbreviate("theta", r"\Theta(\eta_o)")?;
    abbreviate("lambda", r"\Lambda(\eta_o)")?;
    for (stay, transform, mean) in STAYS {
        for discount in discounts(stay) {
            abbreviate(&format!("{transform}(eta_s)"), &format!("E[{discount}]"))?;
            let Some(mean) = mean else { continue };
            for product in products(stay, &discount) {
                abbreviate(mean, &format!("E[{product}]"))?;
            }
        }
    }
    for time in ["s", "m", "f", "o"] {
        abbreviate(&format!("1/eta_{time}"), &format!("E[t_{time}]"))?;
        abbreviate(&format!("1/eta_{time}"), &format!("E[t_{{{time}_i}}]"))?;
    }
    for (name, total) in [("n_t", "N_t(t_{o})"), ("t_b", "T_b"), ("t_t", "T_t(t_{o})")] {
        for case in [1, 2] {
            abbreviate(
                &format!("{name}_{case}1 + {name}_{case}2"),
                &format!("E[{total}|Case{case}]"),
            )?;
        }
    }
    Ok(all)
}

/// The ways of writing e^(−η_s t).
fn discounts(stay: &str) -> impl Iterator<Item = String> {
    let exponents = products(r"\eta_s", stay).into_iter();
    exponents.flat_map(|exponent| [format!("e^{{-{exponent}}}"), format!("exp(-{exponent})")])
}

fn products(a: &str, b: &str) -> [String; 4] {
    [format!("{a} {b}"), format!("{b} {a}"), format!("{a}*{b}"), format!("{b}*{a}")]
}

/// A spelling, and the shorter ways in which people write it.
fn variants(latex: &str) -> Vec<String> {
    let mut forms =
        vec![latex.to_owned(), latex.replace("(t_{o})", ""), latex.replace(r"\Pr", "P")];
    forms.extend(forms.clone().iter().map(|form| form.replace("Case", "case")));
    forms.into_iter().fold(Vec::new(), |mut distinct, form| {
        distinct.extend((!distinct.contains(&form)).then_some(form));
        distinct
    })
}
