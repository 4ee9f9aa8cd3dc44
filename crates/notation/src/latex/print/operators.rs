//! Prints the functions and operators that need no vocabulary.

use super::Printer;
use super::piece::{Binding, Piece, joined};
use crate::{Accumulation, Builtin, Formula, Name, Ranged, Statistic};

impl Printer<'_> {
    pub(super) fn builtin(&self, builtin: Builtin, arguments: Vec<Piece>) -> Piece {
        let inside = joined(arguments, ", ", Binding::Events);
        let word = match builtin {
            Builtin::Exp if self.is_taken("e") => r"\exp",
            Builtin::Exp => {
                return Piece::new(format!("e^{{{}}}", inside.text), Binding::Factor, &[]);
            }
            Builtin::Log => r"\ln",
            Builtin::Min => r"\min",
            Builtin::Max => r"\max",
            Builtin::Sqrt => {
                return Piece::new(
                    format!(r"\sqrt{{{}}}", inside.text),
                    Binding::Factor,
                    &[&inside],
                );
            }
            Builtin::Abs => {
                return Piece::new(
                    format!(r"\left|{}\right|", inside.text),
                    Binding::Base,
                    &[&inside],
                );
            }
            Builtin::Factorial => {
                let of = inside.at_least(Binding::Base);
                let factorial = Piece::new(format!("{}!", of.text), Binding::Factor, &[&of]);
                return Piece { opening: of.opening, ..factorial };
            }
            Builtin::Indicator => {
                return inside.between(r"\{", r"\}").after(r"\mathbb{1}", Binding::Factor);
            }
        };
        inside.between("(", ")").after(word, Binding::Factor)
    }

    /// Whether a letter is a name here, so that it cannot have its usual meaning.
    fn is_taken(&self, letter: &str) -> bool {
        self.spellings.has_name(letter) || self.bound.iter().any(|name| &**name == letter)
    }

    pub(super) fn ranged(&self, ranged: &Ranged, [body, from, to]: [Piece; 3]) -> Piece {
        let (variable, from, to) = (self.spelling(&ranged.variable), from.text, to.text);
        let (sign, body) = match ranged.kind {
            Accumulation::Sum => (r"\sum", body.at_least(Binding::Factors)),
            Accumulation::Product => (r"\prod", body.at_least(Binding::Factor)),
            Accumulation::Integral => {
                let body = body.at_least(Binding::Factors);
                let text = format!(r"\int_{{{from}}}^{{{to}}} {} \, d{variable}", body.text);
                return Piece::new(text, Binding::Operator, &[&body]).tall();
            }
        };
        // The reader ends a sum at the next one over the same index, so that one needs brackets.
        let is_shadowed = body.text.contains(&format!("_{{{variable}="));
        let body = if is_shadowed { body.at_least(Binding::Factor) } else { body };
        let text = format!("{sign}_{{{variable}={from}}}^{{{to}}} {}", body.text);
        Piece::new(text, Binding::Operator, &[&body]).tall()
    }

    pub(super) fn derivative(
        &self,
        variable: &Name,
        order: &Formula,
        [body, written]: [Piece; 2],
    ) -> Piece {
        let is_first = *order == Formula::integer(1) && written.text == "1";
        let order = if is_first { String::new() } else { format!("^{{{}}}", written.text) };
        let (variable, body) = (self.spelling(variable), body.at_least(Binding::Factor));
        let text = format!(r"\frac{{d{order}}}{{d{variable}{order}}} {}", body.text);
        Piece::new(text, Binding::Operator, &[&body]).tall()
    }

    pub(super) fn at(&self, variable: &Name, mut parts: Vec<Piece>) -> Piece {
        let (variable, body) = (self.spelling(variable), parts.remove(0));
        let scripts = match &parts[..] {
            [to, from] => format!("_{{{variable}={}}}^{{{}}}", from.text, to.text),
            _ => format!("_{{{variable}={}}}", joined(parts, "", Binding::Terms).text),
        };
        // Nothing shows where the bar's reach starts, so terms need their brackets.
        let body = body.at_least(Binding::Factors);
        Piece::new(format!(r"\left. {} \right|{scripts}", body.text), Binding::Factor, &[&body])
            .tall()
    }

    pub(super) fn limit(&self, variable: &Name, [body, target]: [Piece; 2]) -> Piece {
        let (variable, body) = (self.spelling(variable), body.at_least(Binding::Factors));
        let text = format!(r"\lim_{{{variable} \to {}}} {}", target.text, body.text);
        Piece::new(text, Binding::Operator, &[&body])
    }

    pub(super) fn statistic(&self, statistic: Statistic, parts: Vec<Piece>) -> Piece {
        let usual = match statistic {
            Statistic::Probability => r"\Pr",
            Statistic::Mean if self.is_taken("E") => r"\mathbb{E}",
            Statistic::Mean => "E",
            Statistic::Variance => r"\operatorname{Var}",
        };
        let (head, opening) = self.spellings.usage().habit(statistic).unwrap_or((usual, '['));
        let (open, close) = match opening {
            '(' => ("(", ")"),
            '{' => (r"\{", r"\}"),
            _ => ("[", "]"),
        };
        // An exponent after the bracket could be taken to be inside it.
        let is_plain = opening != '(' && parts[0].binding > Binding::Terms;
        let binding = if is_plain || statistic == Statistic::Probability {
            Binding::Base
        } else {
            Binding::Factor
        };
        joined(parts, r" \mid ", Binding::Events).between(open, close).after(head, binding)
    }
}
