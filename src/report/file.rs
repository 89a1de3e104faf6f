//! Output files that are written whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::source::{self, Diagnostic};

/// Makes a write beyond the limit on file sizes an error like any other. It would kill the process, and leave
/// a draft behind.
pub fn survive_size_limits() {
    // Without the handler, only that tidiness is lost.
    #[cfg(unix)]
    let _ = signal_hook::flag::register(signal_hook::consts::SIGXFSZ, std::sync::Arc::default());
}

/// A path that was writable when the work began.
pub struct OutputFile {
    name: String,
    /// With links resolved, so that a link stays a link.
    path: PathBuf,
}

impl OutputFile {
    /// Fails now rather than after a long search.
    pub fn new(path: &Path) -> Result<OutputFile, Diagnostic> {
        let file = OutputFile { name: path.display().to_string(), path: path.canonicalize().unwrap_or(path.into()) };
        let probe = match fs::metadata(&file.path) {
            Ok(old) if old.is_dir() => Err(io::Error::other("it is a folder")),
            Ok(old) if old.permissions().readonly() => Err(io::Error::other("it is read-only")),
            Ok(old) if !old.is_file() => Ok(()),
            _ => file.draft().map(drop),
        };
        probe.map_err(|error| file.failure(&error))?;
        Ok(file)
    }

    /// The old file is replaced only once the new one is complete and on disk.
    pub fn write(&self, content: impl FnOnce(&mut BufWriter<&File>) -> io::Result<()>) -> Result<(), Diagnostic> {
        let fill = |file: &File| {
            let mut out = BufWriter::with_capacity(1 << 16, file);
            content(&mut out).and_then(|()| out.flush())
        };
        let written = match fs::metadata(&self.path).ok() {
            // A pipe or a device cannot be replaced, and has no content to lose.
            Some(old) if !old.is_file() => File::create(&self.path).and_then(|file| fill(&file)),
            old => self.draft().and_then(|draft| {
                old.map_or(Ok(()), |old| draft.as_file().set_permissions(old.permissions()))?;
                fill(draft.as_file())?;
                draft.as_file().sync_data()?;
                draft.persist(&self.path).map(drop).map_err(|failure| failure.error)
            }),
        };
        written.or_else(|error| if error.kind() == ErrorKind::BrokenPipe { Ok(()) } else { Err(self.failure(&error)) })
    }

    fn draft(&self) -> io::Result<NamedTempFile> {
        let folder = self.path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        // The library would make a file that only its owner can read.
        tempfile::Builder::new().prefix(".everystep-").make_in(folder, |path| File::create_new(path))
    }

    fn failure(&self, error: &io::Error) -> Diagnostic {
        Diagnostic::new(format!("cannot write {}: {}", self.name, source::cause_of(error)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failed_write_leaves_the_old_file_and_nothing_else() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("out.aut");
        fs::write(&path, "old").unwrap();
        let file = OutputFile::new(&path).unwrap();
        let error = file.write(|out| out.write_all(&[b'x'; 1 << 17]).and(Err(ErrorKind::StorageFull.into())));
        assert!(error.unwrap_err().message().starts_with("cannot write"));
        assert_eq!(fs::read_to_string(&path).unwrap(), "old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
        file.write(|out| out.write_all(b"new")).unwrap();
        assert_eq!(fs::read_to_string(&path).unwrap(), "new");
    }
}
