//! Gives a header's columns their roles.

use femtocheck_text::words::{listed, quoted};

use crate::header::{Column, Header, Mismatch};
use crate::names::{DATE, DURATION, LAYER, Name, RUN, Role, SESSION, TIME};
use crate::options::LogFormat;

pub(crate) struct LogColumns {
    pub time: Option<Column>,
    /// Used only if the times carry no date.
    pub date: Option<Column>,
    /// Where each stay ends, if `time` is where it starts.
    pub end: Option<Column>,
    pub duration: Option<Column>,
    pub layer: Column,
    pub run: Option<Column>,
}

impl LogColumns {
    /// Whether each row is one stay.
    pub fn lists_visits(&self) -> bool {
        self.duration.is_some() || self.end.is_some()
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
            let cause = "a log needs two columns, set off by commas, tabs, semicolons or bars";
            return Err(Mismatch::Lacks(0, cause.into()));
        }
        let typed = [&format.time, &format.duration, &format.layer, &format.run];
        let taken: Vec<_> = typed.into_iter().flatten().map(String::as_str).collect();
        let layer = self.matches(&LAYER, format.layer.as_deref(), &taken);
        let mut time = self.matches(&TIME, format.time.as_deref(), &taken);
        let mut duration = self.matches(&DURATION, format.duration.as_deref(), &taken);
        // `dwell_time` is a duration.
        time.columns.retain(|index| time.typed.is_some() || !duration.columns.contains(index));
        let end_of =
            |start: usize| self.names.iter().position(|n| self.names[start].is_ended_by(n));
        let ends: Vec<_> = time.columns.iter().filter_map(|&start| end_of(start)).collect();
        time.columns.retain(|index| !ends.contains(index));
        let strength =
            |found: &Matches| (found.typed.is_none(), found.columns.is_empty(), found.rank);
        match strength(&time).cmp(&strength(&duration)) {
            std::cmp::Ordering::Less if duration.typed.is_none() => duration.columns.clear(),
            std::cmp::Ordering::Greater if time.typed.is_none() => time.columns.clear(),
            _ => {}
        }
        let mut run = self.matches(&RUN, format.run.as_deref(), &taken);
        if run.columns.is_empty() && run.typed.is_some_and(|name| name.eq_ignore_ascii_case("none"))
        {
            run.typed = None;
        }

        let all = [&layer, &time, &duration, &run];
        let found = all.iter().filter(|matches| !matches.columns.is_empty()).count();
        let absent =
            all.iter().find(|matches| matches.typed.is_some() && matches.columns.is_empty());
        if let Some(absent) = absent.or(layer.columns.is_empty().then_some(&&layer)) {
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
        let date =
            self.matches(&DATE, None, &taken).columns.into_iter().find(|at| !used.contains(at));
        Ok(LogColumns {
            date: date.filter(|_| time.is_some()).map(|index| self.column(index)),
            end: (time.as_ref().filter(|_| guessed))
                .and_then(|start| end_of(start.index))
                .map(|index| self.column(index)),
            time,
            duration,
            layer: self.only(&layer)?.ok_or_else(|| Mismatch::Lacks(found, layer.lacking()))?,
            run: self.only(&run)?,
        })
    }

    /// The columns that fit a role best. Those that the user has named for another are left out.
    fn matches<'a>(&self, role: &'a Role, typed: Option<&'a str>, taken: &[&str]) -> Matches<'a> {
        let is_free = |name: &Name| taken.iter().all(|other| name.rank_as(other).is_none());
        let rank_of = |name: &Name| match typed {
            Some(typed) => name.rank_as(typed),
            None => role.rank(name).filter(|_| is_free(name)),
        };
        let ranks: Vec<_> = self.names.iter().map(rank_of).collect();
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
