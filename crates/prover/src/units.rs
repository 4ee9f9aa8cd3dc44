//! Checks a formula's units. Time is the only dimension.

use femtocheck_model::Quantity;
use femtocheck_notation::{Accumulation, Builtin, Expr, Formula, Name, Op, Sign, Statistic};

use crate::names::{DENSITIES, DISTRIBUTIONS, STAYS, TIMES, TRANSFORMS, seconds_in};

/// A part of a formula is quoted up to this many characters.
const LONGEST_QUOTE: usize = 60;

/// A power of seconds. `None` fits anything: it is that of zero, or one that cannot be told.
type Dimension = Option<f64>;

/// What is wrong with the units of `formula` as a value of `quantity`, if anything.
///
/// This explains a verdict and takes no part in it: faults of units can cancel.
pub fn check_units(quantity: Quantity, formula: &Expr) -> Option<String> {
    formula_units(quantity, &formula.into())
}

/// Like [`check_units`], for the full syntax.
pub fn formula_units(quantity: Quantity, formula: &Formula) -> Option<String> {
    let wanted = f64::from(seconds_in(quantity.name()));
    match Scope::default().dimension(formula) {
        Err(fault) => Some(fault),
        Ok(Some(found)) if differ(found, wanted) => {
            Some(format!("the formula is {}, but {quantity} is {}", unit(found), unit(wanted)))
        }
        Ok(_) => None,
    }
}

/// Whether two powers of seconds differ, allowing for the rounding of fractional ones.
fn differ(a: f64, b: f64) -> bool {
    (a - b).abs() > 1e-9
}

fn unit(seconds: f64) -> String {
    match seconds {
        0.0 => "a pure number".to_owned(),
        1.0 => "a time (s)".to_owned(),
        -1.0 => "a rate (1/s)".to_owned(),
        2.0 => "in s²".to_owned(),
        -2.0 => "in 1/s²".to_owned(),
        _ => format!("in s^{seconds}"),
    }
}

fn quote(part: &Formula) -> String {
    let text = part.to_string();
    match text.char_indices().nth(LONGEST_QUOTE) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text,
    }
}

fn product(a: Dimension, b: Dimension, exponent: Option<f64>) -> Dimension {
    let b = b?;
    let raised = if b == 0.0 { 0.0 } else { b * exponent? };
    Some(a? + raised).filter(|power| power.is_finite())
}

/// The dimensions of the bound variables.
#[derive(Default, Clone)]
struct Scope(Vec<(Name, Dimension)>);

impl Scope {
    fn with(&self, variable: &Name, dimension: Dimension) -> Self {
        Self([&self.0[..], &[(variable.clone(), dimension)]].concat())
    }

    fn of_symbol(&self, name: &Name) -> Dimension {
        let bound = self.0.iter().rfind(|it| it.0 == *name);
        bound.map_or(Some(seconds_in(name).into()), |it| it.1)
    }

    fn dimension(&self, formula: &Formula) -> Result<Dimension, String> {
        let (pure, parts) = (Some(0.0), formula.children());
        Ok(match formula {
            Formula::Number(number) => (!number.value().is_zero()).then_some(0.0),
            Formula::Symbol(name) => self.of_symbol(name),
            Formula::Neg(operand) => self.dimension(operand)?,
            Formula::Add(_) => self.common(&parts, "terms of one sum")?,
            Formula::Mul(factors) => factors.iter().try_fold(pure, |all, (op, factor)| {
                let sign = if *op == Op::Over { -1.0 } else { 1.0 };
                Ok::<_, String>(product(all, self.dimension(factor)?, Some(sign)))
            })?,
            Formula::Call(function, _) => self.of_call(function, &parts, Some(0.0))?,
            Formula::Derived(function, order, _) => {
                self.of_call(function, &parts[1..], constant(order))?
            }
            Formula::Pow(base, exponent) => {
                self.require(&parts[1..], 0.0, "an exponent")?;
                product(pure, self.dimension(base)?, constant(exponent))
            }
            Formula::Binom(..) => self.require(&parts, 0.0, "an argument of binom")?,
            Formula::Apply(builtin, _) => self.of_builtin(*builtin, &parts)?,
            Formula::Ranged(ranged) if ranged.kind == Accumulation::Integral => {
                // A variable that is named after a time is in seconds, even if a limit is a bare 1.
                let of_limits = self.common(&parts[1..], "the limits of an integral")?;
                let variable =
                    if TIMES.contains(&&*ranged.variable) { Some(1.0) } else { of_limits };
                product(
                    self.with(&ranged.variable, variable).dimension(&ranged.body)?,
                    variable,
                    Some(1.0),
                )
            }
            Formula::Ranged(ranged) => {
                self.require(&parts[1..], 0.0, "a summation limit")?;
                let body = self.with(&ranged.variable, pure).dimension(&ranged.body)?;
                product(pure, body, (ranged.kind == Accumulation::Sum).then_some(1.0))
            }
            Formula::Derivative(variable, body, order) => product(
                self.dimension(body)?,
                self.of_symbol(variable),
                constant(order).map(|it| -it),
            ),
            Formula::At(variable, body, place, _) | Formula::Limit(variable, body, place) => {
                self.with(variable, self.dimension(place)?).dimension(body)?
            }
            Formula::Statistic(kind, of, given) => {
                given.iter().try_for_each(|given| self.dimension(given).map(drop))?;
                product(
                    pure,
                    self.dimension(of)?,
                    Some(if *kind == Statistic::Variance { 2.0 } else { 1.0 }),
                )
            }
            Formula::Compare(..) => {
                self.common(&parts, "the sides of a comparison").map(|_| pure)?
            }
            Formula::All(_) | Formula::Any(_) => self.common(&parts, "events")?,
            _ => None,
        })
    }

