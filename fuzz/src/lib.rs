//! What the targets share.

use rustix::fs::{MemfdFlags, memfd_create};
use std::fs::File;
use std::io::Write;
use std::os::fd::AsRawFd;
use std::path::Path;

/// Gives `bytes` a path without leaving memory, for readers that open their file again to seek in it.
pub fn with_path(bytes: &[u8], read: impl FnOnce(&Path)) {
    let mut file = File::from(memfd_create("input", MemfdFlags::CLOEXEC).unwrap());
    file.write_all(bytes).unwrap();
    read(Path::new(&format!("/proc/self/fd/{}", file.as_raw_fd())));
}

/// The laz crate panics on some damaged points, and the reader turns that into an error. Such a panic is left to
/// unwind, so it is a fault only if it escapes the reader.
pub fn let_laz_unwind() {
    let abort = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if !panic.location().is_some_and(|place| place.file().contains("/laz-")) {
            abort(panic);
        }
    }));
}
