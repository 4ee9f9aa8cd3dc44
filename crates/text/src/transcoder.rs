//! Turns pieces of a file into UTF-8, wherever the pieces were cut.

use encoding_rs::{Decoder, DecoderResult, UTF_8, WINDOWS_1252};

use crate::{DecodeError, sniff};

pub(crate) struct Transcoder {
    /// None for UTF-8 and Windows-1252.
    utf16: Option<Decoder>,
    started: bool,
}

impl Transcoder {
    pub(crate) fn for_opening(bytes: &[u8]) -> Result<Self, DecodeError> {
        let encoding = sniff::encoding(bytes)?;
        let utf16 = (encoding != UTF_8).then(|| encoding.new_decoder_without_bom_handling());
        Ok(Self { utf16, started: false })
    }

    /// Replaces `text` with the piece's text. Returns how many of its last bytes may be the start
    /// of a character, and must be given again in front of the next piece.
    pub(crate) fn push(
        &mut self,
        bytes: &[u8],
        last: bool,
        text: &mut String,
    ) -> Result<usize, DecodeError> {
        text.clear();
        let left_over = match &mut self.utf16 {
            Some(decoder) => push_utf16(decoder, bytes, last, text).map(|()| 0)?,
            None => push_bytes(bytes, last, text),
        };
        if text.as_bytes().contains(&0) {
            return Err(DecodeError::Binary);
        }
        if !self.started {
            // Some editors add a mark to a file that already has one.
            text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
            self.started = true;
        }
        Ok(left_over)
    }
}

fn push_utf16(
    decoder: &mut Decoder,
    bytes: &[u8],
    last: bool,
    text: &mut String,
) -> Result<(), DecodeError> {
    let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
    text.reserve(room.unwrap_or(0));
    match decoder.decode_to_string_without_replacement(bytes, text, last).0 {
        DecoderResult::InputEmpty => Ok(()),
        _ => Err(DecodeError::BrokenUtf16),
    }
}

/// Reads as Windows-1252 only the bytes that are not UTF-8. That needs no look ahead, however late
/// the first such byte comes, and suits a log that two programs have appended to.
fn push_bytes(mut bytes: &[u8], last: bool, text: &mut String) -> usize {
    loop {
        let error = match str::from_utf8(bytes) {
            Ok(valid) => {
                text.push_str(valid);
                return 0;
            }
            Err(error) => error,
        };
        let (valid, rest) = bytes.split_at(error.valid_up_to());
        text.push_str(str::from_utf8(valid).unwrap_or_default());
        if error.error_len().is_none() && !last {
            return rest.len();
        }
        text.push_str(&WINDOWS_1252.decode_without_bom_handling(&rest[..1]).0);
        bytes = &rest[1..];
    }
}