    /// The dimension of a derivative of a named function, of this order.
    fn of_call(
        &self,
        function: &str,
        arguments: &[&Formula],
        order: Option<f64>,
    ) -> Result<Dimension, String> {
        let (argument, value) = match function {
            _ if TRANSFORMS.contains(&function) => (-1.0, 0.0),
            _ if DENSITIES.contains(&function) => (1.0, -1.0),
            _ if DISTRIBUTIONS.contains(&function) => (1.0, 0.0),
            _ => (0.0, f64::from(STAYS.contains(&function))),
        };
        self.require(arguments, argument, &format!("the argument of {function}"))?;
        Ok(product(Some(value), Some(-argument), order))
    }

    fn of_builtin(&self, builtin: Builtin, arguments: &[&Formula]) -> Result<Dimension, String> {
        match builtin {
            Builtin::Exp => self.require(arguments, 0.0, "an exponent"),
            Builtin::Log | Builtin::Factorial => {
                self.require(arguments, 0.0, "the argument of ln or !")
            }
            Builtin::Sqrt => Ok(self.common(arguments, "arguments")?.map(|power| power / 2.0)),
            _ => self.common(arguments, "the arguments of min or max"),
        }
    }

    /// The dimension that all `parts` have. `role` says what they are.
    fn common(&self, parts: &[&Formula], role: &str) -> Result<Dimension, String> {
        let mut first = None;
        for part in parts {
            let Some(found) = self.dimension(part)? else { continue };
            let (earlier, wanted) = *first.get_or_insert((part, found));
            if differ(found, wanted) {
                let [earlier, part] = [earlier, part].map(|it| quote(it));
                let [wanted, found] = [wanted, found].map(unit);
                return Err(format!(
                    "{role} differ in units: {earlier} is {wanted}, but {part} is {found}"
                ));
            }
        }
        Ok(first.map(|(_, dimension)| dimension))
    }

    fn require(&self, parts: &[&Formula], wanted: f64, role: &str) -> Result<Dimension, String> {
        for part in parts {
            if let Some(found) = self.dimension(part)?.filter(|found| differ(*found, wanted)) {
                return Err(format!(
                    "{role} must be {}, but {} is {}",
                    unit(wanted),
                    quote(part),
                    unit(found)
                ));
            }
        }
        Ok(Some(wanted))
    }
}

/// The value of arithmetic on numbers alone.
fn constant(formula: &Formula) -> Option<f64> {
    match formula {
        Formula::Number(number) => Some(number.to_f64()),
        Formula::Neg(operand) => Some(-constant(operand)?),
        Formula::Add(terms) => terms.iter().try_fold(0.0, |sum, (sign, term)| {
            Some(if *sign == Sign::Minus { sum - constant(term)? } else { sum + constant(term)? })
        }),
        Formula::Mul(factors) => factors.iter().try_fold(1.0, |product, (op, factor)| {
            let factor = constant(factor)?;
            Some(if *op == Op::Over { product / factor } else { product * factor })
        }),
        _ => None,
    }
}
