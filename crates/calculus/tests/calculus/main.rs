//! Identities, one a line. `=` must be proved, `!=` must be found to differ, and `?` must be left
//! undecided. After ` where ` come the conditions that must be stated, or the start of the reason.

mod guards;
mod limits;
mod opaque;
mod series;
mod times;

use femtocheck_calculus::{Comparison, Description, Domain, Law, Meaning, Model, Outcome, compare};
use femtocheck_notation::{Formula, Vocabulary, parse_formula};

fn read(text: &str) -> Formula {
    parse_formula(text, &Vocabulary::open()).unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// X, Y and Z are exponential, T and U have any law, and R is the residual life of T.
fn declared() -> Model {
    let mut model = Model::default();
    let domains =
        [("a b mu eta s d", Domain::Positive), ("p q", Domain::Fraction), ("m n", Domain::Whole)];
    for (names, domain) in domains {
        names.split(' ').for_each(|name| drop(model.declare(name, Meaning::Parameter(domain))));
    }
    for (time, rate) in [("X", "a"), ("Y", "b"), ("Z", "a")] {
        model.declare(time, Meaning::Time(Law::Exponential(read(rate))));
    }
    model.declare("T", Meaning::Time(Law::Any(Some(read("1/eta")))));
    model.declare("U", Meaning::Time(Law::Any(None)));
    model.declare("R", Meaning::Time(Law::Residual("T".into())));
    for (time, names) in [("T", "f F L"), ("U", "g G M"), ("R", "r H K"), ("X", "fx Fx Lx")] {
        let kinds = [Description::Density, Description::Distribution, Description::Transform];
        for (name, kind) in names.split(' ').zip(kinds) {
            model.declare(name, Meaning::Of(kind, time.into()));
        }
    }
    model.declare("load", Meaning::Defined(Vec::new(), read("a/b")));
    model.declare("outlasts", Meaning::Defined(vec!["x".into()], read("Pr(X > x)")));
    model.declare("loop", Meaning::Defined(Vec::new(), read("1 + loop")));
    model.declare("zigzag", Meaning::by_parity(vec!["w".into()], ["1", "p^w", "q*p^w"].map(read)));
    model
}

fn stated(comparison: &Comparison) -> String {
    if let Outcome::Undecided(reason) = &comparison.outcome {
        return reason.to_string();
    }
    let words = comparison.conditions.iter().map(|it| it.words(&Formula::to_string));
    words.collect::<Vec<_>>().join("; ")
}

fn fault(model: &Model, line: &str) -> Option<String> {
    let (claim, wanted) = line.split_once(" where ").map_or((line, None), |it| (it.0, Some(it.1)));
    let signs = ["  =  ", "  !=  ", "  ?  "].into_iter();
    let (sign, (left, right)) =
        signs.filter_map(|it| Some((it, claim.split_once(it)?))).next().expect(line);
    let comparison = compare(model, &read(left), &read(right));
    let is_right = match (&comparison.outcome, sign.trim()) {
        (Outcome::Equal, "=") if wanted == Some("…") => true,
        (Outcome::Equal, "=") => stated(&comparison) == wanted.unwrap_or(""),
        (Outcome::Different, "!=") => true,
        (Outcome::Undecided(_), "?") => stated(&comparison).contains(wanted.unwrap_or("")),
        _ => false,
    };
    (!is_right).then(|| format!("{line}\n    {:?}: {}", comparison.outcome, stated(&comparison)))
}

fn check(model: &Model, lines: &str) {
    let lines = lines.lines().map(str::trim).filter(|line| !line.is_empty());
    let faults: Vec<_> = lines.filter_map(|line| fault(model, line)).collect();
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}
