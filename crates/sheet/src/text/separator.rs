//! Which character separates the cells.

use super::{SAMPLE_LINES, delimited, is_remark, lines, loose};
use crate::{
    Purpose, Separator,
    recipient::{find_address, is_address_shaped},
};

/// The separator is what stands beside the addresses. Counting characters would be misled by decimal
/// commas and by messages.
pub fn find(text: &str, purpose: Purpose) -> Separator {
    let is_sample =
        |line: &&str| line.len() < 1 << 16 && (line.contains("NQ") || find_address(line).is_some());
    let sample: Vec<_> =
        lines(text).take(crate::grid::MAX_LINES).filter(is_sample).take(SAMPLE_LINES).collect();
    if sample.is_empty() || matches!(purpose, Purpose::Cashlinks) {
        return without_addresses(text, purpose);
    }
    // On a tie the last wins: a list of addresses alone counts as comma-separated.
    let candidates = [Separator::Pipe, Separator::Tab, Separator::Semicolon, Separator::Comma];
    let scores = candidates.map(|separator| {
        let (mut found, mut beside, mut widest) = (0, 0, 0);
        for line in &sample {
            let Some(grid) = separator.byte().and_then(|byte| delimited::split(line, byte).ok()) else {
                continue;
            };
            for row in grid.rows().filter(|row| row.cells().any(|cell| is_address_shaped(cell.text))) {
                found += 1;
                beside += usize::from(row.cells().len() > 1);
                widest = widest.max(row.cells().len());
            }
        }
        let in_first_line = separator
            .byte()
            .is_some_and(|byte| lines(text).next().is_some_and(|line| line.as_bytes().contains(&byte)));
        ((found, beside, in_first_line), widest, separator)
    });
    let Some(((found, ..), widest, best)) = scores.into_iter().max_by_key(|&(score, ..)| score) else {
        return Separator::Comma;
    };
    let loosely = sample.iter().filter(|line| !is_remark(line) && find_address(line).is_some()).count();
    // Tabs that only line the amounts up do not count columns.
    let tabs = |line: &str| line.matches('\t').count();
    if best == Separator::Tab
        && widest == 2
        && !has_header(text, best)
        && sample.iter().all(|line| tabs(line) > 0)
        && sample.iter().any(|line| tabs(line) != tabs(sample[0]))
        && sample
            .iter()
            .all(|line| !line.ends_with('\t') && find_address(line).is_some_and(|at| at.start == 0))
    {
        return Separator::Space;
    }
    // In a table of more than two columns, a line with another separator is a fault to report.
    if loosely > found && widest <= 2 && !has_header(text, best) { Separator::Space } else { best }
}

/// Whether a line that is cut by `separator` stands above the first address that is, too.
fn has_header(text: &str, separator: Separator) -> bool {
    let Some(byte) = separator.byte() else { return false };
    let cut =
        || lines(text).take(SAMPLE_LINES).filter(|line| line.as_bytes().contains(&byte) && !is_remark(line));
    cut().next().is_some_and(|line| find_address(line).is_none())
        && cut().any(|line| line.split(char::from(byte)).any(|cell| is_address_shaped(cell.trim())))
}

/// The one that cuts the most lines. On a tie the comma loses, since amounts and names may hold one.
fn without_addresses(text: &str, purpose: Purpose) -> Separator {
    let sample = || lines(text).take(SAMPLE_LINES).filter(|line| line.len() < 1 << 16 && !is_remark(line));
    let cuts = |separator: &Separator| {
        let is_cut = |line: &&str| match separator.byte() {
            Some(byte) => delimited::split(line, byte).is_ok_and(|grid| grid.rows().any(|row| row.width > 1)),
            None => loose::cut_after_name(line, purpose).is_some(),
        };
        sample().filter(is_cut).count()
    };
    let candidates =
        [Separator::Comma, Separator::Pipe, Separator::Semicolon, Separator::Tab, Separator::Space];
    candidates
        .into_iter()
        .filter(|separator| cuts(separator) > 0)
        .max_by_key(cuts)
        .unwrap_or(Separator::Comma)
}
