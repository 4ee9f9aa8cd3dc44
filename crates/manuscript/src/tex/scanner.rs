//! Walks through a manuscript's text, following its files and definitions, to find the displays.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::define::definitions;
use super::display::{Closer, Display, Layout, Runaway, read_math};
use super::input::Input;
use super::macros::{MAX_EXPANSION, Macro, Macros, environment_macro};
use super::token::{Kind, Token, render};
use crate::Error;
use crate::error::quoted;
use crate::files::Files;
use crate::span::Span;

/// The most tokens handled in one manuscript, counting a file each time that it is read.
const MAX_TOKENS: usize = 30_000_000;
/// The most tokens of mathematics that are kept.
const MAX_KEPT_TOKENS: usize = 4_000_000;
/// The most commands that read a file, in one manuscript.
const MAX_INPUTS: usize = 10_000;

/// Environments whose content is not TeX.
const VERBATIM: &str = "comment verbatim Verbatim BVerbatim lstlisting minted alltt filecontents \
    python pycode pyconsole pyblock pyverbatim sageblock sagesilent luacode";

#[derive(Debug, Default)]
pub(crate) struct Scanned {
    pub displays: Vec<Display>,
    /// The equations in the running text, each with the number of displays before it. They are
    /// not checked, but they show what names mean.
    pub inline: Vec<(usize, Display)>,
    /// How many displays a comment left out.
    pub skipped: usize,
    /// What could not be read, each with its place.
    pub warnings: Vec<String>,
    pub macros: Macros,
}

/// How much of a file counts.
#[derive(Clone, Copy, PartialEq)]
enum Part {
    Whole,
    /// From `\begin{document}` to `\end{document}`, as `\subfile` reads it.
    Body,
    /// Up to `\begin{document}`, as a subfile reads its main file.
    Preamble,
}

struct Scanner<'a> {
    files: &'a mut Files,
    /// The open files, outermost first.
    open: Vec<(Input, Part)>,
    found: Scanned,
    /// For each open group of the document, the meanings to restore at its end.
    groups: Vec<Vec<(String, Arc<Macro>)>>,
    in_document: bool,
    excluded: HashSet<String>,
    styles: HashSet<usize>,
    /// Caches [`Macros::shapes_the_document`] until the next definition.
    shaping: HashMap<String, bool>,
    /// The end of the latest macro call in the text, and the tokens taken by then.
    latest_call: (Span, usize),
    spent: usize,
    kept: usize,
    inputs: usize,
}

pub(crate) fn scan(files: &mut Files) -> Result<Scanned, Error> {
    let main = Input::new(0, files.get(0).text.clone());
    let mut scanner = Scanner {
        files,
        latest_call: (main.here(), 0),
        open: vec![(main, Part::Whole)],
        found: Scanned::default(),
        groups: Vec::new(),
        in_document: false,
        excluded: VERBATIM.split_whitespace().map(str::to_owned).collect(),
        styles: HashSet::new(),
        shaping: HashMap::new(),
        spent: 0,
        kept: 0,
        inputs: 0,
    };
    while let Some((input, _)) = scanner.open.last_mut() {
        let Some(token) = input.next() else {
            scanner.close_from(scanner.open.len() - 1);
            continue;
        };
        if scanner.spent + input.taken > MAX_TOKENS || scanner.kept > MAX_KEPT_TOKENS {
            let cause = "with its inputs and macros written out, the manuscript is too long";
            return Err(Error::at(scanner.files.place(token.span), cause));
        }
        scanner.act_on(&token)?;
    }
    Ok(scanner.found)
}

