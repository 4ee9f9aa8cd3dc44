//! What a left side such as `P_n` or `G(s)` would define: which of its letters are arguments, and
//! which are only part of its name.

use std::collections::BTreeSet;

use femtocheck_calculus::{Domain, Meaning, Model};
use femtocheck_notation::{Formula, Name, Reading};

/// Whether each `#` of a function's name stands in a script, as opposed to a bracket.
fn holes_in_scripts(template: &str) -> Vec<bool> {
    let mut depth = 0;
    let holes = template.chars().filter_map(|character| {
        depth += i32::from(character == '{') - i32::from(character == '}');
        (character == '#').then_some(depth > 0)
    });
    holes.collect()
}

/// Whether `left` is an undeclared name alone, with at most letters or numbers as its arguments.
pub(super) fn is_lone_name(left: &Formula, model: &Model) -> bool {
    let is_plain = |part: &Formula| matches!(part, Formula::Symbol(_) | Formula::Number(_));
    match left {
        Formula::Symbol(name) => model.meaning(name).is_none(),
        Formula::Call(name, arguments) => {
            model.meaning(name).is_none() && arguments.iter().all(is_plain)
        }
        _ => false,
    }
}

/// The undeclared W of a left side such as `E[W]` or `Pr[W]`, which then counts as one symbol.
/// `None` if W or its index stands on the right too, as in `E[N_k] = k`.
pub(super) fn subject<'a>(
    left: &'a Formula,
    right: Option<&Formula>,
    model: &Model,
) -> Option<&'a Formula> {
    let Formula::Statistic(_, of, None) = left else { return None };
    let on_the_right = variables(right?, &BTreeSet::new());
    let varies = |part: &Formula| matches!(part, Formula::Symbol(it) if on_the_right.contains(it));
    let mut is_used = of.children().into_iter().any(varies);
    right?.walk(|_, node| is_used |= node == &**of);
    (is_lone_name(of, model) && !is_used).then_some(&**of)
}

/// The symbols on which `formula` plainly depends. A subscript counts only if the name that
/// carries it is among the `indexed`: the q of `L_q` is otherwise a label.
fn variables(formula: &Formula, indexed: &BTreeSet<Name>) -> BTreeSet<Name> {
    let is_label = match formula {
        Formula::Symbol(name) => return BTreeSet::from([name.clone()]),
        Formula::Call(name, _) if !indexed.contains(name) => holes_in_scripts(name),
        _ => Vec::new(),
    };
    let mut found = BTreeSet::new();
    for (number, child) in formula.children().into_iter().enumerate() {
        let is_sum = matches!(child, Formula::Add(_));
        if is_sum || is_label.get(number) != Some(&true) {
            let bound = formula.binds().filter(|_| number == 0);
            found.extend(variables(child, indexed).into_iter().filter(|it| Some(it) != bound));
        }
    }
    found
}

/// Whether every argument of `left` is a number or a parameter, as in `p_0` and `G(\mu)`. In a
/// script only a whole parameter counts: any other is a label, as in `p_T`.
pub(super) fn has_only_values(left: &Formula, model: &Model) -> bool {
    let Formula::Call(name, arguments) = left else { return true };
    arguments.iter().zip(holes_in_scripts(name)).all(|(argument, in_script)| match argument {
        Formula::Symbol(name) => matches!(model.meaning(name),
            Some(Meaning::Parameter(domain)) if !in_script || *domain == Domain::Whole),
        _ => matches!(argument, Formula::Number(_)),
    })
}

/// The positions of the arguments of `left` that are its variables. A letter that is `defined`
/// elsewhere is no index.
pub(super) fn formal_arguments(
    left: &Formula,
    right: &Formula,
    model: &Model,
    indexed: &BTreeSet<Name>,
    defined: &BTreeSet<Name>,
) -> Vec<(usize, Name)> {
    let Formula::Call(function, arguments) = left else { return Vec::new() };
    let used = variables(right, indexed);
    let holes = arguments.iter().zip(holes_in_scripts(function)).enumerate();
    let formal = holes.filter_map(|(position, (argument, in_script))| {
        let Formula::Symbol(name) = argument else { return None };
        let varies = match model.meaning(name) {
            None => !in_script || used.contains(name) && !defined.contains(name),
            Some(Meaning::Parameter(domain)) => {
                used.contains(name) && (!in_script || *domain == Domain::Whole)
            }
            Some(_) => false,
        };
        let is_repeated = arguments.iter().filter(|it| *it == argument).count() > 1;
        (varies && !is_repeated).then(|| (position, name.clone()))
    });
    formal.collect()
}

/// The LaTeX of a left side, with `#` for each of its variables.
pub(super) fn pattern(latex: &str, left: &Reading, formal: &[(usize, Name)]) -> Option<String> {
    let spans = formal.iter().map(|(position, _)| left.span(&[*position]));
    let mut spans: Vec<_> = spans.collect::<Option<_>>()?;
    spans.sort_by_key(|span| span.start);
    let mut pattern = latex.to_owned();
    for span in spans.into_iter().rev() {
        pattern.replace_range(span, "#");
    }
    Some(pattern)
}
