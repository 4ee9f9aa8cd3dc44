//! Holds an interrupt back while files are being replaced.

use std::ffi::c_int;
use std::io;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock};

use signal_hook::consts::TERM_SIGNALS;
use signal_hook::{flag, low_level};

/// What the handlers share with the program. A handler cannot be removed, so there is one set.
struct Handlers {
    /// While this is true, a signal has its usual effect.
    is_idle: Arc<AtomicBool>,
    received: Arc<AtomicUsize>,
}

static HANDLERS: LazyLock<io::Result<Handlers>> = LazyLock::new(install);

/// Runs `work` to its end, then obeys any interrupt that came meanwhile.
pub fn deferred<T>(work: impl FnOnce() -> T) -> io::Result<T> {
    let Handlers { is_idle, received } = HANDLERS.as_ref().map_err(io::Error::other)?;
    is_idle.store(false, Ordering::SeqCst);
    let result = work();
    is_idle.store(true, Ordering::SeqCst);
    match received.load(Ordering::SeqCst) {
        0 => Ok(result),
        signal => low_level::emulate_default_handler(signal as c_int).map(|()| result),
    }
}

fn install() -> io::Result<Handlers> {
    let handlers = Handlers { is_idle: Arc::new(true.into()), received: Arc::default() };
    #[cfg(unix)]
    let hang_up = [signal_hook::consts::SIGHUP];
    #[cfg(not(unix))]
    let hang_up = [];
    for signal in TERM_SIGNALS.iter().copied().chain(hang_up).filter(|&it| !is_ignored(it)) {
        flag::register_conditional_default(signal, Arc::clone(&handlers.is_idle))?;
        flag::register_usize(signal, Arc::clone(&handlers.received), signal as usize)?;
    }
    // With a handler, passing the file size limit is a failed write and not a sudden end.
    #[cfg(unix)]
    flag::register(signal_hook::consts::SIGXFSZ, Arc::default())?;
    Ok(handlers)
}

/// Whether the program was started with this signal ignored, as `nohup` starts it.
#[cfg(unix)]
#[allow(unsafe_code, reason = "neither std nor signal-hook can read a signal's disposition")]
fn is_ignored(signal: c_int) -> bool {
    // SAFETY: all zeros is a valid `sigaction`, and with no new action the call only writes to it.
    unsafe {
        let mut current: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &raw mut current) == 0
            && current.sa_sigaction == libc::SIG_IGN
    }
}

#[cfg(not(unix))]
fn is_ignored(_: c_int) -> bool {
    false
}
