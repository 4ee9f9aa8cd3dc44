//! What each TeX command means to the scanner.

use super::letters::{self, Accent, Font};

/// The width of `\quad`, in TeX's mathematical units.
pub(super) const QUAD: i32 = 18;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Command {
    Character(char),
    /// Its own name in upright letters, as `\exp` sets it.
    Word,
    Fraction,
    Binom,
    Root,
    /// `\over`, `\choose` or `\atop`, which divides its whole group.
    Infix(Infix),
    /// Sets its argument in another font.
    Font(Font),
    /// Sets the rest of the group in another font.
    FontSwitch(Font),
    Accent(Accent),
    Left,
    Middle,
    Right,
    /// Sizes the next bracket, which may be the invisible `.`.
    Size,
    /// Sets a remark over or under its second argument.
    Annotated,
    /// `\underbrace` or `\overbrace`, whose script is a remark.
    Brace,
    Not,
    Row,
    Begin,
    End,
    /// Starts or ends mathematics, as `\[` does.
    Boundary,
    /// A space of this many mathematical units.
    Space(i32),
    /// A space whose length follows without braces.
    Kern,
    /// A space whose length follows in braces.
    Skip,
    /// A space as wide as its argument.
    Phantom,
    Colour,
    /// Changes only the look, and takes these arguments, none of which is mathematics.
    Look(Arguments),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Infix {
    Over,
    Choose,
    Atop,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Arguments {
    None,
    /// An optional `*`.
    Star,
    /// An optional argument in square brackets.
    Option,
    /// An optional `*`, and then one in braces.
    Group,
}

/// Functions that are written as upright words and have no meaning to the reader.
const FUNCTIONS: &str = "sin cos tan cot sec csc sinh cosh tanh coth arcsin arccos arctan lg";

const LOOKS: &str = "/ nonumber notag displaystyle textstyle scriptstyle scriptscriptstyle limits \
    nolimits allowbreak nobreak mathstrut strut boxed ensuremath mathop mathrel mathbin mathord \
    mathopen mathclose mathinner mathclap lefteqn shoveleft shoveright normalsize small \
    footnotesize scriptsize relax protect qedhere IEEEeqnarraynumspace";

pub(super) fn function_words() -> impl Iterator<Item = &'static str> {
    FUNCTIONS.split(' ')
}

/// The meaning of `\name`.
pub(super) fn command(name: &str) -> Option<Command> {
    Some(match name {
        "frac" | "dfrac" | "tfrac" | "cfrac" | "nicefrac" | "sfrac" => Command::Fraction,
        "binom" | "dbinom" | "tbinom" => Command::Binom,
        "sqrt" => Command::Root,
        "over" => Command::Infix(Infix::Over),
        "choose" => Command::Infix(Infix::Choose),
        "atop" => Command::Infix(Infix::Atop),
        "Pr" | "exp" | "ln" | "log" | "min" | "max" | "lim" => Command::Word,
        "left" | "mleft" => Command::Left,
        "middle" => Command::Middle,
        "right" | "mright" => Command::Right,
        "big" | "bigl" | "bigr" | "bigm" | "bigg" | "biggl" | "biggr" | "biggm" => Command::Size,
        "Big" | "Bigl" | "Bigr" | "Bigm" | "Bigg" | "Biggl" | "Biggr" | "Biggm" => Command::Size,
        "stackrel" | "overset" | "underset" => Command::Annotated,
        "underbrace" | "overbrace" => Command::Brace,
        "not" => Command::Not,
        "\\" | "newline" | "cr" => Command::Row,
        "begin" => Command::Begin,
        "end" => Command::End,
        "(" | ")" | "[" | "]" => Command::Boundary,
        "kern" | "mkern" | "hskip" | "mskip" => Command::Kern,
        "hspace" | "mspace" => Command::Skip,
        "phantom" | "hphantom" => Command::Phantom,
        "color" | "textcolor" => Command::Colour,
        "IEEEnonumber" | "IEEEyesnumber" | "IEEEnosubnumber" | "IEEEyessubnumber" => {
            Command::Look(Arguments::Star)
        }
        "smash" | "displaybreak" => Command::Look(Arguments::Option),
        "label" | "tag" | "vspace" | "vphantom" => Command::Look(Arguments::Group),
        _ if LOOKS.split_ascii_whitespace().any(|each| each == name) => {
            Command::Look(Arguments::None)
        }
        _ if function_words().any(|each| each == name) => Command::Word,
        _ => {
            let character = || letters::character(name).map(Command::Character);
            return space(name).map(Command::Space).or_else(|| style(name)).or_else(character);
        }
    })
}

fn space(name: &str) -> Option<i32> {
    Some(match name {
        "!" | "negthinspace" | "negmedspace" | "negthickspace" => -3,
        "," | "thinspace" => 3,
        ":" | ">" | "medspace" => 4,
        ";" | "thickspace" => 5,
        "enspace" | "enskip" => QUAD / 2,
        "quad" => QUAD,
        "qquad" | "hfill" | "hfil" => 2 * QUAD,
        // `\ ` is a space, and so is a backslash at the end of a line.
        _ if name.trim().is_empty() => QUAD / 3,
        _ => return None,
    })
}

fn style(name: &str) -> Option<Command> {
    Some(match name {
        "text" | "textrm" | "textit" | "textbf" | "textsf" | "textnormal" | "textup" | "mbox"
        | "hbox" => Command::Font(Font::Text),
        "mathrm" | "operatorname" => Command::Font(Font::Upright),
        "mathit" => Command::Font(Font::Italic),
        "mathnormal" => Command::Font(Font::Math),
        "mathsf" => Command::Font(Font::Sans),
        "mathbf" | "boldsymbol" | "bm" => Command::Font(Font::Bold),
        "mathbb" | "mathds" | "mathbbm" => Command::Font(Font::Blackboard),
        "mathcal" => Command::Font(Font::Calligraphic),
        "mathscr" => Command::Font(Font::Script),
        "mathfrak" => Command::Font(Font::Fraktur),
        "rm" => Command::FontSwitch(Font::Upright),
        "it" => Command::FontSwitch(Font::Italic),
        "bf" => Command::FontSwitch(Font::Bold),
        "sf" => Command::FontSwitch(Font::Sans),
        "cal" => Command::FontSwitch(Font::Calligraphic),
        "hat" | "widehat" => Command::Accent(Accent::Hat),
        "tilde" | "widetilde" => Command::Accent(Accent::Tilde),
        "bar" | "overline" => Command::Accent(Accent::Bar),
        "dot" => Command::Accent(Accent::Dot),
        "ddot" => Command::Accent(Accent::TwoDots),
        "vec" => Command::Accent(Accent::Arrow),
        "check" => Command::Accent(Accent::Check),
        "underline" => Command::Accent(Accent::Underline),
        _ => return None,
    })
}

/// The commands that a misspelt one most likely stands for.
pub(super) fn common_commands() -> impl Iterator<Item = &'static str> {
    let structure = "frac binom sum infty cdot times left right nonumber sqrt partial";
    structure.split(' ').chain(letters::letter_commands())
}

