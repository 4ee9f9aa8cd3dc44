//! How the paper writes the model's names in LaTeX.

use std::sync::LazyLock;

use femtocheck_model::Quantity;
use femtocheck_notation::{
    Formula, Path, Spellings, SyntaxError, Vocabulary, parse_formula, write_latex_marked,
};

use crate::names::latex_name;

/// The colour of what a repair changes. It is a name that every LaTeX knows; pages restyle it.
const MARK_COLOUR: &str = "red";

/// Plain names, each with its spellings. The first spelling is the one printed.
type Table = &'static [(&'static str, &'static [&'static str])];

const RATES: Table = &[
    ("eta_s", &[r"\eta_{s}"]),
    ("eta_m", &[r"\eta_{m}"]),
    ("eta_f", &[r"\eta_{f}"]),
    ("eta_o", &[r"\eta_{o}"]),
];

const TRANSFORMS: Table = &[
    ("Lf", &["f^{*}_{f}(#)", "L_f(#)", "Lf(#)", r"\tilde f_f(#)", r"\hat f_f(#)"]),
    ("Lm", &["f^{*}_{m}(#)", "L_m(#)", "Lm(#)", r"\tilde f_m(#)", r"\hat f_m(#)"]),
    ("Lpsi", &[r"f^{*}_{\psi_{f}}(#)", r"f^*_\psi(#)", r"L_{\psi_f}(#)", r"L_\psi(#)", "Lpsi(#)"]),
    ("Lpsi", &[r"\tilde f_{\psi_f}(#)", r"\hat f_{\psi_f}(#)"]),
];

const CROSSINGS: Table = &[
    ("P1", &[r"\Pr[N_{1,b}=#]", "P_1(#)", "P1(#)", r"\Pr[N_b=#|Case1]"]),
    ("P2", &[r"\Pr[N_{2,b}=#]", "P_2(#)", "P2(#)", r"\Pr[N_b=#|Case2]"]),
];

const OTHER_SPELLINGS: Table = &[
    ("t_stay", &["t_{stay}"]),
    ("theta", &[r"\Theta(\eta_o)"]),
    ("lambda", &[r"\Lambda(\eta_o)"]),
];

const TIMES_AND_COUNTS: Table = &[
    ("t_s", &["t_{s}", "t_{s_{i}}"]),
    ("t_o", &["t_{o}"]),
    ("t_f", &["t_{f}", "t_{f_{i}}"]),
    ("t_m", &["t_{m}", "t_{m_{i}}"]),
    ("psi_f", &[r"\psi_{f}", r"t_{\psi_{f}}"]),
    ("psi_m", &[r"\psi_{m}", r"t_{\psi_{m}}"]),
    ("N_b", &["N_{b}"]),
    ("N_1b", &["N_{1,b}"]),
    ("N_2b", &["N_{2,b}"]),
    ("N_h", &["N_{h}"]),
    ("N_t", &["N_{t}(t_{o})"]),
    ("T_b", &["T_{b}"]),
    ("T_t", &["T_{t}(t_{o})"]),
    ("E(N_1b)", &["E[N_b|Case1]"]),
    ("E(N_2b)", &["E[N_b|Case2]"]),
];

const LAWS_AND_STAYS: Table = &[
    ("f_s", &["f_{s}(#)", "f_{s_i}(#)"]),
    ("f_o", &["f_{o}(#)"]),
    ("f_f", &["f_{f}(#)"]),
    ("f_m", &["f_{m}(#)"]),
    ("f_psi", &[r"f_{\psi_{f}}(#)", r"f_\psi(#)"]),
    ("F_s", &["F_{s}(#)"]),
    ("F_o", &["F_{o}(#)"]),
    ("F_f", &["F_{f}(#)"]),
    ("F_m", &["F_{m}(#)"]),
    ("F_psi", &[r"F_{\psi_{f}}(#)", r"F_\psi(#)"]),
    ("stay", &["t_{f_{#}}"]),
    ("left", &["t_{s_{#}}"]),
];

/// The totals that have a mean for each start and for each case.
const TOTALS: [(&str, &str); 3] =
    [("n_t", "N_{t}(t_{o})"), ("t_b", "T_{b}"), ("t_t", "T_{t}(t_{o})")];

/// Each way of writing a stay t, with the names of E[e^(−η_s t)]'s transform and of E[t e^(−η_s t)].
const STAYS: [(&str, &str, Option<&str>); 6] = [
    ("t_f", "Lf", Some("y1")),
    ("t_{f_i}", "Lf", Some("y1")),
    (r"t_{\psi_f}", "Lpsi", Some("y2")),
    (r"\psi_f", "Lpsi", Some("y2")),
    ("t_m", "Lm", None),
    ("t_{m_i}", "Lm", None),
];

/// The paper's symbols in LaTeX. Probabilities and means are read as they are written.
///
/// ```
/// use femtocheck_audit::paper_spellings;
/// use femtocheck_notation::read_latex;
///
/// let read = read_latex(r"Pr[t_o < t_{f_i} | t_{f_i} < t_{s_i}]", paper_spellings())?;
/// assert_eq!(read.formula.to_string(), "Pr(t_o < t_f | t_f < t_s)");
/// # Ok::<(), femtocheck_notation::SyntaxError>(())
/// ```
pub fn paper_spellings() -> &'static Spellings {
    static ALL: LazyLock<Spellings> = LazyLock::new(|| in_full().expect(WELL_FORMED));
    &ALL
}

