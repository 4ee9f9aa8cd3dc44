//! Repairs that prove a step, but that no author can have meant.

use femtocheck_notation::{Formula, Ranged, Relation, Statistic};

/// Whether `repaired` has more empty parts than `wrong`, such as `a - a` or an integral with equal
/// limits. Making its limits equal would "repair" any integral that is said to be 0.
pub(crate) fn is_hollow(wrong: &Formula, repaired: &Formula) -> bool {
    hollow_parts(repaired) > hollow_parts(wrong)
        || unweighted_conditions(repaired) > unweighted_conditions(wrong)
}

/// The value in an event such as `N = 2i`.
fn value_in(event: &Formula) -> Option<&Formula> {
    let Formula::Compare(_, rest) = event else { return None };
    if let [(Relation::Equal, value)] = &rest[..] { Some(value) } else { None }
}

/// In a sum over cases, `Pr[A | N = n]` is weighted by `Pr[N = n]` or by `p(n)`. An edit to only
/// one of the two may give the right total, but is no derivation of it.
fn unweighted_conditions(formula: &Formula) -> usize {
    let (mut given, mut weighted) = (Vec::new(), Vec::new());
    formula.walk(|_, node| match node {
        Formula::Statistic(_, _, Some(event)) => given.extend(value_in(event)),
        Formula::Statistic(Statistic::Probability, event, None) => weighted.extend(value_in(event)),
        Formula::Call(_, arguments) => weighted.extend(arguments),
        _ => {}
    });
    let is_unweighted =
        |value: &&&Formula| !matches!(value, Formula::Number(_)) && !weighted.contains(value);
    given.iter().filter(is_unweighted).count()
}

fn hollow_parts(formula: &Formula) -> usize {
    let (zero, mut count) = (Formula::integer(0), 0);
    formula.walk(|_, node| {
        count += usize::from(match node {
            Formula::Ranged(ranged) => {
                let Ranged { from, to, .. } = &**ranged;
                from == to || *to == zero && matches!(from, Formula::Number(_))
            }
            Formula::Derived(_, order, _) | Formula::Derivative(_, _, order) => **order == zero,
            Formula::Add(terms) => matches!(&terms[..], [a, b] if a.0 != b.0 && a.1 == b.1),
            _ => false,
        });
    });
    count
}
