//! What each TeX command means to the reader.

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Command {
    /// These characters.
    Text(&'static str),
    Fraction,
    Binom,
    /// `{a \over b}`.
    Over,
    /// `{n \choose k}`.
    Choose,
    /// Sets its argument in another font.
    Font,
    /// Sets the rest of the group in another font.
    FontSwitch,
    /// Sizes the next bracket, which may be the invisible `.`.
    Size,
    /// `\\`, which may be followed by a length in square brackets.
    LineBreak,
    /// `\begin` or `\end`.
    Environment,
    /// A space wide enough to set off an equation's number.
    WideSpace,
    /// A space whose length follows without braces.
    Kern,
    /// Changes only the look.
    Debris,
    /// Changes only the look, and takes an argument that is not mathematics.
    DebrisWithArgument,
}

const GREEK: &str = "alpha α beta β gamma γ delta δ epsilon ε varepsilon ε zeta ζ eta η theta θ \
    vartheta θ iota ι kappa κ lambda λ mu μ nu ν xi ξ pi π rho ρ varrho ρ sigma σ tau τ upsilon υ \
    phi φ varphi φ chi χ psi ψ omega ω Gamma Γ Delta Δ Theta Θ varTheta Θ Lambda Λ varLambda Λ \
    Xi Ξ Pi Π Sigma Σ Phi Φ Psi Ψ Omega Ω";

const DEBRIS: &str = ", ; : ! > / ( ) [ ] enspace thinspace medspace thickspace negthinspace \
    negmedspace negthickspace nonumber notag IEEEnonumber IEEEyesnumber displaystyle textstyle \
    scriptstyle scriptscriptstyle limits nolimits allowbreak nobreak newline cr mathstrut strut \
    underline boxed ensuremath mathop mathrel mathbin mathord mathopen mathclose smash lefteqn \
    shoveleft shoveright normalsize small footnotesize scriptsize relax";

/// The meaning of `\name`.
pub(super) fn command(name: &str) -> Option<Command> {
    Some(match name {
        "frac" | "dfrac" | "tfrac" | "cfrac" | "nicefrac" | "sfrac" => Command::Fraction,
        "binom" | "dbinom" | "tbinom" => Command::Binom,
        "over" => Command::Over,
        "choose" => Command::Choose,
        "sum" => Command::Text("∑"),
        "infty" => Command::Text("∞"),
        "cdot" | "times" | "ast" | "star" | "*" => Command::Text("*"),
        "div" | "slash" => Command::Text("/"),
        "{" | "lbrace" => Command::Text("{"),
        "}" | "rbrace" => Command::Text("}"),
        "lbrack" => Command::Text("["),
        "rbrack" => Command::Text("]"),
        "lparen" => Command::Text("("),
        "rparen" => Command::Text(")"),
        "mid" | "vert" => Command::Text("|"),
        "ge" | "geq" | "geqslant" => Command::Text("≥"),
        "textendash" => Command::Text("-"),
        "Pr" => Command::Text("Pr"),
        "exp" => Command::Text("exp"),
        "text" | "textrm" | "textit" | "textbf" | "textnormal" | "textup" | "mbox" | "mathrm"
        | "mathit" | "mathbf" | "mathsf" | "mathbb" | "mathcal" | "mathnormal" | "operatorname"
        | "mathscr" | "mathds" | "boldsymbol" | "bm" => Command::Font,
        "rm" | "it" | "bf" | "sf" | "cal" => Command::FontSwitch,
        "left" | "right" | "middle" | "mleft" | "mright" => Command::Size,
        "big" | "bigl" | "bigr" | "bigm" | "bigg" | "biggl" | "biggr" | "biggm" => Command::Size,
        "Big" | "Bigl" | "Bigr" | "Bigm" | "Bigg" | "Biggl" | "Biggr" | "Biggm" => Command::Size,
        "\\" => Command::LineBreak,
        "begin" | "end" => Command::Environment,
        "quad" | "qquad" | "hfill" => Command::WideSpace,
        "kern" | "mkern" | "hskip" | "mskip" => Command::Kern,
        _ if DEBRIS.split_whitespace().any(|each| each == name) => Command::Debris,
        "label" | "tag" | "hspace" | "vspace" | "mspace" | "phantom" | "hphantom" | "vphantom"
        | "color" | "textcolor" => Command::DebrisWithArgument,
        // `\ ` is a space, and so is a backslash at the end of a line.
        _ if name.trim().is_empty() => Command::Debris,
        _ => {
            let mut words = GREEK.split_whitespace();
            words.find(|word| word.is_ascii() && *word == name)?;
            Command::Text(words.next()?)
        }
    })
}

/// The commands that a misspelt one most likely stands for.
pub(super) fn common_commands() -> impl Iterator<Item = &'static str> {
    let structure = "frac binom sum infty cdot times left right nonumber";
    structure.split(' ').chain(GREEK.split_whitespace().filter(|word| word.is_ascii()))
}

/// Whether an environment only lays out lines, and if so whether `\begin` takes a second argument.
pub(super) fn layout_environment(name: &str) -> Option<bool> {
    match name.trim().trim_end_matches('*') {
        "equation" | "align" | "aligned" | "flalign" | "eqnarray" | "split" | "gather"
        | "gathered" | "multline" | "multlined" | "displaymath" | "math" | "dmath"
        | "subequations" => Some(false),
        "alignat" | "alignedat" | "IEEEeqnarray" => Some(true),
        _ => None,
    }
}

/// The character that a typed or pasted one stands for.
pub(super) fn canonical(c: char) -> char {
    match c {
        '−' | '–' => '-',
        '×' | '·' | '⋅' | '∗' => '*',
        '÷' => '/',
        'ϕ' => 'φ',
        _ => c,
    }
}

/// What follows the TeX length, such as `-2.5pt` or `\jot`, with which `text` starts.
pub(super) fn after_length(text: &str) -> Option<&str> {
    let rest = text.trim_start_matches(|c: char| c.is_ascii_digit() || "+-. ".contains(c));
    let units = ["pt", "mm", "cm", "in", "em", "ex", "mu", r"\jot", r"\baselineskip"];
    units.into_iter().find_map(|unit| rest.strip_prefix(unit))
}
