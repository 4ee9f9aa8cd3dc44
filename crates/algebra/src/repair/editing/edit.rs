//! One edit, and what it does to a formula.

use femtocheck_notation::{Formula, Name, Op, Path, Sign};

/// The size of an edit. Repairs are ranked by the sum of their edits' weights.
pub type Weight = u32;

/// A like symbol, a neighbouring integer or a sign. No edit is lighter.
pub const LIGHTEST: Weight = 10;

/// The likeliest slips weigh at most this.
pub const NEAR: Weight = 12;

/// The unlikely slips weigh at least this.
pub const FAR: Weight = 14;

/// The weight of dropping a term or factor of `size` nodes.
pub fn drop_weight(size: usize, is_term_of_count: bool) -> Weight {
    match size {
        // Like a neighbouring integer, this mends a count that is off by one.
        1 if is_term_of_count => LIGHTEST,
        ..=2 => LIGHTEST + 1,
        3..=6 => NEAR,
        size => FAR + (size.min(120) / 8) as Weight,
    }
}

/// What a node is to its parent.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// It is added or subtracted.
    Term,
    /// It multiplies.
    Factor,
    /// It divides.
    Divisor,
    /// It is an exponent.
    Exponent,
    /// A sum, product or integral starts there.
    LowerLimit,
    /// One ends there.
    UpperLimit,
    /// It is summed, multiplied or integrated.
    Body,
    /// It is one of several events, or the event that is given.
    Condition,
    /// None of these.
    #[default]
    Other,
}

impl Role {
    /// The role of the child of `parent` that has this number.
    pub fn of(parent: &Formula, child: usize) -> Self {
        match (parent, child) {
            (Formula::Add(_) | Formula::Neg(_), _) => Self::Term,
            (Formula::Mul(factors), _) if matches!(factors.get(child), Some((Op::Over, _))) => {
                Self::Divisor
            }
            (Formula::Mul(_), _) => Self::Factor,
            (Formula::Pow(..), 1) => Self::Exponent,
            (Formula::Ranged(_), 0) => Self::Body,
            (Formula::Ranged(_), 1) => Self::LowerLimit,
            (Formula::Ranged(_), _) => Self::UpperLimit,
            (Formula::All(_) | Formula::Any(_), _) | (Formula::Statistic(..), 1) => Self::Condition,
            _ => Self::Other,
        }
    }
}

/// A change to one node of a formula.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edit {
    /// The node.
    pub at: Path,
    /// What happens to it.
    pub change: Change,
    /// How unlikely the slip is that this undoes.
    pub weight: Weight,
}

/// What an edit does to its node.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Change {
    /// Puts this in its place.
    Replace(Formula),
    /// Adds or subtracts a term.
    Term(Sign, Formula),
    /// Multiplies or divides by a factor.
    Factor(Op, Formula),
    /// Adds a condition to an event, or gives one to a probability or mean that has none.
    Condition(Formula),
    /// Removes the term, factor or condition that has this number.
    Drop(usize),
    /// Exchanges + and −, or × and ÷, before the member that has this number.
    Flip(usize),
    /// The chain as it reads with another operator before the member that has this number.
    Regroup(Formula, char, usize),
    /// Writes the second name for the first throughout.
    Rename(Name, Name),
    /// Writes each name for the other throughout.
    Exchange(Name, Name),
}

impl Edit {
    /// An edit of the node at `at`.
    pub fn new(at: Path, change: Change, weight: Weight) -> Self {
        Self { at, change, weight }
    }

    /// The formula after the edit, unless it has no node that the edit fits.
    pub fn applied_to(&self, formula: &Formula) -> Option<Formula> {
        let mut copy = formula.clone();
        self.change.apply_below(&mut copy, &self.at)?;
        Some(copy)
    }
}

impl Change {
    fn apply_below(&self, node: &mut Formula, path: &[usize]) -> Option<()> {
        let old = match path.split_first() {
            Some((&child, rest)) => {
                self.apply_below(node.children_mut().into_iter().nth(child)?, rest)?;
                // The readers never start a product with another.
                if let (Formula::Mul(factors), 0) = (&mut *node, child) {
                    *node = Formula::factors(std::mem::take(factors));
                }
                return Some(());
            }
            None => std::mem::replace(node, Formula::Infinity),
        };
        *node = self.made_to(old)?;
        Some(())
    }

