//! One member of a chain: its source, and how it was read.

use femtocheck_notation::{Formula, Reading, Spellings, read_latex};

use crate::span::Span;
use crate::tex::{Display, Rendered};

pub(crate) struct Member<'a> {
    pub display: &'a Display,
    pub rendered: &'a Rendered,
    /// Its source, or the sign beside it if it is empty.
    pub span: Span,
    /// The reading, or the cause and place of a refusal.
    pub reading: Result<Reading, (String, Span)>,
}

impl<'a> Member<'a> {
    pub fn read(
        display: &'a Display,
        rendered: &'a Rendered,
        sign: Span,
        spellings: &Spellings,
    ) -> Self {
        let span = rendered.whole_source().unwrap_or(sign);
        let reading = if !display.is_closed {
            Err(("the display is never closed".to_owned(), display.opening))
        } else if rendered.text.is_empty() {
            Err(("nothing stands on one side of the sign".to_owned(), span))
        } else {
            read_latex(&rendered.text, spellings).map_err(|fault| {
                let place = rendered.source(fault.span()).or(rendered.source_near(fault.offset()));
                (fault.cause().to_owned(), place.unwrap_or(span))
            })
        };
        Self { display, rendered, span, reading }
    }

    pub fn formula(&self) -> Option<&Formula> {
        self.reading.as_ref().ok().map(|reading| &reading.formula)
    }

    /// The source of a node, without the brackets round it.
    pub fn node(&self, path: &[usize]) -> Option<Span> {
        self.rendered.source(self.reading.as_ref().ok()?.span(path)?)
    }

    /// The source of a node, with the brackets round it.
    pub fn outer(&self, path: &[usize]) -> Option<Span> {
        self.rendered.source(self.reading.as_ref().ok()?.outer(path)?)
    }

    /// The source of the operator before a term or factor.
    pub fn link(&self, path: &[usize]) -> Option<Span> {
        self.rendered.source(self.reading.as_ref().ok()?.link(path)?)
    }
}

/// Source text on one line, without its comments.
pub(crate) fn on_one_line(source: &str) -> String {
    let without_comment = |line: &str| {
        let comment = line.match_indices('%').find(|(at, _)| {
            line[..*at].chars().rev().take_while(|it| *it == '\\').count() % 2 == 0
        });
        comment.map_or(line.len(), |(at, _)| at)
    };
    let lines = source.split(['\n', '\r']).map(|line| &line[..without_comment(line)]);
    lines.flat_map(str::split_whitespace).collect::<Vec<_>>().join(" ")
}
