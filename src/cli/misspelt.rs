//! A first argument that is meant as a command, and would otherwise be taken for a file to open.

use std::{ffi::OsString, path::Path};

use crate::catalog::{Speller, quote};

/// `arguments` are those after the program's name. `None` if they name a command or could name a file.
pub fn complaint(program: &clap::Command, arguments: &[OsString]) -> Option<String> {
    let (first, rest) = arguments.split_first()?;
    let word = first.to_str()?;
    let is_known = word == "help" || program.find_subcommand(word).is_some();
    if is_known || word.starts_with('-') || Path::new(word).is_file() {
        return None;
    }
    let names = || program.get_subcommands().filter(|command| !command.is_hide_set()).map(clap::Command::get_name);
    let remedy = match Speller::default().closest(word, names().map(|name| (name, ""))) {
        Some(closest) => format!("did you mean {}?", quote(closest)),
        None if rest.is_empty() => return None,
        None => format!("use one of {}", names().collect::<Vec<_>>().join(", ")),
    };
    Some(format!("there is no command {}; {remedy}", quote(word)))
}
