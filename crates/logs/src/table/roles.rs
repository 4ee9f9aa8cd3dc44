//! The names by which columns are known.

use crate::table::names::{DURATION_NAMES, Name, SESSION_NAMES, TIME_NAMES};

/// What a column is for.
pub(crate) struct Role {
    pub noun: &'static str,
    pub flag: &'static str,
    /// Whole names without punctuation, in ranks from the surest down.
    names: [&'static str; 2],
    /// Words that hint at the role inside a longer name: the last rank.
    hints: &'static str,
}

pub(crate) const TIME: Role = Role {
    noun: "time",
    flag: "--time",
    names: TIME_NAMES,
    hints: "time timestamp datetime epoch",
};

pub(crate) const DATE: Role =
    Role { noun: "date", flag: "--time", names: ["date", "day"], hints: "" };

pub(crate) const FILTER: Role = Role { noun: "value", flag: "--where", names: ["", ""], hints: "" };

pub(crate) const DURATION: Role = Role {
    noun: "duration",
    flag: "--duration",
    names: DURATION_NAMES,
    hints: "duration dwell residence sojourn",
};

pub(crate) const SESSION: Role = Role {
    noun: "duration",
    flag: "--session-column",
    names: SESSION_NAMES,
    hints: "duration length",
};

pub(crate) const LAYER: Role = Role {
    noun: "layer",
    flag: "--layer",
    names: [
        "layer servinglayer celllayer",
        "tier celltype servingcelltype networkmode networktech networktype nettype radiotype rat \
         tech technology",
    ],
    hints: "layer cell serving network",
};

pub(crate) const RUN: Role = Role {
    noun: "run",
    flag: "--run",
    names: [
        "run runid",
        "phone phoneid ue ueid device deviceid imsi imei user userid drive driveid trip tripid",
    ],
    hints: "",
};

impl Role {
    /// How sure it is that the column has this role: 0 is surest.
    pub fn rank(&self, name: &Name) -> Option<usize> {
        let whole = name.words.concat();
        let is_named = |list: &&str| list.split(' ').any(|n| n == name.stem || n == whole);
        let is_hinted =
            || !name.is_prose() && self.hints.split(' ').any(|hint| name.has_word(hint));
        let is_last_rank = || is_hinted() || self.flag == RUN.flag && name.numbers_runs();
        self.names.iter().position(is_named).or_else(|| is_last_rank().then_some(self.names.len()))
    }
}

impl Name {
    /// Whether the column numbers or dates its rows, and so holds no lengths.
    pub fn is_key(&self) -> bool {
        let is_key = |word: &String| matches!(&**word, "id" | "index" | "timestamp" | "date");
        self.words.last().is_some_and(is_key) || RUN.rank(self).is_some()
    }

    /// Whether the name is one such as `run_number` or `device_name`.
    fn numbers_runs(&self) -> bool {
        let is_pair = |things: &str, endings: &str| {
            let rest = things.split(' ').filter_map(|thing| self.stem.strip_prefix(thing));
            rest.into_iter().any(|rest| endings.split(' ').any(|ending| ending == rest))
        };
        is_pair("run drive trip walk trace trial experiment", "id number num no nr index idx name")
            || is_pair("phone ue device user handset subscriber", "id number no index idx name")
    }

    /// Whether the column names a cell, as `pci` and `serving_cell_id` do.
    pub fn is_cell_id(&self) -> bool {
        const CELLS: &str = "cell cellid pci physcellid ci cid eci nci cgi ecgi ncgi enb gnb enodeb \
                             gnodeb bs bts site sector tower ap bssid ssid target";
        const QUALIFIERS: &str = "id identity name number index serving current new to physical \
                                  phys global lte nr m e g node b";
        let is_in = |list: &str, word: &String| list.split(' ').any(|known| known == word);
        self.words.iter().any(|word| is_in(CELLS, word))
            && self.words.iter().all(|word| is_in(CELLS, word) || is_in(QUALIFIERS, word))
    }

    /// Whether the name suits a column from which the layer can be told.
    pub fn may_tell_layer(&self) -> bool {
        let words = ["band", "nr", "5g", "rat", "arfcn", "earfcn", "nrarfcn", "frequency"];
        self.is_cell_id() || LAYER.rank(self).is_some() || words.iter().any(|w| self.has_word(w))
    }

    /// Whether the column is Android's state of 5G, in which `NONE` is a value like any other.
    pub fn is_5g_state(&self) -> bool {
        ["nrstat", "5gstat", "override"].iter().any(|part| self.stem.contains(part))
    }

    /// Whether the column tells serving cells from their neighbours, or one SIM from another.
    pub fn tells_rows_apart(&self) -> bool {
        const NAMES: &str = "serving registered neighbour neighbor role connectionstatus slot sim \
                             simslot sub subscription";
        let is_filler = |word: &&String| {
            matches!(word.as_str(), "is" | "m" | "cell" | "id" | "index" | "flag" | "number")
        };
        let core: String =
            self.words.iter().filter(|w| !is_filler(w)).map(String::as_str).collect();
        let core = core.strip_prefix("is").unwrap_or(&core);
        NAMES.split(' ').any(|name| name == core)
    }
}
