//! Rows that are not all one phone's serving cell are named, and can be left out.

use femtocheck_logs::{LogFormat, NoteKind};

use crate::{WALK, assert_says, format, format_with, is_small, note, read, refusal, totals, walk};

fn only(conditions: &[&str]) -> LogFormat {
    format_with(|f| f.conditions = conditions.iter().map(|c| c.parse().unwrap()).collect())
}

fn layer(is_small: bool) -> &'static str {
    if is_small { "5G" } else { "4G" }
}

#[test]
fn neighbours_and_second_sims_are_named_with_the_flag_that_removes_them() {
    let cases = [
        (
            walk("time,layer,isRegistered", |t, l| format!("{t},4G,False\n{t},{l},True")),
            "isRegistered=True",
        ),
        (walk("time,layer,sim", |t, l| format!("{t},{l},1\n{t},4G,2")), "sim=1"),
        (
            walk("time,layer,serving", |t, l| format!("{t},{l},1\n{t}.003,5G,0\n{t}.004,4G,0")),
            "serving=1",
        ),
        (
            walk("time,layer,neighbour", |t, l| format!("{t},{l},no\n{},4G,yes", t + 1)),
            "neighbour=no",
        ),
        (
            walk("time,layer,status", |t, l| format!("{t},4G,NONE\n{t},{l},PRIMARY_SERVING")),
            "status=PRIMARY_SERVING",
        ),
        // Few neighbours, in a column whose name says nothing.
        (
            walk("time,layer,kind", |t, l| match t {
                20 | 28 => format!("{t},{l},s\n{t},4G,n"),
                _ => format!("{t},{l},s"),
            }),
            "kind=s",
        ),
    ];
    for (log, condition) in cases {
        assert_says(&read(&log, &format()), NoteKind::MixedRows, &format!("--where {condition},"));
        let kept = read(&log, &only(&[&condition.to_lowercase()]));
        assert_eq!((totals(&kept), kept.notes()), (WALK, &[][..]), "{condition}");
        assert_eq!(kept.files()[0].filtered + 61, log.lines().count() as u64);
    }
}

#[test]
fn interleaved_phones_are_noticed_with_or_without_their_column() {
    for offset in [".0", ".7", ".999"] {
        let other = |t| layer(is_small((t + 30) % 120));
        let log =
            walk("time,layer,who", |t, l| format!("{t}.0,{l},ann\n{t}{offset},{},bo", other(t)));
        assert_says(&read(&log, &format()), NoteKind::MixedRows, "--run who");
        let apart = read(&log, &format_with(|f| f.run = Some("who".into())));
        assert_eq!((apart.files()[0].runs, apart.notes()), (2, &[][..]));
        let bare = log.replace(",who", "").replace(",ann", "").replace(",bo", "");
        assert_says(&read(bare, &format()), NoteKind::MixedRows, "with --run");
    }
}

#[test]
fn three_phones_that_take_turns_are_doubted() {
    let log = walk("time,layer", |t, l| {
        let [b, c] = [30, 70].map(|lead| layer(is_small((t + lead) % 120)));
        format!("{t}.0,{l}\n{t}.7,{b}\n{}.4,{c}", t + 1)
    });
    assert_says(&read(log, &format()), NoteKind::Doubtful, "several phones");
}

#[test]
fn interleaved_lists_of_changes_are_noticed_by_their_column() {
    let mut rows: Vec<_> =
        (0..40).map(|at| (at / 2 * [7, 11][at % 2], at % 2, at / 2 % 2)).collect();
    rows.sort();
    let rows = rows.iter().map(|(t, node, small)| format!("{t},{node},{}\n", layer(*small == 1)));
    let log = format!("time,node,layer\n{}", rows.collect::<String>());
    assert_says(&read(&log, &format()), NoteKind::MixedRows, "--run node");
}

#[test]
fn overlapping_visits_are_noticed() {
    let log = "start,end,layer\n0,50,4G\n5,30,5G\n30,90,4G\n50,70,5G\n70,99,4G\n";
    assert_says(&read(log, &format()), NoteKind::MixedRows, "--run");
}

#[test]
fn a_change_within_one_tick_is_ordinary() {
    let twice_a_tick = walk("time,layer,pci", |t, l| {
        let before = is_small(t.saturating_sub(1));
        format!("{t},{},{}\n{t},{l},{}", layer(before), u8::from(before), u8::from(is_small(t)))
    });
    let one_flicker = twice_a_tick.replace("\n20,5G,1\n20,", "\n20,4G,0\n20,");
    let changes = "time,layer\n0,4G\n7,5G\n7,4G\n40,5G\n40,4G\n43,5G\n160,4G\n171,5G\n230,4G\n";
    for log in [&twice_a_tick, &one_flicker, changes] {
        assert_eq!(note(&read(log, &format()), NoteKind::MixedRows), None);
    }
    assert_eq!(totals(&read(twice_a_tick, &format())), WALK);
}

#[test]
fn conditions_must_all_hold_except_within_one_column() {
    let log = walk("time,layer,sim,kind", |t, l| {
        format!("{t},{l},0,{}\n{t},4G,1,a\n{t},5G,0,c", ["a", "b"][t as usize / 2 % 2])
    });
    assert_eq!(totals(&read(&log, &only(&["3=0.0", "kind=a", "Kind=B"]))), WALK);
    assert!(refusal(&log, &only(&["sim=7"])).cause.ends_with("`sim` are `0`, `1`"));
    assert!(refusal(&log, &only(&["band=7"])).cause.contains("no column `band` for --where"));
}

#[test]
fn runs_are_told_apart_by_numbered_columns_or_by_several() {
    let once = |run: u32| walk("", move |t, l| format!("{t},{l},{run},a\n{t},{l},{run},b"));
    let log = format!("time,layer,Run No.,who{}{}", once(1), once(2));
    assert_eq!(read(&log, &format()).files()[0].runs, 2);
    let both = read(&log, &format_with(|f| f.run = Some("run_no,who".into())));
    assert_eq!((both.files()[0].runs, totals(&both).0), (4, 4 * WALK.0));
}
