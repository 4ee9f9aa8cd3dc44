//! What the reader tells the user about a file that it could read.

/// Something that was skipped, assumed or doubted.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Note {
    /// What it is about.
    pub kind: NoteKind,
    /// The same in plain words. It opens with a file's name or a flag.
    pub message: String,
}

/// What a [`Note`] is about.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum NoteKind {
    /// Some rows were left out, or have an unexpected shape.
    Rows,
    /// A run was split at a gap or at a backward step of the clock.
    Split,
    /// A form could be read in two ways, and one was far likelier.
    Assumed,
    /// A value said to mean a layer never occurs.
    UnseenValue,
    /// The rows are probably not all from the serving cell of one phone, so the stays are false.
    MixedRows,
    /// The same log was given more than once.
    RepeatedLog,
    /// The reading that was taken may well be wrong, and the stays depend on it.
    Doubtful,
}

impl NoteKind {
    pub(crate) fn says(self, message: impl Into<String>) -> Note {
        Note { kind: self, message: message.into() }
    }
}
