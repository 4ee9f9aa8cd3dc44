//! The words of the plain notation, for its reader and its printer.

use crate::{Accumulation, Builtin, Relation, Statistic};

/// What a word opens. Each is followed by round brackets.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Keyword {
    Binom,
    Apply(Builtin),
    Ranged(Accumulation),
    Statistic(Statistic),
    Derived,
    Derivative,
    At,
    Limit,
}

/// The first word for a meaning is the one printed.
pub(super) const KEYWORDS: [(&str, Keyword); 20] = [
    ("sum", Keyword::Ranged(Accumulation::Sum)),
    ("prod", Keyword::Ranged(Accumulation::Product)),
    ("int", Keyword::Ranged(Accumulation::Integral)),
    ("binom", Keyword::Binom),
    ("exp", Keyword::Apply(Builtin::Exp)),
    ("ln", Keyword::Apply(Builtin::Log)),
    ("log", Keyword::Apply(Builtin::Log)),
    ("sqrt", Keyword::Apply(Builtin::Sqrt)),
    ("factorial", Keyword::Apply(Builtin::Factorial)),
    ("abs", Keyword::Apply(Builtin::Abs)),
    ("min", Keyword::Apply(Builtin::Min)),
    ("max", Keyword::Apply(Builtin::Max)),
    ("indicator", Keyword::Apply(Builtin::Indicator)),
    ("Pr", Keyword::Statistic(Statistic::Probability)),
    ("E", Keyword::Statistic(Statistic::Mean)),
    ("Var", Keyword::Statistic(Statistic::Variance)),
    ("derived", Keyword::Derived),
    ("diff", Keyword::Derivative),
    ("at", Keyword::At),
    ("lim", Keyword::Limit),
];

/// A sign comes before those that it starts with, and the first for a relation is the one printed.
pub(super) const RELATIONS: [(&str, Relation); 9] = [
    ("<=", Relation::AtMost),
    (">=", Relation::AtLeast),
    ("!=", Relation::Unequal),
    ("<", Relation::Less),
    (">", Relation::Greater),
    ("=", Relation::Equal),
    ("≤", Relation::AtMost),
    ("≥", Relation::AtLeast),
    ("≠", Relation::Unequal),
];

/// The first word in `table` that has this meaning.
pub(super) fn word<T: PartialEq>(table: &[(&'static str, T)], meaning: T) -> &'static str {
    table.iter().find(|(_, each)| *each == meaning).map_or("", |(word, _)| word)
}
