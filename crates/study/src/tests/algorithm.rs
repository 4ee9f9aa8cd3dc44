use femtocheck_model::Accounting::Published;
use femtocheck_model::{Law, TimerKind};

use super::{STUDY, assert_six_digits, objective, scenario};
use crate::FaultKind::{
    self, NotBest, OtherRoot, RootBeyondBound, ValueAtBound, ValueAtZero, Zero,
};
use crate::algorithm::{Input, Pick, algorithm_one};
use crate::paper::Paper;
use crate::program::Program;

/// The faults found once each of `edits` has been made to the printed lines.
fn faults_after(edits: &[(&str, &str)]) -> Vec<FaultKind> {
    let lines: Vec<_> = STUDY.algorithm.lines.iter().map(|line| line.text.as_str()).collect();
    let text = edits.iter().fold(lines.join("\n"), |text, (old, new)| text.replace(old, new));
    let mut printed = Paper::embedded().unwrap().optimum;
    printed.algorithm = Program::try_from(text).unwrap();
    let found = algorithm_one(&printed, STUDY.optimum.femto).unwrap();
    found.faults.iter().map(|fault| fault.kind).collect()
}

#[test]
fn it_is_right_on_the_papers_example_and_mended_everywhere() {
    let example = &STUDY.algorithm.example.published;
    assert_eq!((example.line, example.returned, example.fault), (4, 0.217214, None));
    for (_, searched) in STUDY.algorithm.searched.iter() {
        assert!(searched.right < searched.inputs && searched.right_when_mended == searched.inputs);
    }
}

#[test]
fn every_count_is_out_of_the_same_inputs() {
    let statement = STUDY.statements.iter().find(|each| each.id == "algorithm-finds-optimum");
    assert_eq!(STUDY.algorithm.causes.len(), 2);
    for (accounting, searched) in STUDY.algorithm.searched.iter() {
        let wrong: usize = STUDY.algorithm.causes.iter().map(|it| it.inputs[accounting]).sum();
        assert_eq!(searched.right + wrong, searched.inputs);
        let judged = &statement.unwrap().verdicts[accounting];
        assert_eq!((judged.points, judged.contradicting), (searched.inputs, wrong));
    }
}

#[test]
fn the_faults_follow_the_lines() {
    assert_eq!(faults_after(&[]), [ValueAtBound, ValueAtZero, RootBeyondBound, Zero, OtherRoot]);
    let rates = [("return f(δ)", "return δ"), ("return f(0)", "return 0")];
    assert_eq!(faults_after(&rates), [RootBeyondBound, Zero, OtherRoot]);
    assert!(!faults_after(&[("root η′", "root η′ ≤ δ")]).contains(&RootBeyondBound));
    assert!(faults_after(&[("return δ", "return 0")]).contains(&NotBest));
    assert!(Program::try_from("return 7".to_owned()).is_err());
}

#[test]
fn known_inputs_go_wrong_in_the_known_ways() {
    let program = Paper::embedded().unwrap().optimum.algorithm;
    for (variance, delta, line, fault) in [
        (0.6, 200.0, 6, ValueAtBound),
        (0.6, 1.0 / 1259.0, 12, ValueAtZero),
        (60_000.0, 0.1, 4, RootBeyondBound),
    ] {
        let input = Input::new(600.0, Law::gamma(60.0, variance).unwrap(), delta, Published);
        let run = input.unwrap().run(&program, Pick::Highest).unwrap();
        assert_eq!((run.line, run.fault), (line, Some(fault)));
    }
}

#[test]
fn integration_confirms_every_run_that_is_shown() {
    let faults = &STUDY.algorithm.faults;
    for (accounting, run) in faults.iter().flat_map(|fault| fault.example.iter()) {
        let Some(run) = run else { continue };
        let f = |rate: f64| {
            let scenario = scenario(run.session, run.femto, TimerKind::Exponential, 1.0 / rate);
            objective(&scenario, accounting)
        };
        assert_six_digits(run.f_zero, f(0.0));
        assert_six_digits(run.f_delta, f(run.delta));
        assert_six_digits(run.returned_objective, f(run.returned));
        assert_six_digits(run.best_objective, f(run.best_rate));
        for root in &run.roots {
            assert_six_digits(root.objective, f(root.rate));
            for near in [0.99 * root.rate, 1.01 * root.rate] {
                assert_eq!(f(near) < f(root.rate), root.is_maximum, "{run:?}");
            }
        }
        for halvings in 0..24 {
            assert!(f(run.delta / f64::from(1 << halvings)) < f(run.best_rate) + 1e-6, "{run:?}");
        }
    }
}