    fn made_to(&self, node: Formula) -> Option<Formula> {
        Some(match (self, node) {
            (Self::Replace(new) | Self::Regroup(new, ..), _) => new.clone(),
            (Self::Term(sign, term), node) => with_term(node, *sign, term.clone()),
            (Self::Factor(op, factor), node) => with_factor(node, *op, factor.clone()),
            (Self::Condition(event), Formula::Statistic(kind, of, None)) => {
                Formula::Statistic(kind, of, Some(event.clone().into()))
            }
            (Self::Condition(event), Formula::All(events)) => {
                Formula::All([events, vec![event.clone()]].concat())
            }
            (Self::Condition(event), only) => Formula::All(vec![only, event.clone()]),
            (Self::Drop(at), Formula::Add(terms)) => Formula::terms(without(terms, *at)?),
            (Self::Drop(at), Formula::Mul(factors)) => Formula::factors(without(factors, *at)?),
            (Self::Drop(at), Formula::All(events)) => joined(without(events, *at)?, Formula::All),
            (Self::Drop(at), Formula::Any(events)) => joined(without(events, *at)?, Formula::Any),
            (Self::Drop(1), Formula::Statistic(kind, of, _)) => Formula::Statistic(kind, of, None),
            (Self::Flip(at), Formula::Add(mut terms)) => {
                let (sign, _) = terms.get_mut(*at)?;
                *sign = if *sign == Sign::Plus { Sign::Minus } else { Sign::Plus };
                Formula::Add(terms)
            }
            (Self::Flip(at), Formula::Mul(mut factors)) => {
                let (op, _) = factors.get_mut(*at)?;
                *op = if *op == Op::Times { Op::Over } else { Op::Times };
                Formula::factors(factors)
            }
            (Self::Rename(old, new), node) => renamed(node, &[(old, new)]),
            (Self::Exchange(a, b), node) => renamed(node, &[(a, b), (b, a)]),
            (Self::Drop(_) | Self::Flip(_), _) => return None,
        })
    }
}

fn without<T>(mut members: Vec<T>, at: usize) -> Option<Vec<T>> {
    (at < members.len()).then(|| members.remove(at))?;
    Some(members)
}

fn joined(events: Vec<Formula>, join: fn(Vec<Formula>) -> Formula) -> Formula {
    <[Formula; 1]>::try_from(events).map_or_else(join, |[only]| only)
}

/// Puts the term where a person would: `1 - x` for `-x`.
fn with_term(node: Formula, sign: Sign, term: Formula) -> Formula {
    let mut terms = match node {
        Formula::Add(terms) => terms,
        Formula::Neg(only) => vec![(Sign::Minus, *only)],
        only => vec![(Sign::Plus, only)],
    };
    let leads = sign == Sign::Plus && terms.first().is_some_and(|first| first.0 == Sign::Minus);
    terms.insert(if leads { 0 } else { terms.len() }, (sign, term));
    Formula::Add(terms)
}

/// Puts the factor where a person would: `a*x/b` for `a/b`, and a number first.
fn with_factor(node: Formula, op: Op, factor: Formula) -> Formula {
    let mut factors = match node {
        Formula::Mul(factors) => factors,
        only => vec![(Op::Times, only)],
    };
    // After a sum or an integral, a factor would seem to belong to its body.
    let closes = |(op, it): &(Op, Formula)| *op == Op::Over || matches!(it, Formula::Ranged(_));
    let position = match (op, &factor) {
        (Op::Over, _) => factors.len(),
        (Op::Times, Formula::Number(_)) => 0,
        (Op::Times, _) => factors.iter().position(closes).unwrap_or(factors.len()),
    };
    factors.insert(position, (op, factor));
    factors.retain(|(_, it)| !matches!(it, Formula::Number(number) if number.to_u64() == Some(1)));
    Formula::factors(factors)
}

fn renamed(mut formula: Formula, pairs: &[(&Name, &Name)]) -> Formula {
    rename(&mut formula, pairs);
    formula
}

fn rename(node: &mut Formula, pairs: &[(&Name, &Name)]) {
    if let Formula::Symbol(name)
    | Formula::Call(name, _)
    | Formula::Derived(name, ..)
    | Formula::Derivative(name, ..) = node
        && let Some((_, new)) = pairs.iter().find(|pair| pair.0 == name)
    {
        *name = (*new).clone();
    }
    let free: Vec<_> = pairs.iter().filter(|pair| Some(pair.0) != node.binds()).copied().collect();
    for (number, child) in node.children_mut().into_iter().enumerate() {
        rename(child, if number == 0 { &free } else { pairs });
    }
}
