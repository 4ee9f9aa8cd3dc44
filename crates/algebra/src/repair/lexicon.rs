//! What an edit may write: the model's atoms, short expressions in them, and the formula's own parts.

use femtocheck_notation::Expr;

use super::draft::{Draft, chained};
use super::edit::{FAR, LIGHTEST, Weight};
use super::phrases::{Phrasebook, combined};
use crate::limits::Work;
use crate::model::{Model, Names};
use crate::residue::Residue;
use crate::scalar::Scalar;
use crate::series::{evaluate, evaluate_node};
use crate::stop::Stop;
use crate::tree::{Callee, Chain, Node};

/// The integers from 1 to this are atoms.
const LARGEST_ATOM: u64 = 4;

/// The most parts of a formula that are reused, and the most nodes in one.
const MAX_PARTS: usize = 60;
const MAX_PART_SIZE: usize = 40;

/// What joining phrases adds to their weights.
pub(super) const COMPOSITION: Weight = 10;

/// A function's value at an argument that the model or the formula uses.
#[derive(Debug, Clone, Copy)]
pub(super) struct KnownCall {
    pub function: usize,
    pub argument: Residue,
    pub value: Residue,
}

/// What repairs in one model are made of. Building it takes a millisecond or so: keep it.
#[derive(Debug, Clone)]
pub struct Lexicon {
    pub(super) names: Names,
    families: Vec<u8>,
    /// The small integers, the usual calls, the symbols and the sequences' first terms, in order.
    pub(super) atoms: Vec<Expr>,
    pub(super) usual_calls: Vec<Expr>,
    book: Phrasebook,
    arguments: Vec<Residue>,
}

impl Lexicon {
    /// `families` has a number for each symbol: those that share one are easily confused.
    /// The first family leads the list, and longer phrases are made of it.
    /// `usual_calls` are the calls of functions that the model is built on.
    ///
    /// # Errors
    /// A usual call that has no value.
    pub fn new(
        names: &Names,
        families: Vec<u8>,
        usual_calls: Vec<Expr>,
        model: &mut impl Model<Residue>,
    ) -> Result<Self, Stop> {
        let mut value = |formula: &Expr| evaluate(formula, names, model, &mut Work::default());
        let arguments = usual_calls.iter().flat_map(Expr::children).map(&mut value);
        let arguments = arguments.collect::<Result<_, _>>()?;
        let mut atoms: Vec<_> = (1..=LARGEST_ATOM).map(Expr::integer).collect();
        atoms.extend(usual_calls.iter().cloned());
        let first_family = families.iter().take_while(|&family| Some(family) == families.first());
        let basic = atoms.len() + first_family.count();
        atoms.extend(names.symbols.iter().map(|name| Expr::symbol(name)));
        for name in &names.sequences {
            atoms.extend((0..=2).map(|n| Expr::call(name, Expr::integer(n))));
        }
        let valued = atoms.iter().map(|atom| Ok((atom.clone(), value(atom)?)));
        let book = Phrasebook::of_atoms(valued.collect::<Result<_, Stop>>()?, basic);
        Ok(Self { names: names.clone(), families, atoms, usual_calls, book, arguments })
    }

    pub(super) fn are_alike(&self, a: usize, b: usize) -> bool {
        self.families.get(a) == self.families.get(b)
    }

    /// Whether the phrase is a sequence's term, or a symbol outside the first family.
    pub(super) fn is_unusual(&self, phrase: &Expr) -> bool {
        matches!(phrase, Expr::Call(name, _) if self.names.sequences.contains(&&**name))
            || self.symbol(phrase).is_some_and(|symbol| !self.are_alike(0, symbol))
    }

    fn symbol(&self, phrase: &Expr) -> Option<usize> {
        let Expr::Symbol(name) = phrase else { return None };
        self.names.symbols.iter().position(|each| *each == &**name)
    }

    /// The weight of writing `phrase` in place of `node`.
    pub(super) fn replacement_weight(&self, node: &Node, phrase: &Expr) -> Weight {
        match (node, phrase, self.symbol(phrase)) {
            (Node::Symbol(old), _, Some(new)) if self.are_alike(*old, new) => LIGHTEST,
            _ if self.is_unusual(phrase) => FAR + 3,
            (Node::Number(_) | Node::Index(_), Expr::Number(_), _) => LIGHTEST,
            _ => FAR,
        }
    }
}

