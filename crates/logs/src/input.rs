//! Opens a source as plain bytes, and again if it must be read twice.

use std::cell::{Cell, OnceCell, RefCell};
use std::io::{self, Read};

use flate2::read::MultiGzDecoder;

use crate::limits::PIPE_OPENING_BYTES;
use crate::source::Source;

pub(crate) type Bytes<'a> = Box<dyn Read + 'a>;

pub(crate) struct Input<'a> {
    pub name: String,
    source: Box<dyn Fn() -> io::Result<Bytes<'a>> + 'a>,
    pipe: Option<Pipe<'a>>,
}

/// A source that opens only once. Its opening is kept, so that a short one can be read again.
#[derive(Default)]
struct Pipe<'a> {
    opening: OnceCell<Vec<u8>>,
    /// None if the opening is all there is.
    rest: RefCell<Option<Bytes<'a>>>,
    is_spent: Cell<bool>,
}

impl<'a> Input<'a> {
    pub fn new(source: &'a impl Source) -> Self {
        Self {
            name: source.name(),
            source: Box::new(|| unpacked(Box::new(source.open()?))),
            pipe: (!source.can_reopen()).then(Pipe::default),
        }
    }

    /// Whether [`Self::whole`] can still be called.
    pub fn can_reopen(&self) -> bool {
        self.pipe.as_ref().is_none_or(|pipe| !pipe.is_spent.get())
    }

    pub fn whole(&self) -> io::Result<Bytes<'_>> {
        match &self.pipe {
            Some(pipe) if pipe.is_spent.get() => Err(io::Error::other("a pipe is read only once")),
            Some(pipe) => Ok(Box::new(self.sample()?.chain(pipe))),
            None => self.sample(),
        }
    }

    /// As much as can be read any number of times: a whole file, or the opening of a pipe.
    pub fn sample(&self) -> io::Result<Bytes<'_>> {
        let Some(pipe) = &self.pipe else { return (self.source)() };
        if let Some(opening) = pipe.opening.get() {
            return Ok(Box::new(&opening[..]));
        }
        // What a failed read took from the pipe is lost, so it must not be tried again.
        if pipe.is_spent.replace(true) {
            return Err(io::Error::other("a pipe is read only once"));
        }
        let (mut bytes, mut opening) = ((self.source)()?, Vec::new());
        bytes.by_ref().take(PIPE_OPENING_BYTES as u64).read_to_end(&mut opening)?;
        pipe.rest.replace((opening.len() == PIPE_OPENING_BYTES).then_some(bytes));
        pipe.is_spent.set(false);
        Ok(Box::new(&pipe.opening.get_or_init(|| opening)[..]))
    }
}

impl Read for &Pipe<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut rest = self.rest.borrow_mut();
        let Some(rest) = rest.as_mut() else { return Ok(0) };
        self.is_spent.set(true);
        rest.read(buffer)
    }
}

/// Decompresses gzip, which is known by its first bytes and not by a file's name.
fn unpacked(mut bytes: Bytes<'_>) -> io::Result<Bytes<'_>> {
    let mut signature = Vec::new();
    bytes.by_ref().take(2).read_to_end(&mut signature)?;
    let is_gzip = signature == b"\x1f\x8b";
    let bytes = io::Cursor::new(signature).chain(bytes);
    Ok(if is_gzip { Box::new(Gzip(MultiGzDecoder::new(bytes))) } else { Box::new(bytes) })
}

/// Says what the decoder's errors, such as "unexpected end of file", are about.
struct Gzip<R>(MultiGzDecoder<R>);

impl<R: Read> Read for Gzip<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).map_err(|error| {
            io::Error::new(
                error.kind(),
                format!(
                    "this gzip file is damaged, cut short or padded with other bytes ({error})"
                ),
            )
        })
    }
}
