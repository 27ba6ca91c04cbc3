//! Lists in JSON. A number is kept as it is written, so it never passes through a float.

use std::{collections::HashMap, fmt};

use serde::{
    Deserialize, Deserializer,
    de::{MapAccess, Visitor},
};
use serde_json::value::RawValue;

use crate::{
    Entry, Options, Problem, ProblemCode, Purpose, Sheet,
    grid::{Grid, Kind},
    picker::Picker,
    problem::{cite, excerpt},
    recipient::is_address_like,
    words::{Meaning, Meanings},
};

/// The JSON in a text, without comment lines above it or the fence of a Markdown block.
pub fn find(text: &str) -> Option<&str> {
    let mut text = text.trim_start();
    while ["```", "//", "#"].iter().any(|mark| text.starts_with(mark)) {
        text = text.split_once(['\n', '\r'])?.1.trim_start();
    }
    let mut start = text.chars().filter(|c| !c.is_whitespace());
    let is_json = matches!(
        (start.next(), start.next()),
        (Some('{'), Some('"' | '}')) | (Some('['), Some('{' | '[' | '"' | ']'))
    );
    is_json.then(|| text.trim_end().trim_end_matches('`'))
}

/// Reads an array of entries, one entry a line, an object with such an array in it, or one that maps
/// addresses to amounts, or names to addresses.
pub fn load(
    text: &str,
    options: &Options,
    purpose: Purpose,
    sheet: &mut Sheet<Entry>,
) -> Result<Grid, Problem> {
    let values = serde_json::Deserializer::from_str(text).into_iter::<&RawValue>();
    let values: Vec<_> = values.collect::<Result<_, _>>().map_err(broken)?;
    let [only] = values[..] else { return table(&values) };
    if only.get().starts_with('[') {
        return table(&parse::<Vec<_>>(only)?);
    }
    let Fields(fields) = parse(only)?;
    let is_name = |(key, value): &(String, &RawValue)| {
        is_address_like(value.get()) && !Meanings::of(key).has(Meaning::Address)
    };
    let are_names = matches!(purpose, Purpose::Contacts) && !fields.is_empty() && fields.iter().all(is_name);
    if are_names || fields.iter().any(|(key, _)| is_address_like(key)) {
        return pairs(&fields);
    }
    let (lists, others): (Vec<_>, Vec<_>) =
        fields.iter().partition(|(_, value)| value.get().starts_with('['));
    if lists.is_empty() || others.iter().any(|(key, _)| key == "address") {
        return table(&values);
    }
    let mut picker = Picker::new(options, purpose);
    for (name, list) in lists {
        picker.offer(
            name,
            true,
            if picker.wants(name) { table(&parse::<Vec<_>>(list)?)? } else { Grid::default() },
        )?;
    }
    let mut grid = picker.finish(sheet)?;
    // Such as "currency": "EUR". A figure such as "totalLuna" says nothing of the entries' unit.
    let words = others
        .iter()
        .filter(|(key, value)| value.get().starts_with(['"', '{']) || key == "decimals")
        .take(64);
    grid.titles.extend(words.map(|(key, value)| format!("{}: {}", excerpt(key), excerpt(value.get()))));
    Ok(grid)
}

