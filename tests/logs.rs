//! How `femtocheck advise` reads its files, run as a user would.

mod common;

use std::fmt::Write;
use std::{fs, io};

use common::{Run, capped, command, femtocheck};
use femtocheck_logs::limits::{MAX_ROW_BYTES, MAX_RUNS, MAX_STAYS, MAX_TITLE_LINES};
use flate2::Compression;
use flate2::write::GzEncoder;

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
fn a_folder_is_read_with_its_gzip_and_without_its_sessions() {
    let folder = tempfile::tempdir().unwrap();
    let at = |name| folder.path().join(name);
    fs::create_dir(at("monday")).unwrap();
    let mut packed = GzEncoder::new(Vec::new(), Compression::fast());
    io::Write::write_all(&mut packed, TINY.replace("50", "60").as_bytes()).unwrap();
    fs::write(at("monday/b.csv.gz"), packed.finish().unwrap()).unwrap();
    for (name, text) in [("a.csv", TINY), ("calls.csv", "30\n90\n"), ("map.png", ""), (".x", "")] {
        fs::write(at(name), text).unwrap();
    }
    let flags = ["advise", ".", "--small", "5G", "--session", "calls.csv", "--try", "10", "--json"];
    let run = Run::of(command(&flags).current_dir(&folder));
    assert_eq!(run.json()["replay"]["t_b"], 118.0);
    assert!(run.stderr.contains("1 file skipped as not named like a log: `map.png`"), "{run:?}");
}

#[test]
fn mixed_rows_are_not_trusted_until_they_are_left_out() {
    let rows = (0..4000).map(|t: u32| {
        let layer = if t % 90 < 40 + t / 90 { "4G" } else { "5G" };
        format!("{t},{layer},true\n{t},4G,false\n")
    });
    let log = "time,layer,serving\n".to_owned() + &rows.collect::<String>();
    let mixed = piped(log.clone(), &["--json"]);
    assert_eq!(mixed.json()["trust"], "low");
    assert!(mixed.stderr.contains("--where serving=true"), "{mixed:?}");
    let kept = piped(log, &["--json", "--where", "serving=true"]);
    assert_eq!(kept.json()["files"][0]["filtered"], 4000);
    assert!(!kept.stderr.contains("--where"), "{kept:?}");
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
