//! The versions of one catalog file that are to be merged, with the texts that hold their comments.

use super::yaml::{self, CommentedText, ParseError};
use crate::{
    catalog::{Catalog, merge::Side},
    team::merge::{Choices, Merged, merge},
};

#[derive(Clone, Debug)]
pub struct Version {
    pub catalog: Catalog,
    /// It gives the comments and the layout, and may be behind the catalog.
    pub text: CommentedText,
}

#[derive(Clone, Debug)]
pub struct Versions {
    /// What both sides started from, if that is known.
    pub was: Option<Version>,
    pub ours: Version,
    pub theirs: Version,
}

impl Version {
    pub fn parse(text: &str) -> Result<Self, ParseError> {
        CommentedText::parse(text).map(|(text, catalog)| Self { catalog, text })
    }
}

/// Which part of a conflict a line of the file stands in.
#[derive(Clone, Copy, PartialEq)]
enum Part {
    Outside,
    Ours,
    Was,
    Theirs,
}

impl Versions {
    /// The sides of a file in which git left conflict markers, if it has any and both sides are catalogs.
    /// Git shows the ancestor only under its `diff3` and `zdiff3` styles.
    pub fn from_markers(text: &str) -> Option<Self> {
        let [mut ours, mut was, mut theirs] = [String::new(), String::new(), String::new()];
        let (mut part, mut conflicts, mut with_ancestor) = (Part::Outside, 0, 0);
        for line in text.split_inclusive('\n') {
            let marker = line.split([' ', '\r', '\n']).next().unwrap_or_default();
            part = match (part, marker) {
                (Part::Outside, "<<<<<<<") => Part::Ours,
                (Part::Ours, "|||||||") => {
                    with_ancestor += 1;
                    Part::Was
                }
                (Part::Ours | Part::Was, "=======") => Part::Theirs,
                (Part::Theirs, ">>>>>>>") => {
                    conflicts += 1;
                    Part::Outside
                }
                _ => {
                    for (own, side) in [(Part::Ours, &mut ours), (Part::Was, &mut was), (Part::Theirs, &mut theirs)] {
                        side.extend((part == own || part == Part::Outside).then_some(line));
                    }
                    part
                }
            };
        }
        if conflicts == 0 || part != Part::Outside {
            return None;
        }
        let was = (with_ancestor == conflicts).then(|| Version::parse(&was).ok()).flatten();
        Some(Self { was, ours: Version::parse(&ours).ok()?, theirs: Version::parse(&theirs).ok()? })
    }

    pub fn merge(&self, choices: &Choices) -> Merged {
        merge(self.was.as_ref().map(|was| &was.catalog), &self.ours.catalog, &self.theirs.catalog, choices)
    }

