use femtocheck_audit::{Claims, MAX_LINES};

const CLAIM: &str = "[[claim]]\nid = \"é\"\nquantity = \"sigma\"\nformula = \"tau\"\n";

#[test]
fn files_are_read_as_people_save_them() {
    let utf16 = |bytes: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{CLAIM}").encode_utf16().flat_map(bytes).collect()
    };
    let windows_1252 = CLAIM.chars().map(|c| c as u8).collect();
    let texts = [
        format!("\u{feff}{CLAIM}"),
        CLAIM.replace('\n', "\r\n"),
        CLAIM.replace('\n', "\r"),
        CLAIM.replace("sigma", " Sigma "),
        format!("version = 1\n\n{}", CLAIM.trim_end()),
    ];
    let encoded = [utf16(u16::to_le_bytes), utf16(u16::to_be_bytes), windows_1252];
    for bytes in texts.map(String::into_bytes).into_iter().chain(encoded) {
        let read = format!("{:?}", Claims::read(&bytes).unwrap());
        assert!(["\"é\"", "Sigma", "\"tau\""].iter().all(|part| read.contains(part)), "{read}");
    }
}

#[test]
fn every_unreadable_line_is_named_at_once() {
    let second = CLAIM.replace('é', "b").replace("tau", "tau = xi");
    let text = format!("{CLAIM}steps = [\n'x',\n'tau',\n'\\foo']\n{second}");
    let error = Claims::read(text.as_bytes()).unwrap_err().to_string();
    for part in ["line 6, claim `é`", "line 8, claim `é`", "line 12, claim `b`", "3 faults in all"]
    {
        assert!(error.contains(part), "no `{part}` in: {error}");
    }
}

#[test]
fn errors_name_line_claim_and_cause() {
    let changed = |from, to| CLAIM.replace(from, to);
    for (text, message) in [
        (String::new(), "it holds no claim"),
        ("# nothing\n".to_owned(), "it holds no claim"),
        (CLAIM.repeat(2), "line 6, claim `é`: line 2 has this id too"),
        (format!("version = 2\nnew = 1\n{CLAIM}"), "line 1: the file has format version 2"),
        (format!("version = 0\n{CLAIM}"), "line 1: the version must be"),
        (
            changed("sigma", "sigam"),
            "line 3, claim `é`: unknown quantity `sigam`: did you mean `sigma`?",
        ),
        (changed("tau", "tau +"), "line 4, claim `é`: expected a number"),
        (changed("\"tau\"", "'''\ntau\n+ tua'''"), "line 6, claim `é`: unknown name `tua`"),
        (changed("formula = \"tau\"", ""), "line 1, claim `é`: the claim needs a `formula`"),
        (format!("{CLAIM}latex = '1'"), "not both"),
        (format!("{CLAIM}steps = [\n'tau',\n'x']"), "line 7, claim `é`: unknown name `x`"),
        (format!("{CLAIM}steps = [1]"), "line 5, claim `é`: a step is"),
        (format!("{CLAIM}verdict = 'holds'"), "line 5: unknown field `verdict`"),
        (changed("formula = \"tau\"", r#"latex = "\tau""#), "put LaTeX in single quotes"),
        (changed("formula = \"tau\"", r#"latex = "\sigma""#), "put LaTeX in single quotes"),
        (changed("[[claim]]", "[claim]"), "[[claim]]"),
        (changed("\"tau\"", "“tau”"), "curly quotes"),
        (changed("id =", "id\u{a0}="), "no-break"),
        (changed("é", ""), "line 2: an id is one line of text"),
        (format!("{CLAIM}steps = [{}]", "'1',".repeat(MAX_LINES)), "more than the limit"),
        (format!("{CLAIM}steps = {}", "[".repeat(100_000)), "line 5"),
    ] {
        let error = Claims::read(text.as_bytes()).unwrap_err().to_string();
        assert!(error.contains(message), "no `{message}` in: {error}");
    }
}
