//! Fig. 1: the network, and a phone that passes through it.

use femtocheck_plot::{Align, Colour};

use super::sketch::{FEMTO, MACRO, Sketch};
use crate::{Figure, Origin};

const CORE_ROW: f64 = 62.0;
const BACKHAUL: f64 = 122.0;
const PATH: f64 = 312.0;
const BOX: (f64, f64) = (66.0, 28.0);

pub(crate) fn figure() -> Figure {
    let mut sketch = Sketch::default();
    sketch.node((168.0, 52.0), (320.0, 88.0), Colour::Grid, "");
    sketch.remark((18.0, 25.0), Align::Start, "Core network");
    sketch.region((220.0, 262.0), (428.0, 240.0), MACRO);
    sketch.text((220.0, 366.0), Align::Middle, "Macrocell");

    let macro_station = (112.0, 196.0);
    // The centre of each femtocell, and how far above it the station stands.
    let femtocells = [((164.0, 294.0), 14.0), ((292.0, 275.0), 6.0), ((360.0, 212.0), 0.0)];
    for ((centre, rise), height) in femtocells.into_iter().zip([84.0, 84.0, 52.0]) {
        let station = (centre.0, centre.1 - rise);
        sketch.region(centre, (height + 26.0, height), FEMTO);
        sketch.line(&[(station.0, BACKHAUL), station]);
        sketch.node(station, (52.0, 24.0), FEMTO, "HeNB");
    }
    sketch.line(&[(macro_station.0, BACKHAUL), macro_station]);
    sketch.node(macro_station, BOX, MACRO, "eNB");
    sketch.text((228.0, 212.0), Align::Middle, "Femtocells");
    sketch.line(&[(214.0, 223.0), (197.0, 256.0)]);
    sketch.line(&[(242.0, 223.0), (254.0, 240.0)]);

    sketch.line(&[(60.0, CORE_ROW), (392.0, CORE_ROW)]);
    sketch.line(&[(60.0, CORE_ROW), (60.0, BACKHAUL), (360.0, BACKHAUL)]);
    sketch.line(&[(164.0, CORE_ROW), (164.0, BACKHAUL)]);
    for (x, name) in [(60.0, "MME"), (164.0, "S-GW"), (276.0, "P-GW"), (392.0, "Internet")] {
        sketch.node((x, CORE_ROW), BOX, Colour::Muted, name);
    }

    sketch.dashed_arrow(&[(72.0, PATH), (396.0, PATH)], Colour::Ink);
    sketch.node((68.0, PATH), (36.0, 24.0), Colour::Ink, "UE");
    sketch.remark((164.0, 347.0), Align::Middle, "long stay");
    sketch.remark((292.0, 329.0), Align::Middle, "brief stay");

    let mut figure = Figure::numbered(1, "The LTE-A architecture");
    figure.caption = "A phone (UE) moves through a macrocell, served by an eNB, and through \
        femtocells, each served by a HeNB. In the core network the MME handles mobility and \
        signalling, the S-GW forwards packets and the P-GW routes them to the Internet. Without a \
        threshold, the brief stay costs as many handovers as the long one and offloads little."
        .into();
    figure.method = "Drawn from the description in Section II; it has nothing to check.".into();
    figure.note(Origin::OurChoice, "The layout and the phone’s path. Cells are not to scale.");
    let description = "A phone crosses two of three femtocells inside a macrocell. All base \
        stations link to the MME and the S-GW, and through the P-GW to the Internet.";
    figure.add("", sketch.finish(388.0, description.into()));
    figure
}
