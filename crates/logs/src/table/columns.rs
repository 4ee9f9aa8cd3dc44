//! Gives a header's columns their roles.

use femtocheck_text::words::{listed, quoted};

use crate::options::LogFormat;
use crate::table::header::{Column, Header, Mismatch};
use crate::table::names::{Name, position};
use crate::table::roles::{DATE, DURATION, FILTER, LAYER, RUN, Role, SESSION, TIME};

pub(crate) struct LogColumns {
    pub time: Option<Column>,
    /// Used only if the times carry no date.
    pub date: Option<Column>,
    /// Where each stay ends, if `time` is where it starts.
    pub end: Option<Column>,
    pub duration: Option<Column>,
    pub layer: Column,
    /// Together they tell runs apart.
    pub runs: Vec<Column>,
    /// The column of each `--where`.
    pub filters: Vec<Column>,
    /// The columns that name the serving cell, other than the layer.
    pub cell_ids: Vec<usize>,
    /// Whether `time` was not asked for, but taken for the starts of visits that have durations.
    pub start_is_guessed: bool,
    /// Whether the name of `time` says that it is a start.
    pub start_is_named: bool,
}

impl LogColumns {
    /// Whether each row is one stay.
    pub fn lists_visits(&self) -> bool {
        self.duration.is_some() || self.end.is_some()
    }

    /// The column of durations, or else of times.
    pub fn measure(&self) -> &Column {
        self.duration.as_ref().or(self.time.as_ref()).unwrap_or(&self.layer)
    }

    pub fn clock_columns(&self) -> Vec<usize> {
        self.date.iter().chain(&self.time).map(|column| column.index).collect()
    }

    /// The columns that are read.
    pub fn in_use(&self) -> Vec<usize> {
        let single = [&self.date, &self.time, &self.end, &self.duration].into_iter().flatten();
        let all = single.chain([&self.layer]).chain(&self.runs).chain(&self.filters);
        all.map(|column| column.index).collect()
    }
}

impl Header {
    pub fn session_column(&self, typed: Option<&str>) -> Result<Column, Mismatch> {
        // `Duration,3600` is a detail of the export, not a header.
        let is_number = |name: &Name| name.written.starts_with(|c: char| c.is_ascii_digit());
        let mut matches = self.matches(&SESSION, typed, &[]);
        if typed.is_none() && self.names.iter().any(is_number) {
            matches.columns.clear();
        }
        self.only(&matches)?.ok_or_else(|| Mismatch::Lacks(0, matches.lacking()))
    }

    pub fn log_columns(&self, format: &LogFormat) -> Result<LogColumns, Mismatch> {
        if self.names.len() == 1 {
            let cause =
                "a log needs two columns, set off by commas, tabs, semicolons, bars or spaces";
            return Err(Mismatch::Lacks(0, cause.into()));
        }
        let taken = format.typed_roles();
        let mut layer = self.matches(&LAYER, format.layer.as_deref(), &taken);
        let mut time = self.matches(&TIME, format.time.as_deref(), &taken);
        let mut duration = self.matches(&DURATION, format.duration.as_deref(), &taken);
        // `dwell_time` is a duration.
        time.columns.retain(|index| time.typed.is_some() || !duration.columns.contains(index));
        let end_of =
            |start: usize| self.names.iter().position(|n| self.names[start].is_ended_by(n));
        let ends: Vec<_> = time.columns.iter().filter_map(|&start| end_of(start)).collect();
        time.columns.retain(|index| !ends.contains(index));
        let starts = time.columns.clone();
        let strength =
            |found: &Matches| (found.typed.is_none(), found.columns.is_empty(), found.rank);
        match strength(&time).cmp(&strength(&duration)) {
            std::cmp::Ordering::Less if duration.typed.is_none() => duration.columns.clear(),
            std::cmp::Ordering::Greater if time.typed.is_none() => time.columns.clear(),
            std::cmp::Ordering::Equal if time.typed.is_none() && format.gaps_are_macro => {
                time.columns.clear();
            }
            _ => {}
        }
        let mut run = self.matches(&RUN, format.run.as_deref(), &taken);
        let mut parts = Vec::new();
        if let Some(list) = run.typed.filter(|list| run.columns.is_empty() && list.contains(',')) {
            parts = list.split(',').map(|name| self.matches(&RUN, Some(name), &[])).collect();
            run.typed = None;
        }
        if format.guesses.seeks_layer {
            layer.columns.clear();
        }
        if run.columns.is_empty() && run.typed.is_some_and(|name| name.eq_ignore_ascii_case("none"))
        {
            run.typed = None;
        }

        let all = [&layer, &time, &duration, &run];
        let found = all.iter().filter(|matches| !matches.columns.is_empty()).count();
        let lacks_layer = layer.columns.is_empty() && !format.guesses.seeks_layer;
        let absent =
            all.iter().find(|matches| matches.typed.is_some() && matches.columns.is_empty());
        if let Some(absent) = absent.or(lacks_layer.then_some(&&layer)) {
            return Err(Mismatch::Lacks(found, absent.lacking()));
        }
        if time.columns.is_empty() && duration.columns.is_empty() {
            let cause = "cannot tell which column holds the times; name it with --time, or with \
                         --duration if each row is one stay";
            return Err(Mismatch::Lacks(found, cause.into()));
        }
        let used: Vec<_> =
            all.iter().filter(|m| m.columns.len() == 1).map(|m| m.columns[0]).collect();
        if let Some(twice) = (1..used.len()).find(|&at| used[..at].contains(&used[at])) {
            let name = quoted(&self.names[used[twice]].written);
            return Err(Mismatch::Lacks(0, format!("the column {name} cannot have two roles")));
        }

        let (guessed, time, duration) =
            (time.typed.is_none(), self.only(&time)?, self.only(&duration)?);
        if let (true, Some(time), Some(duration)) = (guessed, &time, &duration) {
            let (time, duration) = (quoted(&time.name), quoted(&duration.name));
            return Err(Mismatch::Ambiguous(format!(
                "there is both a time and a duration; pass --time {time} if the rows are samples, \
                 or --duration {duration} if each row is one stay"
            ).replace('`', "'")));
        }
        let start_is_guessed = time.is_none() && !format.gaps_are_macro;
        let time = match time {
            None => self.start_of_visits(&starts, format)?,
            given => given,
        };
        let is_spare =
            |at: &usize| !used.contains(at) && time.as_ref().is_none_or(|t| t.index != *at);
        let date = self.matches(&DATE, None, &taken).columns.into_iter().find(is_spare);
        let is_cell_id = |at: &usize| is_spare(at) && self.names[*at].is_cell_id();
        let named = |matches: &Matches| {
            self.only(matches)?.ok_or_else(|| Mismatch::Lacks(found, matches.lacking()))
        };
        let filters = format
            .conditions
            .iter()
            .map(|condition| named(&self.matches(&FILTER, Some(&condition.column), &[])));
        let runs = parts.iter().map(named).chain(self.only(&run).transpose());
        // While the layer column is being sought, one that is already in use stands in for it.
        let stand_in = duration.as_ref().or(time.as_ref()).filter(|_| format.guesses.seeks_layer);
        Ok(LogColumns {
            layer: stand_in.cloned().map_or_else(|| named(&layer), Ok)?,
            runs: runs.collect::<Result<_, _>>()?,
            filters: filters.collect::<Result<_, _>>()?,
            cell_ids: (0..self.names.len()).filter(is_cell_id).collect(),
            date: date.filter(|_| time.is_some()).map(|index| self.column(index)),
            end: (time.as_ref().filter(|_| guessed && duration.is_none()))
                .and_then(|start| end_of(start.index))
                .map(|index| self.column(index)),
            start_is_guessed: start_is_guessed && time.is_some(),
            start_is_named: time.as_ref().is_some_and(|time| self.names[time.index].is_start()),
            time,
            duration,
        })
    }

