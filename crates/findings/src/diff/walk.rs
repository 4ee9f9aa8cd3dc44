//! Goes through two documents side by side, and sorts every difference by its role.

use std::collections::HashSet;

use femtocheck_crosscheck::FALSE_ALARM_RATE;
use femtocheck_digits::round_significant;
use femtocheck_model::Estimate;
use femtocheck_simulation::{INTERVAL_REACH, z_limit};
use serde_json::{Value, json};

use super::change::{Change, Diff};
use super::items::paired;
use super::role::Role;
use super::text::{is_prose, largest_move};

/// Keys that add nothing to the name of a place.
const UNSPOKEN: [&str; 12] = [
    "scenarios",
    "rows",
    "cells",
    "cell",
    "value",
    "verdicts",
    "panels",
    "drawing",
    "chart",
    "series",
    "marks",
    "quantities",
];

/// Under a key that holds one of these, a text is a formula whatever it looks like.
const FORMULAS: [&str; 3] = ["formula", "latex", "repairs"];

/// Counts of planted slips, each out of those that are `value_changing`.
const SHARES: [&str; 3] = ["caught", "repaired", "undone"];

pub(super) fn compare(old: &Value, new: &Value) -> Diff {
    let has_version_1 = [old, new].iter().any(|stored| stored["format_version"] == 1);
    let mut walk = Walk { has_version_1, ..Walk::default() };
    walk.visit(Role::Exact, old, new);
    walk.finish()
}

#[derive(Default)]
struct Walk<'a> {
    /// In version 1, a figure's caption also counts its simulated points.
    has_version_1: bool,
    /// The keys that lead to the current value.
    keys: Vec<&'a str>,
    /// The same for a reader, with the names of list items.
    place: Vec<String>,
    /// Inside something that came or went, only the verdicts are listed one by one.
    one_sided: bool,
    /// The bits of each pair of simulated values, so that a repeated one counts once.
    compared: HashSet<[u64; 4]>,
    /// Each simulated value that moved, and whether it repeats an earlier one.
    moved: Vec<(Change, bool)>,
    diff: Diff,
}

impl<'a> Walk<'a> {
    fn visit(&mut self, role: Role, old: &'a Value, new: &'a Value) {
        let [old, new] = [old, new].map(|value| if is_empty(value) { &Value::Null } else { value });
        match (has_parts(old), has_parts(new)) {
            (false, false) => self.single(role, old, new),
            (true, true) if old.is_array() == new.is_array() => self.parts(role, old, new),
            (old_has_parts, new_has_parts) => {
                self.single(if role == Role::Verdict { Role::Exact } else { role }, old, new);
                let outer = std::mem::replace(&mut self.one_sided, true);
                if old_has_parts {
                    self.parts(role, old, &Value::Null);
                }
                if new_has_parts {
                    self.parts(role, &Value::Null, new);
                }
                self.one_sided = outer;
            }
        }
    }

    fn parts(&mut self, role: Role, old: &'a Value, new: &'a Value) {
        if old.is_object() || new.is_object() {
            return self.fields(role, old, new);
        }
        let [old, new] = [old, new].map(|list| list.as_array().map_or(&[][..], Vec::as_slice));
        for (name, old, new) in paired(old, new) {
            self.place.push(name);
            self.visit(role, old, new);
            self.place.pop();
        }
    }

    fn fields(&mut self, role: Role, old: &'a Value, new: &'a Value) {
        // The simulation has a say in which scenario a counterexample shows. Another one is as good.
        let [was, is] = [old, new].map(|it| &it["scenario"]);
        if self.keys.contains(&"counterexamples") && was != is && was.is_object() && is.is_object()
        {
            return self.single(Role::Seeded, old, new);
        }
        let judged = if role == Role::Seeded { self.estimates(old, new) } else { Vec::new() };
        let alike = [old, new].iter().all(|it| it["published"] == it["specified"])
            && (old["published"].is_object() || new["published"].is_object());
        let keys = |fields: &'a Value| fields.as_object().into_iter().flat_map(|it| it.keys());
        let came = keys(new).filter(|&key| old.get(key).is_none());
        for key in keys(old).chain(came).map(String::as_str) {
            let (role, name) = match key {
                _ if judged.contains(&key) => continue,
                "specified" if alike => continue,
                "published" if alike => (role, "published and specified"),
                "error" if role == Role::Exact && old.get("value").is_some() => (Role::Other, key),
                // Of the ways to evaluate a line directly, only quadrature draws nothing.
                "value" if old["method"] == "quadrature" => (Role::Exact, key),
                "agreement" if old["method"] == "quadrature" => (Role::Verdict, key),
                "value" | "agreement" if self.keys.last() == Some(&"checks") => (Role::Seeded, key),
                "caption" if self.has_version_1 => (Role::Other, key),
                _ => (role.of_field(&self.keys, key), key),
            };
            self.keys.push(key);
            self.place.push(name.to_owned());
            self.visit(role, &old[key], &new[key]);
            self.place.pop();
            self.keys.pop();
        }
    }

