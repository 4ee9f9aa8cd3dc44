//! Letters and signs with their commands, fonts and accents.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Font {
    /// The italics in which each letter is a name of its own.
    Math,
    /// The italics of `\mathit`, in which letters make a word.
    Italic,
    Upright,
    /// Upright too, but spaces count and `-` is a hyphen.
    Text,
    Sans,
    Bold,
    Blackboard,
    Calligraphic,
    Script,
    Fraktur,
}

impl Font {
    /// Whether letters side by side make a word.
    pub fn makes_words(self) -> bool {
        matches!(self, Self::Italic | Self::Upright | Self::Text | Self::Sans)
    }

    /// The command for it. Fonts that print a letter alike have the same one.
    pub fn command(self) -> &'static str {
        match self {
            Self::Math | Self::Italic => "",
            Self::Upright | Self::Text => r"\mathrm",
            Self::Sans => r"\mathsf",
            Self::Bold => r"\mathbf",
            Self::Blackboard => r"\mathbb",
            Self::Calligraphic => r"\mathcal",
            Self::Script => r"\mathscr",
            Self::Fraktur => r"\mathfrak",
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Accent {
    Hat,
    Tilde,
    Bar,
    Dot,
    TwoDots,
    Arrow,
    Check,
    Underline,
    /// The Δ of Δt, which makes another name as an accent does.
    Increment,
}

impl Accent {
    pub fn command(self) -> &'static str {
        match self {
            Self::Hat => r"\hat",
            Self::Tilde => r"\tilde",
            Self::Bar => r"\bar",
            Self::Dot => r"\dot",
            Self::TwoDots => r"\ddot",
            Self::Arrow => r"\vec",
            Self::Check => r"\check",
            Self::Underline => r"\underline",
            Self::Increment => r"\Delta",
        }
    }
}

/// Commands, each followed by its letter. The first command for a letter is the one printed.
const LETTERS: &str = "alpha α beta β gamma γ delta δ epsilon ϵ varepsilon ε zeta ζ eta η theta θ \
    vartheta ϑ iota ι kappa κ lambda λ mu μ nu ν xi ξ pi π varpi ϖ rho ρ varrho ϱ sigma σ \
    varsigma ς tau τ upsilon υ phi ϕ varphi φ chi χ psi ψ omega ω Gamma Γ Delta Δ Theta Θ \
    Lambda Λ Xi Ξ Pi Π Sigma Σ Upsilon Υ Phi Φ Psi Ψ Omega Ω ell ℓ varGamma Γ varDelta Δ \
    varTheta Θ varLambda Λ varPhi Φ varPsi Ψ varOmega Ω";

/// Likewise for signs.
const SIGNS: &str = "sum ∑ prod ∏ int ∫ intop ∫ infty ∞ partial ∂ cdot · times · * · ast * star * \
    div / slash / { { lbrace { } } rbrace } lbrack [ rbrack ] lparen ( rparen ) lfloor ⌊ rfloor ⌋ \
    lceil ⌈ rceil ⌉ mid ∣ vert | lvert | rvert | le ≤ leq ≤ leqslant ≤ leqq ≤ ge ≥ geq ≥ \
    geqslant ≥ geqq ≥ ne ≠ neq ≠ lt < gt > coloneqq = triangleq = to → rightarrow → \
    longrightarrow → downarrow ↓ searrow ↓ uparrow ↑ nearrow ↑ in ∈ dd d cdotp · \
    cap ∩ cup ∪ wedge ∧ land ∧ vee ∨ lor ∨ prime ′ dagger † circ ∘ top ⊤ \
    ldots … cdots … dots … dotsb … dotsc … textendash - colon : & ∩";

fn pairs(table: &'static str) -> impl Iterator<Item = (&'static str, char)> {
    let mut words = table.split_ascii_whitespace();
    std::iter::from_fn(move || Some((words.next()?, words.next()?.chars().next()?)))
}

/// The letter or sign that `\name` sets.
pub(super) fn character(name: &str) -> Option<char> {
    pairs(LETTERS).chain(pairs(SIGNS)).find(|(each, _)| *each == name).map(|(_, c)| c)
}

/// The name of the command that sets a character, if it needs one.
pub(super) fn command_for(c: char) -> Option<&'static str> {
    if c.is_ascii() && !matches!(c, '{' | '}') {
        return None;
    }
    pairs(LETTERS).chain(pairs(SIGNS)).find(|(_, each)| *each == c).map(|(name, _)| name)
}

pub(super) fn letter_commands() -> impl Iterator<Item = &'static str> {
    pairs(LETTERS).map(|(name, _)| name)
}

pub(super) fn is_letter(c: char) -> bool {
    c.is_ascii_alphabetic()
        || matches!(c, 'Α'..='Ω' | 'α'..='ω' | 'ϑ' | 'ϕ' | 'ϖ' | 'ϱ' | 'ϵ' | 'ℓ')
}

/// The character that a typed or pasted one stands for.
pub(super) fn canonical(c: char) -> char {
    match c {
        '−' | '–' => '-',
        '×' | '⋅' => '·',
        '∗' => '*',
        '÷' => '/',
        'µ' => 'μ',
        '’' | '\'' => '′',
        '⋯' => '…',
        _ => c,
    }
}

/// One form for the two ways of writing a Greek letter, such as `\phi` and `\varphi`.
pub(super) fn without_variant(c: char) -> char {
    match c {
        'φ' => 'ϕ',
        'ε' => 'ϵ',
        'ϑ' => 'θ',
        'ϱ' => 'ρ',
        _ => c,
    }
}
