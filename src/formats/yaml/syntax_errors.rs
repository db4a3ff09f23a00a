//! Why a text is not YAML, in words for someone who does not know YAML.

use granit_parser::{ErrorKind, ScanError};

use super::ParseError;
use crate::catalog::limits;

pub fn too_deep() -> String {
    format!("lists and maps are nested past the limit of {} levels; flatten them", limits::NESTING)
}

/// Text pasted from a web page or a word processor has these.
fn has_misplaced_hard_space(line: &str) -> bool {
    line.trim_start_matches([' ', '-']).starts_with('\u{a0}') || line.contains(":\u{a0}")
}

pub fn explain(text: &str, error: &ScanError) -> ParseError {
    use ErrorKind::*;
    let line = error.marker().line();
    let is_conflict_marker = |line: &str| line.starts_with("<<<<<<< ");
    if let Some(conflict) = text.lines().position(is_conflict_marker) {
        return ParseError::at(
            text,
            conflict + 1,
            "a git merge left a conflict here; keep one side and remove the markers",
        );
    }
    let near = text.lines().zip(1..=line).skip(line.saturating_sub(2));
    if let Some((_, line)) = near.filter(|(text, _)| has_misplaced_hard_space(text)).last() {
        return ParseError::at(
            text,
            line,
            "there is a no-break space, which YAML takes for a letter; retype the spaces",
        );
    }
    let cause = match error.kind() {
        UnexpectedCharacter { character: '`' } => {
            "a backtick cannot start a value; remove any ``` lines, or add quotes".into()
        }
        RecursionLimitExceeded => too_deep(),
        UnknownAnchor => "an alias names an anchor that is not defined above it; define it, or quote the text".into(),
        UnclosedFlowCollection { open } => format!("a `{open}` is never closed; add the closing bracket"),
        MismatchedFlowCollectionEnd { open, close } => format!("a `{open}` is closed by `{close}`; make them match"),
        UnclosedQuotedScalar | InvalidQuotedScalarIndent => {
            "a quotation mark is never closed; add the closing one".into()
        }
        TabNotAllowed | TabInBlockIndentation | TabInIndentation | TabInPlainScalar | TabAtBlockScalarStart => {
            "a tab is used for indentation; use spaces".into()
        }
        MappingValueNotAllowed | InvalidColonPlacement => {
            "a `:` is out of place; line the key up with its neighbours, or put quotes around text with a colon".into()
        }
        ExpectedBlockMappingKey | ExpectedBlockSequenceEntry | InvalidIndentation | BlockSequenceEntryNotAllowed => {
            "this line does not fit the lines above it; line it up with its neighbours".into()
        }
        SimpleKeyExpected | InvalidSimpleKey => "a key lacks its colon here or just above; write `key: value`".into(),
        ExpectedFlowMappingSeparator | ExpectedFlowSequenceSeparator => {
            "a comma or a closing bracket is missing here or just above; add it".into()
        }
        _ => format!("this is not YAML ({}); correct the line, or put quotes around the text", error.info()),
    };
    ParseError::at(text, line, cause)
}
