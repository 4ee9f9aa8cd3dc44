//! Reads what stands in the brackets of `sum(…)`, `Pr(…)` and the other keywords.

use super::Reader;
use crate::error::{Fault, quoted};
use crate::plain::words::{KEYWORDS, Keyword, word};
use crate::{Accumulation, Builtin, Formula, Name, Statistic};

impl Reader<'_> {
    pub(super) fn arguments_of(&mut self, keyword: Keyword) -> Result<Formula, Fault> {
        match keyword {
            Keyword::Binom => {
                let n = self.terms()?;
                self.comma(keyword)?;
                Ok(Formula::Binom(Box::new(n), Box::new(self.terms()?)))
            }
            Keyword::Apply(builtin) => self.builtin(builtin),
            Keyword::Ranged(kind) => self.ranged(kind),
            Keyword::Statistic(statistic) => self.statistic(statistic),
            Keyword::Derived => self.derived(),
            Keyword::Derivative => self.derivative(),
            Keyword::At => self.at(),
            Keyword::Limit => {
                let variable = self.variable(keyword)?;
                let target = self.limit()?;
                self.comma(keyword)?;
                let body = self.binding(&variable)?;
                Ok(Formula::Limit(variable, Box::new(body), Box::new(target)))
            }
        }
    }

    fn builtin(&mut self, builtin: Builtin) -> Result<Formula, Fault> {
        let is_event = builtin == Builtin::Indicator;
        let mut arguments = vec![if is_event { self.events()? } else { self.terms()? }];
        if matches!(builtin, Builtin::Min | Builtin::Max) {
            self.comma(Keyword::Apply(builtin))?;
            arguments.push(self.terms()?);
            while self.cursor.eat(",") {
                arguments.push(self.terms()?);
            }
        }
        Ok(Formula::Apply(builtin, arguments))
    }

    fn ranged(&mut self, kind: Accumulation) -> Result<Formula, Fault> {
        let keyword = Keyword::Ranged(kind);
        let variable = self.variable(keyword)?;
        let from = if kind == Accumulation::Integral { self.limit()? } else { self.terms()? };
        self.comma(keyword)?;
        let to = self.limit()?;
        self.comma(keyword)?;
        let body = self.binding(&variable)?;
        Ok(Formula::ranged(kind, variable, from, to, body))
    }

    fn derived(&mut self) -> Result<Formula, Fault> {
        let Some((name, span)) = self.cursor.name() else {
            return Err(self.cursor.expected("the name of a function"));
        };
        if !self.vocabulary.is_open() && self.vocabulary.function(name).is_none() {
            return Err(Fault::new(span, format!("{} is not a function", quoted(name))));
        }
        self.comma(Keyword::Derived)?;
        let order = self.terms()?;
        self.comma(Keyword::Derived)?;
        Ok(Formula::Derived(name.into(), Box::new(order), Box::new(self.terms()?)))
    }

    fn derivative(&mut self) -> Result<Formula, Fault> {
        let (variable, span) = (self.cursor.clone().name()).unwrap_or_default();
        let is_known = self.vocabulary.is_open()
            || self.vocabulary.symbol(variable).is_some()
            || self.bound.iter().any(|each| &**each == variable);
        let variable = self.variable(Keyword::Derivative)?;
        if !is_known {
            let cause = format!("{} has no value: put `at(…)` around this", quoted(&variable));
            return Err(Fault::new(span, cause));
        }
        let body = self.terms()?;
        let order = if self.cursor.eat(",") { self.terms()? } else { Formula::integer(1) };
        Ok(Formula::Derivative(variable, Box::new(body), Box::new(order)))
    }

    /// `at(s, VALUE, BODY)`, or `at(s, FROM to TO, BODY)`.
    fn at(&mut self) -> Result<Formula, Fault> {
        let variable = self.variable(Keyword::At)?;
        let (mut value, mut lower) = (self.limit()?, None);
        if self.cursor.eat_word("to") {
            lower = Some(Box::new(std::mem::replace(&mut value, self.limit()?)));
        }
        self.comma(Keyword::At)?;
        let body = self.binding(&variable)?;
        Ok(Formula::At(variable, Box::new(body), Box::new(value), lower))
    }

    fn statistic(&mut self, statistic: Statistic) -> Result<Formula, Fault> {
        let of = if statistic == Statistic::Probability { self.events()? } else { self.terms()? };
        let given = if self.cursor.eat("|") { Some(Box::new(self.events()?)) } else { None };
        Ok(Formula::Statistic(statistic, Box::new(of), given))
    }

    /// A comma is an `and` that binds more loosely than `or`.
    fn events(&mut self) -> Result<Formula, Fault> {
        self.joined(",", Formula::All, |reader| {
            reader.joined("or", Formula::Any, |reader| {
                reader.joined("and", Formula::All, Self::event)
            })
        })
    }

    fn joined(
        &mut self,
        joint: &str,
        join: fn(Vec<Formula>) -> Formula,
        part: fn(&mut Self) -> Result<Formula, Fault>,
    ) -> Result<Formula, Fault> {
        let mut parts = vec![part(self)?];
        while self.cursor.eat_word(joint) {
            parts.push(part(self)?);
        }
        Ok(if parts.len() == 1 { parts.remove(0) } else { join(parts) })
    }

    fn event(&mut self) -> Result<Formula, Fault> {
        if self.cursor.sees_bracketed_event() {
            return self.deeper(|reader| reader.bracketed(Self::events));
        }
        let first = self.terms()?;
        let mut rest = Vec::new();
        while let Some(relation) = self.cursor.relation() {
            rest.push((relation, self.terms()?));
        }
        match first {
            _ if !rest.is_empty() => Ok(Formula::Compare(Box::new(first), rest)),
            Formula::Symbol(_) if self.vocabulary.is_open() => Ok(first),
            _ => Err(self.cursor.expected("a comparison such as `<`")),
        }
    }

    /// A value, `inf` or `-inf`.
    fn limit(&mut self) -> Result<Formula, Fault> {
        let mut ahead = self.cursor;
        let sign = ahead.sign().unwrap_or(crate::Sign::Plus);
        if !ahead.eat("∞") && !ahead.eat_word("inf") {
            return self.terms();
        }
        self.cursor = ahead;
        Ok(Formula::terms(vec![(sign, Formula::Infinity)]))
    }

    fn binding(&mut self, variable: &Name) -> Result<Formula, Fault> {
        self.bound.push(variable.clone());
        let body = self.terms();
        self.bound.pop();
        body
    }

    /// A variable and the comma after it. An index may hide no other name, but a variable of
    /// integration is often named after the time whose values it takes.
    fn variable(&mut self, keyword: Keyword) -> Result<Name, Fault> {
        let Some((name, span)) = self.cursor.name().filter(|(name, _)| name.is_ascii()) else {
            return Err(self.cursor.expected("the name of an index, such as `i`"));
        };
        let is_index =
            matches!(keyword, Keyword::Ranged(Accumulation::Sum | Accumulation::Product));
        let has_value =
            self.bound.iter().any(|each| &**each == name) || self.vocabulary.symbol(name).is_some();
        if ["sum", "binom", "inf"].contains(&name)
            || self.vocabulary.function(name).is_some()
            || (is_index && has_value && !self.vocabulary.is_open())
        {
            let cause = format!("{} already has a meaning: choose another index", quoted(name));
            return Err(Fault::new(span, cause));
        }
        self.comma(keyword)?;
        Ok(name.into())
    }

    fn comma(&mut self, keyword: Keyword) -> Result<(), Fault> {
        if self.cursor.eat(",") {
            return Ok(());
        }
        let arguments = match keyword {
            Keyword::Binom => "n, k",
            Keyword::Ranged(_) => "i, FROM, TO, BODY",
            Keyword::Derived => "FUNCTION, ORDER, ARGUMENT",
            Keyword::Derivative => "s, BODY",
            Keyword::At | Keyword::Limit => "s, VALUE, BODY",
            Keyword::Apply(_) | Keyword::Statistic(_) => "a, b",
        };
        Err(self.cursor.expected(&format!("`,` as in {}({arguments})", word(&KEYWORDS, keyword))))
    }
}
