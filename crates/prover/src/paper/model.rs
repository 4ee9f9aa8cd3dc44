//! The meaning of every name but the counts.

use std::sync::LazyLock;

use femtocheck_calculus::{Description, Domain, Law, Meaning, Model};
use femtocheck_closed::{Atoms, Crossings, formulas};
use femtocheck_model::{Accounting, ByAccounting};
use femtocheck_notation::{Formula, Vocabulary, parse_formula};

use super::counts;
use super::tree::Tree;
use crate::names::{BY_START, CROSSINGS, DENSITIES, DISTRIBUTIONS, RATES, TRANSFORMS};

pub(crate) fn read(text: &str) -> Formula {
    parse_formula(text, &Vocabulary::open()).expect("the built-in formulas are well formed")
}

/// The rates, the times and their laws, and each quantity as the closed route's own formula.
///
/// The counts are not in it. [`without_counts`](crate::without_counts) rewrites them in its terms.
pub fn paper_model(accounting: Accounting) -> &'static Model {
    static MODELS: LazyLock<ByAccounting<Model>> = LazyLock::new(|| ByAccounting::from_fn(declare));
    &MODELS[accounting]
}

fn declare(accounting: Accounting) -> Model {
    let mut model = Model::default();
    let mut declare = |name: &str, meaning| drop(model.declare(name, meaning));
    RATES.into_iter().for_each(|rate| declare(rate, Meaning::Parameter(Domain::Positive)));
    let times = [
        ("t_s", Law::Exponential(read("eta_s"))),
        ("t_o", Law::Exponential(read("eta_o"))),
        ("t_f", Law::Any(Some(read("1/eta_f")))),
        ("t_m", Law::Any(Some(read("1/eta_m")))),
        ("psi_f", Law::Residual("t_f".into())),
    ];
    for (place, (time, law)) in times.into_iter().enumerate() {
        declare(time, Meaning::Time(law));
        declare(DENSITIES[place], Meaning::Of(Description::Density, time.into()));
        declare(DISTRIBUTIONS[place], Meaning::Of(Description::Distribution, time.into()));
    }
    declare("psi_m", Meaning::Time(Law::Residual("t_m".into())));
    for (transform, time) in TRANSFORMS.into_iter().zip(["t_f", "t_m", "psi_f"]) {
        declare(transform, Meaning::Of(Description::Transform, time.into()));
    }

    let [eta_s, eta_m, eta_f, eta_o] = RATES.map(|rate| Tree(read(rate)));
    let [lm_s, lf_s, lf_so, y1] =
        ["Lm(eta_s)", "Lf(eta_s)", "Lf(eta_s + eta_o)", "E(t_f*exp(-eta_s*t_f))"]
            .map(|it| Tree(read(it)));
    let closed = formulas(&Atoms { eta_s, eta_m, eta_f, eta_o, lm_s, lf_s, lf_so, y1 });
    for (quantity, tree) in closed.quantities[accounting].iter() {
        declare(quantity.name(), Meaning::Defined(Vec::new(), tree.0.clone()));
    }
    for name in BY_START {
        declare(name, Meaning::Defined(Vec::new(), read(&format!("{name}1 + {name}2"))));
    }
    for (name, law) in CROSSINGS.into_iter().zip([closed.from_macro, closed.from_femto]) {
        let Crossings { none, one, two, ratio } = law;
        let later = Tree(Formula::Pow(Box::new(ratio.0), Box::new(read("w"))));
        let cases = [none.0, (one * later.clone()).0, (two * later).0];
        declare(name, Meaning::by_parity(vec!["w".into()], cases));
    }
    counts::declare(&mut model);
    model
}
