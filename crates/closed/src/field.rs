use std::ops::{Add, Div, Mul, Sub};

/// Anything that the formulas can be worked out in.
pub trait Field:
    Clone + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self>
{
    /// The integer `n`.
    fn integer(n: i32) -> Self;
}

/// Writes arithmetic on names and integers as it stands on paper, cloning each operand.
macro_rules! math {
    (@[$($done:tt)*]) => { $($done)* };
    (@[$($done:tt)*] - $($rest:tt)*) => { math!(@[$($done)* -] $($rest)*) };
    (@[$($done:tt)*] ($($inner:tt)*) $($rest:tt)*) => {
        math!(@[$($done)* (math!(@[] $($inner)*))] $($rest)*)
    };
    (@[$($done:tt)*] $n:literal $($rest:tt)*) => { math!(@[$($done)* T::integer($n)] $($rest)*) };
    (@[$($done:tt)*] $name:ident $($rest:tt)*) => { math!(@[$($done)* T::clone(&$name)] $($rest)*) };
    (@[$($done:tt)*] $operator:tt $($rest:tt)*) => { math!(@[$($done)* $operator] $($rest)*) };
    ($($formula:tt)*) => { math!(@[] $($formula)*) };
}
pub(crate) use math;
