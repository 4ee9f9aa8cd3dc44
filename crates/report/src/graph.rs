//! Lays out the graph of what rests on what. The places are fixed. The arrows are read from the
//! formulas, and the marks from the verdicts.

use std::collections::BTreeSet;

use femtocheck_model::Quantity::{self, *};
use serde::Serialize;

use crate::entries::{Entry, Flaw};
use crate::symbols::names;

/// A box of the graph: its title, the middle of its top edge, and its quantities with their labels.
/// Several quantities share a box where they have the same place in the derivation.
type Plan = (&'static str, (i32, i32), &'static [(Quantity, &'static str)]);

const BOXES: [Plan; 18] = [
    ("", (50, 10), &[(Beta, "β")]),
    ("", (134, 10), &[(Alpha, "α")]),
    ("", (306, 10), &[(Tau, "τ")]),
    ("", (402, 10), &[(Xi, "ξ")]),
    ("", (156, 76), &[(Rho, "ρ")]),
    ("", (228, 76), &[(Phi, "φ")]),
    ("", (336, 76), &[(Sigma, "σ")]),
    ("N_t by case", (74, 136), &[(Nt11, ""), (Nt12, ""), (Nt21, ""), (Nt22, "")]),
    ("T_t by case", (220, 136), &[(Tt11, ""), (Tt12, ""), (Tt21, ""), (Tt22, "")]),
    ("T_b by case", (366, 136), &[(Tb11, ""), (Tb12, ""), (Tb21, ""), (Tb22, "")]),
    ("Pr[Case]", (138, 248), &[(PCase1, ""), (PCase2, "")]),
    ("shared terms", (302, 248), &[(X1, ""), (X2, ""), (X3, "")]),
    ("", (46, 392), &[(Nt, "N_t")]),
    ("", (134, 392), &[(Nb, "N_b")]),
    ("", (222, 392), &[(Tt, "T_t")]),
    ("", (392, 392), &[(Tb, "T_b")]),
    ("", (134, 450), &[(Theta, "Θ")]),
    ("", (306, 450), &[(Lambda, "Λ")]),
];
const TABLE_TWO: Frame = Frame { left: 114, top: 506, right: 326, bottom: 534 };

const NODE_HEIGHT: i32 = 26;
const TITLE_HEIGHT: i32 = 24;
const GAP: i32 = 6;

#[derive(Serialize)]
pub(crate) struct Graph {
    groups: Vec<Group>,
    nodes: Vec<Node>,
    table_two: Frame,
    /// Each from a bottom edge to a top edge, as x and y of both ends.
    arrows: Vec<[i32; 4]>,
}

#[derive(Clone, Copy, Serialize)]
struct Frame {
    left: i32,
    top: i32,
    right: i32,
    bottom: i32,
}

#[derive(Serialize)]
struct Group {
    title: &'static str,
    frame: Frame,
}

#[derive(Serialize)]
struct Node {
    quantity: Quantity,
    symbol: &'static str,
    /// The id of the quantity's last equation, which is its closed form.
    claim: Option<String>,
    frame: Frame,
    flaw: Option<Flaw>,
    departure: Option<u8>,
}

/// `tabulated` are the quantities of Table II.
pub(crate) fn graph(entries: &[Entry], tabulated: &[Quantity]) -> Graph {
    let (mut groups, mut nodes, mut frames) = (Vec::new(), Vec::new(), Vec::new());
    for plan @ (title, _, members) in BOXES {
        let (whole, parts) = frames_of(plan);
        groups.extend((members.len() > 1).then_some(Group { title, frame: whole }));
        frames.push(whole);
        for (&(quantity, symbol), frame) in members.iter().zip(parts) {
            let equations = &entries[quantity as usize].equations;
            nodes.push(Node {
                quantity,
                symbol,
                claim: equations.last().map(|it| it.claim.id.clone()),
                frame,
                flaw: equations.iter().filter_map(|it| it.flaw).max(),
                departure: equations.iter().find_map(|it| it.departure),
            });
        }
    }
    frames.push(TABLE_TWO);

    let mut links = BTreeSet::new();
    for (to, (.., members)) in BOXES.iter().enumerate() {
        let sources = members.iter().flat_map(|member| rests_on(&entries[member.0 as usize]));
        links.extend(sources.filter_map(box_of).map(|from| (from, to)));
    }
    links.extend(tabulated.iter().copied().filter_map(box_of).map(|from| (from, BOXES.len())));
    links.retain(|&(from, to)| frames[from].bottom < frames[to].top);
    let direct = links.iter().filter(|&&(from, to)| !has_detour(&links, from, to));
    let arrows = direct.map(|&(from, to)| arrow(frames[from], frames[to])).collect();
    Graph { groups, nodes, table_two: TABLE_TWO, arrows }
}

/// The frame of a box, and that of each of its quantities, in two rows.
fn frames_of((_, (middle, top), members): Plan) -> (Frame, Vec<Frame>) {
    let sized =
        |left, top, width, height| Frame { left, top, right: left + width, bottom: top + height };
    if let [(_, symbol)] = members {
        let width = if symbol.contains('_') { 82 } else { 68 };
        let frame = sized(middle - width / 2, top, width, NODE_HEIGHT);
        return (frame, vec![frame]);
    }
    let (width, columns) = (60, (members.len() as i32 + 1) / 2);
    let (across, down) = (width + GAP, NODE_HEIGHT + GAP);
    let left = middle - (columns * across + GAP) / 2;
    let part = |at: i32| {
        let (column, row) = (at % columns, at / columns);
        sized(left + GAP + across * column, top + TITLE_HEIGHT + down * row, width, NODE_HEIGHT)
    };
    let whole = sized(left, top, columns * across + GAP, TITLE_HEIGHT + 2 * down);
    (whole, (0..members.len() as i32).map(part).collect())
}

fn box_of(quantity: Quantity) -> Option<usize> {
    BOXES.iter().position(|(.., members)| members.iter().any(|member| member.0 == quantity))
}

/// What a quantity's equations name, and its own four cases, which the paper adds up in its prose.
fn rests_on(entry: &Entry) -> Vec<Quantity> {
    let lines = entry.equations.iter().flat_map(|equation| equation.claim.judgements());
    let named: BTreeSet<_> = lines.flat_map(|line| names(&line.formula)).collect();
    let cases = format!("{}_", entry.quantity);
    let is_used =
        |other: &Quantity| named.contains(other.name()) || other.name().starts_with(&cases);
    Quantity::ALL.into_iter().filter(is_used).collect()
}

/// Whether two or more links lead from one box to another. Links only lead down, so this ends.
fn has_detour(links: &BTreeSet<(usize, usize)>, from: usize, to: usize) -> bool {
    let mut next = links.iter().filter(|link| link.0 == from).map(|link| link.1);
    next.any(|via| links.contains(&(via, to)) || has_detour(links, via, to))
}

/// Joins the nearest parts of two frames, keeping off their corners.
fn arrow(from: Frame, to: Frame) -> [i32; 4] {
    let nearest = |frame: Frame, x: i32| x.clamp(frame.left + 12, frame.right - 12);
    let middle = to.left.midpoint(to.right);
    let start = nearest(from, middle);
    // An arrow that comes from one side lands on that side, so that arrowheads do not overlap.
    let is_near = (to.left..=to.right).contains(&start);
    let end = nearest(to, if is_near { start } else { middle + (start - middle) / 7 });
    [start, from.bottom, end, to.top]
}
