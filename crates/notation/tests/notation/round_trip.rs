use femtocheck_notation::{Vocabulary, parse_formula, read_latex, write_latex, write_latex_marked};
use math_core::{LatexToMathML, MathCoreConfig, MathDisplay};
use proptest::prelude::*;
use proptest::sample::Index;

use crate::trees::{trees, value};
use crate::{OPEN, SPELLINGS, read_plain, seeded};

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn arithmetic_in_plain_text_reads_back_as_the_same_tree(tree in trees(false)) {
        prop_assert_eq!(read_plain(&tree.to_string()).ok(), Some(tree.to_expr().unwrap()));
    }

    #[test]
    fn calculus_in_plain_text_reads_back_as_the_same_tree(tree in trees(true)) {
        prop_assert_eq!(parse_formula(&tree.to_string(), &Vocabulary::open()), Ok(tree));
    }

    #[test]
    fn latex_reads_back_with_the_same_value_and_no_guess(tree in trees(true)) {
        for spellings in [&*SPELLINGS, &*OPEN] {
            let latex = write_latex(&tree, spellings);
            let read = read_latex(&latex, spellings).map_err(|error| TestCaseError::fail(error.to_string()))?;
            prop_assert_eq!(value(&read.formula), value(&tree), "{} became {}", tree, latex);
            prop_assert_eq!(read.guesses, []);
        }
    }

    #[test]
    fn latex_with_any_mark_converts_to_mathml(tree in trees(true), mark in any::<Index>()) {
        let mut paths = Vec::new();
        tree.walk(|path, _| paths.push(path.to_vec()));
        let latex = write_latex_marked(&tree, &SPELLINGS, &[mark.get(&paths).clone()], "red");
        prop_assert!(latex.contains(r"\color{red}"), "{}", latex);
        let converter = LatexToMathML::new(MathCoreConfig::default()).unwrap();
        prop_assert!(converter.convert_with_local_state(&latex, MathDisplay::Block).is_ok(), "{}", latex);
    }
}
