//! The Markov renewal reward equations of a session.
//!
//! A session passes through stays of four kinds, and ends in one of the two layers. With P the
//! chances of passing from one kind to another and Q those of ending, the chances H of ending in
//! each layer solve (I − P)·H = Q. A reward that has partial means R on passing and S on ending has
//! totals V, split by the final layer, that solve (I − P)·V = R·H + S.

use femtocheck_model::Layer;
use nalgebra::{Matrix4, Matrix4x2, Vector4};

use crate::outcomes::Ends;

/// The partial means of a reward in each kind of stay, by how the stay ends. The reward 1 gives the
/// chances of those ends.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Reward {
    pub first_macro: Ends<f64>,
    pub first_femto: Ends<f64>,
    pub later_macro: Ends<f64>,
    pub later_femto: Ends<f64>,
}

impl Reward {
    pub const NOTHING: Ends<f64> = Ends { leaves: 0.0, ends: 0.0 };

    /// A reward that is earned in femtocells only.
    pub fn in_femtocells(first_femto: Ends<f64>, later_femto: Ends<f64>) -> Self {
        Self { first_macro: Self::NOTHING, first_femto, later_macro: Self::NOTHING, later_femto }
    }

    /// R and S. Rows follow the order of the fields, so the parity of a row is its layer.
    fn matrices(&self) -> (Matrix4<f64>, Matrix4x2<f64>) {
        let stays = [self.first_macro, self.first_femto, self.later_macro, self.later_femto];
        let (mut passing, mut ending) = (Matrix4::zeros(), Matrix4x2::zeros());
        for (row, stay) in stays.into_iter().enumerate() {
            let layer = row % 2;
            let later_in_other_layer = 3 - layer;
            passing[(row, later_in_other_layer)] = stay.leaves;
            ending[(row, layer)] = stay.ends;
        }
        (passing, ending)
    }
}

/// A reward's expected total, given the layer of the start and counted only for one final layer.
pub(crate) struct ByCase(Matrix4x2<f64>);

impl ByCase {
    pub fn get(&self, start: Layer, end: Layer) -> f64 {
        let index = |layer| usize::from(layer == Layer::Femto);
        self.0[(index(start), index(end))]
    }
}

/// I − P as a product of triangular matrices, and H.
pub(crate) struct Renewal {
    lower: Matrix4<f64>,
    upper: Matrix4<f64>,
    final_layer: Matrix4x2<f64>,
}

impl Renewal {
    /// Eliminates as Grassmann, Taksar and Heyman do (Operations Research 33(5), 1985, 1107–1116).
    /// When sessions span 1e8 stays, a pivot such as 1 − p·p′ loses eight digits, so each pivot is
    /// found as the sum of the other ways out of its state.
    /// Nothing is ever subtracted, here or in the triangular solves.
    pub fn new(chances: &Reward) -> Self {
        let (mut passing, ending) = chances.matrices();
        let mut leaking: Vector4<f64> = ending.column_sum();
        let (mut lower, mut upper) = (Matrix4::identity(), Matrix4::zeros());
        for state in 0..4 {
            let onward = state + 1..4;
            let pivot = leaking[state] + onward.clone().map(|to| passing[(state, to)]).sum::<f64>();
            upper[(state, state)] = pivot;
            for other in onward.clone() {
                upper[(state, other)] = -passing[(state, other)];
                let through = passing[(other, state)] / pivot;
                lower[(other, state)] = -through;
                leaking[other] += through * leaking[state];
                for to in onward.clone() {
                    passing[(other, to)] += through * passing[(state, to)];
                }
            }
        }
        let factors = Self { lower, upper, final_layer: Matrix4x2::zeros() };
        Self { final_layer: factors.solve(&ending), ..factors }
    }

    pub fn total(&self, reward: &Reward) -> ByCase {
        let (passing, ending) = reward.matrices();
        ByCase(self.solve(&(passing * self.final_layer + ending)))
    }

    /// Every stay can end the session, so no pivot is 0.
    fn solve(&self, right: &Matrix4x2<f64>) -> Matrix4x2<f64> {
        let halfway = self.lower.solve_lower_triangular_unchecked(right);
        self.upper.solve_upper_triangular_unchecked(&halfway)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sessions_of_very_many_stays_keep_their_digits() {
        for ends in [0.5, 1e-8, 1e-20] {
            let stay = Ends { leaves: 1.0 - ends, ends };
            let one = Reward {
                first_macro: stay,
                first_femto: stay,
                later_macro: stay,
                later_femto: stay,
            };
            let stays = Renewal::new(&one).total(&one);
            let mean =
                stays.get(Layer::Macro, Layer::Macro) + stays.get(Layer::Macro, Layer::Femto);
            assert!((mean * ends - 1.0).abs() < 1e-15, "{mean} stays for {ends}");
        }
    }
}
