//! Finds the value that a missing factor or term must have, and the phrases that have it.

use femtocheck_algebra::editing::{Change, Edit, FAR, Role, Weight};
use femtocheck_notation::{Accumulation, Formula, Op, Path, Sign};

use crate::phrases::Phrasebook;
use crate::probe::{Needed, POINTS, Probe, UNKNOWN};
use crate::sites::{Context, Site, sites};
use crate::write::{product, symbol};

/// No edit that is solved for is lighter.
pub(crate) const SOLVED: Weight = FAR - 1;

/// A value that is known no better than to this share of it would match anything.
const VAGUEST: f64 = 0.1;

/// A way to look up the phrases that have some values, each with its weight.
type Find = fn(&Phrasebook, [Needed; POINTS]) -> Vec<(Formula, Weight)>;

/// What a phrase would be to a node.
#[derive(Debug, Clone)]
enum Purpose {
    Factor,
    /// A term, after it is multiplied by this index, if there is one.
    Term(Option<Formula>),
    Replacement,
}

/// A phrase of these values, so used, repairs the formula.
pub(crate) struct Need {
    at: Path,
    purpose: Purpose,
    values: [Needed; POINTS],
    /// Whether the phrase may be a divisor. In a fraction it multiplies the denominator instead.
    may_divide: bool,
}

impl Purpose {
    fn change(&self, is_inverse: bool, phrase: Formula) -> Change {
        let sign = if is_inverse { Sign::Minus } else { Sign::Plus };
        match self {
            Self::Factor => Change::Factor(if is_inverse { Op::Over } else { Op::Times }, phrase),
            Self::Term(None) => Change::Term(sign, phrase),
            Self::Term(Some(index)) => Change::Term(sign, product(&phrase, Op::Times, index)),
            Self::Replacement => Change::Replace(phrase),
        }
    }
}

/// What each place in the formula needs. Factors come first, since they are most often left out.
pub(crate) fn needs(formula: &Formula, probe: &mut Probe) -> Vec<Need> {
    let sites = sites(formula);
    let is_solvable = |site: &&Site| {
        matches!(site.context, Context::Free | Context::Argument)
            && site.is_value()
            && !site.is_limit()
    };
    let solvable = || sites.iter().filter(is_solvable);
    // A factor has the same effect outside a sum or an integral as inside, so only one is tried.
    let is_linear =
        |node: &Formula| matches!(node, Formula::Ranged(it) if it.kind != Accumulation::Product);
    let has_outer = |site: &Site| {
        site.role == Role::Body && {
            let owner =
                sites.iter().rfind(|it| site.path.starts_with(&it.path) && it.role != Role::Body);
            owner.is_some_and(|owner| owner.role == Role::Factor)
        }
    };
    let factors =
        solvable().filter(|it| it.takes_factor() && !is_linear(it.node) && !has_outer(it));
    let mut places: Vec<_> = factors.map(|site| (site, Purpose::Factor)).collect();
    for site in solvable().filter(|site| site.takes_term() && site.context == Context::Free) {
        places.push((site, Purpose::Term(None)));
        let index = site
            .scope
            .last()
            .filter(|it| it.is_whole && (site.size == 1 || matches!(site.node, Formula::Add(_))));
        places.extend(index.map(|index| (site, Purpose::Term(Some(symbol(index.name))))));
    }
    let is_leaf = |site: &&Site| {
        matches!(site.node, Formula::Number(_) | Formula::Symbol(_) | Formula::Call(..))
            && !site.is_open()
    };
    places.extend(
        solvable()
            .filter(|it| it.context == Context::Free)
            .filter(is_leaf)
            .map(|site| (site, Purpose::Replacement)),
    );
    let need = |(site, purpose): (&Site, Purpose)| {
        let start = match purpose {
            _ if probe.is_spent() => return None,
            Purpose::Factor => 1.0,
            Purpose::Term(_) => 0.0,
            Purpose::Replacement => 0.4,
        };
        let trial =
            Edit::new(site.path.clone(), purpose.change(false, Formula::symbol(UNKNOWN)), 0);
        let trial = trial.applied_to(formula)?;
        let mut at = |point| {
            probe.needed(&trial, start, point).filter(|it| it.slack < VAGUEST * it.value.abs())
        };
        let has_divisor =
            matches!(site.node, Formula::Mul(all) if all.iter().any(|it| it.0 == Op::Over));
        let may_divide = site.role != Role::Divisor && !has_divisor;
        Some(Need { at: site.path.clone(), purpose, values: [at(0)?, at(1)?], may_divide })
    };
    places.into_iter().filter_map(need).collect()
}

impl Need {
    /// The edits that meet the need with what `find` gives.
    pub fn edits(&self, book: &Phrasebook, find: Find) -> Vec<Edit> {
        let reciprocal =
            |it: Needed| Needed { value: 1.0 / it.value, slack: it.slack / (it.value * it.value) };
        let (weight, inverse) = match &self.purpose {
            Purpose::Factor => (SOLVED, self.may_divide.then(|| self.values.map(reciprocal))),
            Purpose::Term(index) => (
                SOLVED + 2 * Weight::from(index.is_some()),
                Some(self.values.map(|it| Needed { value: -it.value, ..it })),
            ),
            Purpose::Replacement => (FAR, None),
        };
        let readings =
            [(false, self.values)].into_iter().chain(inverse.map(|values| (true, values)));
        let found = readings.flat_map(|(is_inverse, values)| {
            find(book, values).into_iter().map(move |it| (is_inverse, it))
        });
        let edit = |(is_inverse, (phrase, extra))| {
            Edit::new(self.at.clone(), self.purpose.change(is_inverse, phrase), weight + extra)
        };
        found.map(edit).collect()
    }
}
