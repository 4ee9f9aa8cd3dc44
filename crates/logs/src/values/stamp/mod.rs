//! Reads dates and times of day.

mod cursor;
mod date;
mod time;

pub(super) use self::date::date;
pub(super) use self::time::{time_after_date, time_alone};

#[cfg(test)]
mod tests {
    use super::*;
    use crate::micros::{DAY, Micros, SECOND};
    use crate::options::DateOrder;
    use crate::values::readings::Problem::{self, Unreadable};

    fn instant(text: &str) -> Result<Micros, Problem> {
        let (day, rest) = date(text.as_bytes(), Some(DateOrder::DayFirst))?;
        Ok(day.midnight + time_after_date(rest)?.micros)
    }

    #[test]
    fn every_spelling_gives_the_same_instant() {
        for text in [
            "2024-03-04T13:05:09Z",
            "2024-03-04 18:35:09.000+05:30",
            "2024-03-04t08:05:09,0 -0500",
            "2024.03.04_13.05.09",
            "4/3/24 1:05:09\u{202f}PM",
            "04.03.2024, 13:05:09",
            "Mon, 4 Mar 2024 14:05:09 GMT+1",
            "March 4, 2024 01:05:09 p.m.",
            "20240304T130509",
            "20240304130509",
            "20240304130509000",
            "20240304T130509.0Z",
            "Mon Mar  4 13:05:09 2024",
            "Mon Mar 04 14:05:09 CET 2024",
            "Mon Mar 04 2024 14:05:09 GMT+0100 (Central European Time)",
            "2024-03-04T14:05:09+01:00[Europe/Paris]",
            "2024-03-04 14:05:09 +0100 CET",
            "2024-03-04\u{a0}09:05:09 EDT",
            "March 4, 2024 at 1:05:09 PM",
            "04MAR24:13:05:09",
            "2024/03/04 13:05:08.9999999",
        ] {
            assert_eq!(instant(text), Ok(1_709_557_509 * SECOND), "{text}");
        }
        assert_eq!(instant("1970-01-01 12:00:01 AM"), Ok(SECOND));
        assert_eq!(instant("1970-01-01 12:00 PM"), Ok(DAY / 2));
        assert_eq!(instant("1970-01-02"), Ok(DAY));
    }

    #[test]
    fn an_hour_is_never_taken_for_a_missing_year() {
        for text in ["Mar  4 08:00:01", "04/03 08:00:01.000", "04-03 08.00.01"] {
            assert_eq!(instant(text), instant("2000-03-04 08:00:01"), "{text}");
        }
    }

    #[test]
    fn impossible_instants_are_refused() {
        for time in ["25:00:00", "10:60:00", "10:00:61", "13:00:00 AM", "10:00:00+25", "10:00 x"] {
            assert_eq!(instant(&format!("2024-03-04 {time}")), Err(Unreadable), "{time}");
        }
        assert_eq!(instant("2023-02-29 10:00:00"), Err(Unreadable));
    }
}
