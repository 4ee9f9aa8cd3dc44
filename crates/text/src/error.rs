/// Why a file is not text that can be read.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DecodeError {
    /// The file opens with the signature of another format.
    #[error("this is {format}, not plain text; {remedy}")]
    OtherFormat {
        /// What the file is.
        format: &'static str,
        /// How to get text out of it.
        remedy: &'static str,
    },
    /// The file holds a zero byte, which text never does.
    #[error("this is a binary or damaged file, not plain text: it holds a zero byte")]
    Binary,
    /// The file opens as UTF-16 but does not go on so.
    #[error("this UTF-16 file is damaged or cut short; save it again as UTF-8")]
    BrokenUtf16,
}
