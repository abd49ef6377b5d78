//! A file that is written whole or not at all.

use sightpath::{Error, Result};
use std::io;
use std::path::{Path, PathBuf};
use tempfile::NamedTempFile;

#[derive(Clone, Debug)]
pub(super) struct Destination {
    /// As the user gave it.
    name: PathBuf,
    /// With links followed, so that a link stays a link.
    path: PathBuf,
}

impl Destination {
    /// Fails now for a file that could not be written later.
    pub fn new(name: &Path, inputs: &[&Path]) -> Result<Self> {
        let refuse = |cause: &str| Err(Error::invalid(cause).within(name.display()));
        let path = name.canonicalize().unwrap_or_else(|_| name.to_owned());
        if inputs.iter().any(|input| input.canonicalize().is_ok_and(|input| input == path)) {
            return refuse("this file is an input of the run; choose another name for the output");
        }
        match path.metadata() {
            Ok(metadata) if !metadata.is_file() => return refuse("this is a folder, pipe or device; name a file"),
            Ok(metadata) if metadata.permissions().readonly() => {
                return refuse("the file is read-only; make it writable, or choose another name");
            }
            _ => {}
        }
        let destination = Self { name: name.to_owned(), path };
        if !destination.folder().is_dir() {
            return refuse(&format!("there is no folder {}; create it first", destination.folder().display()));
        }
        destination.draft()?;
        Ok(destination)
    }

    /// A temporary file beside the real one, which vanishes unless it is committed.
    pub fn draft(&self) -> Result<NamedTempFile> {
        // Opened by hand for an ordinary file's permissions; the default is private to the user.
        let create = |path: &Path| std::fs::File::create_new(path);
        let draft = tempfile::Builder::new().prefix(".sightpath-").make_in(self.folder(), create);
        draft.map_err(|error| self.failed(&error))
    }

    pub fn commit(&self, draft: NamedTempFile) -> Result<()> {
        if let Ok(earlier) = self.path.metadata() {
            draft.as_file().set_permissions(earlier.permissions()).map_err(|error| self.failed(&error))?;
        }
        draft.persist(&self.path).map(drop).map_err(|failure| self.failed(&failure.error))
    }

    pub fn failed(&self, error: &io::Error) -> Error {
        let message = format!("cannot be written: {error}; check the folder's permissions and free space");
        Error::invalid(message).within(self.name.display())
    }

    fn folder(&self) -> &Path {
        self.path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::fs;
    use std::io::Write;

    #[test]
    fn only_a_committed_draft_replaces_the_file_and_none_is_left_behind() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("flight.csv");
        fs::write(&path, "earlier").unwrap();
        let destination = Destination::new(&path, &[]).unwrap();

        destination.draft().unwrap().write_all(b"abandoned").unwrap();
        assert_eq!(fs::read_to_string(&path).unwrap(), "earlier");

        let mut draft = destination.draft().unwrap();
        draft.write_all(b"later").unwrap();
        destination.commit(draft).unwrap();
        assert_eq!(fs::read_to_string(&path).unwrap(), "later");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[cfg(unix)]
    #[test]
    fn a_link_is_followed_to_the_input_or_to_the_file_to_write() {
        let folder = tempfile::tempdir().unwrap();
        let (real, link) = (folder.path().join("real.csv"), folder.path().join("link.csv"));
        fs::write(&real, "earlier").unwrap();
        std::os::unix::fs::symlink(&real, &link).unwrap();
        assert!(Destination::new(&link, &[&real]).unwrap_err().to_string().contains("is an input"));

        let destination = Destination::new(&link, &[]).unwrap();
        destination.commit(destination.draft().unwrap()).unwrap();
        assert!(link.is_symlink());
        assert_eq!(fs::read_to_string(&real).unwrap(), "");
    }
}
