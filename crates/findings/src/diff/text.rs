//! Finds the numbers in a stored text, and tells a sentence from a formula.

/// The largest relative change of a number, if the two texts differ in nothing but their numbers.
pub(super) fn largest_move(old: &str, new: &str) -> Option<f64> {
    let ((old_rest, old), (new_rest, new)) = (split_off_numbers(old), split_off_numbers(new));
    let moves = old.iter().zip(&new).filter(|(old, new)| old != new);
    let shares = moves.map(|(old, new)| (new - old).abs() / old.abs().max(new.abs()));
    (old_rest == new_rest).then(|| shares.fold(0.0, f64::max))
}

/// The text with a mark in place of each number, and the numbers.
fn split_off_numbers(mut text: &str) -> (String, Vec<f64>) {
    /// No stored number has more characters.
    const LONGEST: usize = 32;
    let (mut rest, mut numbers) = (String::new(), Vec::new());
    while let Some(first) = text.chars().next() {
        let starts =
            text.strip_prefix('-').unwrap_or(text).starts_with(|c: char| c.is_ascii_digit());
        let run = text.bytes().take(LONGEST).take_while(|byte| b"0123456789.e+-".contains(byte));
        let mut lengths = (1..=if starts { run.count() } else { 0 }).rev();
        let number = lengths.find_map(|length| Some((length, text[..length].parse::<f64>().ok()?)));
        rest.push(if number.is_some() { '\0' } else { first });
        numbers.extend(number.map(|(_, number)| number));
        text = &text[number.map_or(first.len_utf8(), |(length, _)| length)..];
    }
    (rest, numbers)
}

/// Whether three plain words follow each other. In a formula, signs stand between the names.
pub(super) fn is_prose(text: &str) -> bool {
    let is_word = |word: &&str| word.len() > 1 && word.bytes().all(|c| c.is_ascii_alphabetic());
    let words: Vec<_> = text.split([' ', '"']).collect();
    let unpunctuated = |word: &str| is_word(&word.trim_end_matches([',', ':', '.']));
    words.windows(3).any(|run| run[..2].iter().all(is_word) && unpunctuated(run[2]))
}
