use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// A way of computing the quantities.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Route {
    /// Laplace transforms and summed series.
    Closed,
    /// Quadrature and the renewal reward equations.
    Integral,
    /// Sessions played through the state machine.
    Simulation,
}

impl Route {
    /// Every route, the most precise first.
    pub const ALL: [Self; 3] = [Self::Closed, Self::Integral, Self::Simulation];

    /// The name used in flags and JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Closed => "closed",
            Self::Integral => "integral",
            Self::Simulation => "simulation",
        }
    }
}

impl fmt::Display for Route {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// The text names no [`Route`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[error("not a route: choose from closed, integral, simulation")]
#[non_exhaustive]
pub struct UnknownRoute;

impl FromStr for Route {
    type Err = UnknownRoute;

    fn from_str(text: &str) -> Result<Self, UnknownRoute> {
        match text.trim().to_lowercase().as_str() {
            "closed" | "closed-form" => Ok(Self::Closed),
            "integral" | "integration" => Ok(Self::Integral),
            "simulation" | "sim" => Ok(Self::Simulation),
            _ => Err(UnknownRoute),
        }
    }
}
