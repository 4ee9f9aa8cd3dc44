//! What a run of atoms looks like, whatever its names mean.

use super::atom::{Atom, GIVEN, Gap, Kind, List};
use super::letters::Font;
use crate::{Relation, Statistic};

/// No word is followed further than this, so that reading takes linear time.
pub(super) const LONGEST_WORD: usize = 200;

pub(super) fn relation(atom: &Atom) -> Option<Relation> {
    Some(match atom.bare()? {
        '<' => Relation::Less,
        '≤' => Relation::AtMost,
        '=' => Relation::Equal,
        '≠' => Relation::Unequal,
        '≥' => Relation::AtLeast,
        '>' => Relation::Greater,
        _ => return None,
    })
}

/// Whether there is a comparison among the atoms, or in brackets that follow no name.
pub(super) fn has_relation(atoms: &[Atom]) -> bool {
    atoms.iter().enumerate().any(|(at, atom)| {
        let is_applied = at > 0
            && (atoms[at - 1].is_letter() || atoms[at - 1].is_number())
            && atoms[at - 1].font != Font::Text;
        relation(atom).is_some()
            || is(atom, "∈")
            || (!is_applied && atom.bracketed().is_some_and(|inside| has_relation(&inside.atoms)))
    })
}

pub(super) fn has(atoms: &[Atom], characters: &str) -> bool {
    atoms.iter().any(|atom| is(atom, characters))
}

/// Whether the atom is one of `characters`, without scripts.
pub(super) fn is(atom: &Atom, characters: &str) -> bool {
    atom.bare().is_some_and(|c| characters.contains(c))
}

pub(super) fn is_evaluation_bar(atom: &Atom) -> bool {
    matches!(atom.char(), Some('|' | GIVEN)) && atom.sub.is_some()
}

pub(super) fn starts_factor(atom: &Atom) -> bool {
    atom.is_letter() || atom.char().is_none_or(|c| "∑∏∫∂".contains(c)) || is(atom, "|")
}

/// How many atoms the word has that `atoms` start with: 1 unless its font makes words.
pub(super) fn word_length(atoms: &[Atom]) -> usize {
    let joined = atoms
        .windows(2)
        .take(LONGEST_WORD)
        .take_while(|pair| !pair[0].has_scripts() && pair[1].is_joined);
    (1 + joined.count()).min(atoms.len())
}

/// Whether `atoms` start with this word, in any font. Its last letter may carry scripts.
pub(super) fn starts_with_word(atoms: &[Atom], word: &str) -> bool {
    let Some(letters) = atoms.get(..word.len()) else { return false };
    letters.iter().map(Atom::char).eq(word.chars().map(Some))
        && letters.iter().all(|letter| letter.accent.is_none())
        && letters.windows(2).all(|pair| !pair[0].has_scripts() && pair[1].gap == Gap::None)
        && (!letters[0].font.makes_words() || word_length(atoms) == word.len())
}

/// Whether the atoms are one letter or number, which a product would not put in brackets.
pub(super) fn is_single(atoms: &[Atom]) -> bool {
    match atoms {
        [only] => {
            (only.is_letter() || (only.is_number() && only.sub.is_none())) && only.sup.is_none()
        }
        _ => false,
    }
}

/// What a superscript such as `(n)` holds.
pub(super) fn bracketed_script(script: &[Atom]) -> Option<&List> {
    match script {
        [only] if !only.has_scripts() => only.bracketed(),
        _ => None,
    }
}

/// Whether a superscript makes another name, as in `x^*`, rather than a power.
pub(super) fn is_label(script: &List) -> bool {
    match &script.atoms[..] {
        [only] if is(only, "+-") => true,
        [first, ..] if first.is_letter() && matches!(first.font, Font::Upright | Font::Text) => {
            word_length(&script.atoms) == script.atoms.len()
        }
        atoms => has(atoms, "†∘⊤") || atoms.first().is_some_and(|first| is(first, "*")),
    }
}

/// Whether a pair of brackets looks like the number of an equation, or a citation.
pub(super) fn is_equation_number(atom: &Atom, gap: Gap) -> bool {
    let Some(inside) = atom.bracketed().filter(|_| !atom.has_scripts()) else { return false };
    let atoms = &inside.atoms[..];
    let is_plain = |atom: &Atom| !atom.has_scripts() && (atom.is_number() || is(atom, "-.,"));
    let is_latin = |atom: &Atom| atom.bare().is_some_and(|c| c.is_ascii_alphabetic());
    let is_set_off = gap >= Gap::Thin || atom.font == Font::Text;
    match atoms {
        [only] if only.is_number() => only.sub.is_none() && only.sup.is_none(),
        [only] => is_set_off && is_latin(only),
        [number, letter] if is_latin(letter) => is_set_off && number.is_number(),
        [first, rest @ ..] if first.is_number() && atoms.iter().all(is_plain) => {
            is_set_off || (gap == Gap::Source && rest.iter().all(|atom| atom.gap == Gap::None))
        }
        _ => false,
    }
}

