//! Finds the definitions: those of the symbols file, and the first display of each new symbol.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use femtocheck_calculus::{Meaning, Outcome, compare};
use femtocheck_notation::{Formula, Name, Reading, Spellings, SyntaxError, read_latex};

use super::declare::{declare_laws, declare_names, expanded};
use super::left_side::{formal_arguments, has_only_values, is_lone_name, pattern, subject};
use super::table::{Meanings, free_names, name_of};
use crate::chains::{Proviso, Sign};
use crate::symbols::{Entry, Symbols};
use crate::{Error, Manuscript};

/// What the first sign of a chain does for a name.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Defines,
    /// It would define the name, but through the name itself.
    Circular,
}

/// The roles, by the number of the display and of the chain in it.
pub(crate) type Roles = BTreeMap<(usize, usize), Role>;

enum Origin<'a> {
    File(&'a Entry),
    Chain(usize, usize),
}

/// An equation that may be a definition.
struct Candidate<'a> {
    origin: Origin<'a>,
    place: String,
    sides: [String; 2],
    left: Reading,
    right: Option<Formula>,
    proviso: Proviso,
    is_unsure: bool,
    formal: Vec<(usize, Name)>,
}

/// The meanings of a manuscript's names. Without `symbols`, no name has one.
pub(crate) fn meanings(
    manuscript: &Manuscript,
    symbols: Option<&Symbols>,
) -> Result<(Meanings, Roles), Error> {
    let mut meanings = Meanings { spellings: Spellings::open(), ..Meanings::default() };
    for member in manuscript
        .chains()
        .chain(manuscript.inline.iter().map(|(_, chain)| chain))
        .flat_map(|chain| &chain.members)
    {
        meanings.spellings.learn(&member.text);
    }
    let Some(symbols) = symbols else { return Ok((meanings, Roles::new())) };
    declare_names(symbols, &manuscript.macros, &mut meanings)?;
    let mut candidates = candidates(manuscript, symbols, &mut meanings)?;
    choose_arguments(&mut candidates, &meanings);
    let chosen = spell(candidates, &mut meanings)?;
    let roles = define(&chosen, &mut meanings)?;
    declare_laws(symbols, &manuscript.macros, &mut meanings)?;
    limit(&chosen, &mut meanings);
    Ok((meanings, roles))
}

/// The paper's own names. Its definitions are claims, since `check` gives them a meaning already.
pub(crate) fn of_the_paper() -> (Meanings, Roles) {
    let spellings = femtocheck_audit::paper_spellings().clone();
    (Meanings { spellings, ..Meanings::default() }, Roles::new())
}

fn candidates<'a>(
    manuscript: &Manuscript,
    symbols: &'a Symbols,
    meanings: &mut Meanings,
) -> Result<Vec<Candidate<'a>>, Error> {
    let candidate =
        |origin, place, sides: [String; 2], spellings: &Spellings| -> Result<_, SyntaxError> {
            let left = read_latex(&sides[0], spellings)?;
            let right = read_latex(&sides[1], spellings).ok().map(|it| it.formula);
            let (proviso, formal) = (Proviso::None, Vec::new());
            Ok(Candidate { origin, place, sides, left, right, proviso, is_unsure: false, formal })
        };
    let mut all = Vec::new();
    for entry in &symbols.definitions {
        let latex = expanded(entry, &manuscript.macros)?;
        let sides = latex.split_once('=').ok_or_else(|| entry.refused("has no `=`"))?;
        let sides = [sides.0.trim_end_matches(':'), sides.1].map(|side| side.trim().to_owned());
        sides.iter().for_each(|side| meanings.spellings.learn(side));
        let found = candidate(Origin::File(entry), entry.place.clone(), sides, &meanings.spellings);
        let found =
            found.map_err(|fault| entry.refused(format!("cannot be read: {}", fault.cause())))?;
        let left = &found.left.formula;
        if name_of(left).is_some_and(|name| meanings.model.meaning(name).is_some()) {
            return Err(entry.refused("defines a name that is also declared"));
        } else if !is_lone_name(left, &meanings.model) && !matches!(left, Formula::Statistic(..)) {
            return Err(entry.refused("needs a single name on its left"));
        }
        all.push(found);
    }
    for (number, (display, split)) in manuscript.displays.iter().enumerate() {
        for (index, chain) in split.chains.iter().enumerate() {
            let link = &chain.links[0];
            if matches!(link.sign, Sign::Other | Sign::Qualified)
                || chain.no_claim.is_some_and(|it| it.is_remark())
            {
                continue;
            }
            let sides = [0, 1].map(|member| chain.members[member].text.clone());
            let place = manuscript.files.place(link.span);
            let found = candidate(Origin::Chain(number, index), place, sides, &meanings.spellings);
            let is_unsure = chain.no_claim.is_some() || !display.is_closed;
            let found = found.ok().filter(|it| {
                let (left, model) = (&it.left.formula, &meanings.model);
                is_lone_name(left, model) || subject(left, it.right.as_ref(), model).is_some()
            });
            all.extend(found.map(|it| Candidate { proviso: split.proviso, is_unsure, ..it }));
        }
    }
    // If W has a definition of its own, `E[W] = …` is a claim.
    let defined: HashSet<_> = all.iter().map(|it| it.left.formula.clone()).collect();
    let families: HashSet<_> = defined.iter().filter_map(name_of).collect();
    all.retain(|it| {
        let of = subject(&it.left.formula, it.right.as_ref(), &meanings.model);
        let is_numbered = |of: &Formula| matches!(of.children()[..], [Formula::Number(_)]);
        let is_defined = |of: &Formula| {
            defined.contains(of)
                || is_numbered(of) && name_of(of).is_some_and(|name| families.contains(name))
        };
        matches!(it.origin, Origin::File(_)) || !of.is_some_and(is_defined)
    });
    Ok(all)
}

