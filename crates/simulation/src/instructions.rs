//! Run-time choice of vector instructions.
//!
//! The kernels are plain loops that the compiler vectorises once for each instruction set. They use
//! only correctly rounded operations in a fixed order, with no fused multiply-add, so every set
//! gives the same bits.

use multiversion::multiversion;

/// The widest instructions that a kernel may use. One that the processor lacks means `Portable`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Instructions {
    Portable,
    Avx2,
    Avx512,
}

impl Instructions {
    /// The sets that this processor has, narrowest first.
    pub(crate) fn available() -> impl Iterator<Item = Self> {
        let sets = [(Self::Portable, true), (Self::Avx2, has_avx2()), (Self::Avx512, has_avx512())];
        sets.into_iter().filter_map(|(set, present)| present.then_some(set))
    }

    pub(crate) fn widest() -> Self {
        Self::available().last().unwrap_or(Self::Portable)
    }

    /// Runs `kernel`. Only what is inlined into it is compiled for this set, so the closure and the
    /// functions that it calls are marked `#[inline(always)]`.
    #[inline(always)]
    pub(crate) fn run<R>(self, kernel: impl FnOnce() -> R) -> R {
        match self {
            Self::Portable => kernel(),
            Self::Avx2 => with_avx2(kernel),
            Self::Avx512 => with_avx512(kernel),
        }
    }
}

macro_rules! instruction_set {
    ($has:ident, $with:ident, $target:tt) => {
        #[multiversion(targets($target))]
        fn $has() -> bool {
            multiversion::target::target_cfg_f!(target_feature = "avx2")
        }

        #[multiversion(targets($target))]
        fn $with<R, K: FnOnce() -> R>(kernel: K) -> R {
            kernel()
        }
    };
}

instruction_set!(has_avx2, with_avx2, "x86_64+avx2");
instruction_set!(has_avx512, with_avx512, "x86_64+avx2+avx512f+avx512bw+avx512dq+avx512vl");
