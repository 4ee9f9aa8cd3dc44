//! Takes text apart from the front.

pub(super) struct Cursor<'a>(pub &'a [u8]);

impl Cursor<'_> {
    /// Takes a name, or at least its first three letters.
    pub fn name_in(&mut self, names: &[&str]) -> Option<usize> {
        let length = self.0.iter().take_while(|byte| byte.is_ascii_alphabetic()).count();
        let (word, rest) = self.0.split_at(length);
        let is_word = |name: &&str| {
            name.as_bytes().get(..length).is_some_and(|start| start.eq_ignore_ascii_case(word))
        };
        (length >= 3).then(|| names.iter().position(is_word))?.inspect(|_| self.0 = rest)
    }

    #[inline]
    pub fn digits(&mut self) -> Option<(i64, usize)> {
        let (mut value, mut length) = (0, 0);
        while let (Some(digit @ b'0'..=b'9'), 0..18) = (self.0.get(length), length) {
            (value, length) = (10 * value + i64::from(digit - b'0'), length + 1);
        }
        self.0 = &self.0[length..];
        (length > 0).then_some((value, length))
    }

    pub fn eat(&mut self, word: &str) -> bool {
        let split = self.0.split_at_checked(word.len());
        let found = split.filter(|(start, _)| start.eq_ignore_ascii_case(word.as_bytes()));
        found.inspect(|(_, rest)| self.0 = rest).is_some()
    }

    pub fn skip(&mut self, bytes: &[u8]) {
        self.0 = &self.0[self.0.iter().take_while(|byte| bytes.contains(byte)).count()..];
    }
}