    /// In a log of durations, the one of `times` that shows the gaps between visits.
    fn start_of_visits(
        &self,
        times: &[usize],
        format: &LogFormat,
    ) -> Result<Option<Column>, Mismatch> {
        let named = (0..self.names.len())
            .filter(|&at| self.names[at].is_start() && TIME.rank(&self.names[at]).is_some());
        let start = match (&named.collect::<Vec<_>>()[..], times) {
            (&[start], _) | ([], &[start]) => Some(self.column(start)),
            _ => None,
        };
        let has_no_gaps = format.guesses.ignores_start || format.max_gap == Some(f64::INFINITY);
        match start {
            None if format.gaps_are_macro => Err(Mismatch::Ambiguous(
                "--gaps macro needs to know when each visit starts; name that column with --time"
                    .into(),
            )),
            start => Ok(start.filter(|_| format.gaps_are_macro || !has_no_gaps)),
        }
    }

    /// The columns that fit a role best. Those that the user has named for another are left out.
    fn matches<'a>(&self, role: &'a Role, typed: Option<&'a str>, taken: &[&str]) -> Matches<'a> {
        // A number is a column's place, unless some column has it for its name.
        let rank_as = |at: usize, typed: &str| {
            self.names[at].rank_as(typed).or((position(typed) == Some(at)).then_some(usize::MAX))
        };
        let is_free = |at| taken.iter().all(|other| rank_as(at, other).is_none());
        let rank_of = |at: usize| match typed {
            Some(typed) => rank_as(at, typed),
            None => role.rank(&self.names[at]).filter(|_| is_free(at)),
        };
        let ranks: Vec<_> = (0..self.names.len()).map(rank_of).collect();
        let rank = ranks.iter().flatten().min().copied();
        let columns = (0..ranks.len()).filter(|&at| rank.is_some() && ranks[at] == rank).collect();
        Matches { role, typed, rank, columns }
    }

    fn only(&self, matches: &Matches) -> Result<Option<Column>, Mismatch> {
        let Role { noun, flag, .. } = matches.role;
        let names = || listed(matches.columns.iter().map(|&index| &self.names[index].written));
        match (&matches.columns[..], matches.typed) {
            ([], _) => Ok(None),
            (&[index], _) => Ok(Some(self.column(index))),
            (_, None) => Err(Mismatch::Ambiguous(format!(
                "the {noun} could be in any of {}; choose with {flag}",
                names()
            ))),
            (_, Some(_)) => Err(Mismatch::Ambiguous(format!(
                "{flag} matches several columns: {}; give the whole name, or rename one",
                names()
            ))),
        }
    }
}

struct Matches<'a> {
    role: &'a Role,
    typed: Option<&'a str>,
    rank: Option<usize>,
    columns: Vec<usize>,
}

impl Matches<'_> {
    fn lacking(&self) -> String {
        let Role { noun, flag, .. } = self.role;
        match self.typed {
            Some(name) => format!("there is no column {} for {flag}", quoted(name)),
            None => format!("cannot tell which column holds the {noun}; name it with {flag}"),
        }
    }
}
