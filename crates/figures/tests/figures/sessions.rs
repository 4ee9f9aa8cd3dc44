//! Fig. 4 obeys the algorithm, and its caption counts what it shows.

use femtocheck_plot::{Drawing, Lane, Timeline};

use crate::figure;

fn timelines() -> impl Iterator<Item = &'static Timeline> {
    figure("fig-4").panels.iter().map(|panel| match &panel.drawing {
        Drawing::Timeline(timeline) => timeline,
        _ => panic!("not a timeline"),
    })
}

fn lane<'a>(timeline: &'a Timeline, name: &str) -> &'a Lane {
    timeline.lanes.iter().find(|lane| lane.label == name).unwrap()
}

fn spans(timeline: &Timeline, name: &str) -> Vec<(f64, f64)> {
    lane(timeline, name).spans.iter().map(|span| (span.from, span.to)).collect()
}

fn moments(timeline: &Timeline, label: &str) -> Vec<f64> {
    let all = lane(timeline, "Handovers").moments.iter();
    all.filter(|moment| moment.label == label).map(|moment| moment.at).collect()
}

#[test]
fn the_panels_are_the_four_cases_and_their_stays_fill_the_session() {
    let mut cases = Vec::new();
    for timeline in timelines() {
        let visits = spans(timeline, "Femtocell");
        let mut stays = [spans(timeline, "Macrocell"), visits.clone()].concat();
        stays.sort_by(|a, b| a.0.total_cmp(&b.0));
        assert_eq!((stays[0].0, stays[stays.len() - 1].1), (0.0, timeline.end));
        assert!(stays.windows(2).all(|two| two[0].1 == two[1].0));
        let layer = |stay| if visits.contains(stay) { 2 } else { 1 };
        cases.push(format!("{}-{}", layer(&stays[0]), layer(&stays[stays.len() - 1])));
        assert!(timeline.title.contains(&cases[cases.len() - 1]));
    }
    assert_eq!(cases, ["1-1", "1-2", "2-1", "2-2"]);
}

#[test]
fn a_handover_is_made_exactly_when_the_stay_outlasts_its_timer() {
    for timeline in timelines() {
        let timers = spans(timeline, "Timer");
        let (mut ins, mut outs, mut suppressed, mut offloaded) = (vec![], vec![], vec![], vec![]);
        for (entry, exit) in spans(timeline, "Femtocell") {
            let timer = timers.iter().find(|timer| timer.0 == entry);
            assert_eq!(timer.is_some(), entry > 0.0);
            let attached = timer.map_or(0.0, |timer| timer.1);
            let leaves = (exit < timeline.end).then_some(exit);
            if attached < exit {
                ins.extend(timer.map(|timer| timer.1));
                outs.extend(leaves);
                offloaded.push((attached, exit));
            } else {
                suppressed.extend([entry].into_iter().chain(leaves));
            }
        }
        assert!(!ins.is_empty() && !suppressed.is_empty());
        assert_eq!(moments(timeline, "hand-in"), ins);
        assert_eq!(moments(timeline, "hand-out"), outs);
        assert_eq!(moments(timeline, "suppressed"), suppressed);
        assert_eq!(spans(timeline, "Offloaded"), offloaded);
    }
}

#[test]
fn the_caption_counts_what_is_drawn() {
    let says = |count: fn(&Timeline) -> usize| {
        let counts: Vec<_> = timelines().map(|timeline| count(timeline).to_string()).collect();
        format!("{} and {}", counts[..3].join(", "), counts[3])
    };
    let baseline = says(|each| spans(each, "Macrocell").len() + spans(each, "Femtocell").len() - 1);
    let made = says(|each| moments(each, "hand-in").len() + moments(each, "hand-out").len());
    let counted = says(|each| {
        let exits = spans(each, "Femtocell").into_iter().filter(|stay| stay.1 < each.end);
        moments(each, "hand-in").len() + exits.count()
    });
    let caption = &figure("fig-4").simulated;
    for words in
        [format!("have {baseline}"), format!("algorithm makes {made}"), format!("s {counted},")]
    {
        assert!(caption.contains(&words), "{words} in {caption}");
    }
}
