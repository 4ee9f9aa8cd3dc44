//! Symbols files that are wrong.

use femtocheck_manuscript::{Context, Manuscript, Symbols, proofread};

#[test]
fn a_fault_is_named_with_its_line() {
    let manuscript = Manuscript::from_bytes("a.tex", b"").unwrap();
    let time = |rest: &str| format!("positive = ['a']\n[[variable]]\nsymbol = 'X'\n{rest}");
    for (toml, cause) in [
        ("version = 2\nnew = 1".into(), "not version 2"),
        ("\npositives = ['a']".into(), "a.toml:2: unknown field `positives`"),
        (r#"positive = ["\tau"]"#.into(), "single quotes"),
        (r#"positive = ["\lambda"]"#.into(), "single quotes"),
        ("positive = ['a + b']".into(), "is not a single symbol"),
        ("positive = ['a']\nwhole = ['a']".into(), "a.toml:2: `a` is declared twice"),
        ("define = ['a = b', 'b = a']".into(), "is circular"),
        ("define = ['a']".into(), "has no `=`"),
        ("positive = ['a']\ndefine = ['a = 2']".into(), "also declared"),
        (time("law = 'gamma'"), "a.toml:4: `gamma` is not a law"),
        (time("law = 'exp'"), "needs either a `rate` or a `mean`"),
        (time("law = 'exp'\nrate = 'b'"), "a.toml:5: `b` has a symbol that is not declared"),
        (time("law = 'exp'\nrate = '-a'"), "is not positive"),
        (time("law = 'any'\nmean = 'X'"), "which is no parameter"),
        (time("law = 'residual'\nof = 'Y'"), "is not the symbol of a [[variable]]"),
        (time("law = 'residual'\nof = 'X'"), "is itself a residual life"),
    ] {
        let symbols = Symbols::from_bytes("a.toml", String::as_bytes(&toml));
        let found = symbols.and_then(|it| proofread(&manuscript, Context::Symbols(&it), &|| {}));
        let refusal = found.expect_err(&toml).to_string();
        assert!(refusal.contains(cause), "{toml}\n{refusal}");
    }
}