    /// The merged catalog in one side's layout, with the comments of both.
    pub fn text_of(&self, merged: &Merged, layout: Side) -> String {
        let layout = &layout.of(&self.ours, &self.theirs).text;
        let new_id = |section: &str, id: &str| merged.new_ids.get(section, id).map(String::from);
        let was = self.was.as_ref().map(|was| &was.text);
        yaml::update_and_merge_comments(layout, &merged.catalog, was, [&self.ours.text, &self.theirs.text], &new_id)
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

    use super::*;
    use crate::{catalog::edits::testing::random_edit, problem::testing::random_catalog};

    const WAS: &str = "\
# Our school
format: 1
program: {terms: 2}
courses:
  # First year
  - id: A
    name: Art
    credits: 5  # check
  - id: B
    name: Botany
    # From the handbook
    credits: 5
";

    fn edited(edits: &[(&str, &str)]) -> String {
        edits.iter().fold(WAS.to_owned(), |text, (old, new)| {
            assert!(text.contains(old), "{old}");
            text.replacen(old, new, 1)
        })
    }

    fn merged(ours: &str, theirs: &str) -> String {
        let [was, ours, theirs] = [WAS, ours, theirs].map(|text| Version::parse(text).unwrap());
        let versions = Versions { was: Some(was), ours, theirs };
        let merged = versions.merge(&Choices::default());
        let text = versions.text_of(&merged, Side::Ours);
        assert_eq!(yaml::parse(&text).unwrap(), merged.catalog);
        text
    }

    #[test]
    fn comments_that_either_side_adds_changes_or_deletes_come_through() {
        let ours = [("name: Art", "name: Art  # ours"), ("id: B", "id: BOT"), ("terms: 2}", "terms: 2}  # TODO")];
        let theirs = [
            ("# Our school", "# Our faculty\n# of science"),
            ("5  # check", "6"),
            ("name: Botany", "name: Botany  # TODO"),
            ("handbook\n    credits: 5\n", "handbook\n    credits: 5\n  # New\n  - id: C\n    credits: 1\n# End\n"),
        ];
        let both = edited(&[&ours[..], &theirs[..]].concat());
        assert_eq!(merged(&edited(&ours), &edited(&theirs)), both);
        assert_eq!(merged(&edited(&theirs), &edited(&ours)), both);
        let with_windows_ends = |text: String| text.replace('\n', "\r\n");
        assert_eq!(merged(&with_windows_ends(edited(&ours)), &edited(&theirs)), with_windows_ends(both));
    }

    #[test]
    fn a_comment_is_not_doubled_and_does_not_push_another_out() {
        let same = edited(&[("name: Art", "name: Art  # both")]);
        assert_eq!(merged(&same, &same), same);
        let text = merged(&same, &edited(&[("name: Art", "name: Art  # theirs")]));
        assert!(text.contains("    # theirs\n    name: Art  # both\n"), "{text}");
    }

    #[test]
    fn an_entry_keeps_its_comments_when_its_removal_is_refused_and_a_new_one_outlives_it() {
        let without_botany = &WAS[..WAS.find("  - id: B").unwrap()];
        let ours = edited(&[("name: Botany", "name: Plants")]);
        assert_eq!(merged(&ours, without_botany), ours);
        let text = merged(without_botany, &edited(&[("name: Botany", "name: Botany  # popular")]));
        assert!(text.contains("# popular") && !text.contains("handbook"), "{text}");
    }

    /// Puts numbered comments above and beside random lines.
    fn with_comments(text: &str, author: &str, random: &mut Xoshiro256PlusPlus) -> String {
        let lines = text.lines().enumerate().map(|(number, line)| match random.random_range(0..12) {
            0 => format!("# {author} {number}.\n{line}\n"),
            1 if !line.contains('#') => format!("{line}  # {author} {number}.\n"),
            _ => format!("{line}\n"),
        });
        lines.collect()
    }

    #[test]
    fn every_new_comment_of_either_side_stands_once_in_the_merged_file() {
        for seed in 0..150 {
            let (mut random, mut editing) =
                (Xoshiro256PlusPlus::seed_from_u64(seed), Xoshiro256PlusPlus::seed_from_u64(seed));
            let was = Version::parse(&with_comments(&yaml::write(&random_catalog(seed)), "old", &mut random)).unwrap();
            let [ours, theirs] = ["ours", "theirs"].map(|author| {
                let mut catalog = was.catalog.clone();
                (0..4).for_each(|_| random_edit(&mut catalog, &mut editing));
                Version::parse(&with_comments(&yaml::update(&was.text, &catalog).text, author, &mut random)).unwrap()
            });
            let versions = Versions { was: Some(was), ours, theirs };
            let merged = versions.merge(&Choices::default());
            let text = versions.text_of(&merged, Side::Ours);
            assert_eq!(yaml::parse(&text).unwrap(), yaml::reread(&merged.catalog), "seed {seed}");
            for (side, mark) in [(&versions.ours, "# ours "), (&versions.theirs, "# theirs ")] {
                for comment in side.text.lines().filter_map(|line| Some(&line[line.find(mark)?..])) {
                    assert_eq!(text.matches(comment).count(), 1, "seed {seed}: {comment} in\n{text}");
                }
            }
        }
    }

    #[test]
    fn conflict_markers_give_both_sides_and_perhaps_the_ancestor() {
        let conflicted = |ancestor: &str| {
            let hunk = format!("<<<<<<< HEAD\n    name: Arts\n{ancestor}=======\n    name: Music\n>>>>>>> other\n");
            Versions::from_markers(&edited(&[("    name: Art\n", &hunk)])).unwrap()
        };
        let name = |version: &Version| version.catalog.courses[0].name.clone();
        let plain = conflicted("");
        assert_eq!(
            (name(&plain.ours), name(&plain.theirs), plain.was.is_none()),
            ("Arts".into(), "Music".into(), true)
        );
        assert_eq!(&*conflicted("||||||| base\n    name: Art\n").was.unwrap().text, WAS);
        assert!(Versions::from_markers(WAS).is_none());
        assert!(Versions::from_markers(&format!("{WAS}<<<<<<< HEAD\n")).is_none());
    }
}
