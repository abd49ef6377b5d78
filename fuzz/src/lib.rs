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
