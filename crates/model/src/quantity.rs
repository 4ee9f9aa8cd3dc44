use std::fmt;
use std::ops::{Index, IndexMut};
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::InputError;

/// What a quantity measures.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Unit {
    /// A probability or a share, between 0 and 1.
    Fraction,
    /// An expected number of events.
    Count,
    /// An expected time.
    Seconds,
}

macro_rules! quantities {
    ($($variant:ident $name:literal $unit:ident $meaning:literal,)*) => {
        /// A quantity of the paper's model.
        ///
        /// The per-case quantities are partial expectations, conditional on the start alone:
        /// `n_t_12` is E\[N_t; ends in a femtocell | starts in the macrocell\].
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
        pub enum Quantity {
            $(#[doc = concat!("`", $name, "`: ", $meaning, ".")] #[serde(rename = $name)] $variant,)*
        }

        impl Quantity {
            /// How many quantities there are.
            pub const COUNT: usize = [$($name),*].len();

            /// Every quantity, in the order of tables.
            pub const ALL: [Self; Self::COUNT] = [$(Self::$variant),*];

            /// The name used in JSON and formulas.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name),* }
            }

            /// What the quantity measures.
            pub fn unit(self) -> Unit {
                match self { $(Self::$variant => Unit::$unit),* }
            }

            /// The meaning, in a few words.
            pub fn meaning(self) -> &'static str {
                match self { $(Self::$variant => $meaning),* }
            }
        }
    };
}

quantities! {
    PCase1 "p_case1" Fraction "the session starts in the macrocell",
    PCase2 "p_case2" Fraction "the session starts in a femtocell",
    Alpha "alpha" Fraction "hand-in, given that the session outlasts the stay",
    Beta "beta" Fraction "hand-in, given that the session ends during the stay",
    Tau "tau" Seconds "rest of the first stay, given that the session outlasts it",
    Sigma "sigma" Seconds "time in the last stay, given that the session ends during it",
    Xi "xi" Seconds "length of a stay, given that the session outlasts it",
    Phi "phi" Seconds "time attached in a whole stay, given a hand-in",
    Rho "rho" Seconds "time attached in the last stay, given a hand-in",
    Y1 "y1" Seconds "length of a stay, counted only if the session outlasts it",
    Y2 "y2" Seconds "rest of the first stay, counted only if the session outlasts it",
    X1 "x1" Count "femtocell entries, counted only in case 1-1",
    X2 "x2" Count "femtocell entries, counted only in case 1-2",
    X3 "x3" Count "femtocell entries, counted only in case 2-2",
    TStay "t_stay" Seconds "time in sessions that never leave their first femtocell, given a start in one",
    Nb "n_b" Count "handovers per session without a threshold",
    Nt11 "n_t_11" Count "handovers with the threshold, in sessions from macrocell to macrocell",
    Nt12 "n_t_12" Count "handovers with the threshold, in sessions from macrocell to femtocell",
    Nt21 "n_t_21" Count "handovers with the threshold, in sessions from femtocell to macrocell",
    Nt22 "n_t_22" Count "handovers with the threshold, in sessions from femtocell to femtocell",
    Nt "n_t" Count "handovers per session with the threshold",
    Tb11 "t_b_11" Seconds "offloaded time without a threshold, in sessions from macrocell to macrocell",
    Tb12 "t_b_12" Seconds "offloaded time without a threshold, in sessions from macrocell to femtocell",
    Tb21 "t_b_21" Seconds "offloaded time without a threshold, in sessions from femtocell to macrocell",
    Tb22 "t_b_22" Seconds "offloaded time without a threshold, in sessions from femtocell to femtocell",
    Tb "t_b" Seconds "offloaded time per session without a threshold",
    Tt11 "t_t_11" Seconds "offloaded time with the threshold, in sessions from macrocell to macrocell",
    Tt12 "t_t_12" Seconds "offloaded time with the threshold, in sessions from macrocell to femtocell",
    Tt21 "t_t_21" Seconds "offloaded time with the threshold, in sessions from femtocell to macrocell",
    Tt22 "t_t_22" Seconds "offloaded time with the threshold, in sessions from femtocell to femtocell",
    Tt "t_t" Seconds "offloaded time per session with the threshold",
    Theta "theta" Fraction "share of handovers saved",
    Lambda "lambda" Fraction "share of offloaded time kept",
}

impl Quantity {
    /// The totals of a whole session, and the two shares made from them.
    pub const TOTALS: [Self; 6] =
        [Self::Nb, Self::Nt, Self::Tb, Self::Tt, Self::Theta, Self::Lambda];

    /// Whether the routes give this quantity for exponential sessions only. That is so of all but
    /// the [totals](Self::TOTALS) and the chances of starting in each layer.
    pub fn needs_exponential_session(self) -> bool {
        use Quantity::*;
        match self {
            PCase1 | PCase2 | Nb | Nt | Tb | Tt | Theta | Lambda => false,
            Alpha | Beta | Tau | Sigma | Xi | Phi | Rho | Y1 | Y2 | X1 | X2 | X3 | TStay => true,
            Nt11 | Nt12 | Nt21 | Nt22 | Tb11 | Tb12 | Tb21 | Tb22 => true,
            Tt11 | Tt12 | Tt21 | Tt22 => true,
        }
    }
}

impl fmt::Display for Quantity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Quantity {
    type Err = InputError;

    fn from_str(text: &str) -> Result<Self, InputError> {
        let found =
            Self::ALL.into_iter().find(|each| each.name().eq_ignore_ascii_case(text.trim()));
        found.ok_or_else(|| {
            let names = Self::ALL.map(Self::name).join(", ");
            InputError::unreadable(text, format!("a quantity: choose from {names}"))
        })
    }
}

/// One value for each [`Quantity`]. In JSON it is an object keyed by name.
#[derive(Debug, Clone, PartialEq)]
pub struct ByQuantity<T>([T; Quantity::COUNT]);

impl<T> ByQuantity<T> {
    /// Calls `value` for each quantity.
    pub fn from_fn(value: impl FnMut(Quantity) -> T) -> Self {
        Self(Quantity::ALL.map(value))
    }

    /// Converts every value.
    pub fn map<U>(&self, convert: impl FnMut(&T) -> U) -> ByQuantity<U> {
        ByQuantity(self.0.each_ref().map(convert))
    }

    /// Each quantity with its value.
    pub fn iter(&self) -> impl Iterator<Item = (Quantity, &T)> {
        Quantity::ALL.into_iter().zip(&self.0)
    }
}

impl<T> Index<Quantity> for ByQuantity<T> {
    type Output = T;

    fn index(&self, quantity: Quantity) -> &T {
        &self.0[quantity as usize]
    }
}

impl<T> IndexMut<Quantity> for ByQuantity<T> {
    fn index_mut(&mut self, quantity: Quantity) -> &mut T {
        &mut self.0[quantity as usize]
    }
}

impl<T: Serialize> Serialize for ByQuantity<T> {
    fn serialize<S: serde::Serializer>(&self, target: S) -> Result<S::Ok, S::Error> {
        target.collect_map(self.iter())
    }
}
