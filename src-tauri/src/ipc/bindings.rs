//! The TypeScript declarations of every command and of the types that it reaches.

use std::{
    any::TypeId,
    collections::{BTreeMap, HashSet},
};

use ts_rs::{Config, TS, TypeVisitor};

use crate::{App, Error, Result, commands, errors};

pub struct Bindings {
    config: Config,
    visited: HashSet<TypeId>,
    declarations: BTreeMap<String, String>,
    clashes: Vec<String>,
    arguments: Vec<String>,
    result: String,
}

/// The text of `ui/src/lib/bindings.ts`. It holds only types, so the UI builds without it.
pub fn bindings() -> Result<String> {
    let mut ts = Bindings {
        config: Config::new().with_large_int("number"),
        visited: HashSet::new(),
        declarations: BTreeMap::new(),
        clashes: Vec::new(),
        arguments: Vec::new(),
        result: String::new(),
    };
    ts.visit::<Error>();
    let mut text = String::from("// Written by scripts/bindings from the Rust source. Do not edit.\n\n");
    text += "export interface Commands {\n";
    for command in commands::ALL {
        (command.describe)(&mut ts);
        let (name, audience) = (command.name, format!("{:?}", command.audience).to_lowercase());
        let arguments = std::mem::take(&mut ts.arguments).join("; ");
        text += &format!(
            "  {name}: {{ audience: '{audience}'; args: {{{arguments}}}; result: {} }};\n",
            ts.result
        );
    }
    text += "}\n";
    if !ts.clashes.is_empty() {
        let names = ts.clashes.join(", ");
        return Err(errors::internal(format!("two types are called {names}: rename one with #[ts(rename)]")));
    }
    Ok(ts.declarations.values().fold(text, |text, declaration| text + "\n" + declaration + "\n"))
}

impl Bindings {
    /// Always `None`: the value only lets the compiler infer `T` from the command.
    pub fn argument<T: TS + 'static>(&mut self, name: &str) -> Option<T> {
        self.visit::<T>();
        let optional = if T::IS_OPTION { "?" } else { "" };
        self.arguments.push(format!("{name}{optional}: {}", T::name(&self.config)));
        None
    }

    /// The call is never made: it only names `T`.
    pub fn result<T: TS + 'static>(&mut self, _call: impl FnOnce(&App) -> Option<Result<T>>) {
        self.visit::<T>();
        self.result = T::name(&self.config);
    }
}

impl TypeVisitor for Bindings {
    fn visit<T: TS + 'static + ?Sized>(&mut self) {
        if !self.visited.insert(TypeId::of::<T>()) {
            return;
        }
        // Only derived types have a path; the others are built into TypeScript.
        if T::output_path().is_some() {
            let name = T::ident(&self.config);
            let declaration = format!("{}export {}", T::docs().unwrap_or_default(), T::decl(&self.config));
            if self
                .declarations
                .insert(name.clone(), declaration.clone())
                .is_some_and(|old| old != declaration)
            {
                self.clashes.push(name);
            }
        }
        T::visit_dependencies(self);
        T::visit_generics(self);
    }
}