/// The lexicon, with what one formula adds to it.
pub(super) struct Phrases<'a> {
    pub lexicon: &'a Lexicon,
    pub calls: Vec<KnownCall>,
    /// The formula's distinct parts that use no index, and then their squares.
    parts: Phrasebook,
    distinct_parts: usize,
    /// Those of the parts that are products.
    products: Vec<usize>,
}

impl<'a> Phrases<'a> {
    pub fn new(
        lexicon: &'a Lexicon,
        draft: &Draft,
        model: &mut impl Model<Residue>,
        work: &mut Work,
    ) -> Self {
        let known = &mut vec![None; draft.tree.nodes.len()];
        let (mut parts, mut products) = (Phrasebook::default(), Vec::new());
        let mut arguments = lexicon.arguments.clone();
        for &id in &draft.order {
            let (place, node) = (draft.places[id], draft.node(id));
            let is_reusable =
                !place.open && (2..=MAX_PART_SIZE).contains(&place.size) && id != draft.root;
            if !is_reusable || parts.phrases.len() == MAX_PARTS {
                continue;
            }
            let Ok(value) = evaluate_node(&draft.tree, id, model, known, work) else { continue };
            if value.is_zero() || parts.phrases.iter().any(|part| part.value == value) {
                continue;
            }
            let part = parts.add(draft.expr(id), value, 1 + place.size as Weight / 8);
            match node {
                Node::Call(Callee::Function(_), argument) => arguments.extend(known[*argument]),
                Node::Chain(Chain::Factors, _) => products.push(part),
                _ => {}
            }
        }
        let distinct_parts = parts.phrases.len();
        (0..distinct_parts).for_each(|part| parts.square(part));
        let mut calls = Vec::new();
        for (at, argument) in arguments.iter().enumerate() {
            for function in
                (0..lexicon.names.functions.len()).filter(|_| !arguments[..at].contains(argument))
            {
                let value = model.call(function, argument, work);
                calls.extend(value.map(|value| KnownCall { function, argument: *argument, value }));
            }
        }
        Self { lexicon, calls, parts: parts.finished(), distinct_parts, products }
    }

    pub fn parts(&self) -> impl Iterator<Item = Expr> {
        (0..self.distinct_parts).map(|part| self.parts.expr(part))
    }

    /// The phrases whose value has this key, each with its weight.
    pub fn find(&self, key: u64) -> impl Iterator<Item = (Expr, Weight)> {
        [&self.lexicon.book, &self.parts]
            .into_iter()
            .flat_map(move |book| book.find(key).map(|id| (book.expr(id), book.phrases[id].weight)))
    }

    /// The lightest a + x, a − x, a·x or a + x·p with this value, where a is an atom or a part,
    /// x is any phrase, and p is a product in the formula.
    pub fn compose(&self, value: Residue, work: &mut Work) -> Option<(Expr, Weight)> {
        let atoms = (0..self.lexicon.atoms.len()).map(|id| (&self.lexicon.book, id));
        let starts: Vec<_> =
            atoms.chain((0..self.parts.phrases.len()).map(|id| (&self.parts, id))).collect();
        let mut shapes = vec![
            (Chain::Terms, false, None),
            (Chain::Terms, true, None),
            (Chain::Factors, false, None),
        ];
        shapes.extend(
            self.products.iter().take(8).map(|&product| (Chain::Terms, false, Some(product))),
        );
        work.spend(2 * starts.len() * shapes.len()).ok()?;
        let cases =
            || starts.iter().flat_map(|start| shapes.iter().map(move |shape| (start, shape)));
        let wanted = cases().map(|((book, id), &(chain, inverted, product))| {
            let rest = combined(value, chain, true, book.phrases[*id].value);
            let rest =
                product.map_or(rest, |product| rest * self.parts.phrases[product].value.flipped());
            if inverted { -rest } else { rest }
        });
        let keys = Residue::keys(&wanted.collect::<Vec<_>>());
        let found =
            cases().zip(keys).filter_map(|(((book, id), &(chain, inverted, product)), key)| {
                let (mut rest, mut weight) = self.find(key).min_by_key(|found| found.1)?;
                if let Some(product) = product {
                    rest =
                        chained(Chain::Factors, [(false, rest), (false, self.parts.expr(product))]);
                    weight += 2;
                }
                let phrase = chained(chain, [(false, book.expr(*id)), (inverted, rest)]);
                Some((phrase, COMPOSITION + book.phrases[*id].weight + weight))
            });
        found.min_by_key(|found| found.1)
    }
}
