//! The files that commands read and write, and the standard streams in their place.

use std::{
    fs::File,
    io::{self, BufWriter, Write},
    path::Path,
};

use purser_wallet::{Error, Result, draft};
use zeroize::Zeroizing;

/// A file's bytes; `-` reads standard input.
pub fn input(file: &Path) -> Result<Vec<u8>> {
    let bytes = if file == "-" {
        draft::read_limited(io::stdin().lock(), 0).map_err(Error::io("read standard input"))?
    } else {
        draft::read_file(file)?
    };
    bytes.map_err(|problem| Error::refused("unreadable_file", problem.message))
}

/// The same for a file of text, in UTF-8.
pub fn text_input(file: &Path) -> Result<Zeroizing<Vec<u8>>> {
    Ok(as_utf8(&Zeroizing::new(input(file)?)))
}

/// Undoes what Windows PowerShell makes of text: UTF-16 after `>`, and otherwise a byte-order mark.
/// Damaged UTF-16 stays as it is, and so is not valid UTF-8.
pub fn as_utf8(bytes: &[u8]) -> Zeroizing<Vec<u8>> {
    let decoded = match bytes {
        [0xff, 0xfe, wide @ ..] => from_utf16(wide, u16::from_le_bytes),
        [0xfe, 0xff, wide @ ..] => from_utf16(wide, u16::from_be_bytes),
        _ => None,
    };
    decoded.unwrap_or_else(|| bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes).to_vec().into())
}

fn from_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Option<Zeroizing<Vec<u8>>> {
    let (units, []) = bytes.as_chunks() else { return None };
    // Room for all, so that no copy of a secret stays behind in an outgrown buffer.
    let mut text = Zeroizing::new(Vec::with_capacity(units.len() * 3));
    for character in char::decode_utf16(units.iter().copied().map(unit)) {
        text.extend(character.ok()?.encode_utf8(&mut [0; 4]).bytes());
    }
    Some(text)
}

pub fn file_name(file: &Path) -> String {
    file.file_name().filter(|name| *name != "-").unwrap_or_default().to_string_lossy().into_owned()
}

/// Keeps a command from writing over a file by accident.
pub fn vacant(path: &Path, overwrite: bool) -> Result<()> {
    if overwrite || path.symlink_metadata().is_err() {
        return Ok(());
    }
    Err(Error::refused("file_exists", format!("{} exists; give --overwrite to replace it", path.display())))
}

/// The file, or else standard output.
pub fn sink(path: Option<&Path>) -> Result<BufWriter<Box<dyn Write>>> {
    Ok(BufWriter::new(match path {
        Some(path) => Box::new(File::create(path).map_err(Error::io(format!("write {}", path.display())))?),
        None => Box::new(Stdout),
    }))
}

/// Standard output, where a reader that has had enough, as `head` does, is no error.
struct Stdout;

impl Write for Stdout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        unless_closed(io::stdout().write_all(bytes)).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        unless_closed(io::stdout().flush())
    }
}

fn unless_closed(result: io::Result<()>) -> io::Result<()> {
    result.or_else(|error| if error.kind() == io::ErrorKind::BrokenPipe { Ok(()) } else { Err(error) })
}
