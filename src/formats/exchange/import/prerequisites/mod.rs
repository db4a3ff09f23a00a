//! Prerequisites as catalogs print them: `A and (B or C)`, "two of", "concurrent", standing, exclusions and free text.
//!
//! The rules that come out never ask more than the text may mean. What is not understood counts as met, and is
//! handed back as text. The exceptions are the ways in that no plan can count on, such as "or permission of the
//! instructor": beside those the courses still bind.

mod atoms;
mod clauses;
mod codes;
mod condition;
mod context;
mod exclusions;
mod parser;
mod phrase;
mod qualifiers;
mod scanner;
#[cfg(test)]
mod tests;
mod tokens;

pub use clauses::Purpose;
pub use codes::Codes;
use condition::Condition;
pub use condition::all_of;
pub use context::{Context, Placement, Printed};
use parser::Parser;
use scanner::Naming;
use tokens::{Joint, Token, first_of_substance};

use super::words::{self, Cue};
use crate::catalog::{Group, RequisiteKind};

/// `purpose` is that of text without a label.
pub fn parse(text: &str, purpose: Purpose, context: &Context) -> Printed {
    /// No catalog prints this much, and the search for quotes and joints would be slow.
    const LONGEST: usize = 8_000;
    if words::says_nothing(text) || text.len() > LONGEST && purpose == Purpose::Unrelated {
        return Printed::default();
    }
    if text.len() > LONGEST {
        return Printed { free_text: vec![text.into()], extent: 0..text.len(), ..Printed::default() };
    }
    let (printed, used_names) = parse_with(text, purpose, context, Naming::IdsAndNames);
    // In running text, "linear algebra" is a subject that one should know, and not the course of that name.
    let is_running_text =
        used_names && printed.free_text.iter().any(|text| !words::WORDS.cues.occurs_in(text, Cue::Waiver));
    if is_running_text && context.courses.entries[context.course].id.as_str().contains(char::is_numeric) {
        return parse_with(text, purpose, context, Naming::IdsOnly).0;
    }
    printed
}

fn parse_with(text: &str, purpose: Purpose, context: &Context, naming: Naming) -> (Printed, bool) {
    let scanned = scanner::scan(text, context, naming);
    let mut parser = Parser { text, context, printed: Printed::default() };
    let mut clauses = clauses::divide(&scanned.tokens, purpose);
    clauses.retain(|clause| clause.purpose != Purpose::Unrelated);
    let mut needs: Option<Condition> = None;
    for clause in &clauses {
        match clause.purpose {
            Purpose::Needs | Purpose::NeedsAlongside => needs = parser.add_needs(needs, clause),
            Purpose::Excludes => parser.exclusions(clause.tokens),
            Purpose::Aside | Purpose::Unrelated => parser.keep_as_text(clause.tokens),
        }
    }
    match needs {
        Some(Condition::All(parts)) => parts.iter().for_each(|part| parser.store(part)),
        Some(condition) => parser.store(&condition),
        None => {}
    }
    let mut printed = parser.printed;
    if let Some((first, last)) = clauses.first().zip(clauses.last()) {
        printed.extent = tokens::span_of(first.tokens).start..tokens::span_of(last.tokens).end;
        printed.is_approximate |= scanned.used_variants;
    }
    printed.free_text.retain(|text| !words::says_nothing(text.rsplit(':').next().unwrap_or_default().trim()));
    printed.free_text.dedup();
    // Where one part of a course must come first and another may run alongside, the course as a whole may.
    let alongside: Vec<_> =
        printed.rules.iter().filter(|(kind, _)| *kind == RequisiteKind::WithOrAfter).cloned().collect();
    printed
        .rules
        .retain(|(kind, rule)| *kind != RequisiteKind::After || alongside.iter().all(|(_, other)| other != rule));
    (printed, scanned.used_names)
}

impl Parser<'_> {
    /// A sentence adds to what is needed, unless it starts with "or".
    fn add_needs(&mut self, earlier: Option<Condition>, clause: &clauses::Clause) -> Option<Condition> {
        let Some((mut tokens, are_paired)) = tokens::grouped(clause.tokens) else {
            self.keep_as_text(clause.tokens);
            return earlier;
        };
        self.printed.is_doubtful |= !are_paired;
        if clause.purpose == Purpose::NeedsAlongside {
            tokens.iter_mut().for_each(Token::allow_same_term);
        }
        let is_alternative = first_of_substance(&tokens).is_some_and(|first| first.is_joint(Joint::Or));
        let both: Vec<Condition> = earlier.into_iter().chain(self.condition(tokens)).collect();
        (!both.is_empty()).then(|| if is_alternative { self.any(1, both) } else { Condition::all(both) })
    }

    fn store(&mut self, condition: &Condition) {
        let kinds = condition.kinds();
        let is_alike = kinds.iter().all(|kind| *kind == kinds[0]);
        if condition.is_expression() && is_alike {
            return self.printed.rules.extend(condition.expression(|_| true).map(|rule| (kinds[0], rule)));
        }
        if !condition.is_expression() {
            let group = condition.group(&self.context.courses.entries, self.context.year_credits, 0);
            let is_standing = |group: &&Group| !group.name.is_empty();
            self.printed.has_standing |= group.iter().any(|group| group.with_inner_groups().iter().any(is_standing));
            self.printed.passed.extend(group);
        }
        if kinds.iter().all(|&kind| kind == RequisiteKind::After) {
            return;
        }
        // The whole holds by the course's own term, and the part that is surely earlier holds before it.
        self.printed.is_approximate = true;
        let earlier = condition.expression(|kind| kind == RequisiteKind::After).filter(|_| condition.is_expression());
        self.printed.rules.extend(earlier.map(|rule| (RequisiteKind::After, rule)));
        self.printed.rules.extend(condition.expression(|_| true).map(|rule| (RequisiteKind::WithOrAfter, rule)));
    }
}
