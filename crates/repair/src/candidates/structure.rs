//! Another sign, operator, relation or function, and parts dropped.

use femtocheck_algebra::editing::{
    Change, FAR, LIGHTEST, NEAR, Role, drop_weight, regroupings, size,
};
use femtocheck_notation::{Accumulation, Builtin, Formula, Op, Ranged, Relation, Sign, Statistic};

use super::{Candidates, LARGEST_REWRITTEN};
use crate::sites::Context;
use crate::write::{complement, factorial, negated, squared};

impl Candidates<'_> {
    pub(super) fn other_structures(&mut self) {
        let node = self.site.node;
        match node {
            Formula::Add(terms) => self.other_sums(terms),
            Formula::Mul(factors) => self.other_products(factors),
            Formula::Neg(operand) => self.replace(LIGHTEST, || (**operand).clone()),
            Formula::Pow(base, _) => self.replace(LIGHTEST + 1, || (**base).clone()),
            Formula::Binom(..) => self.exchange(LIGHTEST + 1, 0),
            Formula::Call(name, arguments) if arguments.len() == 1 => self.replace(NEAR, || {
                Formula::Derived(
                    name.clone(),
                    Formula::integer(1).into(),
                    arguments[0].clone().into(),
                )
            }),
            Formula::Call(_, arguments) => {
                (1..arguments.len()).for_each(|at| self.exchange(NEAR, at - 1))
            }
            Formula::Derived(name, _, at) => {
                self.replace(NEAR, || Formula::Call(name.clone(), vec![(**at).clone()]));
            }
            Formula::Derivative(_, body, _) => self.replace(FAR, || (**body).clone()),
            Formula::Apply(builtin, arguments) => self.other_builtins(*builtin, arguments),
            Formula::Ranged(ranged) => self.other_ranges(ranged),
            Formula::At(_, _, _, Some(_)) => self.exchange(NEAR, 1),
            Formula::Statistic(statistic, of, given) => {
                match statistic {
                    Statistic::Probability if given.is_some() => self.exchange(NEAR, 0),
                    Statistic::Mean => self.replace(FAR, || {
                        Formula::Statistic(Statistic::Variance, of.clone(), given.clone())
                    }),
                    Statistic::Variance => self.replace(FAR, || {
                        Formula::Statistic(Statistic::Mean, of.clone(), given.clone())
                    }),
                    _ => {}
                }
                if let Some(given) = given {
                    self.offer(NEAR, || Change::Drop(1));
                    let both = Formula::All(vec![(**of).clone(), (**given).clone()]);
                    if *statistic == Statistic::Probability {
                        self.replace(FAR, || Formula::Statistic(*statistic, both.into(), None));
                    }
                }
            }
            Formula::Compare(first, rest) => self.other_comparisons(first, rest),
            Formula::All(events) | Formula::Any(events) => {
                (0..events.len()).for_each(|at| self.offer(LIGHTEST, || Change::Drop(at)));
                let other =
                    if matches!(node, Formula::All(_)) { Formula::Any } else { Formula::All };
                self.replace(FAR, || other(events.clone()));
            }
            _ => {}
        }
        if self.wants(FAR) && self.site.size <= LARGEST_REWRITTEN {
            regroupings(node).into_iter().for_each(|change| self.offer(FAR, || change));
        }
        if self.site.is_value() {
            self.wrappings();
        }
    }

    /// The child with this number and the next, each in the other's place.
    fn exchange(&mut self, weight: u32, first: usize) {
        let node = self.site.node;
        self.replace(weight, || {
            let mut copy = node.clone();
            if let [a, b, ..] = &mut copy.children_mut()[first..] {
                std::mem::swap(*a, *b);
            }
            copy
        });
    }

    fn other_sums(&mut self, terms: &[(Sign, Formula)]) {
        let counts = self.site.context != Context::Free;
        for (at, (_, term)) in terms.iter().enumerate() {
            self.offer(LIGHTEST, || Change::Flip(at));
            self.offer(drop_weight(size(term), counts), || Change::Drop(at));
        }
        if let [(Sign::Plus, first), (Sign::Minus, second)] = terms {
            self.exchange(LIGHTEST + 1, 0);
            if *first == Formula::integer(1) {
                self.replace(NEAR, || second.clone());
            }
        }
    }

    fn other_products(&mut self, factors: &[(Op, Formula)]) {
        let one = Formula::integer(1);
        for (at, (_, factor)) in factors.iter().enumerate().filter(|it| it.1.1 != one) {
            self.offer(LIGHTEST + 1, || Change::Flip(at));
            self.offer(drop_weight(size(factor), false), || Change::Drop(at));
        }
        if let [(Op::Times, _), (Op::Over, _)] = factors {
            self.exchange(NEAR, 0);
        } else if factors.iter().any(|factor| factor.0 == Op::Over) {
            let turned = |(op, factor): &(Op, Formula)| {
                (if *op == Op::Over { Op::Times } else { Op::Over }, factor.clone())
            };
            self.replace(NEAR, || Formula::factors(factors.iter().rev().map(turned).collect()));
        }
    }

    fn other_builtins(&mut self, builtin: Builtin, arguments: &[Formula]) {
        let rival = match builtin {
            Builtin::Min => Builtin::Max,
            Builtin::Max => Builtin::Min,
            Builtin::Indicator => return,
            _ => builtin,
        };
        self.replace(LIGHTEST, || Formula::Apply(rival, arguments.to_vec()));
        for argument in arguments {
            self.replace(if builtin == Builtin::Factorial { LIGHTEST + 1 } else { FAR }, || {
                argument.clone()
            });
        }
    }

    fn other_ranges(&mut self, ranged: &Ranged) {
        if ranged.kind != Accumulation::Integral {
            return;
        }
        self.exchange(NEAR, 1);
        // The differentials may stand in the wrong order.
        if let Formula::Ranged(inner) = &ranged.body {
            self.replace(NEAR, || {
                let (mut outer, mut inner) = (ranged.clone(), inner.clone());
                std::mem::swap(&mut outer.variable, &mut inner.variable);
                outer.body = Formula::Ranged(inner);
                Formula::Ranged(outer.into())
            });
        }
    }

    fn other_comparisons(&mut self, first: &Formula, rest: &[(Relation, Formula)]) {
        use Relation::{AtLeast, AtMost, Equal, Greater, Less, Unequal};
        for (at, (old, _)) in rest.iter().enumerate() {
            for new in [Less, AtMost, Equal, Unequal, AtLeast, Greater] {
                let weight = match (old, new) {
                    (Less, Greater) | (Greater, Less) | (AtMost, AtLeast) | (AtLeast, AtMost) => {
                        LIGHTEST
                    }
                    (Less, AtMost) | (AtMost, Less) | (Greater, AtLeast) | (AtLeast, Greater) => {
                        LIGHTEST
                    }
                    (_, Equal) => NEAR,
                    // Ranked lower: for times, which never tie, < to ≥ only repeats < to >.
                    _ => FAR - 1,
                };
                self.replace(weight, || {
                    let mut rest = rest.to_vec();
                    rest[at].0 = new;
                    Formula::Compare(first.clone().into(), rest)
                });
            }
            if rest.len() > 1 {
                self.exchange(LIGHTEST + 1, at);
            }
        }
        if let [(_, second), _, ..] = rest {
            self.replace(NEAR, || Formula::Compare(second.clone().into(), rest[1..].to_vec()));
            self.replace(NEAR, || {
                Formula::Compare(first.clone().into(), rest[..rest.len() - 1].to_vec())
            });
        }
    }

    /// Edits that keep the node, and put a sign or a function round it.
    fn wrappings(&mut self) {
        let (site, node) = (self.site, self.site.node);
        let is_exponent = site.role == Role::Exponent
            || matches!(site.parent, Some(Formula::Apply(Builtin::Exp, _)));
        // A term's sign is flipped instead, and a factor's sign is that of its product.
        if !matches!(site.role, Role::Term | Role::Factor | Role::Divisor)
            && !matches!(node, Formula::Neg(_))
        {
            let is_whole = site.path.is_empty() || site.role == Role::Body;
            self.replace(
                if is_exponent {
                    LIGHTEST
                } else if is_whole {
                    NEAR
                } else {
                    FAR
                },
                || negated(node),
            );
        }
        if site.context == Context::Count || matches!(node, Formula::Number(_) | Formula::Neg(_)) {
            return;
        }
        if !matches!(node, Formula::Pow(..)) {
            self.replace(if site.context == Context::Free { NEAR } else { FAR }, || squared(node));
        }
        let is_chance = matches!(
            node,
            Formula::Call(..)
                | Formula::Statistic(..)
                | Formula::Symbol(_)
                | Formula::Apply(Builtin::Exp, _)
        );
        if site.context == Context::Free {
            self.replace(if is_chance { FAR - 1 } else { FAR }, || complement(node));
        }
        if matches!(site.role, Role::Factor | Role::Divisor) && self.is_whole(node) {
            self.replace(LIGHTEST + 1, || factorial(node));
        }
    }
}
