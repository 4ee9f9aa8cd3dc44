//! The full syntax tree: arithmetic, calculus and probability.

use crate::expr::chain_constructors;
use crate::{Expr, Name, Number, Op, Path, Sign, Sum};

/// A formula in the full syntax. [`Expr`] is the part of it that has only arithmetic and sums, and
/// converts to and from it.
///
/// An *event* is a [`Compare`](Self::Compare), an [`All`](Self::All), an [`Any`](Self::Any), or a
/// [`Symbol`](Self::Symbol) that names one.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Formula {
    /// An exact number, zero or more.
    Number(Number),
    /// ∞, as a limit of a sum, an integral or an evaluation bar.
    Infinity,
    /// A name that stands for a value, or the variable of an enclosing sum or integral.
    Symbol(Name),
    /// A named function and its arguments. An indexed name such as p_n is one too.
    Call(Name, Vec<Self>),
    /// A derivative of a named function: the order, and then the argument.
    Derived(Name, Box<Self>, Box<Self>),
    /// `-a` standing alone. In `-a + b` the minus is the sign of the first term.
    Neg(Box<Self>),
    /// Terms, added to 0 or subtracted from it.
    Add(Vec<(Sign, Self)>),
    /// Factors, by which 1 is multiplied or divided.
    Mul(Vec<(Op, Self)>),
    /// A base and its exponent. A power of e is [`Builtin::Exp`] instead.
    Pow(Box<Self>, Box<Self>),
    /// A binomial coefficient.
    Binom(Box<Self>, Box<Self>),
    /// A function that needs no vocabulary, and its arguments.
    Apply(Builtin, Vec<Self>),
    /// A sum, product or integral.
    Ranged(Box<Ranged>),
    /// The derivative of an expression with respect to a variable: the expression, then the order.
    Derivative(Name, Box<Self>, Box<Self>),
    /// An evaluation bar: the expression, the variable's value, and a lower value if the
    /// expression there is to be subtracted.
    At(Name, Box<Self>, Box<Self>, Option<Box<Self>>),
    /// A limit: the expression, then what the variable tends to.
    Limit(Name, Box<Self>, Box<Self>),
    /// The probability of an event, or a mean or variance, given an event if there is one.
    Statistic(Statistic, Box<Self>, Option<Box<Self>>),
    /// A chain of comparisons, such as `a < b < c`.
    Compare(Box<Self>, Vec<(Relation, Self)>),
    /// Events that all happen.
    All(Vec<Self>),
    /// Events of which at least one happens.
    Any(Vec<Self>),
}

/// A function that needs no vocabulary. All but `Min` and `Max` take one argument.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Builtin {
    /// eˣ.
    Exp,
    /// The natural logarithm.
    Log,
    /// The square root.
    Sqrt,
    /// n!.
    Factorial,
    /// The absolute value.
    Abs,
    /// The least of its arguments.
    Min,
    /// The greatest of its arguments.
    Max,
    /// 1 if an event happens, and 0 if not.
    Indicator,
}

/// What is asked of a random value.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Statistic {
    /// The probability of an event.
    Probability,
    /// The mean.
    Mean,
    /// The variance.
    Variance,
}

/// How two values compare in an event.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Relation {
    /// <
    Less,
    /// ≤
    AtMost,
    /// =
    Equal,
    /// ≠
    Unequal,
    /// ≥
    AtLeast,
    /// \>
    Greater,
}

/// How the values over a range are combined.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Accumulation {
    /// Σ over whole numbers, both limits included.
    Sum,
    /// Π over whole numbers, both limits included.
    Product,
    /// ∫.
    Integral,
}

/// A sum, product or integral.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Ranged {
    /// Which of the three it is.
    pub kind: Accumulation,
    /// The index or the variable of integration, known in the body only.
    pub variable: Name,
    /// The lower limit.
    pub from: Formula,
    /// The upper limit, which may be [`Formula::Infinity`].
    pub to: Formula,
    /// What is summed, multiplied or integrated.
    pub body: Formula,
}

/// The children of `$node` in the order of their numbers, borrowed as `$node` is.
macro_rules! children {
    ($node:expr, $($mutable:ident)?) => {
        match $node {
            Formula::Number(_) | Formula::Infinity | Formula::Symbol(_) => Vec::new(),
            Formula::Call(_, all) | Formula::Apply(_, all) | Formula::All(all) | Formula::Any(all) => {
                all.into_iter().collect()
            }
            Formula::Neg(only) => vec![&$($mutable)? **only],
            Formula::Add(terms) => terms.into_iter().map(|(_, term)| term).collect(),
            Formula::Mul(factors) => factors.into_iter().map(|(_, factor)| factor).collect(),
            Formula::Pow(a, b)
            | Formula::Binom(a, b)
            | Formula::Derived(_, a, b)
            | Formula::Derivative(_, a, b)
            | Formula::Limit(_, a, b) => vec![&$($mutable)? **a, &$($mutable)? **b],
            Formula::Ranged(ranged) => {
                let Ranged { body, from, to, .. } = &$($mutable)? **ranged;
                vec![body, from, to]
            }
            Formula::At(_, body, at, lower) => {
                [body, at].into_iter().chain(lower).map(|it| &$($mutable)? **it).collect()
            }
            Formula::Statistic(_, of, given) => {
                [of].into_iter().chain(given).map(|it| &$($mutable)? **it).collect()
            }
            Formula::Compare(first, rest) => {
                [&$($mutable)? **first].into_iter().chain(rest.into_iter().map(|(_, it)| it)).collect()
            }
        }
    };
}