fn table(entries: &[&RawValue]) -> Result<Grid, Problem> {
    let mut grid = Grid::default();
    grid.is_json = true;
    let keys = Keys::of(entries)?;
    for (column, key) in keys.in_order.iter().enumerate() {
        grid.push(0, column, Kind::Text, key)?;
    }
    for (line, &entry) in (1..).zip(entries) {
        let before = grid.rows().len();
        if entry.get().starts_with('{') {
            let Fields(fields) = parse(entry)?;
            let mut cells: Vec<_> =
                fields.iter().map(|(key, value)| (keys.column(key), key, *value)).collect();
            cells.retain(|cell| cell.2.get() != "null");
            cells.sort_by_key(|cell| cell.0);
            if let Some(twice) = cells.windows(2).find(|pair| pair[0].0 == pair[1].0) {
                let message = format!("Entry {line} gives its {} twice.", cite(twice[0].1));
                return Err(Problem::error(ProblemCode::AmbiguousLine, message)
                    .citing("twice", twice[0].1)
                    .with("line", line));
            }
            for (column, key, value) in cells {
                push(&mut grid, line, column, value, keys.unit_of(key))?;
            }
        } else if entry.get().starts_with('[') && keys.in_order.is_empty() {
            for (column, value) in parse::<Vec<_>>(entry)?.into_iter().enumerate() {
                push(&mut grid, line, column, value, "")?;
            }
        } else {
            push(&mut grid, line, 0, entry, "")?;
        }
        // An entry with nothing in it is still one, and gets its error.
        if grid.rows().len() == before {
            grid.push(line, 0, Kind::Literal, "{}")?;
        }
    }
    Ok(grid)
}

fn pairs(fields: &[(String, &RawValue)]) -> Result<Grid, Problem> {
    let mut grid = Grid::default();
    grid.is_json = true;
    for (line, (key, value)) in (1..).zip(fields) {
        grid.push(line, 0, Kind::Text, key)?;
        push(&mut grid, line, 1, value, "")?;
    }
    Ok(grid)
}

fn push(grid: &mut Grid, line: u32, column: usize, value: &RawValue, unit: &str) -> Result<(), Problem> {
    let (kind, text) = match value.get().as_bytes().first() {
        Some(b'"') => (Kind::Text, parse::<String>(value)?),
        Some(b'-' | b'0'..=b'9') => (Kind::Number, value.get().to_owned()),
        Some(b'n') => return Ok(()),
        _ => (Kind::Literal, value.get().to_owned()),
    };
    grid.push(line, column, kind, &if text.is_empty() { text } else { text + unit })
}

/// The keys of all entries, as columns.
#[derive(Default)]
struct Keys {
    in_order: Vec<String>,
    columns: HashMap<String, usize>,
    /// Some entries have "amount" and the others "luna", so the two make one column.
    joins_units: bool,
}

impl Keys {
    fn of(entries: &[&RawValue]) -> Result<Keys, Problem> {
        let (mut keys, mut has_both) = (Keys::default(), false);
        for entry in entries.iter().filter(|entry| entry.get().starts_with('{')) {
            let Fields(fields) = parse(entry)?;
            let has = |name: &str| fields.iter().any(|(key, value)| key == name && value.get() != "null");
            has_both |= has("amount") && has("luna");
            for (key, _) in fields {
                keys.columns.entry(key).or_insert_with_key(|key| {
                    keys.in_order.push(key.clone());
                    keys.in_order.len() - 1
                });
            }
        }
        if let (false, Some(&amount), Some(&luna)) =
            (has_both, keys.columns.get("amount"), keys.columns.get("luna"))
        {
            keys.joins_units = true;
            keys.in_order[luna].clear();
            keys.columns.insert("luna".into(), amount);
        }
        Ok(keys)
    }

    fn column(&self, key: &str) -> usize {
        self.columns.get(key).copied().unwrap_or_default()
    }

    fn unit_of(&self, key: &str) -> &'static str {
        if self.joins_units && key == "luna" { " luna" } else { "" }
    }
}

/// An object's fields in their order, also those with the same key, of which a map would keep one.
struct Fields<'a>(Vec<(String, &'a RawValue)>);

impl<'de> Deserialize<'de> for Fields<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Fields(Vec::new()))
    }
}

impl<'de> Visitor<'de> for Fields<'de> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(field) = map.next_entry()? {
            self.0.push(field);
        }
        Ok(self)
    }
}

fn parse<'a, T: Deserialize<'a>>(value: &'a RawValue) -> Result<T, Problem> {
    serde_json::from_str(value.get()).map_err(broken)
}

fn broken(error: serde_json::Error) -> Problem {
    Problem::error(ProblemCode::Unreadable, format!("The JSON cannot be read: {error}."))
        .case("json")
        .with("line", error.line())
        .with("place", error.column())
}
