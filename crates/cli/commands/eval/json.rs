//! The JSON form of `eval`, at full precision.

use femtocheck_crosscheck::{Cell, Route};
use femtocheck_model::{Accounting, Missing};
use serde_json::{Map, Value, json};

use super::Evaluation;

pub(super) fn document(evaluation: &Evaluation) -> Value {
    let Evaluation { scenario, routes, seed, comparison } = evaluation;
    let quantities = |accounting: Accounting| -> Map<_, _> {
        let rows = comparison.rows.iter();
        rows.map(|row| (row.quantity.to_string(), entry(&row.cells[accounting], evaluation)))
            .collect()
    };
    let simulation = json!({
        "sessions": comparison.sessions,
        "seed": seed,
        "z_limit": comparison.z_limit,
    });
    json!({
        "published": quantities(Accounting::Published),
        "specified": quantities(Accounting::Specified),
        "scenario": scenario,
        "routes": routes,
        "simulation": (comparison.sessions > 0).then_some(simulation),
        "summary": comparison.tally,
        "distinct": comparison.distinct,
    })
}

fn entry(cell: &Cell, evaluation: &Evaluation) -> Value {
    let mut entry = json!({});
    let mut missing = Map::new();
    for route in Route::ALL {
        let too_costly = route == Route::Simulation && evaluation.comparison.refused.is_some();
        let value = match cell.reading(route).map(|reading| reading.estimate()) {
            Some(Ok(estimate)) if route == Route::Closed => Ok(json!({"value": estimate.value})),
            Some(Ok(estimate)) => Ok(json!(estimate)),
            Some(Err(Missing::TooFewObservations)) if too_costly => Err(json!("too_costly")),
            Some(Err(why)) => Err(json!(why)),
            None => Err(json!("not_requested")),
        };
        entry[route.name()] = value.unwrap_or_else(|why| {
            missing.insert(route.to_string(), why);
            Value::Null
        });
    }
    entry["agreement"] = json!(cell.agreement);
    entry["odd_one_out"] = json!(cell.odd_one_out);
    entry["digits"] = json!(cell.digits);
    entry["z"] = json!(cell.z);
    entry["by_count"] = json!(cell.by_count);
    entry["missing"] = missing.into();
    entry
}
