//! The styles and settings of an OpenDocument spreadsheet that bear on a list.

use std::collections::HashMap;

use quick_xml::events::{BytesStart, Event};

use crate::{
    Problem,
    workbook::package::{self, Package, attribute},
};

/// No real style has more ancestors, and a damaged file may have a circle of them.
const MAX_DEPTH: usize = 8;

#[derive(Default)]
struct Style {
    parent: Option<String>,
    /// The name of its number format, which is a style too.
    format: Option<String>,
    struck: Option<bool>,
    background: Option<u32>,
    text: Option<u32>,
    scaled: bool,
    hidden: bool,
}

#[derive(Default)]
pub struct Styles {
    by_name: HashMap<String, Style>,
    /// The one whose properties are being read.
    current: String,
    /// Formulas are not recalculated by themselves.
    pub is_manual: bool,
}

impl Styles {
    /// The shared styles. Those in the contents are added with [`Styles::note`].
    pub fn of(package: &mut Package) -> Result<Styles, Problem> {
        let mut styles = Styles { is_manual: is_manual(package), ..Styles::default() };
        if let Ok(reader) = package::xml(package, "/styles.xml") {
            package::visit(reader, |element| styles.note(element))?;
        }
        Ok(styles)
    }

    pub fn note(&mut self, element: &BytesStart) {
        let value = |name| attribute(element, name);
        let rgb = |name| u32::from_str_radix(value(name)?.strip_prefix('#')?, 16).ok();
        match (element.local_name().as_ref(), self.by_name.get_mut(&self.current)) {
            ("style" | "default-style" | "number-style" | "currency-style", _) => {
                let (parent, format) = (value("parent-style-name"), value("data-style-name"));
                self.current = value("name").unwrap_or_default();
                self.by_name.insert(self.current.clone(), Style { parent, format, ..Style::default() });
            }
            ("table-properties", Some(style)) => {
                style.hidden = value("display").is_some_and(|v| v == "false")
            }
            ("text-properties", Some(style)) => {
                style.struck = value("text-line-through-style").map(|v| v != "none");
                style.text = rgb("color");
            }
            ("table-cell-properties", Some(style)) => style.background = rgb("background-color"),
            ("number", Some(style)) => style.scaled |= value("display-factor").is_some_and(|v| v != "1"),
            _ => {}
        }
    }

    pub fn hides_sheet(&self, name: &str) -> bool {
        self.lineage(name).any(|style| style.hidden)
    }

    pub fn strikes(&self, name: &str) -> bool {
        self.lineage(name).find_map(|style| style.struck).unwrap_or(false)
    }

    pub fn colour(&self, name: &str) -> u32 {
        let background = self.lineage(name).find_map(|style| style.background);
        crate::looks::colour(background, self.lineage(name).find_map(|style| style.text))
    }

    pub fn scales(&self, name: &str) -> bool {
        let format = self.lineage(name).find_map(|style| style.format.as_ref());
        format.and_then(|format| self.by_name.get(format)).is_some_and(|format| format.scaled)
    }

    fn lineage(&self, name: &str) -> impl Iterator<Item = &Style> {
        let first = self.by_name.get(name).filter(|_| !name.is_empty());
        std::iter::successors(first, |style| self.by_name.get(style.parent.as_ref()?)).take(MAX_DEPTH)
    }
}

fn is_manual(package: &mut Package) -> bool {
    let Ok(mut reader) = package::xml(package, "/settings.xml") else { return false };
    let (mut buffer, mut is_setting) = (Vec::new(), false);
    loop {
        match reader.read_event_into(&mut buffer) {
            Ok(Event::Start(start)) => {
                is_setting = attribute(&start, "name").is_some_and(|n| n == "AutoCalculate")
            }
            Ok(Event::Text(text)) if is_setting => return text.xml10_content().trim() == "false",
            Ok(Event::Eof) | Err(_) => return false,
            Ok(_) => {}
        }
        buffer.clear();
    }
}
