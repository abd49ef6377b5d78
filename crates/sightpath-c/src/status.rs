//! How a call ends: a status, a message, and never a panic.

use sightpath::{ErrorKind, Result};
use std::cell::RefCell;
use std::ffi::{CString, c_char};
use std::panic::{AssertUnwindSafe, catch_unwind};

/// How a call ended. Later versions may add failures.
#[repr(i32)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SightpathStatus {
    /// It did its work.
    Ok = 0,
    /// The route cannot be flown with this map, vehicle and sensor.
    NoPath = 1,
    /// `planner.timeout` passed. A path may still exist.
    Timeout = 2,
    /// The start is too near something solid.
    StartBlocked = 3,
    /// The goal, or a via point, is too near something solid.
    GoalBlocked = 4,
    /// An argument or a file is malformed.
    Invalid = 5,
    /// A point of the route lies outside the bounds.
    OutOfBounds = 6,
    /// The problem exceeds a limit of size.
    TooLarge = 7,
    /// Sightpath has a fault. A handle that the call could change is no longer of use, but must still be freed.
    Internal = 8,
}

thread_local! {
    static MESSAGE: RefCell<CString> = RefCell::default();
}

/// What the last failed call on this thread has to say. The text lasts until the next one fails.
#[unsafe(no_mangle)]
pub extern "C" fn sightpath_last_error() -> *const c_char {
    MESSAGE.try_with(|message| message.borrow().as_ptr()).unwrap_or(c"".as_ptr())
}

/// The library's version, such as "0.1.0".
#[unsafe(no_mangle)]
pub extern "C" fn sightpath_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

pub fn c_string(text: &str) -> CString {
    CString::new(text.replace('\0', " ")).unwrap_or_default()
}

/// As much of a text as fits before its closing zero.
pub fn fixed<const SIZE: usize>(text: &str) -> [c_char; SIZE] {
    let bytes = &text.as_bytes()[..text.floor_char_boundary(SIZE - 1)];
    std::array::from_fn(|index| bytes.get(index).map_or(0, |&byte| c_char::from_ne_bytes([byte])))
}

pub fn guarded(work: impl FnOnce() -> Result<()>) -> SightpathStatus {
    let (status, message) = match catch_unwind(AssertUnwindSafe(work)) {
        Ok(Ok(())) => return SightpathStatus::Ok,
        Ok(Err(error)) => (status_of(error.kind()), error.to_string()),
        Err(panic) => {
            let cause = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
            (
                SightpathStatus::Internal,
                format!("Sightpath has a fault: {}; please report it", cause.unwrap_or("a panic")),
            )
        }
    };
    // That fails only while the thread ends, when nobody can ask.
    let _ = MESSAGE.try_with(|last| last.replace(c_string(&message)));
    status
}

fn status_of(kind: ErrorKind) -> SightpathStatus {
    match kind {
        ErrorKind::NoPath => SightpathStatus::NoPath,
        ErrorKind::Timeout => SightpathStatus::Timeout,
        ErrorKind::StartBlocked => SightpathStatus::StartBlocked,
        ErrorKind::GoalBlocked => SightpathStatus::GoalBlocked,
        ErrorKind::Invalid => SightpathStatus::Invalid,
        ErrorKind::OutOfBounds => SightpathStatus::OutOfBounds,
        ErrorKind::TooLarge => SightpathStatus::TooLarge,
        _ => SightpathStatus::Internal,
    }
}
