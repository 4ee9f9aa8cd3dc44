//! The plain notation's names, inside a sentence, as the paper's symbols.

use femtocheck_audit::latex_name;
use femtocheck_model::Quantity;

/// A stretch of a sentence.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Piece<'a> {
    Words(&'a str),
    Latex(String),
}

fn in_a_name(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

/// The names and numbers in a formula of the plain notation.
pub(crate) fn names(formula: &str) -> impl Iterator<Item = &str> {
    formula.split(|c| !in_a_name(c))
}

pub(crate) fn pieces(sentence: &str) -> Vec<Piece<'_>> {
    let mut pieces = Vec::new();
    for stretch in sentence.split_inclusive(|c| !in_a_name(c)) {
        let name = stretch.trim_end_matches(|c| !in_a_name(c));
        match latex(name) {
            Some(latex) => {
                pieces.extend([Piece::Latex(latex), Piece::Words(&stretch[name.len()..])])
            }
            None => pieces.push(Piece::Words(stretch)),
        }
    }
    pieces
}

fn latex(name: &str) -> Option<String> {
    match (name, name.strip_prefix("eta_")) {
        (_, Some(rate @ ("s" | "m" | "f" | "o"))) => Some(format!(r"\eta_{rate}")),
        ("Lf" | "Lm", _) => Some(format!("f^*_{}", &name[1..])),
        ("Lpsi", _) => Some(r"f^*_{\psi_f}".into()),
        ("t_s" | "t_o" | "t_f" | "t_m" | "N_t" | "N_h" | "N_b", _) => Some(name.into()),
        ("N_1b" | "N_2b", _) => Some(format!("N_{{{},b}}", &name[2..3])),
        ("psi_f", _) => Some(r"\psi_f".into()),
        _ => {
            let quantity = Quantity::ALL.into_iter().find(|quantity| quantity.name() == name);
            quantity.map(|quantity| latex_name(quantity).into())
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn marked(sentence: &str) -> String {
        let show = |piece| match piece {
            Piece::Words(words) => words.to_owned(),
            Piece::Latex(latex) => format!("${latex}$"),
        };
        pieces(sentence).into_iter().map(show).collect()
    }

    #[test]
    fn only_whole_names_become_symbols() {
        assert_eq!(marked("drop Lm(eta_s) from beta."), r"drop $f^*_m$($\eta_s$) from $\beta$.");
        assert_eq!(marked("maximum of eta_x in s²"), "maximum of eta_x in s²");
    }
}
