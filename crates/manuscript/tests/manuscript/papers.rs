//! Whole papers, whose comments give the verdict on each step.

use femtocheck_manuscript::{Context, Verdict};

use crate::{bare, declared, run, verdicts};

macro_rules! paper {
    ($name:ident) => {
        #[test]
        fn $name() {
            let tex = include_str!(concat!("../papers/", stringify!($name), ".tex"));
            check(tex, include_str!(concat!("../papers/", stringify!($name), ".toml")));
        }
    };
}

paper!(counts);
paper!(moments);
paper!(races);
paper!(timers);

fn check(tex: &str, toml: &str) {
    let marked =
        tex.lines().zip(1..).filter_map(|(text, line)| Some((line, text.split_once("%> ")?.1)));
    let expected: Vec<_> =
        marked.flat_map(|(line, all)| all.split(' ').map(move |it| (line, it))).collect();
    let (found, without_symbols) = (declared(tex, toml), bare(tex));
    assert_eq!((found.steps.len(), without_symbols.steps.len()), (expected.len(), expected.len()));
    let mut faults = Vec::new();
    for ((step, plain), (line, verdict)) in
        found.steps.iter().zip(&without_symbols.steps).zip(expected)
    {
        if (step.line, &*step.verdict.to_string()) != (line, verdict) {
            faults
                .push(format!("line {line}: {} is {}: {}", step.latex, step.verdict, step.reason));
        }
        assert!(step.verdict != Verdict::Refuted || step.counterexample.is_some(), "line {line}");
        assert_ne!(plain.verdict, Verdict::Refuted, "line {line}");
        let follows_its_left_side = step.compared_with == plain.compared_with;
        assert!(
            !(follows_its_left_side && verdict == "refuted" && plain.verdict == Verdict::Holds),
            "line {line}"
        );
    }
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn no_repair_parts_a_condition_from_its_weight() {
    let tex = r"\[ E[N_t(t_o) | \text{Case1-2}] = \sum_{j=0}^\infty \Pr[N_{1,b} = 2j+1]
        \Big( \beta + \sum_{k=0}^j (j+k) \Pr[N_t(t_o) = j+k | N_{1,b} = 2j+1] \Big) \]";
    let found = run(tex, Context::Paper);
    assert_eq!(verdicts(&found), "refuted");
    assert!(found.steps[0].repairs.iter().all(|it| it.matches("2j+1]").count() == 2));
}

#[test]
fn the_paper_s_symbols_need_no_file() {
    let tex = r"\begin{align}
        \alpha &= \Pr[t_o < t_f \mid t_f < t_s] \\
        &= 1 - \frac{f^*_m(\eta_s + \eta_o)}{f^*_f(\eta_s)} \\
        \sigma &= \tau \\
        \gamma &= 1
        \end{align}";
    let found = run(tex, Context::Paper);
    assert_eq!(verdicts(&found), "holds refuted holds unread");
    assert_eq!(found.steps[1].repairs[0], r"1 - \frac{f^*_f(\eta_s + \eta_o)}{f^*_f(\eta_s)}");
    assert!(found.steps[1].counterexample.is_some());
}