impl Scanner<'_> {
    fn input(&mut self) -> &mut Input {
        &mut self.open.last_mut().expect("a token came from an open file").0
    }

    fn close_from(&mut self, level: usize) {
        self.spent += self.open.drain(level..).map(|(input, _)| input.taken).sum::<usize>();
    }

    fn warn(&mut self, span: Span, text: &str) {
        self.found.warnings.push(format!("{}: {text}", self.files.place(span)));
    }

    fn refuse(&self, runaway: Runaway) -> Error {
        Error::at(self.files.place(runaway.span), runaway.cause)
    }

    fn act_on(&mut self, token: &Token) -> Result<(), Error> {
        match (&token.kind, token.command()) {
            (Kind::Char('$'), _) => {
                let next = self.input().next();
                if next.as_ref().is_some_and(|next| next.is('$')) {
                    return self.math(token.span, Closer::TwoDollars, Layout::Pairs);
                }
                self.input().put_back(next);
                self.math(token.span, Closer::Dollar, Layout::Pairs)?;
            }
            (Kind::Char('{'), _) | (_, "begingroup") => self.groups.push(Vec::new()),
            (Kind::Char('}'), _) | (_, "endgroup") => self.end_group(),
            (_, "") => {}
            (_, "[") => self.math(token.span, Closer::Command("]"), Layout::Pairs)?,
            (_, "(") => self.math(token.span, Closer::Command(")"), Layout::Pairs)?,
            (_, "begin") => self.begin(token)?,
            (_, "end") => self.end(token)?,
            (_, "verb" | "url" | "href" | "lstinline") => self.input().skip_verbatim_argument(),
            (_, "makeatletter") => self.input().at_is_letter = true,
            (_, "makeatother") => self.input().at_is_letter = false,
            (_, "endinput") => self.close_from(self.open.len() - 1),
            (_, "iffalse") => {
                if !self.input().skip_branch(true) {
                    self.warn(token.span, r"`\iffalse` has no `\fi`, so the rest was not read");
                }
            }
            (_, "excludecomment" | "includecomment") => {
                // An `\excludecomment` in braces may be in a branch that TeX skips. It is ignored,
                // so that no text goes unchecked.
                let name = self.input().word();
                if token.command() == "includecomment" {
                    self.excluded.remove(&name);
                } else if self.groups.is_empty() {
                    self.excluded.insert(name);
                }
            }
            (_, "input" | "include" | "subfile" | "subfileinclude" | "import" | "subimport") => {
                self.include(token)?;
            }
            (_, "usepackage" | "RequirePackage" | "documentclass") => self.load_styles(token)?,
            (_, name) => self.define_or_expand(name, token)?,
        }
        Ok(())
    }

    fn define_or_expand(&mut self, name: &str, call: &Token) -> Result<(), Error> {
        let input = &mut self.open.last_mut().expect("a token came from an open file").0;
        let Some(made) = definitions(name, input, &self.found.macros) else {
            return match call.kind {
                Kind::Command(_) => self.expand(name, call).map(drop),
                _ => Ok(()),
            };
        };
        // Groups in a preamble are mostly arguments, such as that of `\AtBeginDocument`.
        let is_local = self.in_document && !matches!(name, "gdef" | "xdef");
        for (name, meaning) in made {
            if let (Some(group), Some(old)) = (self.groups.last_mut(), self.found.macros.get(&name))
            {
                group.extend(is_local.then(|| (name.clone(), old.clone())));
            }
            self.kept += meaning.body.len();
            self.found.macros.define(&name, Arc::new(meaning));
        }
        self.shaping = HashMap::new();
        Ok(())
    }

    fn end_group(&mut self) {
        for (name, old) in self.groups.pop().into_iter().flatten().rev() {
            self.found.macros.define(&name, old);
            self.shaping = HashMap::new();
        }
    }

    /// Expands a macro in the text if that can matter, and says whether it did.
    fn expand(&mut self, name: &str, call: &Token) -> Result<bool, Error> {
        let macros = &self.found.macros;
        let Some(meaning) = macros.get(name).cloned() else { return Ok(false) };
        if !*self.shaping.entry(name.into()).or_insert_with(|| macros.shapes_the_document(name)) {
            return Ok(false);
        }
        let (here, taken) = (self.input().here(), self.input().taken);
        if here != self.latest_call.0 {
            self.latest_call = (here, taken);
        } else if taken.saturating_sub(self.latest_call.1) > MAX_EXPANSION {
            return Err(self.refuse(Runaway::of_macro(call)));
        }
        Ok(meaning.expand(call, self.input()))
    }

    fn begin(&mut self, token: &Token) -> Result<(), Error> {
        let name = self.input().word();
        if let Some((layout, takes_argument)) = Layout::of_display(&name) {
            if takes_argument || name.starts_with("dmath") {
                self.input().optional();
            }
            if takes_argument {
                self.input().argument();
            }
            return self.math(token.span, Closer::Environment(name), layout);
        }
        if name == "document" {
            self.in_document = true;
            if let Some(level) = self.open.iter().position(|(_, part)| *part == Part::Preamble) {
                self.close_from(level);
            }
        } else if self.excluded.contains(name.trim_end_matches('*')) {
            let end = format!(r"\end{{{name}}}");
            if !self.input().skip_past(&end) {
                self.warn(
                    token.span,
                    &format!("{} is missing, so the rest was not read", quoted(&end)),
                );
            }
        } else if !self.expand(&environment_macro("begin", &name), token)? {
            self.groups.push(Vec::new());
        }
        Ok(())
    }

    fn end(&mut self, token: &Token) -> Result<(), Error> {
        let name = self.input().word();
        if name == "document" {
            self.close_from(self.open.iter().rposition(|it| it.1 == Part::Body).unwrap_or(0));
        } else if !self.expand(&environment_macro("end", &name), token)? {
            self.end_group();
        }
        Ok(())
    }

    fn math(&mut self, opening: Span, closer: Closer, layout: Layout) -> Result<(), Error> {
        let (macros, moment) = (&self.found.macros, self.found.macros.now());
        let input = &mut self.open.last_mut().expect("a token came from an open file").0;
        let read = read_math(input, &closer, macros, moment);
        let comment_follows = super::token::lex(input.rest_of_line().trim_start(), false).0;
        let (tokens, is_closed) = read.map_err(|runaway| self.refuse(runaway))?;
        let has_one_number = match &closer {
            Closer::Environment(name) => layout == Layout::Broken || name.starts_with("equation"),
            _ => true,
        };
        self.kept += tokens.len() + 1;
        let is_skipped =
            comment_follows == Some(Kind::Skip) || tokens.iter().any(|it| it.kind == Kind::Skip);
        let display = Display { tokens, layout, has_one_number, is_closed, opening, moment };
        if matches!(closer, Closer::Dollar | Closer::Command(")")) {
            let is_equation = display.tokens.iter().any(|it| it.is('='));
            self.found.inline.extend(is_equation.then_some((self.found.displays.len(), display)));
        } else if is_skipped {
            self.found.skipped += 1;
        } else {
            if !is_closed {
                self.warn(opening, "this display is never closed");
            }
            self.found.displays.push(display);
        }
        Ok(())
    }

    /// The name of a file: in braces and perhaps through a macro, or bare as in `\input intro`.
    fn file_name(&mut self) -> String {
        let mut tokens = Vec::new();
        if let Some(first) = self.input().next_if(|it| matches!(it.kind, Kind::Char(c) if c != '{'))
        {
            tokens.push(first);
            while let Some(token) = self.input().next() {
                if !matches!(token.kind, Kind::Char(c) if c != '}') {
                    self.input().put_back([token]);
                    break;
                }
                tokens.push(token);
            }
        } else {
            let written = self.input().word();
            tokens = self.found.macros.expanded(&written, None).unwrap_or_default();
            self.spent += if tokens.is_empty() { MAX_EXPANSION } else { tokens.len() };
        }
        render(&tokens).text.replace('"', "")
    }

    fn include(&mut self, command: &Token) -> Result<(), Error> {
        let mut name = self.file_name();
        if command.command().ends_with("import") {
            name = format!("{}/{}", name.trim_end_matches('/'), self.file_name());
        }
        let part = if command.command().starts_with("subfile") { Part::Body } else { Part::Whole };
        self.enter_named(&name, part, command.span)
    }

    fn enter_named(&mut self, name: &str, part: Part, from: Span) -> Result<(), Error> {
        match self.find(&[format!("{name}.tex"), name.to_owned()], from)? {
            Some(file) => self.enter(file, part, from)?,
            None => self.warn(from, &format!("the file {} was not found", quoted(name))),
        }
        Ok(())
    }

    /// Reads the packages and the class that lie beside the manuscript. Others are TeX's own.
    fn load_styles(&mut self, command: &Token) -> Result<(), Error> {
        let options = self.input().optional().map(|(tokens, _)| render(&tokens).text);
        let names = self.input().word();
        let is_class = command.command() == "documentclass";
        if let Some(main) = options.filter(|_| is_class && names == "subfiles") {
            return match self.open.len() {
                1 => self.enter_named(&main, Part::Preamble, command.span),
                _ => Ok(()),
            };
        }
        // The file that is opened last is read first.
        for name in names.split(',').rev() {
            let name = format!("{}.{}", name.trim(), if is_class { "cls" } else { "sty" });
            if let Some(file) =
                self.find(&[name], command.span)?.filter(|it| self.styles.insert(*it))
            {
                self.enter(file, Part::Whole, command.span)?;
                self.input().at_is_letter = true;
            }
        }
        Ok(())
    }

    fn find(&mut self, names: &[String], from: Span) -> Result<Option<usize>, Error> {
        self.inputs += 1;
        if self.inputs > MAX_INPUTS {
            let cause = format!("the manuscript asks for files more than {MAX_INPUTS} times");
            return Err(Error::at(self.files.place(from), cause));
        }
        self.files.find(names, from)
    }

    fn enter(&mut self, file: usize, part: Part, from: Span) -> Result<(), Error> {
        if let Some(level) = self.open.iter().position(|(input, _)| input.file == file) {
            let cycle = self.open[level..].iter().map(|(input, _)| input.file).chain([file]);
            let names: Vec<_> =
                cycle.map(|it| self.files.get(it).path.display().to_string()).collect();
            let cause = format!("the inputs form a cycle: {}", names.join(" → "));
            return Err(Error::at(self.files.place(from), cause));
        }
        let text = self.files.get(file).text.clone();
        // Comments and verbatim text give no tokens, but take time too.
        self.spent += text.len() / 8;
        let mut input = Input::new(file, text.clone());
        if part == Part::Body && text.contains(r"\begin{document}") {
            input.skip_past(r"\begin{document}");
        }
        self.open.push((input, part));
        Ok(())
    }
}
