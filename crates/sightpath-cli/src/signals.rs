//! Catches the signals that would otherwise end the program with the vehicle at speed.

use sightpath::{Error, Result};
use signal_hook::consts;
use std::ffi::c_int;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

/// All but Ctrl-C.
pub const ENDING: &[c_int] = &[
    consts::SIGTERM,
    #[cfg(unix)]
    consts::SIGHUP,
    #[cfg(unix)]
    consts::SIGQUIT,
    #[cfg(unix)]
    consts::SIGTSTP,
];

/// Has each of `signals` set `flag`.
pub fn catch(signals: &[c_int], flag: &Arc<AtomicBool>) -> Result<()> {
    for &signal in signals {
        signal_hook::flag::register(signal, Arc::clone(flag)).map_err(|error| uncaught(signal, &error))?;
    }
    Ok(())
}

/// Ends the process at once when one of `signals` follows another of them.
#[cfg(feature = "ros2-humble")]
pub fn exit_on_second(signals: &[c_int]) -> Result<()> {
    let has_come = Arc::new(AtomicBool::new(false));
    for &signal in signals {
        signal_hook::flag::register_conditional_shutdown(signal, 130, Arc::clone(&has_come))
            .map_err(|error| uncaught(signal, &error))?;
    }
    catch(signals, &has_come)
}

fn uncaught(signal: c_int, error: &std::io::Error) -> Error {
    Error::invalid(format!("cannot catch signal {signal}: {error}"))
}
