//! Compressed files, archives, pipes and copies.

use std::cell::Cell;
use std::io::{self, Read, Write};

use femtocheck_logs::limits::{MAX_ROW_BYTES, PIPE_OPENING_BYTES};
use femtocheck_logs::{Logs, NoteKind, Source};
use flate2::Compression;
use flate2::write::GzEncoder;

use crate::{WALK, assert_says, format, note, plain_walk, read, refusal, totals, walk};

fn gzip(text: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(text.as_ref()).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn gzip_is_read_to_its_last_member_or_refused() {
    let log = plain_walk();
    let (first, second) = log.split_at(100);
    let members = [gzip(first), gzip(second)].concat();
    assert_eq!(totals(&read(&members, &format())), WALK);
    assert!(refusal(&members[..members.len() - 9], &format()).cause.contains("cut short"));
    let long_row = gzip(log + &"x".repeat(MAX_ROW_BYTES + 1));
    assert!(refusal(long_row, &format()).cause.contains("the row is longer than"));
}

#[test]
fn an_archive_or_a_workbook_is_named() {
    let zip = |member: &str| [&b"PK\x03\x04"[..], &[0; 26], member.as_bytes()].concat();
    let tar = gzip([&b"walk.csv"[..], &[0; 249], b"ustar\0"].concat());
    for (file, words) in [
        (zip("walk.csv"), "a zip archive, not plain text; unpack it"),
        (zip("[Content_Types].xml"), "a workbook"),
        (tar, "a tar archive"),
    ] {
        assert!(refusal(file, &format()).cause.contains(words), "{words}");
    }
}

#[test]
fn the_same_log_twice_is_reported_however_it_is_saved() {
    let (log, later) =
        (plain_walk(), walk("time,layer", |t, layer| format!("{},{layer}", t + 500)));
    let files =
        [("a", log.clone().into()), ("b", later.into()), ("c", gzip(log.replace(',', ";")))];
    let logs = Logs::read(&files, &format()).unwrap();
    assert_eq!(logs.notes().len(), 1);
    assert_says(&logs, NoteKind::RepeatedLog, "c is the same log as a");
    let idle = "time,layer\n0,4G\n9,4G\n";
    let logs = Logs::read(&[("a", idle), ("b", idle), ("c", &log)], &format()).unwrap();
    assert_eq!(note(&logs, NoteKind::RepeatedLog), None);
}

struct Pipe(Cell<Option<String>>);

impl Source for Pipe {
    fn name(&self) -> String {
        "pipe".into()
    }

    fn open(&self) -> io::Result<impl Read> {
        Ok(io::Cursor::new(self.0.take().expect("a pipe opens once")))
    }

    fn can_reopen(&self) -> bool {
        false
    }
}

#[test]
fn a_pipe_of_any_length_is_searched_and_diagnosed_but_opened_once() {
    for padding in [0, PIPE_OPENING_BYTES / 50] {
        let note = "x".repeat(padding);
        let log = walk("time,mode,sim,note", |t, layer| format!("{t},{layer},0,{note}\n{t},4G,1,"));
        let logs = Logs::read(&[Pipe(Some(log).into())], &format()).unwrap();
        assert_eq!((logs.files()[0].rows, &*logs.files()[0].columns.layer), (120, "mode"));
        assert_says(&logs, NoteKind::MixedRows, "--where sim=0");
    }
}
