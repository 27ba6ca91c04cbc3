//! The zip file around an xlsx or ods workbook, and the XML in it.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use quick_xml::{
    Reader, XmlVersion,
    events::{BytesStart, Event},
};
use zip::ZipArchive;

use super::{damaged, encrypted};
use crate::{
    FileFormat, MAX_BYTES, Problem,
    text::{Foreign, not_a_list},
};

pub type Package<'a> = ZipArchive<Cursor<&'a [u8]>>;

pub fn open(bytes: &[u8]) -> Result<Package<'_>, Problem> {
    ZipArchive::new(Cursor::new(bytes)).map_err(damaged)
}

/// Tells the format, once it is sure that the contents keep to the size limit.
pub fn inspect(bytes: &[u8]) -> Result<FileFormat, Problem> {
    let mut package = open(bytes)?;
    let mut declared = 0u64;
    let mut names = Vec::new();
    for index in 0..package.len() {
        let part = package.by_index_raw(index).map_err(damaged)?;
        if part.encrypted() {
            return Err(encrypted());
        }
        declared = declared.saturating_add(part.size());
        names.push(String::from_utf8_lossy(part.name_raw()).to_lowercase());
    }
    let has = |ending: &str| names.iter().any(|name| name.ends_with(ending));
    let format = if has("workbook.xml") {
        FileFormat::Xlsx
    } else if has("content.xml") {
        FileFormat::Ods
    } else if has("encrypted-package") {
        return Err(encrypted());
    } else if has("workbook.bin") {
        return Err(not_a_list(Foreign::Xlsb));
    } else if has(".iwa") {
        return Err(not_a_list(Foreign::Numbers));
    } else {
        return Err(not_a_list(Foreign::Archive));
    };
    if declared > MAX_BYTES as u64 {
        return Err(Problem::too_large());
    }
    // The declared sizes may lie. Unpacking also verifies each part's checksum.
    let mut left = MAX_BYTES as u64;
    for index in 0..package.len() {
        let part = package.by_index(index).map_err(damaged)?;
        let size = io::copy(&mut part.take(left + 1), &mut io::sink()).map_err(damaged)?;
        left = left.checked_sub(size).ok_or_else(Problem::too_large)?;
    }
    Ok(format)
}

/// Reads the part whose path ends so. Empty elements come as a start and an end.
pub fn xml<'a>(package: &'a mut Package, ending: &str) -> Result<Reader<impl BufRead + 'a>, Problem> {
    let ending = ending.to_lowercase();
    let parts = 0..package.len();
    let length_if_named = |index: usize| {
        let name = String::from_utf8_lossy(package.by_index_raw(index).ok()?.name_raw()).replace('\\', "/");
        format!("/{}", name.to_lowercase()).ends_with(&ending).then_some((name.len(), index))
    };
    let found = parts.filter_map(length_if_named);
    let (_, index) = found.min().ok_or_else(|| damaged(format!("{ending} is missing")))?;
    let mut reader = Reader::from_reader(BufReader::new(package.by_index(index).map_err(damaged)?));
    reader.config_mut().expand_empty_elements = true;
    Ok(reader)
}

/// Whether a part exists and has a word in it. This is much quicker than reading its XML.
pub fn mentions(package: &mut Package, ending: &str, word: &str) -> bool {
    let Ok(reader) = xml(package, ending) else { return false };
    let mut bytes = Vec::new();
    reader.into_inner().read_to_end(&mut bytes).is_ok() && String::from_utf8_lossy(&bytes).contains(word)
}

/// Shows `visitor` the start of each element.
pub fn visit(mut reader: Reader<impl BufRead>, mut visitor: impl FnMut(&BytesStart)) -> Result<(), Problem> {
    let mut buffer = Vec::new();
    loop {
        match reader.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(start) => visitor(&start),
            Event::Eof => return Ok(()),
            _ => {}
        }
        buffer.clear();
    }
}

/// An attribute by its name without a prefix.
pub fn attribute(element: &BytesStart, name: &str) -> Option<String> {
    let mut attributes = element.attributes();
    let found =
        attributes.with_checks(false).map_while(Result::ok).find(|a| a.key.local_name().as_ref() == name)?;
    found.normalized_value(XmlVersion::Implicit1_0).ok().map(Into::into)
}
