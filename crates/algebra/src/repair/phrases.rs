//! Short expressions, looked up by their fingerprint.

use femtocheck_notation::Expr;

use super::draft::{chained, raised};
use super::edit::Weight;
use crate::residue::Residue;
use crate::scalar::Scalar;
use crate::tree::Chain;

pub(super) type PhraseId = usize;

#[derive(Debug, Clone)]
enum Recipe {
    Given(Expr),
    /// The second is subtracted or divided by, if the flag is set.
    Pair(PhraseId, Chain, bool, PhraseId),
    Square(PhraseId),
}

#[derive(Debug, Clone)]
pub(super) struct Phrase {
    recipe: Recipe,
    pub value: Residue,
    /// What the phrase adds to the weight of an edit. It is zero for a single name or number.
    pub weight: Weight,
}

#[derive(Debug, Clone, Default)]
pub(super) struct Phrasebook {
    pub phrases: Vec<Phrase>,
    /// Sorted by key, and then by weight.
    index: Vec<(u64, Weight, u32)>,
}

impl Phrasebook {
    /// The atoms, which keep their positions, and the short expressions in them. `atoms[0]` is 1.
    /// The first `basic` of them also make longer expressions.
    pub fn of_atoms(atoms: Vec<(Expr, Residue)>, basic: usize) -> Self {
        let mut book = Self::default();
        let count = atoms.len();
        for (atom, value) in atoms {
            book.add(atom, value, 0);
        }
        for a in 1..count {
            book.square(a);
            let rest = book.pair(0, Chain::Terms, true, a, 2);
            book.square(rest);
            book.pair(0, Chain::Terms, false, a, 2);
        }
        for (a, b) in (0..count).flat_map(|a| (1..count).map(move |b| (a, b))) {
            // Atoms past `basic` weigh more: their combinations often match a value by coincidence.
            let unusual = 4 * (Weight::from(a >= basic) + Weight::from(b >= basic));
            if a != b {
                book.pair(a, Chain::Factors, true, b, 10 + unusual);
                let difference = book.pair(a, Chain::Terms, true, b, 3 + unusual);
                if a.max(b) < basic {
                    book.square(difference);
                }
            }
            if 0 < a && a < b {
                let sum = book.pair(a, Chain::Terms, false, b, 3 + unusual);
                let product = book.pair(a, Chain::Factors, false, b, 10 + unusual);
                if b < basic {
                    book.square(sum);
                    let rest = book.pair(0, Chain::Terms, true, product, 5);
                    book.square(rest);
                }
            }
        }
        book.finished()
    }

    pub fn add(&mut self, phrase: Expr, value: Residue, weight: Weight) -> PhraseId {
        self.push(Recipe::Given(phrase), value, weight)
    }

    fn push(&mut self, recipe: Recipe, value: Residue, weight: Weight) -> PhraseId {
        self.phrases.push(Phrase { recipe, value, weight });
        self.phrases.len() - 1
    }

    fn pair(
        &mut self,
        a: PhraseId,
        chain: Chain,
        inverted: bool,
        b: PhraseId,
        weight: Weight,
    ) -> PhraseId {
        let value = combined(self.phrases[a].value, chain, inverted, self.phrases[b].value);
        self.push(Recipe::Pair(a, chain, inverted, b), value, weight)
    }

    pub fn square(&mut self, of: PhraseId) {
        let Phrase { value, weight, .. } = self.phrases[of];
        self.push(Recipe::Square(of), value * value, weight + 2);
    }

    /// Makes the phrases that were added ready for [`find`](Self::find).
    pub fn finished(mut self) -> Self {
        let values: Vec<_> = self.phrases.iter().map(|phrase| phrase.value).collect();
        let entries = Residue::keys(&values).into_iter().zip(&self.phrases).zip(0..);
        let usable =
            entries.filter(|((_, phrase), _)| phrase.weight == 0 || !phrase.value.is_zero());
        self.index = usable.map(|((key, phrase), id)| (key, phrase.weight, id)).collect();
        self.index.sort_unstable();
        self
    }

    /// The lightest phrases with this key. There are several if two names have one value.
    pub fn find(&self, key: u64) -> impl Iterator<Item = PhraseId> {
        let from = &self.index[self.index.partition_point(|entry| entry.0 < key)..];
        let lightest = from.iter().take_while(move |entry| (entry.0, entry.1) == (key, from[0].1));
        lightest.take(3).map(|entry| entry.2 as usize)
    }

    pub fn expr(&self, id: PhraseId) -> Expr {
        match self.phrases[id].recipe {
            Recipe::Given(ref phrase) => phrase.clone(),
            Recipe::Pair(a, chain, inverted, b) => {
                chained(chain, [(false, self.expr(a)), (inverted, self.expr(b))])
            }
            Recipe::Square(of) => raised(self.expr(of), 2),
        }
    }
}

/// `a + b`, `a − b`, `a·b` or `a/b`.
#[inline]
pub(super) fn combined(a: Residue, chain: Chain, inverted: bool, b: Residue) -> Residue {
    match (chain, inverted) {
        (Chain::Terms, false) => a + b,
        (Chain::Terms, true) => a - b,
        (Chain::Factors, false) => a * b,
        (Chain::Factors, true) => a * b.flipped(),
    }
}