/// Spellings that need arithmetic and sums alone. A mean that has a name is read as that name.
pub(crate) fn arithmetic_spellings() -> &'static Spellings {
    static ALL: LazyLock<Spellings> = LazyLock::new(|| arithmetic().expect(WELL_FORMED));
    &ALL
}

const WELL_FORMED: &str = "the built-in spellings are well formed";

/// A formula as LaTeX, with the nodes at `marks` coloured and underlined.
pub(crate) fn latex(formula: &Formula, marks: &[Path]) -> String {
    write_latex_marked(formula, paper_spellings(), marks, MARK_COLOUR)
}

fn common() -> Result<Spellings, SyntaxError> {
    let mut all = Spellings::default();
    add_formulas(&mut all, RATES)?;
    add_functions(&mut all, TRANSFORMS)?;
    add_functions(&mut all, CROSSINGS)?;
    for quantity in Quantity::ALL {
        add(&mut all, quantity.name(), latex_name(quantity))?;
    }
    add_formulas(&mut all, OTHER_SPELLINGS)?;
    Ok(all)
}

fn in_full() -> Result<Spellings, SyntaxError> {
    let mut all = common()?;
    add_formulas(&mut all, TIMES_AND_COUNTS)?;
    add_functions(&mut all, LAWS_AND_STAYS)?;
    for (name, total) in TOTALS {
        for start in [1, 2] {
            let mean = |case: &str| format!(r"E[{total} \mid \text{{Case{start}{case}}}]");
            add(&mut all, &format!("{name}_{start}"), &mean(""))?;
            // The mean of a case already has that case's probability in it, given the start.
            for end in [1, 2] {
                let (mean, chance) = (mean(&format!("-{end}")), format!(r"\Pr[Case{start}-{end}]"));
                add(&mut all, &format!("{name}_{start}{end}"), &format!("{mean} {chance}"))?;
            }
        }
    }
    Ok(all)
}

fn arithmetic() -> Result<Spellings, SyntaxError> {
    let mut all = common()?;
    for latex in variants(r"\Pr[N_{b}=#]") {
        all.mixture(&[("p_case1", "P1"), ("p_case2", "P2")], &latex)?;
    }
    for (stay, transform, mean) in STAYS {
        for discount in discounts(stay) {
            add(&mut all, &format!("{transform}(eta_s)"), &format!("E[{discount}]"))?;
            let Some(mean) = mean else { continue };
            for product in products(stay, &discount) {
                add(&mut all, mean, &format!("E[{product}]"))?;
            }
        }
    }
    for time in ["s", "m", "f", "o"] {
        add(&mut all, &format!("1/eta_{time}"), &format!("E[t_{time}]"))?;
        add(&mut all, &format!("1/eta_{time}"), &format!("E[t_{{{time}_i}}]"))?;
    }
    for (name, total) in TOTALS {
        for start in [1, 2] {
            let cases = format!("{name}_{start}1 + {name}_{start}2");
            add(&mut all, &cases, &format!("E[{total}|Case{start}]"))?;
        }
    }
    Ok(all)
}

fn add(all: &mut Spellings, plain: &str, latex: &str) -> Result<(), SyntaxError> {
    let formula = parse_formula(plain, &Vocabulary::open())?;
    variants(latex).iter().try_for_each(|latex| all.formula(formula.clone(), latex))
}

fn add_formulas(all: &mut Spellings, table: Table) -> Result<(), SyntaxError> {
    entries(table).try_for_each(|(plain, latex)| add(all, plain, latex))
}

fn add_functions(all: &mut Spellings, table: Table) -> Result<(), SyntaxError> {
    entries(table).try_for_each(|(name, latex)| {
        variants(latex).iter().try_for_each(|latex| all.function(name, latex))
    })
}

fn entries(table: Table) -> impl Iterator<Item = (&'static str, &'static str)> {
    table.iter().flat_map(|(name, forms)| forms.iter().map(move |latex| (*name, *latex)))
}

/// The ways of writing e^(−η_s t).
fn discounts(stay: &str) -> impl Iterator<Item = String> {
    let exponents = products(r"\eta_s", stay).into_iter();
    exponents.flat_map(|exponent| [format!("e^{{-{exponent}}}"), format!("exp(-{exponent})")])
}

fn products(a: &str, b: &str) -> [String; 4] {
    [format!("{a} {b}"), format!("{b} {a}"), format!("{a}*{b}"), format!("{b}*{a}")]
}

/// A spelling, and then the shorter ways in which people write it.
fn variants(latex: &str) -> Vec<String> {
    let mut forms = vec![latex.to_owned()];
    for (long, short) in [("(t_{o})", ""), (r"\Pr", "P"), ("Case", "case")] {
        if latex.contains(long) {
            forms.extend(forms.clone().iter().map(|form| form.replace(long, short)));
        }
    }
    forms
}
