//! Every encoding gives the same text, whole or streamed.

use femtocheck_text::{DecodeError, Reader, decode};

#[track_caller]
fn assert_reads(bytes: &[u8], expected: &str) {
    assert!(decode(bytes).unwrap() == expected);
    assert!(std::io::read_to_string(Reader::new(bytes)).unwrap() == expected);
}

#[test]
fn unicode_is_read_with_or_without_a_mark_wherever_pieces_are_cut() {
    let long = (0..4).map(|shift| "x".repeat(shift) + &"5G,é€𝛈\r\n".repeat(15_000));
    for text in long.chain(["", "a", "時間,層\n1,小\n"].map(String::from)) {
        for mark in ["", "\u{feff}"] {
            let marked = format!("{mark}{text}");
            assert_reads(marked.as_bytes(), &text);
            for order in [u16::to_le_bytes, u16::to_be_bytes] {
                assert_reads(&marked.encode_utf16().flat_map(order).collect::<Vec<_>>(), &text);
            }
        }
    }
}

#[test]
fn windows_1252_is_read_however_late_it_shows() {
    for length in [0, 65_535, 65_536, 300_000] {
        let ascii = "a".repeat(length);
        let bytes = [ascii.as_bytes(), b"\xe9t\xe9 \x80 caf\xe9"].concat();
        assert_reads(&bytes, &format!("{ascii}été € café"));
    }
}

#[test]
fn binary_files_are_refused_by_name() {
    for (bytes, name) in
        [(&b"PK\x03\x04\x14\0"[..], "xlsx"), (b"\x1f\x8b\x08", "gzip"), (&[0; 64], "binary")]
    {
        assert!(decode(bytes).unwrap_err().to_string().contains(name));
        let streamed = std::io::read_to_string(Reader::new(bytes));
        assert!(streamed.unwrap_err().to_string().contains(name));
    }
    assert_eq!(decode(b"\xff\xfea\0b"), Err(DecodeError::BrokenUtf16));
}