/// Tells variables from labels. In `q_n = 2 p_n`, n is a variable only if it is one in `p_n`, so
/// this repeats until no more names turn out to be indexed.
fn choose_arguments(candidates: &mut [Candidate], meanings: &Meanings) {
    const MOST_ROUNDS: usize = 8;
    let mut indexed = BTreeSet::new();
    let symbols =
        candidates.iter().map(|it| &it.left.formula).filter(|it| matches!(it, Formula::Symbol(_)));
    let defined = symbols.filter_map(name_of).cloned().collect();
    for _ in 0..MOST_ROUNDS {
        let known = indexed.len();
        for candidate in &mut *candidates {
            let (left, right) = (&candidate.left.formula, candidate.right.as_ref());
            let right = right.unwrap_or(&Formula::Infinity);
            candidate.formal = formal_arguments(left, right, &meanings.model, &indexed, &defined);
            if !candidate.formal.is_empty() && candidate.formal.len() == left.children().len() {
                indexed.extend(name_of(left).cloned());
            }
        }
        if indexed.len() == known {
            break;
        }
    }
}

/// Keeps the first candidate for each name, and gives that name its spelling.
fn spell<'a>(
    candidates: Vec<Candidate<'a>>,
    meanings: &mut Meanings,
) -> Result<Vec<(Name, Candidate<'a>)>, Error> {
    let (mut chosen, mut taken, mut general) = (Vec::new(), BTreeSet::new(), BTreeSet::new());
    let mut ranged = BTreeSet::new();
    for candidate in candidates {
        let (left, formal) = (&candidate.left.formula, &candidate.formal);
        let is_general = name_of(left).filter(|_| formal.len() == left.children().len());
        let Some(pattern) = pattern(&candidate.sides[0], &candidate.left, formal) else { continue };
        let name =
            is_general.cloned().unwrap_or_else(|| filled_name(left, formal, &meanings.spellings));
        // After `p_n = …` for all n, `p_0 = …` is a claim, and so is `G(\mu) = …` after `G(s) = …`.
        let is_instance = name_of(left).is_some_and(|it| general.contains(it))
            && has_only_values(left, &meanings.model);
        if is_instance || !taken.insert(name.clone()) {
            match candidate.origin {
                Origin::File(entry) => return Err(entry.refused("defines a name a second time")),
                // The same name over another range: a definition in pieces.
                Origin::Chain(..)
                    if candidate.proviso >= Proviso::Range && ranged.contains(&name) =>
                {
                    meanings.limited.insert(name, Proviso::Case);
                    continue;
                }
                Origin::Chain(..) => continue,
            }
        }
        ranged.extend((candidate.proviso != Proviso::None).then(|| name.clone()));
        general.extend(is_general.filter(|_| candidate.proviso == Proviso::None).cloned());
        let spelled = match formal.len() {
            0 => meanings.spellings.symbol(&name, &pattern),
            // `p_n` needs no spelling: the reader takes any subscript for an argument.
            _ if is_general.is_some() && !name.ends_with(')') => Ok(()),
            _ => meanings.spellings.function(&name, &pattern),
        };
        chosen.extend(spelled.is_ok().then_some((name, candidate)));
    }
    Ok(chosen)
}

