use crate::Name;

/// The names that a formula may use, besides the notation's own words and its bound variables.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Vocabulary {
    symbols: Vec<Name>,
    functions: Vec<Name>,
    is_open: bool,
}

impl Vocabulary {
    /// A vocabulary of symbols, and of functions of one argument.
    pub fn new<'a>(
        symbols: impl IntoIterator<Item = &'a str>,
        functions: impl IntoIterator<Item = &'a str>,
    ) -> Self {
        Self {
            symbols: symbols.into_iter().map(Name::from).collect(),
            functions: functions.into_iter().map(Name::from).collect(),
            is_open: false,
        }
    }

    /// A vocabulary that allows every name: a function before a bracket, and otherwise a symbol.
    pub fn open() -> Self {
        Self { is_open: true, ..Self::default() }
    }

    pub(crate) fn is_open(&self) -> bool {
        self.is_open
    }

    pub(crate) fn symbol(&self, name: &str) -> Option<&Name> {
        self.symbols.iter().find(|each| &***each == name)
    }

    pub(crate) fn function(&self, name: &str) -> Option<&Name> {
        self.functions.iter().find(|each| &***each == name)
    }

    pub(crate) fn symbols(&self) -> impl Iterator<Item = &str> {
        self.symbols.iter().map(|name| &**name)
    }

    pub(crate) fn functions(&self) -> impl Iterator<Item = &str> {
        self.functions.iter().map(|name| &**name)
    }
}

/// Writes each Greek letter as its name: `η_s` is `eta_s`.
fn spelled_out(name: &str) -> String {
    const NAMES: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi \
                         omicron pi rho sigma sigma tau upsilon phi chi psi omega";
    let spell = |letter: char| match ('α'..='ω').zip(NAMES.split(' ')).find(|it| it.0 == letter) {
        Some((_, name)) => name.to_owned(),
        None => letter.to_string(),
    };
    name.to_lowercase().chars().map(spell).collect()
}

/// The candidate that `unknown` is most likely a misspelling of, if any is close.
pub fn nearest<'a>(
    unknown: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    const LONGEST_NAME: usize = 100;
    if unknown.len() > LONGEST_NAME {
        return None;
    }
    // Case, underscores and 0 for o are the commonest slips, so they count only in a tie.
    let bare = |name: &str| name.to_lowercase().replace('_', "").replace('0', "o");
    let wanted = bare(&spelled_out(unknown));
    let scored = candidates.into_iter().map(|candidate| {
        let distance = strsim::osa_distance(&wanted, &bare(candidate));
        ((distance, strsim::osa_distance(unknown, candidate)), candidate)
    });
    let ((distance, _), best) = scored.min_by_key(|(score, _)| *score)?;
    (2 * distance <= wanted.chars().count()).then_some(best)
}
