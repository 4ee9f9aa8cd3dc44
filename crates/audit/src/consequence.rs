//! What Table II would have shown, had a refuted formula been used.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

use femtocheck_model::{Accounting, Quantity, Scenario, Unit};
use femtocheck_notation::Formula;
use femtocheck_numeric::Ball;
use femtocheck_setting::{Setting, bounded};

use crate::claims::Stated;
use crate::evidence::Subject;
use crate::names::rests_on;
use crate::{Consequence, ConsequenceRow};

const ROWS: [Quantity; 4] = [Quantity::Nt, Quantity::Tt, Quantity::Theta, Quantity::Lambda];

/// Table II prints five decimals.
const DECIMALS: usize = 5;
const LAST_PLACE: f64 = 1e-5;

/// Beyond this size a cell is given with an exponent.
const LARGEST_PLAIN: f64 = 1e9;

static COLUMNS: LazyLock<[Setting; 4]> = LazyLock::new(|| Scenario::table_two().map(Setting::new));

/// The claims that hold in `published`. Only they carry a slip on, so that each slip's effect is
/// seen by itself.
pub(crate) struct Carriers<'a>(Vec<(&'a Stated, BTreeSet<Quantity>)>);

/// The claim by which each affected quantity is computed, and the claims on the way to it.
type Routes<'a> = BTreeMap<Quantity, Vec<&'a Stated>>;

impl<'a> Carriers<'a> {
    pub fn new(holding: impl Iterator<Item = &'a Stated>) -> Self {
        // Claims with the same quantity and the same inputs pass a slip on alike, so only the first
        // of them is kept.
        let mut seen = BTreeSet::new();
        let all = holding.map(|claim| (claim, rests_on(&claim.formula.tree)));
        Self(all.filter(|(claim, cites)| seen.insert((claim.quantity, cites.clone()))).collect())
    }

    /// `None` if no chain of citations leads from `slip` to the table.
    pub fn consequence(&self, slip: &'a Stated) -> Option<Consequence> {
        let routes = self.routes(slip);
        if !ROWS.iter().any(|quantity| routes.contains_key(quantity)) {
            return None;
        }
        let columns = COLUMNS.each_ref().map(|setting| Column::new(setting, &routes));
        let rows = ROWS.map(|quantity| self.row(quantity, &routes, &columns)).to_vec();
        Some(Consequence { changes: rows.iter().any(|row| row.changes), rows })
    }

    /// Each quantity takes the shortest chain from the slip; in a tie, the first in the file.
    fn routes(&self, slip: &'a Stated) -> Routes<'a> {
        let mut routes = Routes::from([(slip.quantity, vec![slip])]);
        loop {
            let mut reached = Routes::new();
            for (claim, cites) in &self.0 {
                if routes.contains_key(&claim.quantity) || reached.contains_key(&claim.quantity) {
                    continue;
                }
                let mut chain = Vec::new();
                for link in cites.iter().filter_map(|quantity| routes.get(quantity)).flatten() {
                    if !chain.iter().any(|known: &&Stated| known.id == link.id) {
                        chain.push(*link);
                    }
                }
                if !chain.is_empty() {
                    chain.push(claim);
                    reached.insert(claim.quantity, chain);
                }
            }
            if reached.is_empty() {
                return routes;
            }
            routes.append(&mut reached);
        }
    }

    fn row(&self, quantity: Quantity, routes: &Routes, columns: &[Column; 4]) -> ConsequenceRow {
        let via = routes.get(&quantity).map_or(&[][..], Vec::as_slice);
        let bypasses = self.0.iter().filter(|(claim, cites)| {
            let is_clean = !cites.iter().any(|cited| routes.contains_key(cited));
            claim.quantity == quantity && is_clean && !via.is_empty()
        });
        let scale = Ball::exact(if quantity.unit() == Unit::Fraction { 100.0 } else { 1.0 });
        let cell = |value: Option<Ball>| cell(value? * scale);
        let right = columns.each_ref().map(|column| cell(column.right(quantity)));
        let with_slip = columns.each_ref().map(|column| cell(column.with_slip(quantity)));
        ConsequenceRow {
            quantity,
            via: via.iter().map(|claim| claim.id.clone()).collect(),
            bypassed_by: bypasses.map(|(claim, _)| claim.id.clone()).collect(),
            changes: right
                .iter()
                .zip(&with_slip)
                .any(|(right, other)| other.is_some() && right != other),
            right: right.map(Option::unwrap_or_default).to_vec(),
            with_slip: with_slip.to_vec(),
        }
    }
}

/// One column of the table, with the values that the slip has changed.
struct Column {
    setting: &'static Setting,
    changed: BTreeMap<Quantity, Option<Ball>>,
}

impl Column {
    fn new(setting: &'static Setting, routes: &Routes) -> Self {
        let mut column = Self { setting, changed: BTreeMap::new() };
        // The slip comes first: what its own formula cites keeps its true value.
        for slip in routes.values().filter(|chain| chain.len() == 1).flatten() {
            let value = column.value_of(&slip.formula.tree);
            column.changed.insert(slip.quantity, value);
        }
        routes.keys().for_each(|quantity| column.settle(*quantity, routes));
        column
    }

    /// Computes `quantity` after those that it cites. In a circle of citations, the one under way
    /// keeps its true value.
    fn settle(&mut self, quantity: Quantity, routes: &Routes) {
        let Some(claim) = routes.get(&quantity).and_then(|chain| chain.last()) else { return };
        if self.changed.contains_key(&quantity) {
            return;
        }
        self.changed.insert(quantity, self.right(quantity));
        rests_on(&claim.formula.tree).into_iter().for_each(|each| self.settle(each, routes));
        self.changed.insert(quantity, self.value_of(&claim.formula.tree));
    }

    fn value_of(&self, formula: &Formula) -> Option<Ball> {
        let quantities = |quantity| self.with_slip(quantity);
        let names = self.setting.names(Accounting::Published).with_quantities(&quantities);
        names.value(formula, Subject::new(formula).plan())
    }

    fn right(&self, quantity: Quantity) -> Option<Ball> {
        self.setting.quantity(Accounting::Published, quantity).map(bounded)
    }

    fn with_slip(&self, quantity: Quantity) -> Option<Ball> {
        self.changed.get(&quantity).copied().unwrap_or_else(|| self.right(quantity))
    }
}

fn cell(Ball { centre, radius }: Ball) -> Option<String> {
    if centre.abs() < LARGEST_PLAIN && radius < LAST_PLACE / 10.0 {
        Some(format!("{centre:.DECIMALS$}"))
    } else {
        (radius < centre.abs() * LAST_PLACE / 100.0).then(|| format!("{centre:.DECIMALS$e}"))
    }
}
