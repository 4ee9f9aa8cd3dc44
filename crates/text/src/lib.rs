//! Decodes text files as people save them, and puts [`words`] and [`numbers`] into messages.
//!
//! UTF-8 and UTF-16, with or without a byte-order mark, and Windows-1252 all come out as UTF-8
//! with no mark. Line ends are left alone. Workbooks, archives and other binary files are refused.
//!
//! ```
//! assert_eq!(femtocheck_text::decode(b"\xff\xfeh\0i\0")?, "hi");
//! assert_eq!(femtocheck_text::decode(b"caf\xe9")?, "café");
//! assert!(femtocheck_text::decode(b"\x1f\x8b\x08\0").is_err());
//! # Ok::<(), femtocheck_text::DecodeError>(())
//! ```

mod error;
pub mod numbers;
mod reader;
mod sniff;
mod transcoder;
pub mod words;

pub use error::DecodeError;
pub use reader::Reader;

/// Decodes a whole file. [`Reader`] gives the same text in constant memory.
pub fn decode(bytes: &[u8]) -> Result<String, DecodeError> {
    let mut text = String::new();
    transcoder::Transcoder::for_opening(bytes)?.push(bytes, true, &mut text)?;
    Ok(text)
}
