//! From a tree to text that YAML 1.1 and 1.2 readers take the same way.

use super::node::{Content, Node, Pair};

const INDENT: usize = 2;
/// YAML looks no further than 1,024 characters for the colon of a key that has no `?` before it.
const LONGEST_SIMPLE_KEY: usize = 1000;

/// Where a piece of text goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Context {
    /// Between brackets, where everything stays on one line.
    Flow,
    /// In a list or a map whose dashes or keys stand in this column.
    Block(usize),
}

pub fn document(root: &Node) -> String {
    root.fields().map(|field| pair(field, Context::Block(0)) + "\n").collect()
}

pub fn pair(pair: &Pair, context: Context) -> String {
    let key = one_line(&pair.key, context);
    let value = after_key(&pair.value, context);
    match context {
        _ if key.len() <= LONGEST_SIMPLE_KEY => key + &value,
        Context::Flow => format!("? {key} {value}"),
        Context::Block(column) => format!("? {key}{}{value}", new_line(column)),
    }
}

/// The colon and the value.
pub fn after_key(value: &Node, context: Context) -> String {
    match context {
        Context::Block(column) if value.block => {
            format!(":{}{}", new_line(column + INDENT), block(value, column + INDENT))
        }
        _ => format!(": {}", one_line(value, context)),
    }
}

/// An item of a list, with its dash if it needs one.
pub fn item(node: &Node, context: Context) -> String {
    match context {
        Context::Flow => one_line(node, context),
        Context::Block(column) => format!("- {}", block(node, column + INDENT)),
    }
}

pub fn one_line(node: &Node, context: Context) -> String {
    let joined = |parts: Vec<String>| parts.join(", ");
    match &node.content {
        Content::Plain(text) if text.is_empty() => "null".into(),
        Content::Plain(text) if needs_no_quotes(text, context) => text.to_string(),
        Content::Plain(text) | Content::Quoted(text) => quoted(text),
        Content::List(items) => format!("[{}]", joined(items.iter().map(|node| item(node, Context::Flow)).collect())),
        Content::Map(_) => format!("{{{}}}", joined(node.fields().map(|field| pair(field, Context::Flow)).collect())),
    }
}

pub fn new_line(column: usize) -> String {
    format!("\n{:column$}", "")
}

/// The node, for a place in `column` that is already indented.
fn block(node: &Node, column: usize) -> String {
    let context = Context::Block(column);
    let lines: Vec<String> = match &node.content {
        Content::List(items) if node.block => items.iter().map(|node| item(node, context)).collect(),
        Content::Map(_) if node.block => node.fields().map(|field| pair(field, context)).collect(),
        _ => Vec::new(),
    };
    if lines.is_empty() { one_line(node, context) } else { lines.join(&new_line(column)) }
}

fn needs_no_quotes(text: &str, context: Context) -> bool {
    let start = text.strip_prefix(['-', '+', '.']).unwrap_or(text);
    let is_harmless = |c: char| match c {
        ':' | '#' => false,
        ',' | '[' | ']' | '{' | '}' | '?' => context != Context::Flow,
        _ => !needs_escape(c),
    };
    text == "~" || start.starts_with(char::is_alphanumeric) && text.trim_end() == text && text.chars().all(is_harmless)
}

fn needs_escape(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}' | '\u{2029}' | '\u{feff}' | '\u{fffe}' | '\u{ffff}')
}

fn quoted(text: &str) -> String {
    let mut quoted = String::from('"');
    for c in text.chars() {
        match c {
            '"' | '\\' => quoted.extend(['\\', c]),
            '\n' => quoted.push_str("\\n"),
            '\t' => quoted.push_str("\\t"),
            _ if needs_escape(c) => quoted.push_str(&format!("\\u{:04x}", u32::from(c))),
            _ => quoted.push(c),
        }
    }
    quoted + "\""
}
