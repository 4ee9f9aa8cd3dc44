use std::io::{self, Read};

/// A file that can be opened, perhaps only once.
pub trait Source {
    /// What to call it in messages.
    fn name(&self) -> String;

    /// Its bytes from the start, in any of the encodings that `femtocheck-text` reads. They may
    /// be compressed with gzip.
    fn open(&self) -> io::Result<impl Read>;

    /// Whether it can be opened a second time, which a pipe cannot.
    fn can_reopen(&self) -> bool {
        true
    }
}

/// A name and the content, for files that are already in memory.
impl<T: AsRef<[u8]>> Source for (&str, T) {
    fn name(&self) -> String {
        self.0.to_owned()
    }

    fn open(&self) -> io::Result<impl Read> {
        Ok(self.1.as_ref())
    }
}
