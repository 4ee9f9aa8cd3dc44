//! The laws that stand in for a model's times.

use rand::RngExt;

use crate::{Ball, Law, Random};

/// A time made of a random number of exponential phases of one rate. The exponential law and Gamma
/// laws of whole shape are of this kind, and so is the residual life of any such time.
#[derive(Debug, Clone)]
pub(crate) struct Erlang {
    rate: f64,
    /// The probabilities of 1, 2, … phases.
    chances: Vec<f64>,
}

impl Erlang {
    pub fn new(phases: usize, mean: f64) -> Self {
        let chances = (1..=phases).map(|count| f64::from(count == phases)).collect();
        Self { rate: phases as f64 / mean, chances }
    }

    /// The residual life. A random instant is as likely in one phase as in another, and that phase
    /// and the later ones remain.
    pub fn residual(&self) -> Self {
        let at_least = |skipped: usize| self.chances[skipped..].iter().sum::<f64>();
        let phases = self.mean() * self.rate;
        let chances = (0..self.chances.len()).map(|skipped| at_least(skipped) / phases).collect();
        Self { rate: self.rate, chances }
    }

    /// The probabilities that 0, 1, 2, … phases would be over by `time`, if there were no last.
    fn phases_over(&self, time: f64) -> impl Iterator<Item = f64> {
        let mean = self.rate * time;
        (1..).scan(libm::exp(-mean), move |chance, next| {
            Some(std::mem::replace(chance, *chance * mean / f64::from(next)))
        })
    }
}

impl Law for Erlang {
    fn mean(&self) -> f64 {
        let weighted = self.chances.iter().zip(1..).map(|(chance, n)| chance * f64::from(n));
        weighted.sum::<f64>() / self.rate
    }

    fn density(&self, time: f64) -> f64 {
        self.rate * self.chances.iter().zip(self.phases_over(time)).map(|(a, b)| a * b).sum::<f64>()
    }

    fn at_most(&self, time: f64) -> f64 {
        /// Below a mean of 1, the Poisson probabilities after this many are lost in rounding.
        const TERMS: usize = 20;
        let count = self.chances.len();
        let (before, after) = (
            |over: usize| self.chances[..over.min(count)].iter().sum::<f64>(),
            |over: usize| self.chances[over..].iter().sum::<f64>(),
        );
        let over = self.phases_over(time).enumerate();
        // Early on, 1 − Pr[T > t] would cancel.
        if self.rate * time < 1.0 {
            over.take(count + TERMS).map(|(over, chance)| chance * before(over)).sum()
        } else {
            1.0 - over.take(count).map(|(over, chance)| chance * after(over)).sum::<f64>()
        }
    }

    fn draw(&self, random: &mut Random) -> f64 {
        let (mut left, mut product) = (random.random::<f64>(), 1.0);
        for chance in &self.chances {
            (left, product) = (left - chance, product * (1.0 - random.random::<f64>()));
            if left < 0.0 {
                break;
            }
        }
        -libm::log(product) / self.rate
    }

    fn transform(&self, order: u32, at: Ball) -> Option<Ball> {
        let rate = Ball::rounded(self.rate, 0.0);
        let shifted = Some(rate + at).filter(|it| it.centre > it.radius)?;
        let parts = self.chances.iter().zip(1..).filter(|(chance, _)| **chance > 0.0);
        let total = parts.fold(Ball::ZERO, |total, (chance, phases)| {
            let plain = rate.over(shifted).power(Ball::exact(f64::from(phases)));
            let derived = (0..order)
                .fold(plain, |value, k| -value * Ball::exact(f64::from(phases + k)).over(shifted));
            total + Ball::rounded(*chance, 8.0 * f64::EPSILON * chance) * derived
        });
        Some(total)
    }
}
