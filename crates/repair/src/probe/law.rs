//! The laws that stand in for a model's times.

/// A mixture of an exponential law and an Erlang law of two stages, at one rate. The residual life
/// of such a law is another.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct StandIn {
    pub rate: f64,
    /// The weight of the Erlang part.
    pub second: f64,
}

impl StandIn {
    pub fn exponential(rate: f64) -> Self {
        Self { rate, second: 0.0 }
    }

    pub fn erlang(mean: f64) -> Self {
        Self { rate: 2.0 / mean, second: 1.0 }
    }

    pub fn residual(self) -> Self {
        Self { second: self.second / (1.0 + self.second), ..self }
    }

    /// A derivative of the distribution function. The first is the density.
    pub fn distribution(self, order: i32, time: f64) -> f64 {
        let (x, n) = (self.rate * time, f64::from(order));
        let survival = (-self.rate).powi(order) * (1.0 + self.second * (x - n)) * libm::exp(-x);
        if time < 0.0 { 0.0 } else { f64::from(order == 0) - survival }
    }

    /// A derivative of the Laplace transform.
    pub fn transform(self, order: i32, at: f64) -> f64 {
        let pole = self.rate + at;
        let stage = self.rate / pole;
        let scale: f64 = (1..=order).map(|k| -f64::from(k) / pole).product();
        let both = 1.0 - self.second + self.second * f64::from(order + 1) * stage;
        if pole > 0.0 { scale * stage * both } else { f64::NAN }
    }

    /// The middles of `count` equally likely ranges, in order, at a rate of 1.
    pub fn quantiles(self, count: usize) -> Vec<f64> {
        let mut x = 1.0 / (count as f64).sqrt();
        let quantile = |place: usize| {
            let hazard = -libm::log(1.0 - (place as f64 + 0.5) / count as f64);
            // Newton's method on the cumulative hazard, from the last quantile.
            for _ in 0..if place < 8 || count - place < 64 { 5 } else { 1 } {
                let lift = 1.0 + self.second * x;
                x -= (x - libm::log(lift) - hazard) / (1.0 - self.second / lift);
            }
            x
        };
        (0..count).map(quantile).collect()
    }
}
