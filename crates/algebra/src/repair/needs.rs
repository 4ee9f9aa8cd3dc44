//! Turns the values that nodes need into edits, by looking phrases up.

use femtocheck_notation::Expr;

use super::draft::{Draft, Role};
use super::edit::{Change, Edit, FAR, NEAR, Weight};
use super::lexicon::{COMPOSITION, Phrases};
use crate::limits::Work;
use crate::residue::Residue;
use crate::scalar::Scalar;
use crate::tree::{Chain, Id, Node};

/// A number in a formula can be replaced with any whole number up to this.
const LARGEST_NUMBER: u64 = 10_000;

/// No composed edit is lighter.
pub(super) const COMPOSED: Weight = NEAR + 1 + COMPOSITION;

/// What a phrase would be to the node.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Use {
    Replacement,
    Factor,
    Term,
}

/// A phrase of this value, so used, repairs the formula.
#[derive(Debug, Clone, Copy)]
pub(super) struct Need {
    pub at: Id,
    pub purpose: Use,
    pub value: Residue,
}

impl Need {
    /// The values to look up, each marked if its phrase is then subtracted or divided by.
    fn readings(self, draft: &Draft) -> impl Iterator<Item = (Self, bool, Residue)> {
        // A fraction gets no second divisor: a factor in its denominator does the same.
        let divides = draft.places[self.at].role != Role::Divisor && !draft.has_divisor(self.at);
        let inverse = match self.purpose {
            Use::Term => Some(-self.value),
            Use::Factor if divides => Some(self.value.flipped()),
            _ => None,
        };
        // A zero would only wipe out what it multiplies.
        let direct = Some((self, false, self.value)).filter(|_| !self.value.is_zero());
        direct.into_iter().chain(inverse.zip(direct).map(move |(value, _)| (self, true, value)))
    }

    fn edit(self, inverted: bool, found: (Expr, Weight), draft: &Draft, phrases: &Phrases) -> Edit {
        let (phrase, mut extra) = found;
        if self.purpose != Use::Replacement && phrases.lexicon.is_unusual(&phrase) {
            extra += 2;
        }
        let (weight, change) = match self.purpose {
            Use::Replacement => (
                phrases.lexicon.replacement_weight(draft.node(self.at), &phrase),
                Change::Replace(phrase),
            ),
            Use::Factor => (NEAR + 1, Change::Attach(Chain::Factors, inverted, phrase)),
            Use::Term => (FAR - 1, Change::Attach(Chain::Terms, inverted, phrase)),
        };
        Edit { at: self.at, change, weight: weight + extra }
    }
}

/// The edits that write one phrase.
pub(super) fn looked_up(needs: &[Need], draft: &Draft, phrases: &Phrases) -> Vec<Edit> {
    let readings: Vec<_> = needs.iter().flat_map(|need| need.readings(draft)).collect();
    let keys = Residue::keys(&readings.iter().map(|reading| reading.2).collect::<Vec<_>>());
    let mut edits = Vec::new();
    for ((need, inverted, _), key) in readings.into_iter().zip(keys) {
        if need.purpose == Use::Replacement && key <= LARGEST_NUMBER {
            let weight =
                if matches!(draft.node(need.at), Node::Number(_)) || key < 5 { 0 } else { 4 };
            edits.push(need.edit(false, (Expr::integer(key), weight), draft, phrases));
        } else {
            edits.extend(phrases.find(key).map(|found| need.edit(inverted, found, draft, phrases)));
        }
    }
    edits
}

/// The edits that attach a factor or term made of two or three phrases.
pub(super) fn composed(
    needs: &[Need],
    draft: &Draft,
    phrases: &Phrases,
    work: &mut Work,
) -> Vec<Edit> {
    let with = |purpose| needs.iter().filter(move |need| need.purpose == purpose);
    let readings = with(Use::Factor).chain(with(Use::Term)).flat_map(|need| need.readings(draft));
    let edits = readings.filter_map(|(need, inverted, value)| {
        Some(need.edit(inverted, phrases.compose(value, work)?, draft, phrases))
    });
    edits.collect()
}
