//! Goes along a chain, and gives each step its verdict.

use femtocheck_notation::{Formula, Spellings, read_latex};

use super::claims::{Settings, sets_a_value};
use super::doubts::{Pair, doubt, evidence};
use super::engine::{Decision, Engine, Outcome};
use super::read_chain::ReadChain;
use super::slips::add_repairs;
use crate::chains::Sign;
use crate::meanings::{Meanings, Role};
use crate::repair::Habits;
use crate::{Mode, Step, Verdict};

pub(crate) struct Judge<'a> {
    pub mode: Mode,
    pub meanings: &'a Meanings,
    pub habits: &'a Habits<'a>,
    pub settings: &'a Settings,
    pub progress: &'a (dyn Fn() + Sync),
}

/// What the steps so far have shown about a chain.
#[derive(Default)]
struct Standing {
    /// The nearest member that is not refuted.
    anchor: usize,
    /// The earliest member that is proved equal to the anchor with no condition.
    origin: usize,
    /// The last faulty step.
    slip: Option<Slip>,
}

#[derive(Clone, Copy)]
struct Slip {
    /// The earliest member that was proved equal to the one before the slip.
    right_member: usize,
    wrong_member: usize,
    /// The position of the sign at which it first showed.
    position: usize,
}

impl Judge<'_> {
    /// The steps of a chain, each with the position of its sign.
    pub fn chain(&self, chain: &ReadChain) -> Vec<(usize, Step)> {
        // An engine for each chain keeps verdicts from depending on how threads share the work.
        let mut engine = Engine::new(self.mode, self.meanings);
        let (mut steps, mut standing, mut shows_left_side) =
            (Vec::new(), Standing::default(), true);
        for (link, at) in chain.chain.links.iter().zip(1..) {
            let role = chain.role.filter(|_| at == 1);
            if link.sign != Sign::Other {
                (self.progress)();
            }
            if link.sign == Sign::Other || link.sign == Sign::Names && role != Some(Role::Defines) {
                standing = Standing { anchor: at, origin: at, slip: None };
                shows_left_side = true;
                continue;
            }
            let mut step = chain.step(at, std::mem::take(&mut shows_left_side));
            if role == Some(Role::Defines) {
                step.verdict = Verdict::Definition;
                step.reason = "it is the first display with this symbol alone on its left".into();
            } else {
                self.decide(&mut engine, chain, (&standing, at), &mut step);
            }
            if step.verdict == Verdict::Refuted || step.possible_slip {
                step.same_slip_as = carried(&mut engine, chain, &standing, at, step.verdict);
                let position = step.same_slip_as.unwrap_or(link.position);
                standing.slip =
                    Some(Slip { right_member: standing.origin, wrong_member: at, position });
            } else if step.verdict != Verdict::Holds || standing.anchor + 1 < at {
                standing.slip = None;
            }
            if step.verdict != Verdict::Refuted {
                let is_exact = step.verdict == Verdict::Holds && step.conditions.is_empty();
                standing.origin = if is_exact { standing.origin } else { at };
                standing.anchor = at;
            }
            steps.push((link.position, step));
        }
        steps
    }

    fn decide(
        &self,
        engine: &mut Engine,
        chain: &ReadChain,
        (standing, at): (&Standing, usize),
        step: &mut Step,
    ) {
        let anchor = standing.anchor;
        step.compared_with = Some(chain.line_of(anchor));
        let refusal = [(at, "after"), (anchor, "before")]
            .into_iter()
            .find_map(|(member, side)| Some((chain.members[member].reading.as_ref().err()?, side)));
        if let Some(((cause, place), side)) = refusal {
            step.verdict = Verdict::Unread;
            step.reason = format!("the member {side} the sign was not read: {cause}");
            step.excerpt = chain.files.excerpt(*place);
            return;
        }
        let formula = |member: usize| chain.members[member].formula().expect("the member was read");
        let mut pair =
            Pair { chain, left: anchor, right: at, formulas: [formula(anchor), formula(at)] };
        let mut decision = engine.decide(pair.formulas[0], pair.formulas[1]);
        if matches!(decision.outcome, Outcome::Undecided(_)) && standing.origin != anchor {
            let second = engine.decide(formula(standing.origin), formula(at));
            if !matches!(second.outcome, Outcome::Undecided(_)) {
                decision = second;
                (pair.left, pair.formulas[0]) = (standing.origin, formula(standing.origin));
            }
        }
        step.definitions = self.meanings.definitions_among(&decision.definitions);
        if !decision.opaque.is_empty() {
            step.undeclared = self.meanings.undeclared(&pair.formulas, &decision.definitions);
        }
        if decision.opaque.iter().any(|name| &**name == "d") && pair.has_loose_differential() {
            step.undeclared.clear();
            step.reason = "its `d` may be a differential outside an integral, or a factor".into();
            return;
        }
        if decision.outcome == Outcome::Equal {
            return self.confirm(engine, &pair, &decision, step);
        }
        if self.mode == Mode::None
            && pair.guess().is_some()
            && prove_as_read_alone(engine, &pair, step)
        {
            return;
        }
        if let Some(reason) = self.no_claim(&pair) {
            step.undeclared.clear();
            step.reason = reason.to_owned();
            return;
        }
        self.weigh(engine, &pair, &decision, step);
        if step.verdict == Verdict::Refuted || step.possible_slip {
            let origin = formula(standing.origin);
            let is_first =
                anchor == 0 || !matches!(chain.chain.links[anchor - 1].sign, Sign::Equals);
            let left_may_be_wrong =
                is_first || step.verdict != Verdict::Refuted && standing.origin == anchor;
            add_repairs(engine, self.habits, &pair, (origin, left_may_be_wrong), step);
            step.possible_slip &= !step.repairs.is_empty() || step.counterexample.is_some();
        }
        if step.possible_slip && !step.repairs.is_empty() {
            step.reason = format!("a small edit would make it an identity, but {}", step.reason);
        }
    }

    /// Why a step that is no identity need not be one.
    fn no_claim(&self, pair: &Pair) -> Option<&'static str> {
        let ([left, right], chain) = (pair.formulas, pair.chain.chain);
        match chain.links[pair.right - 1].sign {
            Sign::Assigns => Some("its sign makes it a definition, and no claim"),
            Sign::Qualified => Some("the mark on its sign makes it less than an identity"),
            _ if pair.right == 1 && pair.chain.role == Some(Role::Circular) => {
                Some("it gives a symbol in terms of itself, so it neither defines nor claims")
            }
            _ if self.mode == Mode::Symbols && sets_a_value(left, right, &self.meanings.model) => {
                Some("it sets a declared symbol, and is no claim")
            }
            _ if pair.formulas.contains(&&Formula::integer(0))
                && pair.chain.members.iter().filter_map(|it| it.formula()).any(is_derivative) =>
            {
                Some("it sets a derivative to zero, as an equation to be solved does")
            }
            _ => chain.no_claim.map(|it| it.reason()),
        }
    }

    /// Fills in a step whose members are proved equal, unless a numerical test contradicts that.
    fn confirm(&self, engine: &Engine, pair: &Pair, decision: &Decision, step: &mut Step) {
        step.conditions.clone_from(&decision.conditions);
        let limited = pair.formulas.iter().find_map(|it| self.meanings.overreach(it));
        step.conditions.extend(limited.map(|name| {
            format!(
                "the definition of {} applies to every value at which it is used",
                self.meanings.shown(&name)
            )
        }));
        let is_cheap =
            self.meanings.times_in(&pair.formulas, &decision.definitions) <= MOST_TIMES_TESTED;
        if self.mode == Mode::Symbols
            && is_cheap
            && !decision.is_restricted
            && decision.opaque.is_empty()
        {
            step.counterexample =
                engine.counterexample(pair.formulas[0], pair.formulas[1]).map(|it| it.words);
            if step.counterexample.is_some() {
                step.reason = CONFLICT.to_owned();
                return;
            }
        }
        prove(step, decision, pair.guess());
    }

    /// Decides between refuted, a possible slip, and merely inconclusive.
    fn weigh(&self, engine: &mut Engine, pair: &Pair, decision: &Decision, step: &mut Step) {
        let needs_context = !decision.opaque.is_empty();
        let example = if needs_context {
            Ok(None)
        } else {
            evidence(self.meanings, self.settings, engine, pair)
        };
        let example = match example {
            Ok(example) => example,
            Err(reason) => return step.reason = reason.to_owned(),
        };
        // Provisional: it starts a search for a repair, and stays set only if one is found or the
        // numbers differ.
        step.possible_slip =
            decision.outcome == Outcome::Different || example.is_some() || needs_context;
        step.reason = match (&decision.outcome, &example) {
            (Outcome::Undecided(cause), None) if step.undeclared.is_empty() => cause.clone(),
            (Outcome::Undecided(cause), Some(_)) => {
                format!("only the numbers show a difference: {cause}")
            }
            _ if !step.undeclared.is_empty() => {
                let names = alternatives(&step.undeclared);
                match &decision.outcome {
                    Outcome::Undecided(cause) => {
                        format!("it may rest on what {names} means, and {cause}")
                    }
                    _ => format!("it may rest on what {names} means"),
                }
            }
            _ if needs_context => "it may rest on what its names mean".into(),
            _ if self.mode == Mode::None => "nothing is refuted without --symbols".into(),
            (_, None) if self.mode == Mode::Symbols => {
                "no counterexample was found to confirm that the exact forms differ".into()
            }
            _ => doubt(self.meanings, pair, decision).unwrap_or_else(|| {
                step.verdict = Verdict::Refuted;
                step.possible_slip = false;
                match pair.chain.line_of(pair.left) {
                    line if line == step.line => "the two sides differ".into(),
                    line => format!("this differs from the member in line {line}"),
                }
            }),
        };
        step.counterexample = example;
    }
}

