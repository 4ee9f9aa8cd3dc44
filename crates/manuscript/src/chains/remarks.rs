//! Remarks beside an equation, and whether they limit what it claims.

/// How far a display's remarks limit its equations.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Proviso {
    /// Not at all. `t ≥ 0` and `n = 0, 1, …` say no more than the declarations do.
    #[default]
    None,
    /// They hold from 1 on, as with `k = 1, 2, …`.
    FromOne,
    /// They hold where an inequality does.
    Range,
    /// They hold in a special case, such as "if λ = μ".
    Case,
}

/// Why a chain need not be an identity.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum NoClaim {
    Unsure,
    Implication,
    List,
    Condition,
}

impl NoClaim {
    /// Whether the chain only qualifies another.
    pub fn is_remark(self) -> bool {
        matches!(self, Self::List | Self::Condition)
    }

    pub fn reason(self) -> &'static str {
        match self {
            Self::Unsure => "the layout leaves it unclear where a member starts or ends",
            Self::Implication => "it is part of an implication, so it need not be an identity",
            Self::List => "it lists values, and is no claim",
            Self::Condition => "it states a condition, and is no claim",
        }
    }
}

const CONDITIONS: &str = "if when whenever unless provided assuming given at otherwise else for";
const CONNECTIVES: &str = "and or where with as since so by hence thus then while but i.e. s.t.";

/// Words that narrow a claim to one law or one case.
const SPECIAL_CASES: &str = "case special symmetric assume assuming suppose exponential \
    exponentially deterministic erlang gamma poisson";

fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|each| each.eq_ignore_ascii_case(word))
}

/// Whether the content of `\text` is plainly a remark, and not a name such as SINR.
pub(super) fn is_prose(text: &str) -> bool {
    let word = text.trim_matches([' ', '~', ',', '\\']);
    text.contains([' ', '~', '$', '('])
        || word.is_empty()
        || is_among(word, CONDITIONS)
        || is_among(word, CONNECTIVES)
}

/// Whether text that stands close to a formula is more of that formula, as `+ 1` is, or `erfc`
/// before a bracket.
pub(super) fn is_mathematics(text: &str, bracket_follows: bool) -> bool {
    let text = text.trim_matches([' ', '~', '$', '\\']);
    let name = text.split(['(', '[']).next().unwrap_or(text);
    let is_function =
        (bracket_follows || name.len() < text.len()) && !name.is_empty() && !is_prose(name);
    is_function || text.starts_with(['+', '-', '*', '/']) && !text.starts_with("--")
}

/// Whether words narrow a claim to a special case, rather than give the reason for it.
pub(super) fn names_a_case(text: &str) -> bool {
    !explains(text)
        && text.split(|it: char| !it.is_alphabetic()).any(|it| is_among(it, SPECIAL_CASES))
}

/// Whether words bring in the reason for a step, which no later row continues.
pub(super) fn explains(text: &str) -> bool {
    text.split(|it: char| !it.is_alphabetic())
        .any(|word| is_among(word, "as since because by using use"))
}

/// Whether words bring in a condition.
pub(super) fn states_a_condition(text: &str) -> bool {
    let words: Vec<_> = text.split(|it: char| !it.is_alphabetic()).collect();
    words.iter().any(|word| is_among(word, CONDITIONS))
        && !words.iter().any(|word| is_among(word, "all any every each by"))
}

/// Adds what a relation beside an equation says to what the display's other remarks do.
pub(super) fn note_remark(latex: &str, proviso: &mut Proviso, ranges: &mut Vec<String>) {
    let own = Proviso::of_relation(latex);
    *proviso = own.max(*proviso);
    ranges.extend((own == Proviso::Range).then(|| latex.to_owned()));
}

impl Proviso {
    /// What a relation that stands beside an equation says, given its LaTeX.
    fn of_relation(latex: &str) -> Self {
        let mut bare =
            latex.replace(r"\geqslant", ">=").replace(r"\geq", ">=").replace(r"\ge", ">=");
        bare.retain(|it| !" $(){}".contains(it));
        let is_list = bare.contains("dots") || bare.contains("..");
        let bare = bare.trim_end_matches(['.', ',']);
        // `a - b > 0` says more than that a name is positive.
        let is_simple = !bare.contains(['-', '<']) && bare.matches('>').count() == 1;
        if is_simple && (bare.ends_with(">0") || bare.ends_with(">=0"))
            || is_list && bare.contains("=0,")
        {
            Self::None
        } else if is_simple && !bare.contains('/') && bare.ends_with(">=1")
            || is_list && bare.contains("=1,")
        {
            Self::FromOne
        } else if bare.replace(">=", "").contains('=') && !is_list {
            Self::Case
        } else {
            Self::Range
        }
    }
}

/// Whether LaTeX holds a relation anywhere.
pub(super) fn has_relation(latex: &str) -> bool {
    let commands = latex.split('\\').skip(1);
    let mut names = commands.filter_map(|it| it.split(|c: char| !c.is_alphabetic()).next());
    latex.contains(['=', '<', '>']) || names.any(|it| is_among(it, "le leq ge geq ne neq in to"))
}
