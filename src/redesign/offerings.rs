//! Changing when a course runs.

use crate::catalog::{Catalog, CourseId, Offering, Program, Term, TermSet};

/// Changes the course's terms, and writes them as people would: whole seasons by name, and every term as nothing.
pub fn reoffer(catalog: &mut Catalog, id: &CourseId, change: impl FnOnce(TermSet) -> TermSet) {
    let Some(position) = catalog.courses.position(id) else { return };
    let program = &catalog.program;
    let before = program.offered_terms(&catalog.courses[position]);
    let terms = change(before).intersection(program.all_terms());
    if terms != before {
        // Terms past the program's last are there for profiles that take longer.
        let is_later = |when: &&Offering| matches!(when, Offering::Term(term) if *term > program.last_term());
        let later = catalog.courses[position].offered.iter().flatten().filter(is_later).filter(|_| !terms.is_empty());
        let offerings = spell(program, terms).into_iter().chain(later.cloned()).collect();
        catalog.courses.at_mut(position).offered = (terms != program.all_terms()).then_some(offerings);
    }
}

fn spell(program: &Program, mut terms: TermSet) -> Vec<Offering> {
    let mut offerings = Vec::new();
    for season in program.seasons.iter().cloned().map(Offering::Season) {
        let whole = program.terms_of(&season);
        if !whole.is_empty() && whole.without(terms).is_empty() {
            terms = terms.without(whole);
            offerings.push(season);
        }
    }
    offerings.into_iter().chain(terms.iter().map(Offering::Term)).collect()
}

/// The terms after moving those in `from` to `to`, each a season or a term. Part of a season keeps its years.
pub fn moved(offered: TermSet, from: TermSet, to: TermSet) -> TermSet {
    let same_year = |(old, new): (Term, Term)| offered.contains(old).then_some(new);
    let part: TermSet = from.iter().zip(to.iter()).filter_map(same_year).collect();
    let is_whole = from.without(offered).is_empty();
    offered.without(from).union(if is_whole || part.is_empty() { to } else { part })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::yaml;

    fn check(before: &str, after: &str) {
        let [mut catalog, expected] = [before, after].map(|offered| {
            let program = "format: 1\nprogram: {terms: 4, seasons: [autumn, spring]}";
            yaml::parse(&format!("{program}\ncourses: [{{id: A, credits: 1, {offered}}}]")).unwrap()
        });
        let [autumn, spring] = [1, 2].map(|first| [first, first + 2].into_iter().map(Term::new).collect());
        reoffer(&mut catalog, &"A".into(), |offered| moved(offered, autumn, spring));
        assert_eq!(catalog, expected);
    }

    #[test]
    fn a_move_to_another_season_keeps_the_years_and_names_whole_seasons() {
        check("offered: [autumn]", "offered: [spring]");
        check("offered: [3]", "offered: [4]");
        check("offered: [1, 4]", "offered: [spring]");
        check("", "offered: [spring]");
        check("offered: [3, 7]", "offered: [4, 7]");
    }
}