/// A book may use λ as a function in one chapter and as a rate in another. So where the reader had
/// to guess, this reads the step again by how its own chain uses the names.
fn prove_as_read_alone(engine: &mut Engine, pair: &Pair, step: &mut Step) -> bool {
    let mut spellings = Spellings::open();
    pair.chain.members.iter().for_each(|member| spellings.learn(&member.rendered.text));
    let read = |at: usize| read_latex(&pair.chain.members[at].rendered.text, &spellings);
    let (Ok(left), Ok(right)) = (read(pair.left), read(pair.right)) else { return false };
    if [&left.formula, &right.formula] == pair.formulas {
        return false;
    }
    let decision = engine.decide(&left.formula, &right.formula);
    if decision.outcome != Outcome::Equal {
        return false;
    }
    step.read_as = Some(right.formula.to_string());
    step.conditions.clone_from(&decision.conditions);
    let guess = right.guesses.iter().chain(&left.guesses).next();
    prove(step, &decision, guess.map(|it| &*it.words));
    true
}

fn is_derivative(formula: &Formula) -> bool {
    match formula {
        Formula::At(_, body, ..) => is_derivative(body),
        _ => matches!(formula, Formula::Derivative(..) | Formula::Derived(..)),
    }
}

fn prove(step: &mut Step, decision: &Decision, guess: Option<&str>) {
    step.verdict = Verdict::Holds;
    step.undeclared.clear();
    step.reason.clone_from(&decision.proof);
    if !step.conditions.is_empty() {
        step.reason += &format!(", if {}", step.conditions.join(" and "));
    }
    step.reason.extend(guess.map(|guess| format!("; {guess}")));
}