    /// Compares the simulated values among the fields of an object, and returns their keys.
    fn estimates(&mut self, old: &Value, new: &Value) -> Vec<&'static str> {
        let mut judged = Vec::new();
        for key in ["value", "y", "overall"].into_iter().chain(SHARES) {
            let (Some(old), Some(new)) = (estimate(old, key), estimate(new, key)) else { continue };
            judged.push(key);
            let bits = [old.value, old.error, new.value, new.error].map(f64::to_bits);
            let repeats = !self.compared.insert(bits);
            if old.value != new.value {
                // With no error at all, any move is infinitely far. JSON has no infinity.
                let z =
                    ((new.value - old.value) / libm::hypot(old.error, new.error)).clamp(-1e9, 1e9);
                self.place.push(key.to_owned());
                let change = self.change(&json!(old.rounded()), &json!(new.rounded()));
                self.moved.push((Change { z: Some(round_significant(z, 3)), ..change }, repeats));
                self.place.pop();
            }
        }
        judged
    }

    /// Files a difference that is not taken apart any further.
    fn single(&mut self, role: Role, old: &Value, new: &Value) {
        if old == new || old.as_f64().is_some_and(|old| Some(old) == new.as_f64()) {
            return;
        }
        let is_verdict = [old, new].iter().any(|it| role.of_value(it) == Role::Verdict);
        // A flag that is false or 0 is not listed when the item that holds it is added or removed.
        let is_silent = [old, new].iter().all(|&it| it.is_null() || it == false || it == 0);
        match if is_verdict { Role::Verdict } else { role } {
            Role::Verdict if self.one_sided && is_silent => {}
            Role::Verdict => self.diff.verdicts.push(self.change(old, new)),
            Role::Exact | Role::Seeded | Role::Other if self.one_sided => {}
            Role::Seeded => self.diff.untested += 1,
            Role::Exact if !old.is_null() => self.exact(old, new),
            Role::Exact | Role::Other => self.diff.other.push(self.change(old, new)),
        }
    }

    fn exact(&mut self, old: &Value, new: &Value) {
        let size = |old: &Value, new: &Value| largest_move(&old.to_string(), &new.to_string());
        let mut change = Change { relative: size(old, new), ..self.change(old, new) };
        if let (Some(old), Some(new), Some(_)) = (curve(old), curve(new), change.relative) {
            let moved: Vec<_> = old.iter().zip(new).filter(|(old, new)| old != new).collect();
            let furthest = moved.iter().find(|(old, new)| size(old, new) == change.relative);
            if let Some(&(old, new)) = furthest {
                change.place += &format!(", the furthest of {} moved points", moved.len());
                (change.old, change.new) = (old.clone(), new.clone());
            }
        }
        change.relative = change.relative.map(|share| round_significant(share, 2));
        let is_formula = self.keys.iter().any(|key| FORMULAS.iter().any(|stem| key.contains(stem)));
        let is_text = |it: &Value| it.is_string() || it[0].is_string();
        let has_prose = [old, new].iter().any(|it| is_text(it) && is_prose(&it.to_string()));
        let is_reworded = change.relative.is_none() && is_text(old) && has_prose && !is_formula;
        if is_reworded { &mut self.diff.other } else { &mut self.diff.exact }.push(change);
    }

    fn change(&self, old: &Value, new: &Value) -> Change {
        let spoken = self.place.iter().map(String::as_str).filter(|it| !UNSPOKEN.contains(it));
        let mut names: Vec<_> = spoken.collect();
        names.dedup();
        let (old, new) = (old.clone(), new.clone());
        Change { place: names.join(" › "), old, new, relative: None, z: None }
    }

    fn finish(self) -> Diff {
        let Self { mut diff, moved, compared, .. } = self;
        diff.z_limit = z_limit(compared.len(), FALSE_ALARM_RATE);
        for (change, repeats) in moved {
            if change.z.is_some_and(|z| z.abs() <= diff.z_limit) {
                diff.within_noise += usize::from(!repeats);
            } else {
                diff.simulated.push(change);
            }
        }
        let size = |change: &Change| change.relative.or(change.z).map_or(f64::INFINITY, f64::abs);
        for list in [&mut diff.exact, &mut diff.simulated] {
            list.sort_by(|a, b| size(b).total_cmp(&size(a)));
        }
        diff.verdicts.sort_by_key(|change| (change.old.is_null(), change.new.is_null()));
        diff
    }
}

/// The simulated value at `key`, with one standard error, if the other `fields` give that.
fn estimate(fields: &Value, key: &str) -> Option<Estimate> {
    let number = |key: &str| fields[key].as_f64();
    let value = number(key)?;
    let error = match key {
        "value" => number("error")?,
        // A marker's bar is a 95% interval.
        "y" => number("error")? / INTERVAL_REACH,
        "overall" => number("overall_error")?,
        _ => return binomial(value, number("value_changing")?),
    };
    Some(Estimate { value, error })
}

/// A share. One more success and one more failure keep its error above 0.
fn binomial(successes: f64, trials: f64) -> Option<Estimate> {
    let chance = (successes + 1.0) / (trials + 2.0);
    let error = f64::sqrt(chance * (1.0 - chance) / trials);
    error.is_finite().then(|| Estimate { value: successes / trials, error })
}

/// An empty list or text says no more than a missing field.
fn is_empty(value: &Value) -> bool {
    value.as_array().is_some_and(Vec::is_empty) || value == ""
}

/// A list of numbers, words or points is compared as one value.
fn has_parts(value: &Value) -> bool {
    value.is_object() || value.as_array().is_some_and(|items| items.iter().any(has_parts))
}

fn curve(value: &Value) -> Option<&Vec<Value>> {
    value.as_array().filter(|points| points.iter().all(Value::is_array))
}
