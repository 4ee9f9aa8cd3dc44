use std::io::{self, BufRead, ErrorKind, Read};

use crate::sniff::OPENING;
use crate::transcoder::Transcoder;

/// Bytes read from the source at a time.
const PIECE: usize = 16 * OPENING;

/// Decodes a stream to UTF-8 in constant memory. The source may be a pipe.
///
/// A [`DecodeError`](crate::DecodeError) arrives inside an [`io::Error`] of kind `InvalidData`.
/// Every slice that [`BufRead::fill_buf`] returns ends with a whole character.
///
/// ```
/// let reader = femtocheck_text::Reader::new(&b"\xef\xbb\xbftime,layer"[..]);
/// assert_eq!(std::io::read_to_string(reader)?, "time,layer");
/// # Ok::<(), std::io::Error>(())
/// ```
pub struct Reader<R> {
    source: R,
    transcoder: Option<Transcoder>,
    raw: Vec<u8>,
    text: String,
    consumed: usize,
    ended: bool,
}

impl<R: Read> Reader<R> {
    /// Wraps a source, which needs no buffer of its own. Nothing is read yet.
    pub fn new(source: R) -> Self {
        let raw = Vec::with_capacity(PIECE + 4);
        Self { source, transcoder: None, raw, text: String::new(), consumed: 0, ended: false }
    }

    #[cold]
    fn refill(&mut self) -> io::Result<()> {
        let invalid = |error| io::Error::new(ErrorKind::InvalidData, error);
        self.ended = self.source.by_ref().take(PIECE as u64).read_to_end(&mut self.raw)? < PIECE;
        let transcoder = match &mut self.transcoder {
            Some(known) => known,
            unknown => unknown.insert(Transcoder::for_opening(&self.raw).map_err(invalid)?),
        };
        self.consumed = 0;
        let pushed = transcoder.push(&self.raw, self.ended, &mut self.text);
        let left_over = pushed.inspect_err(|_| self.text.clear()).map_err(invalid)?;
        self.raw.drain(..self.raw.len() - left_over);
        Ok(())
    }
}

impl<R: Read> BufRead for Reader<R> {
    #[inline]
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        while self.consumed == self.text.len() && !self.ended {
            self.refill()?;
        }
        Ok(&self.text.as_bytes()[self.consumed..])
    }

    #[inline]
    fn consume(&mut self, amount: usize) {
        self.consumed = self.text.len().min(self.consumed + amount);
    }
}

impl<R: Read> Read for Reader<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let amount = self.fill_buf()?.read(buffer)?;
        self.consume(amount);
        Ok(amount)
    }
}
