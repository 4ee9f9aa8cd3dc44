//! The pictures that go with the advice, and those of the fits.

use femtocheck_digits::log_spaced;
use femtocheck_plot::{Axis, Chart, Marks, Series};

use crate::fit::{FAMILIES, Fits};
use crate::words::law_name;

/// The points of a smooth curve.
const POINTS: usize = 81;

/// The pictures that go with some [`Advice`](crate::Advice). Those with nothing to show are left out.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Charts {
    /// The laws fitted to stays in small cells, against the Kaplan–Meier curve.
    pub small: Option<Chart>,
    /// The same for the macrocell.
    pub macrocell: Option<Chart>,
    /// Λ against Θ, then W·Θ + Λ with its 95% band, Θ and Λ against the timer.
    pub trade_off: Vec<Chart>,
}

impl Charts {
    /// W·Θ + Λ against the timer, which is one of [`Self::trade_off`].
    pub fn objective(&self) -> Option<&Chart> {
        self.trade_off.get(1)
    }
}

pub(crate) fn survival(title: &str, fits: &Fits) -> Option<Chart> {
    let low = fits.kaplan_meier.iter().find(|step| step.length > 0.0)?.length / 2.0;
    let longest = fits.bins.last()?.length;
    let high = 2.0 * longest;
    let steps = fits.kaplan_meier.iter().map(|step| (step.length.max(low), 100.0 * step.survival));
    let mut steps: Vec<_> = [(low, 100.0)].into_iter().chain(steps).collect();
    steps.push((longest, steps.last()?.1));
    // Colours go by position, so a fixed order keeps each family's colour whatever its rank.
    let laws = FAMILIES.iter().flat_map(|&family| {
        fits.ranked.iter().map(|fitted| fitted.candidate).find(|law| law.family == family)
    });
    let laws = laws.map(|law| {
        let line = log_spaced(low, high, POINTS).map(|t| (t, 100.0 * law.survival(libm::log(t))));
        Series::new(law_name(law.family), Marks::Line(line.collect()))
    });
    Some(Chart {
        title: title.into(),
        x: Axis::log("Length of the stay").unit("s").range(low, high),
        y: Axis::linear("Stays that last longer").unit("%").range(0.0, 100.0),
        series: [Series::new("Kaplan–Meier", Marks::Steps(steps))]
            .into_iter()
            .chain(laws)
            .collect(),
        rules: Vec::new(),
    })
}