/// What an environment does with its rows.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Environment {
    /// Breaks a formula into rows.
    Rows,
    /// Likewise, after an argument that describes the columns.
    Columns,
    /// Does either that or what a matrix does.
    Array,
    Matrix,
    RoundMatrix,
}

pub(super) fn environment(name: &str) -> Option<Environment> {
    Some(match name.trim().trim_end_matches('*') {
        "equation" | "align" | "aligned" | "flalign" | "eqnarray" | "split" | "gather"
        | "gathered" | "multline" | "multlined" | "displaymath" | "math" | "dmath"
        | "subequations" => Environment::Rows,
        "alignat" | "alignedat" | "IEEEeqnarray" => Environment::Columns,
        "array" => Environment::Array,
        "matrix" | "smallmatrix" => Environment::Matrix,
        "pmatrix" => Environment::RoundMatrix,
        _ => return None,
    })
}

/// The TeX length, such as `-2.5pt` or `\jot`, with which `text` starts, roughly and in
/// mathematical units; and what follows it.
pub(super) fn length(text: &str) -> Option<(i32, &str)> {
    const UNITS: [(&str, f64); 13] = [
        ("pt", 1.8),
        ("bp", 1.8),
        ("pc", 21.6),
        ("mm", 5.1),
        ("cm", 51.0),
        ("in", 130.0),
        ("em", 18.0),
        ("ex", 7.7),
        ("mu", 1.0),
        (r"\jot", 5.4),
        (r"\baselineskip", 21.6),
        (r"\arraycolsep", 9.0),
        (r"\nulldelimiterspace", 2.2),
    ];
    let rest = text.trim_start_matches(|c: char| c.is_ascii_digit() || "+-., ".contains(c));
    let factor = text[..text.len() - rest.len()].replace(' ', "").replace(',', ".");
    let factor = factor.parse().unwrap_or(if factor == "-" { -1.0 } else { 1.0 });
    UNITS
        .into_iter()
        .find_map(|(unit, size)| Some(((factor * size) as i32, rest.strip_prefix(unit)?)))
}
