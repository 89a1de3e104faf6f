//! The envelope of a checkpoint: a name, a format version, records in bincode, and the SHA-256 of all that.

use std::fs::{self, File};
use std::io::{self, BufReader, BufWriter, ErrorKind, Read, Seek, Take, Write};
use std::path::{Path, PathBuf};

use bincode::{Decode, Encode};
use sha2::{Digest as _, Sha256};

use crate::explore::portable::{LAYOUT, pack};
use crate::source::{Diagnostic, cause_of};
use crate::term::Digest;

const MAGIC: &[u8] = b"everystep checkpoint\n";

/// Every release reads all the formats up to its own.
const FORMAT: u32 = 1;

const START: u64 = (MAGIC.len() + size_of::<u32>()) as u64;

fn with_suffix(path: &Path, suffix: &str) -> PathBuf {
    let mut name = path.as_os_str().to_owned();
    name.push(suffix);
    name.into()
}

/// Where checkpoints go.
pub struct Destination {
    pub name: String,
    /// With links resolved, so that a link stays a link.
    path: PathBuf,
}

impl Destination {
    /// Fails now rather than after hours, and rather than replace something else.
    pub fn new(path: &Path) -> Result<Destination, Diagnostic> {
        let it = Destination { name: path.display().to_string(), path: path.canonicalize().unwrap_or(path.into()) };
        let probe = || {
            if let Ok(old) = fs::metadata(&it.path) {
                let mut start = Vec::new();
                if old.is_file() {
                    File::open(&it.path)?.take(MAGIC.len() as u64).read_to_end(&mut start)?;
                }
                if !old.is_file() || !MAGIC.starts_with(&start) {
                    return Err(io::Error::other("it exists, and is not a checkpoint"));
                }
                if old.permissions().readonly() {
                    return Err(io::Error::other("it is read-only"));
                }
            }
            it.draft().and_then(|(_, draft)| fs::remove_file(draft))
        };
        probe().map_err(|error| it.failure(&error))?;
        Ok(it)
    }

    pub fn is(&self, path: &Path) -> bool {
        path.canonicalize().is_ok_and(|path| path == self.path)
    }

    /// It has a fixed name, so that a process killed while writing leaves only one behind, and not for long.
    fn draft(&self) -> io::Result<(File, PathBuf)> {
        let path = with_suffix(&self.path, ".part");
        fs::remove_file(&path)
            .or_else(|error| if error.kind() == ErrorKind::NotFound { Ok(()) } else { Err(error) })?;
        Ok((File::create_new(&path)?, path))
    }

    /// Moves a checkpoint that is there out of the way, and gives its new name.
    pub fn set_aside(&self) -> Result<Option<String>, Diagnostic> {
        if !fs::metadata(&self.path).is_ok_and(|old| old.len() > 0) {
            return Ok(None);
        }
        let aside = with_suffix(&self.path, ".old");
        fs::rename(&self.path, &aside).map_err(|error| self.failure(&error))?;
        Ok(Some(aside.display().to_string()))
    }

    /// The last checkpoint is replaced only once the new one is whole and on disk.
    pub fn write(&self, content: impl FnOnce(&mut Writer) -> io::Result<()>) -> Result<(), Diagnostic> {
        let (file, draft) = self.draft().map_err(|error| self.failure(&error))?;
        let fill = || {
            fs::metadata(&self.path).map_or(Ok(()), |old| file.set_permissions(old.permissions()))?;
            let mut writer = Writer { out: BufWriter::new(file), checksum: Sha256::new() };
            writer.bytes(&[MAGIC, &FORMAT.to_le_bytes()].concat())?;
            content(&mut writer)?;
            writer.out.write_all(&writer.checksum.finalize())?;
            writer.out.into_inner()?.sync_all()?;
            fs::rename(&draft, &self.path)
        };
        if let Err(error) = fill() {
            // The first failure is the one to report.
            let _ = fs::remove_file(&draft);
            return Err(self.failure(&error));
        }
        // This makes the new name outlast a power cut, on the systems that allow it.
        let folder = self.path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let _ = File::open(folder).and_then(|folder| folder.sync_all());
        Ok(())
    }

    fn failure(&self, error: &io::Error) -> Diagnostic {
        Diagnostic::new(format!("cannot write a checkpoint to {}: {}", self.name, cause_of(error)))
    }
}

pub struct Writer {
    out: BufWriter<File>,
    checksum: Sha256,
}

impl Writer {
    fn bytes(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.checksum.update(bytes);
        self.out.write_all(bytes)
    }

    pub fn record(&mut self, record: &impl Encode) -> io::Result<()> {
        self.bytes(&pack(record))
    }
}

/// A checkpoint whose checksum is right. It stays readable when a newer one takes its name.
pub struct Reader(Take<BufReader<File>>);

impl Reader {
    /// An error is a cause that can follow the name of the file.
    pub fn open(path: &Path) -> Result<Reader, String> {
        let open = || {
            let metadata = fs::metadata(path)?;
            let mut start = Vec::new();
            let file = metadata.is_file().then(|| File::open(path)).transpose()?;
            file.iter().try_for_each(|file| file.take(START).read_to_end(&mut start).map(drop))?;
            let Some(mut file) = file.filter(|_| start.starts_with(MAGIC)) else {
                return Err(io::Error::other("it is not a checkpoint"));
            };
            let damaged = || io::Error::other("it is damaged or cut short: its checksum is wrong");
            let end = file.metadata()?.len().checked_sub(size_of::<Digest>() as u64);
            let end = end.filter(|&end| end >= START).ok_or_else(damaged)?;
            let format = u32::from_le_bytes(*start.last_chunk().expect("it starts with more than that"));
            if format > FORMAT {
                let cause = format!("it has format {format}, and this release reads formats up to {FORMAT}");
                return Err(io::Error::other(cause));
            }
            if !has_right_checksum(&mut file, end)? {
                return Err(damaged());
            }
            file.seek(io::SeekFrom::Start(START))?;
            Ok(Reader(BufReader::new(file).take(end - START)))
        };
        open().map_err(|error: io::Error| cause_of(&error).to_string())
    }

    pub fn record<T: Decode<()>>(&mut self) -> Option<T> {
        bincode::decode_from_std_read(&mut self.0, LAYOUT).ok()
    }
}

fn has_right_checksum(file: &mut File, end: u64) -> io::Result<bool> {
    let (mut checksum, mut buffer, mut stored) = (Sha256::new(), vec![0; 1 << 16], Digest::default());
    file.rewind()?;
    for start in (0..end).step_by(buffer.len()) {
        let part = &mut buffer[..(end - start).min(1 << 16) as usize];
        file.read_exact(part)?;
        checksum.update(part);
    }
    file.read_exact(&mut stored)?;
    Ok(checksum.finalize()[..] == stored)
}
