//! Holds an interrupt back while files are being replaced.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use signal_hook::consts::TERM_SIGNALS;
use signal_hook::{flag, low_level};

/// Runs `work` to its end, then obeys any interrupt that came meanwhile.
pub fn deferred<T>(work: impl FnOnce() -> T) -> io::Result<T> {
    let finished = Arc::new(AtomicBool::new(false));
    let received = Arc::new(AtomicUsize::new(0));
    #[cfg(unix)]
    let hang_up = [signal_hook::consts::SIGHUP];
    #[cfg(not(unix))]
    let hang_up = [];
    for signal in TERM_SIGNALS.iter().copied().chain(hang_up) {
        flag::register_conditional_default(signal, Arc::clone(&finished))?;
        flag::register_usize(signal, Arc::clone(&received), signal as usize)?;
    }
    // With a handler, passing the file size limit is a failed write and not a sudden end.
    #[cfg(unix)]
    flag::register(signal_hook::consts::SIGXFSZ, Arc::default())?;

    let result = work();
    finished.store(true, Ordering::SeqCst);
    match received.load(Ordering::SeqCst) {
        0 => Ok(result),
        signal => low_level::emulate_default_handler(signal as i32).map(|()| result),
    }
}
