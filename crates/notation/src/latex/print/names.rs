//! Prints symbols, and functions with their arguments.

use super::Printer;
use super::piece::{Binding, Ending, Piece, joined};
use crate::latex::letters::{character, is_letter};
use crate::latex::scan::scan;
use crate::latex::shapes::statistic_letter;
use crate::latex::spellings::Meaning;
use crate::latex::template::Template;
use crate::{Formula, Name};

impl Printer<'_> {
    /// The LaTeX of a symbol.
    pub(super) fn spelling(&self, name: &Name) -> String {
        let spelt = self.spellings.printed_formula(&Formula::Symbol(name.clone()));
        spelt.map_or_else(|| unspelt(name), str::to_owned)
    }

    /// The LaTeX of a function, with a `#` for each argument if it has a spelling.
    fn pattern(&self, name: &Name) -> String {
        let spelt = self.spellings.printed(&Meaning::Function(name.clone()));
        spelt.map_or_else(|| unspelt(name), str::to_owned)
    }

    /// A name as a piece. What may follow it depends on how the reader would take its last atom.
    pub(super) fn name(&mut self, latex: String, shape: &str, is_value: bool) -> Piece {
        let key = (shape.to_owned(), is_value);
        let spellings = self.spellings;
        let &mut (binding, ending) = self.shapes.entry(key).or_insert_with(|| {
            let atoms =
                scan(shape, spellings.dialect()).map(|it| it.list.atoms).unwrap_or_default();
            let Some(last) = atoms.last() else { return (Binding::Base, Ending::Other) };
            let uses = spellings.usage().of(last);
            let is_factor = (is_value || uses.is_some_and(|it| it.as_value > 0))
                && uses.is_none_or(|it| it.as_function == 0)
                && statistic_letter(last).is_none();
            let ending = match last.char() {
                Some('d' | 'Δ') if last.sub.is_none() && spellings.is_open() => Ending::Prefix,
                Some('d') if last.sub.is_none() => Ending::Prefix,
                Some(_) if (spellings.is_open() && !is_factor) || spellings.applies(last) => {
                    Ending::Function
                }
                _ => Ending::Other,
            };
            (
                if last.sup.is_some() || last.primes > 0 { Binding::Factor } else { Binding::Base },
                ending,
            )
        });
        let brackets = usize::from(latex.contains(['(', '[']));
        Piece { brackets, ending, ..Piece::new(latex, binding, &[]) }
    }

    pub(super) fn symbol(&mut self, name: &Name) -> Piece {
        let latex = self.spelling(name);
        let is_value = self.bound.contains(name) || self.spellings.has_name(name);
        self.name(latex.clone(), &latex, is_value)
    }

    pub(super) fn call(&mut self, name: &Name, arguments: Vec<Piece>) -> Piece {
        let pattern = self.pattern(name);
        self.filled(&pattern, arguments)
    }

    fn filled(&mut self, pattern: &str, arguments: Vec<Piece>) -> Piece {
        let holes = pattern.matches('#').count();
        if holes != arguments.len() {
            let head = pattern.split('#').next().unwrap_or_default().trim_end_matches('(');
            return joined(arguments, ", ", Binding::Events)
                .between("(", ")")
                .after(head, Binding::Factor);
        }
        let inside =
            Piece::new(String::new(), Binding::Base, &arguments.iter().collect::<Vec<_>>());
        let (mut template, mut arguments) = (Template::default(), arguments.into_iter());
        let texts: Vec<_> = pattern.split('#').collect();
        for (position, text) in texts.iter().enumerate() {
            template.push(text);
            let Some(argument) = arguments.next() else { break };
            if template.text.ends_with(['_', '^']) {
                template.push(&format!("{{{}}}", argument.text));
            } else if text.is_empty() || texts[position + 1].is_empty() {
                // It stands next to another argument, as in `p_{ij}`.
                template.push(&argument.at_least(Binding::Factor).text);
            } else {
                template.push(&argument.text);
            }
        }
        if pattern.ends_with([')', ']'])
            || [r"\}", "floor", "ceil"].iter().any(|end| pattern.ends_with(end))
        {
            let call = Piece::new(template.text, Binding::Factor, &[&inside]);
            return Piece { brackets: call.brackets + 1, ..call };
        }
        self.name(template.text, pattern, false)
    }

    /// `f'(x)` or `f^{(n)}(x)`.
    pub(super) fn derived(
        &mut self,
        name: &Name,
        order: &Formula,
        [written, argument]: [Piece; 2],
    ) -> Piece {
        let pattern = self.pattern(name);
        let head = pattern.strip_suffix("(#)").unwrap_or(&pattern);
        let is_unmarked = written.binding == Binding::Base && written.text.len() == 1;
        let mark = match (1..=3).find(|primes| is_unmarked && *order == Formula::integer(*primes)) {
            Some(primes) => "'".repeat(primes as usize),
            None => format!("^{{({})}}", written.text),
        };
        let head = if head.contains('^') { format!("{{{head}}}") } else { head.to_owned() };
        self.filled(&format!("{head}{mark}(#)"), vec![argument])
    }
}

/// A name that has no spelling. A manuscript's names are LaTeX already, and others are set in
/// italics: `ell` as `\ell`, `t_x` as `t_{x}` and `rate` as `\mathit{rate}`.
fn unspelt(name: &str) -> String {
    let letter = |part: &str| match character(part) {
        Some(c) if is_letter(c) => Some(format!(r"\{part}")),
        _ => {
            (part.len() == 1 || part.bytes().all(|it| it.is_ascii_digit())).then(|| part.to_owned())
        }
    };
    if !name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_') {
        return name.to_owned();
    }
    let (stem, primes) = name.strip_suffix("_prime").map_or((name, ""), |stem| (stem, "'"));
    let letters: Option<Vec<_>> =
        stem.split('_').map(|part| letter(part).filter(|it| !it.is_empty())).collect();
    match letters
        .and_then(|all| all.into_iter().rev().reduce(|below, it| format!("{it}_{{{below}}}")))
    {
        Some(latex) => latex + primes,
        None => format!(r"\mathit{{{}}}", name.replace('_', r"\_")),
    }
}