/// The name of `left` with its labels written in.
fn filled_name(left: &Formula, formal: &[(usize, Name)], spellings: &Spellings) -> Name {
    let Formula::Call(template, arguments) = left else {
        return femtocheck_notation::write_latex(left, spellings).into();
    };
    let filling = |position: usize| match arguments.get(position) {
        Some(_) if formal.iter().any(|(at, _)| *at == position) => "#".to_owned(),
        Some(label) => femtocheck_notation::write_latex(label, spellings),
        None => String::new(),
    };
    let pieces = template.split('#').enumerate();
    pieces.map(|(position, text)| text.to_owned() + &filling(position)).collect::<String>().into()
}

/// Reads the bodies, now that every name has its spelling, and declares all that are not circular.
fn define(chosen: &[(Name, Candidate)], meanings: &mut Meanings) -> Result<Roles, Error> {
    let mut bodies = BTreeMap::new();
    for (name, candidate) in chosen {
        let arguments: Vec<_> = candidate.formal.iter().map(|(_, name)| name.clone()).collect();
        match (read_latex(&candidate.sides[1], &meanings.spellings), &candidate.origin) {
            (Ok(body), _) => {
                let mut uses = free_names(&body.formula);
                uses.retain(|name| !arguments.contains(name));
                bodies.insert(name.clone(), (arguments, body, uses));
            }
            (Err(fault), Origin::File(entry)) => {
                return Err(entry.refused(format!("cannot be read: {}", fault.cause())));
            }
            (Err(_), Origin::Chain(..)) => {}
        }
    }
    let mut roles = Roles::new();
    for (name, candidate) in chosen {
        let Some((arguments, body, uses)) = bodies.get(name) else { continue };
        let reached = reached(uses, &|name| bodies.get(name).map(|it| &it.2));
        let role = if reached.contains(name) { Role::Circular } else { Role::Defines };
        match candidate.origin {
            Origin::File(entry) if role == Role::Circular => {
                return Err(entry.refused("is circular"));
            }
            Origin::File(_) => {}
            Origin::Chain(display, chain) => drop(roles.insert((display, chain), role)),
        }
        if role == Role::Circular {
            continue;
        }
        meanings.model.declare(name, Meaning::Defined(arguments.clone(), body.formula.clone()));
        meanings.places.insert(name.clone(), candidate.place.clone());
        // With `a = s + 1` and `G(s) = s/a`, the author may or may not mean a to follow s.
        let hides_an_argument = arguments.iter().any(|argument| reached.contains(argument));
        if candidate.is_unsure || !body.guesses.is_empty() || hides_an_argument {
            meanings.guessed.insert(name.clone());
        }
    }
    Ok(roles)
}

/// The names that `start` leads to through definitions. The search stops at about 500 names.
fn reached<'a>(
    start: &BTreeSet<Name>,
    uses: &dyn Fn(&Name) -> Option<&'a BTreeSet<Name>>,
) -> BTreeSet<Name> {
    const MOST_NAMES: usize = 500;
    let (mut seen, mut open) = (start.clone(), Vec::from_iter(start.iter().cloned()));
    while let Some(name) = open.pop().filter(|_| seen.len() < MOST_NAMES) {
        open.extend(
            uses(&name).into_iter().flatten().filter(|it| seen.insert((*it).clone())).cloned(),
        );
    }
    seen
}

/// Notes the definitions that hold only in part: by a remark, or because a special case such as
/// `p_0` has a definition of its own that the general one does not give.
fn limit(chosen: &[(Name, Candidate)], meanings: &mut Meanings) {
    for (name, candidate) in chosen {
        let is_limited = candidate.proviso == Proviso::Case
            || candidate.proviso != Proviso::None && !candidate.formal.is_empty();
        if is_limited {
            meanings.limited.entry(name.clone()).or_insert(candidate.proviso);
        }
    }
    for (name, special) in chosen {
        let left = &special.left.formula;
        let Formula::Call(family, arguments) = left else { continue };
        let is_numbered = arguments.iter().all(|it| matches!(it, Formula::Number(_)));
        if is_numbered
            && meanings.places.contains_key(family)
            && compare(&meanings.model, left, &Formula::Symbol(name.clone())).outcome
                != Outcome::Equal
        {
            let proviso =
                if *arguments == [Formula::integer(0)] { Proviso::FromOne } else { Proviso::Case };
            let known = meanings.limited.entry(family.clone()).or_default();
            *known = proviso.max(*known);
        }
    }
    // A definition may use one that comes later, so this repeats until nothing changes.
    let mut known = 0;
    while std::mem::replace(&mut known, meanings.limited.len()) < meanings.limited.len() {
        for (name, _) in chosen {
            if let Some(Meaning::Defined(_, body)) = meanings.model.meaning(name)
                && meanings.overreach(body).is_some()
            {
                meanings.limited.insert(name.clone(), Proviso::Case);
            }
        }
    }
}
