//! Reads and runs the lines of Algorithm 1, so that what is shown is what is run.

use serde::Deserialize;

use crate::AlgorithmLine;

const HAS_ROOT: &str = "f′ has a root η′";
const HAS_ALLOWED_ROOT: &str = "f′ has a root η′ ≤ δ";

/// A rate that the algorithm can name.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Rate {
    Zero,
    Bound,
    Root,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Term {
    Rate(Rate),
    /// f at a rate.
    Value(Rate),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Condition {
    HasRoot,
    HasAllowedRoot,
    Greater(Term, Term),
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum Step {
    If(Condition),
    /// `else`, or `else if`.
    Otherwise(Option<Condition>),
    End,
    Return(Term),
}

#[derive(Debug, Clone, Deserialize)]
#[serde(try_from = "String")]
pub(crate) struct Program(Vec<Step>);

impl Program {
    /// The number of the line that returns, and what it returns.
    pub(crate) fn run(&self, mut is_true: impl FnMut(Condition) -> bool) -> Option<(usize, Term)> {
        // While a branch is passed over: the depth of its `if`, and whether a later one may run.
        let mut skipping: Option<(usize, bool)> = None;
        for (index, (depth, step)) in self.with_depths().enumerate() {
            match (skipping, step) {
                (Some((outer, _)), _) if depth > outer => {}
                (_, Step::End) => skipping = None,
                (None, Step::Return(term)) => return Some((index + 1, term)),
                (None, Step::If(test)) => skipping = (!is_true(test)).then_some((depth, true)),
                (None, Step::Otherwise(_)) => skipping = Some((depth, false)),
                (Some((_, true)), Step::Otherwise(test)) if test.is_none_or(&mut is_true) => {
                    skipping = None;
                }
                (Some(_), _) => {}
            }
        }
        None
    }

    /// The same steps, returning rates in place of values and seeking roots only up to δ.
    pub(crate) fn mended(&self) -> Self {
        let mend = |step: &Step| match *step {
            Step::Return(Term::Value(rate)) => Step::Return(Term::Rate(rate)),
            Step::If(Condition::HasRoot) => Step::If(Condition::HasAllowedRoot),
            step => step,
        };
        Self(self.0.iter().map(mend).collect())
    }

    pub(crate) fn lines(&self) -> Vec<AlgorithmLine> {
        let lines = self.with_depths().zip(self.mended().0).enumerate();
        let line = |(index, ((depth, step), mended)): (usize, ((usize, Step), Step))| {
            let mended = (mended != step).then(|| mended.text());
            AlgorithmLine { number: index + 1, depth, text: step.text(), mended }
        };
        lines.map(line).collect()
    }

    fn with_depths(&self) -> impl Iterator<Item = (usize, Step)> {
        self.0.iter().scan(0_usize, |open, &step| {
            let closes = matches!(step, Step::End | Step::Otherwise(_));
            let depth = open.saturating_sub(usize::from(closes));
            *open = depth + usize::from(matches!(step, Step::If(_) | Step::Otherwise(_)));
            Some((depth, step))
        })
    }
}

impl TryFrom<String> for Program {
    type Error = String;

    /// Few steps are possible, so each line is read by printing them all and finding the match.
    fn try_from(text: String) -> Result<Self, String> {
        let rates = [Rate::Zero, Rate::Bound, Rate::Root];
        let terms = [rates.map(Term::Rate), rates.map(Term::Value)].concat();
        let pairs =
            terms.iter().flat_map(|&a| terms.iter().map(move |&b| Condition::Greater(a, b)));
        let steps: Vec<_> = pairs
            .chain([Condition::HasRoot, Condition::HasAllowedRoot])
            .flat_map(|test| [Step::If(test), Step::Otherwise(Some(test))])
            .chain(terms.iter().map(|&term| Step::Return(term)))
            .chain([Step::Otherwise(None), Step::End])
            .collect();
        let read = |line: &str| {
            let step = steps.iter().find(|step| step.text() == line.trim());
            step.copied().ok_or_else(|| format!("cannot read `{line}` as a step of the algorithm"))
        };
        text.lines().map(read).collect::<Result<_, _>>().map(Self)
    }
}

impl Term {
    pub fn text(self) -> String {
        match self {
            Self::Rate(Rate::Zero) => "0".into(),
            Self::Rate(Rate::Bound) => "δ".into(),
            Self::Rate(Rate::Root) => "η′".into(),
            Self::Value(rate) => format!("f({})", Self::Rate(rate).text()),
        }
    }
}

impl Condition {
    fn text(self) -> String {
        match self {
            Self::HasRoot => HAS_ROOT.into(),
            Self::HasAllowedRoot => HAS_ALLOWED_ROOT.into(),
            Self::Greater(left, right) => format!("{} > {}", left.text(), right.text()),
        }
    }
}

impl Step {
    fn text(self) -> String {
        match self {
            Self::If(test) => format!("if {}", test.text()),
            Self::Otherwise(Some(test)) => format!("else if {}", test.text()),
            Self::Otherwise(None) => "else".into(),
            Self::End => "end if".into(),
            Self::Return(term) => format!("return {}", term.text()),
        }
    }
}