/// Proofs are tested numerically too, but quadrature over more times takes tenths of a second.
const MOST_TIMES_TESTED: usize = 2;

const CONFLICT: &str = "the algebra proves it but the numbers differ, which is a fault in \
    femtocheck; please report the formula";

fn alternatives(names: &[String]) -> String {
    const MOST: usize = 6;
    match names {
        [first @ .., last] if (1..MOST).contains(&first.len()) => {
            format!("{} or {last}", first.join(", "))
        }
        [only] => only.clone(),
        _ => format!("{} or another name", names[..MOST.min(names.len())].join(", ")),
    }
}

/// The position of an earlier step whose slip the faulty step at `at` only carries.
fn carried(
    engine: &mut Engine,
    chain: &ReadChain,
    standing: &Standing,
    at: usize,
    verdict: Verdict,
) -> Option<usize> {
    let slip = standing.slip?;
    // A refuted step carries the slip if it equals the wrong member. After a mere possible slip the
    // next step is compared with the wrong member, so a return to the right one differs too.
    let twin = if verdict == Verdict::Refuted { slip.wrong_member } else { slip.right_member };
    let [twin, own]: [&Formula; 2] = [chain.members[twin].formula()?, chain.members[at].formula()?];
    (engine.decide(twin, own).outcome == Outcome::Equal).then_some(slip.position)
}
