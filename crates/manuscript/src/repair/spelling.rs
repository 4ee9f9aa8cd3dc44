//! Writes formulas as the author does, macros included.

use std::collections::HashMap;

use femtocheck_notation::{Formula, Reading, Spellings, read_latex, write_latex};

use crate::Manuscript;
use crate::member::{Member, on_one_line};
use crate::span::Span;
use crate::tex::render;

/// Where a manuscript writes each of its names.
pub(crate) struct Habits<'a> {
    pub manuscript: &'a Manuscript,
    pub spellings: &'a Spellings,
    uses: HashMap<&'a Formula, Vec<Span>>,
}

/// Whether a node needs no brackets wherever it stands.
fn is_atom(node: &Formula) -> bool {
    matches!(
        node,
        Formula::Symbol(_) | Formula::Call(..) | Formula::Derived(..) | Formula::Statistic(..)
    )
}

impl<'a> Habits<'a> {
    pub fn new(
        manuscript: &'a Manuscript,
        spellings: &'a Spellings,
        members: impl Iterator<Item = &'a Member<'a>>,
    ) -> Self {
        // Some uses cannot be copied, such as the η_s in `\eta^2_s`, so a few are kept.
        const USES_KEPT: usize = 4;
        let mut uses = HashMap::<_, Vec<_>>::new();
        for (member, formula) in members.filter_map(|it| Some((it, it.formula()?))) {
            formula.walk(|path, node| {
                if let Some(known) = is_atom(node).then(|| uses.entry(node).or_default()) {
                    known.extend(member.node(path).filter(|_| known.len() < USES_KEPT));
                }
            });
        }
        Self { manuscript, spellings, uses }
    }

    /// Reads `source` as if it stood in the place of `member`, and gives it with macros expanded.
    pub fn read_at(&self, member: &Member, source: &str) -> Option<(Reading, String)> {
        let text = render(&self.manuscript.macros.expanded(source, Some(member.display))?).text;
        Some((read_latex(&text, self.spellings).ok()?, text))
    }

    /// The author's source for `wanted`, from `member` if it is there.
    fn copy(&self, member: &Member, wanted: &Formula) -> Option<String> {
        let mut places = Vec::new();
        member.formula()?.walk(|path, node| {
            places.extend((node == wanted).then(|| member.node(path)).flatten())
        });
        places.extend(self.uses.get(wanted).into_iter().flatten());
        let mut sources =
            places.into_iter().map(|span| on_one_line(self.manuscript.files.text(span)));
        sources.find(|source| {
            !source.contains(['&'])
                && self.read_at(member, source).is_some_and(|(it, _)| it.formula == *wanted)
        })
    }

    /// The manuscript's first call of the function that `node` calls.
    fn other_call(&self, node: &Formula) -> Option<&'a Formula> {
        let Formula::Call(name, _) = node else { return None };
        let calls =
            self.uses.iter().filter(|(it, _)| matches!(it, Formula::Call(own, _) if own == name));
        calls
            .filter_map(|(call, spans)| Some((spans.first()?, *call)))
            .min_by_key(|it| *it.0)
            .map(|it| it.1)
    }

    /// `formula` as LaTeX that could stand in `member`.
    pub fn write(&self, member: &Member, formula: &Formula) -> String {
        self.copy(member, formula).unwrap_or_else(|| {
            let mut latex = write_latex(formula, self.spellings);
            self.respell(member, formula, &mut latex);
            latex
        })
    }

    /// Puts the author's spelling of each name in the place of the printer's. A replacement that
    /// catches part of another name is undone.
    fn respell(&self, member: &Member, formula: &Formula, latex: &mut String) {
        let read = |latex: &str| self.read_at(member, latex).map(|(it, _)| it.formula);
        let meant = read(latex);
        formula.walk(|_, node| {
            let printed = || write_latex(node, self.spellings);
            let whole = is_atom(node).then(|| self.copy(member, node)).flatten();
            let Some((from, to)) = whole.map(|own| (printed(), own)).or_else(|| {
                let head = |latex: String| Some(latex.split_once('(')?.0.to_owned() + "(");
                Some((head(printed())?, head(self.copy(member, self.other_call(node)?)?)?))
            }) else {
                return;
            };
            let changed = latex.replace(&from, &to);
            if changed != *latex && read(&changed) == meant {
                *latex = changed;
            }
        });
    }
}