impl Formula {
    /// A whole number.
    pub fn integer(value: u64) -> Self {
        Self::Number(value.into())
    }

    /// A symbol.
    pub fn symbol(name: &str) -> Self {
        Self::Symbol(name.into())
    }

    /// A sum, product or integral.
    pub fn ranged(kind: Accumulation, variable: Name, from: Self, to: Self, body: Self) -> Self {
        Self::Ranged(Box::new(Ranged { kind, variable, from, to, body }))
    }

    chain_constructors!();

    /// The children, in the order of their variant's fields, except that those of a sum, product
    /// or integral are its body, its lower limit and its upper limit.
    pub fn children(&self) -> Vec<&Self> {
        children!(self,)
    }

    /// Like [`children`](Self::children), for changing them.
    pub fn children_mut(&mut self) -> Vec<&mut Self> {
        children!(self, mut)
    }

    /// The variable that this node binds in its first child. A derivative binds none: it is a
    /// function of its variable.
    pub fn binds(&self) -> Option<&Name> {
        match self {
            Self::Ranged(ranged) => Some(&ranged.variable),
            Self::At(variable, ..) | Self::Limit(variable, ..) => Some(variable),
            _ => None,
        }
    }

    /// The node at `path`.
    pub fn get(&self, path: &[usize]) -> Option<&Self> {
        path.iter().try_fold(self, |node, &number| node.children().get(number).copied())
    }

    /// A copy with `node` in place of the node at `path`, if there is one.
    pub fn replace(&self, path: &[usize], node: Self) -> Option<Self> {
        let mut copy = self.clone();
        let mut place = &mut copy;
        for &number in path {
            place = place.children_mut().into_iter().nth(number)?;
        }
        *place = node;
        Some(copy)
    }

    /// Calls `visit` on every node with its path, parents first.
    pub fn walk<'a>(&'a self, mut visit: impl FnMut(&[usize], &'a Self)) {
        self.walk_from(&mut Path::new(), &mut visit);
    }

    fn walk_from<'a>(&'a self, path: &mut Path, visit: &mut dyn FnMut(&[usize], &'a Self)) {
        visit(path, self);
        for (number, child) in self.children().into_iter().enumerate() {
            path.push(number);
            child.walk_from(path, visit);
            path.pop();
        }
    }

    /// Whether `test` is true of this node or of one inside it.
    pub fn any(&self, test: &dyn Fn(&Self) -> bool) -> bool {
        test(self) || self.children().into_iter().any(|child| child.any(test))
    }

    /// Whether the symbol `name` stands anywhere in it, bound or free.
    pub fn mentions(&self, name: &str) -> bool {
        self.any(&|node| matches!(node, Self::Symbol(symbol) if &**symbol == name))
    }

    /// The same formula as an [`Expr`], if it has only arithmetic, sums and calls of one argument.
    pub fn to_expr(&self) -> Option<Expr> {
        let boxed = |part: &Self| part.to_expr().map(Box::new);
        Some(match self {
            Self::Number(number) => Expr::Number(number.clone()),
            Self::Symbol(name) => Expr::Symbol(name.clone()),
            Self::Call(name, arguments) if arguments.len() == 1 => {
                Expr::Call(name.clone(), boxed(&arguments[0])?)
            }
            Self::Neg(operand) => Expr::Neg(boxed(operand)?),
            Self::Add(terms) => Expr::Add(linked(terms, Self::to_expr)?),
            Self::Mul(factors) => Expr::Mul(linked(factors, Self::to_expr)?),
            Self::Pow(base, exponent) => Expr::Pow(boxed(base)?, boxed(exponent)?),
            Self::Binom(n, k) => Expr::Binom(boxed(n)?, boxed(k)?),
            Self::Ranged(sum) if sum.kind == Accumulation::Sum => Expr::Sum(Box::new(Sum {
                index: sum.variable.clone(),
                from: sum.from.to_expr()?,
                to: if sum.to == Self::Infinity { None } else { Some(sum.to.to_expr()?) },
                body: sum.body.to_expr()?,
            })),
            _ => return None,
        })
    }
}

fn linked<L: Copy>(
    chain: &[(L, Formula)],
    convert: fn(&Formula) -> Option<Expr>,
) -> Option<Vec<(L, Expr)>> {
    chain.iter().map(|(link, part)| Some((*link, convert(part)?))).collect()
}

impl From<&Expr> for Formula {
    fn from(expr: &Expr) -> Self {
        let boxed = |part: &Expr| Box::new(Self::from(part));
        match expr {
            Expr::Number(number) => Self::Number(number.clone()),
            Expr::Symbol(name) => Self::Symbol(name.clone()),
            Expr::Call(name, argument) => Self::Call(name.clone(), vec![(&**argument).into()]),
            Expr::Neg(operand) => Self::Neg(boxed(operand)),
            Expr::Add(terms) => Self::Add(terms.iter().map(|(s, it)| (*s, it.into())).collect()),
            Expr::Mul(all) => Self::Mul(all.iter().map(|(op, it)| (*op, it.into())).collect()),
            Expr::Pow(base, exponent) => Self::Pow(boxed(base), boxed(exponent)),
            Expr::Binom(n, k) => Self::Binom(boxed(n), boxed(k)),
            Expr::Sum(sum) => Self::ranged(
                Accumulation::Sum,
                sum.index.clone(),
                (&sum.from).into(),
                sum.to.as_ref().map_or(Self::Infinity, Self::from),
                (&sum.body).into(),
            ),
        }
    }
}
