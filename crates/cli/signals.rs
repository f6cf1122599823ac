//! Removes temporary files when the process is told to stop.
//!
//! On Unix no handler is installed. The signals are blocked in all threads, and one thread waits for
//! them. It removes the files, and then lets the signal end the process as it would have: by that a
//! shell knows to stop the script or loop round it too.

#[cfg(unix)]
pub use unix::clean_up_when_stopped;

#[cfg(unix)]
mod unix {
    use nix::sys::signal::{SigSet, Signal, raise};

    /// Ctrl+C, `kill`, a terminal that closes, and Ctrl+\.
    const STOPPING: [Signal; 4] = [Signal::SIGINT, Signal::SIGTERM, Signal::SIGHUP, Signal::SIGQUIT];
    /// A shell reports a process that a signal ended as this plus the signal's number.
    const SIGNAL_STATUS: i32 = 128;

    /// Call it before any thread is started, as a thread takes its blocked signals from its parent.
    /// If it fails, signals end the process at once, which still leaves old files whole.
    pub fn clean_up_when_stopped() {
        // With this blocked, a write past `ulimit -f` fails as on a full disk, and does not end the process.
        let _ = SigSet::from(Signal::SIGXFSZ).thread_block();

        let ignored = ignored_signals().unwrap_or(0);
        let signals: SigSet = STOPPING.into_iter().filter(|&signal| ignored & bit_of(signal) == 0).collect();
        let _ = signals.thread_block();
        let waiter = std::thread::Builder::new().spawn(move || {
            if let Ok(signal) = signals.wait() {
                export::abandon_writes(|| end_by(signal));
            }
        });
        if waiter.is_err() {
            let _ = signals.thread_unblock();
        }
    }

    fn end_by(signal: Signal) {
        let _ = SigSet::from(signal).thread_unblock();
        let _ = raise(signal);
        // The first process of a container outlives a signal that it does not handle.
        std::process::exit(SIGNAL_STATUS + signal as i32);
    }

    /// The signals that the parent has chosen to ignore, as `nohup` does, as bits. Linux would hand those
    /// to the waiting thread too. Systems without this file drop them.
    fn ignored_signals() -> Option<u128> {
        let status = std::fs::read_to_string("/proc/self/status").ok()?;
        let digits = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
        u128::from_str_radix(digits.trim(), 16).ok()
    }

    fn bit_of(signal: Signal) -> u128 {
        // Signals are numbered from 1.
        1 << (signal as u32 - 1)
    }
}

/// If it fails, Ctrl+C ends the process at once, which still leaves old files whole.
#[cfg(windows)]
pub fn clean_up_when_stopped() {
    /// What Windows itself gives a process that Ctrl+C ends.
    const STATUS_CONTROL_C_EXIT: u32 = 0xC000_013A;
    let _ = ctrlc::set_handler(|| export::abandon_writes(|| std::process::exit(STATUS_CONTROL_C_EXIT.cast_signed())));
}
