//! Tells a file's encoding from its first bytes.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use crate::DecodeError;

/// How many bytes are looked at.
pub(crate) const OPENING: usize = 4096;

const EXPORT: &str = "export it as CSV or text first";
const UNPACK: &str = "unpack it first";
const RESAVE: &str = "save it as UTF-8";

const SIGNATURES: [(&[u8], &str, &str); 12] = [
    (b"\xd0\xcf\x11\xe0", "an Office document (xls, doc)", EXPORT),
    (b"\x1f\x8b", "a gzip archive", UNPACK),
    (b"\x28\xb5\x2f\xfd", "a zstd archive", UNPACK),
    (b"\xfd7zXZ", "an xz archive", UNPACK),
    (b"BZh91AY", "a bzip2 archive", UNPACK),
    (b"7z\xbc\xaf", "a 7-Zip archive", UNPACK),
    (b"%PDF-", "a PDF document", EXPORT),
    (b"{\\rtf", "an RTF document", EXPORT),
    (b"PAR1\x15", "a Parquet file", EXPORT),
    (b"SQLite format 3\0", "an SQLite database", EXPORT),
    (b"\xff\xfe\0\0", "UTF-32", RESAVE),
    (b"\0\0\xfe\xff", "UTF-32", RESAVE),
];

/// Tells a workbook from another zip archive by the name of its first member, and knows tar.
fn archive(opening: &[u8]) -> Option<(&'static str, &'static str)> {
    const WORKBOOK_MEMBERS: [&[u8]; 5] =
        [b"[Content_Types].xml", b"_rels/", b"docProps/", b"xl/", b"mimetype"];
    if matches!(opening.get(257..263), Some(b"ustar\0" | b"ustar ")) && opening.contains(&0) {
        return Some(("a tar archive", UNPACK));
    }
    let member = opening.strip_prefix(b"PK\x03\x04")?.get(26..).unwrap_or_default();
    Some(if WORKBOOK_MEMBERS.iter().any(|name| member.starts_with(name)) {
        ("a workbook or office document (xlsx, ods, docx)", EXPORT)
    } else {
        ("a zip archive", "unpack it first, or export it as CSV if it is a workbook (xlsx, ods)")
    })
}

/// UTF-16 in either byte order, or else UTF-8, which here stands for Windows-1252 as well.
pub(crate) fn encoding(bytes: &[u8]) -> Result<&'static Encoding, DecodeError> {
    let opening = &bytes[..bytes.len().min(OPENING)];
    let signed = SIGNATURES.iter().find(|s| opening.starts_with(s.0)).map(|s| (s.1, s.2));
    if let Some((format, remedy)) = archive(opening).or(signed) {
        return Err(DecodeError::OtherFormat { format, remedy });
    }
    if let Some((marked, _)) = Encoding::for_bom(opening) {
        return Ok(marked);
    }
    // Digits, separators and line ends have a zero high byte in UTF-16, whatever the language.
    let zeros = |first| opening.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let is_high = |side: usize| zeros(side) > opening.len() / 16 + 4 * zeros(1 - side);
    Ok(if is_high(1) {
        UTF_16LE
    } else if is_high(0) {
        UTF_16BE
    } else {
        UTF_8
    })
}
