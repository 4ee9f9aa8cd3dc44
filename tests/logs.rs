//! How `femtocheck advise` reads its files, run as a user would.

mod common;

use std::fmt::Write;

use common::{Run, capped, femtocheck};
use femtocheck_logs::limits::{MAX_ROW_BYTES, MAX_RUNS, MAX_STAYS, MAX_TITLE_LINES};

const TINY: &str = "layer,duration\n4G,30\n5G,4\n4G,20\n5G,50\n4G,10\n";

fn args<'a>(log: &'a str, more: &[&'a str]) -> Vec<&'a str> {
    [&["advise", log, "--small", "5G", "--session", "600"], more].concat()
}

fn piped(log: impl Into<Vec<u8>>, more: &[&str]) -> Run {
    capped(&args("-", more), log)
}

#[test]
fn bad_flags_and_files_are_refused() {
    piped(TINY, &["--max-gap", "0"]).assert_refused("must lie between");
    piped(TINY, &["--layer", "band"]).assert_refused("no column `band`");
    femtocheck(&args("missing.csv", &[])).assert_refused("missing.csv: cannot read it");
}

#[test]
fn each_limit_is_refused_in_little_memory() {
    piped(vec![b'x'; MAX_ROW_BYTES + 1], &[]).assert_refused("the row is longer than");
    let titled = |lines| "title\n".repeat(lines as usize) + TINY;
    assert_eq!(piped(titled(MAX_TITLE_LINES - 1), &[]).status, Some(0));
    piped(titled(MAX_TITLE_LINES), &[]).assert_refused("a log needs two columns");

    let mut runs = "run,t,layer\n".to_owned();
    (0..=MAX_RUNS).for_each(|run| writeln!(runs, "{run},0,5G").unwrap());
    piped(runs, &[]).assert_refused("is --run the right column?");
    let stays = "dur,layer\n".to_owned() + &"1,4\n1,5\n".repeat(MAX_STAYS / 2 + 1);
    piped(stays, &["--small", "5"]).assert_refused("the logs hold more than");
}