/// Whether `atoms` start with a differential: a `d`, and a letter that is not raised to a power.
pub(super) fn starts_with_differential(atoms: &[Atom]) -> bool {
    matches!(atoms, [d, variable, ..] if is(d, "d") && !d.is_joined && variable.is_letter() && variable.sup.is_none())
        && word_length(&atoms[..atoms.len().min(3)]) <= 2
}

/// Whether a fraction has a d or a ∂ above the line, and another with a variable below it.
pub(super) fn is_derivative([above, below]: &[List; 2]) -> bool {
    match (&above.atoms[..], &below.atoms[..]) {
        ([upper, ..], [lower, variable, ..]) if is(lower, "d∂") && variable.is_letter() => {
            upper.char() == lower.char()
                && upper.sub.is_none()
                && word_length(&below.atoms) <= 2
                && !above.atoms.get(1).is_some_and(|next| is(next, "+-·*/"))
        }
        _ => false,
    }
}

/// The differential that ends the numerator of a fraction, as in `\frac{x\,dx}{1+x}`.
pub(super) fn differential_above(atom: &Atom) -> Option<&[Atom]> {
    let Kind::Fraction(parts) = &atom.kind else { return None };
    let above = &parts[0].atoms;
    let last = above.last_chunk::<2>()?;
    let has_own_integral = || above.iter().any(|it| it.char() == Some('∫'));
    (starts_with_differential(last)
        && !is_derivative(parts)
        && !atom.has_scripts()
        && !has_own_integral())
    .then_some(last)
}

/// The places of the atoms that are inside neither an integral nor a pair of bars.
pub(super) fn outside(atoms: &[Atom]) -> impl Iterator<Item = usize> {
    let (mut integrals, mut is_in_bars) = (0_usize, false);
    (0..atoms.len()).filter(move |&at| {
        let was_outside = integrals == 0 && !is_in_bars;
        match atoms[at].char() {
            Some('∫') => integrals += 1,
            Some('|') if atoms[at].sub.is_none() => is_in_bars = !is_in_bars,
            _ if starts_with_differential(&atoms[at..])
                || differential_above(&atoms[at]).is_some() =>
            {
                integrals = integrals.saturating_sub(1);
            }
            _ => {}
        }
        was_outside
    })
}

/// Whether the atom at `at` is the sign of another term.
pub(super) fn ends_term(atoms: &[Atom], at: usize) -> bool {
    at > 0 && is(&atoms[at], "+-") && !is(&atoms[at - 1], "·*/")
}

/// How many atoms the first term has.
pub(super) fn term_length(atoms: &[Atom]) -> usize {
    outside(atoms).find(|&at| ends_term(atoms, at)).unwrap_or(atoms.len())
}

/// The statistic for which a letter may stand.
pub(super) fn statistic_letter(atom: &Atom) -> Option<Statistic> {
    match atom.char().filter(|_| atom.sub.is_none() && atom.primes == 0 && atom.accent.is_none())? {
        'P' => Some(Statistic::Probability),
        'E' => Some(Statistic::Mean),
        'V' if matches!(atom.font, Font::Blackboard | Font::Sans) => Some(Statistic::Variance),
        _ => None,
    }
}

/// The statistic that `atoms` start with, and how many letters name it.
pub(super) fn statistic_at(atoms: &[Atom]) -> Option<(Statistic, usize)> {
    const WORDS: [(&str, Statistic); 4] = [
        ("Pr", Statistic::Probability),
        ("Prob", Statistic::Probability),
        ("Var", Statistic::Variance),
        ("var", Statistic::Variance),
    ];
    let first =
        atoms.first().filter(|first| matches!(first.char(), Some('P' | 'E' | 'V' | 'v')))?;
    let inside = |at: usize| atoms.get(at).and_then(Atom::bracketed).map(|list| &list.atoms[..]);
    let is_operator =
        matches!(first.font, Font::Blackboard | Font::Sans | Font::Upright | Font::Text);
    if let Some((word, statistic)) = WORDS.into_iter().find(|(word, _)| {
        starts_with_word(atoms, word) && (first.font.makes_words() || inside(word.len()).is_some())
    }) {
        let last = &atoms[word.len() - 1];
        return (last.sub.is_none() && last.primes == 0).then_some((statistic, word.len()));
    }
    let is_r = |below: &List| matches!(&below.atoms[..], [only] if is(only, "r"));
    if first.char() == Some('P')
        && first.sub.as_deref().is_some_and(is_r)
        && inside(1).is_some_and(has_relation)
    {
        return Some((Statistic::Probability, 1));
    }
    let is_label = first.sup.as_deref().is_some_and(is_label);
    let statistic = statistic_letter(first).filter(|_| word_length(atoms) == 1 && !is_label)?;
    let is_event = |inside: &[Atom]| {
        has_relation(inside)
            || has(inside, "∩∪")
            || inside.first().is_some_and(|it| it.font == Font::Text)
    };
    let is_meant = match (statistic, inside(1)) {
        (Statistic::Probability, Some(inside)) => is_operator || is_event(inside),
        (Statistic::Probability, None) => false,
        (_, Some(_)) => true,
        (_, None) => is_operator && atoms.get(1).is_some_and(starts_factor),
    };
    is_meant.then_some((statistic, 1))
}
