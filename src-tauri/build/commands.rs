//! Finds the commands in `src/commands/`, and writes their table and each window's capability.
//!
//! A command's folder is the only statement of who may call it, so the grant cannot drift from the code.

use std::{fmt::Write, fs, path::Path};

use serde_json::json;

use crate::{Result, files_in};

pub const SOURCE: &str = "src-tauri/src/commands";

/// Each folder, its `Audience`, and the labels of the windows that it is granted to.
const FOLDERS: [(&str, &str, &[&str]); 3] = [
    ("shared", "Shared", &["wallet", "guard-*"]),
    ("wallet", "Wallet", &["wallet"]),
    ("guard", "Guard", &["guard-*"]),
];
const HOOKS: [&str; 2] = ["start", "on_event"];

/// A `pub fn` at the top of a command file.
struct Function {
    name: String,
    folder: &'static str,
    audience: &'static str,
    path: String,
    /// Those after `app`.
    parameters: Vec<String>,
}

pub fn generate(out: &Path) -> Result<()> {
    let (hooks, commands): (Vec<_>, Vec<_>) = find()?.into_iter().partition(|f| HOOKS.contains(&&*f.name));
    for (index, command) in commands.iter().enumerate() {
        if let Some(twin) = commands[..index].iter().find(|other| other.name == command.name) {
            return Err(format!("{} and {} have the same name", twin.path, command.path).into());
        }
    }
    let paths =
        |hook| hooks.iter().filter(|f| f.name == hook).map(|f| &*f.path).collect::<Vec<_>>().join(", ");
    let mut table = format!("pub const START: &[fn(&App)] = &[{}];\n", paths("start"));
    writeln!(table, "pub const ON_EVENT: &[fn(&App, &Event)] = &[{}];", paths("on_event"))?;
    writeln!(table, "pub const ALL: &[Command] = &[\n{}];", commands.iter().map(entry).collect::<String>())?;
    fs::write(out.join("commands.rs"), table)?;

    let (mut permissions, mut capabilities) = (Vec::new(), Vec::new());
    for (folder, _, windows) in FOLDERS {
        let names: Vec<_> = commands.iter().filter(|f| f.folder == folder).map(|f| &f.name).collect();
        permissions.push(json!({ "identifier": folder, "commands": { "allow": names } }));
        capabilities.push(json!({ "identifier": folder, "windows": windows, "permissions": [folder] }));
    }
    fs::write(out.join("app-permissions.json"), json!({ "permission": permissions }).to_string())?;
    fs::write(out.join("app-capabilities.json"), json!(capabilities).to_string())?;
    Ok(())
}

fn find() -> Result<Vec<Function>> {
    let mut functions = Vec::new();
    for (folder, audience, _) in FOLDERS {
        for (module, file) in files_in(&Path::new(SOURCE).join(folder), "rs")? {
            let source = syn::parse_file(&fs::read_to_string(&file)?)
                .map_err(|error| format!("{}: {error}", file.display()))?;
            for item in source.items {
                let syn::Item::Fn(syn::ItemFn { vis: syn::Visibility::Public(_), sig, .. }) = item else {
                    continue;
                };
                let name = sig.ident.to_string();
                let path = format!("{folder}::{module}::{name}");
                let parameters = sig.inputs.iter().skip(1).map(parameter_name).collect::<Option<_>>();
                let parameters = parameters.ok_or(format!("the parameters of {path} need plain names"))?;
                functions.push(Function { name, folder, audience, path, parameters });
            }
        }
    }
    Ok(functions)
}

fn parameter_name(input: &syn::FnArg) -> Option<String> {
    let syn::FnArg::Typed(typed) = input else { return None };
    let syn::Pat::Ident(pattern) = &*typed.pat else { return None };
    Some(pattern.ident.to_string().trim_start_matches('_').to_owned())
}

/// The compiler infers every type, both to decode the arguments and to describe them in TypeScript.
fn entry(Function { name, audience, path, parameters, .. }: &Function) -> String {
    let (mut decoded, mut declared, mut passed) = (String::new(), String::new(), String::new());
    for (index, parameter) in parameters.iter().enumerate() {
        if parameter == "task" {
            decoded += ", _call.task(app)?";
            passed += ", None?";
        } else {
            let key = camel_case(parameter);
            decoded += &format!(", _call.argument({key:?})?");
            declared += &format!("let a{index} = ts.argument({key:?}); ");
            passed += &format!(", a{index}?");
        }
    }
    format!(
        "Command {{ name: {name:?}, audience: Audience::{audience}, \
         run: |app, _call| encode({path}(app{decoded})?), \
         describe: |ts| {{ {declared}ts.result(|app| Some({path}(app{passed}))); }} }},\n"
    )
}

fn camel_case(name: &str) -> String {
    let mut words = name.split('_');
    let first = words.next().unwrap_or_default().to_owned();
    words.fold(first, |joined, word| joined + &word[..1].to_uppercase() + &word[1..])
}
