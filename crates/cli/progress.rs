//! A progress bar on standard error, drawn only on a terminal and never in colour.

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

/// A bar of `length` steps that clears itself when dropped.
pub fn bar(message: &str, length: u64) -> ProgressBar {
    let style = ProgressStyle::with_template("{elapsed:>3} [{bar:28}] {percent:>3}% {wide_msg}")
        .expect("the template is valid")
        .progress_chars("=> ");
    let bar = ProgressBar::new(length)
        .with_style(style)
        .with_message(message.to_owned())
        .with_finish(ProgressFinish::AndClear);
    if !bar.is_hidden() {
        bar.enable_steady_tick(std::time::Duration::from_millis(200));
    }
    bar
}
