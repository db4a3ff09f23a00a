//! Which courses a rule means: by list, by pattern and number, or by tag.

use foldhash::HashMap;

use super::{Bounds, Course, CourseId, CourseIndex, Section};

/// The courses that a rule is about.
///
/// A key that is left out differs from an empty list: a limit with no `courses`, `tagged` or `matching` is about
/// every course, and must not become so because its last course was deleted.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Selection {
    pub courses: Option<Vec<CourseId>>,
    pub tagged: Option<Vec<String>>,
    /// Patterns for ids and aliases, in which `*` is any text and `?` is one character.
    pub matching: Option<Vec<String>>,
    /// Narrows `matching` by the last run of digits in the id.
    pub numbers: Bounds<usize>,
    pub except: Vec<CourseId>,
}

/// What a rule with no `courses`, `tagged` or `matching` selects.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Unstated {
    /// In a group of the program or of an objective.
    NoCourse,
    /// In `passed`, `limits` and `within`.
    EveryCourse,
}

impl Selection {
    pub fn of(courses: impl IntoIterator<Item = CourseId>) -> Self {
        Self { courses: Some(courses.into_iter().collect()), ..Self::default() }
    }

    /// Whether it has any of `courses`, `tagged` and `matching`.
    pub fn is_stated(&self) -> bool {
        self.courses.is_some() || self.tagged.is_some() || self.matching.is_some()
    }

    pub fn listed(&self) -> &[CourseId] {
        self.courses.as_deref().unwrap_or_default()
    }

    pub fn tags(&self) -> &[String] {
        self.tagged.as_deref().unwrap_or_default()
    }

    pub fn patterns(&self) -> &[String] {
        self.matching.as_deref().unwrap_or_default()
    }

    /// Whether a tag or a pattern takes the course in, before any exception.
    pub fn describes(&self, course: &Course) -> bool {
        course.tags.iter().any(|tag| self.tags().contains(tag))
            || course.names().any(|name| self.matches(name.as_str()))
    }

    /// Whether its list, tags or patterns select this one course.
    pub fn includes(&self, course: &Course) -> bool {
        let is_among = |ids: &[CourseId]| course.names().any(|name| ids.contains(name));
        (is_among(self.listed()) || self.describes(course)) && !is_among(&self.except)
    }

    fn matches(&self, id: &str) -> bool {
        self.patterns().iter().any(|pattern| fits_pattern(pattern, id)) && self.has_number(id)
    }

    fn has_number(&self, id: &str) -> bool {
        self.numbers == Bounds::default() || last_number(id).is_some_and(|number| self.numbers.contains(number))
    }
}

/// Finds courses by id, by alias and by selection. Build it once for many look-ups.
pub struct CourseFinder<'a> {
    courses: &'a Section<Course>,
    by_name: HashMap<&'a str, CourseIndex>,
}

impl<'a> CourseFinder<'a> {
    /// Where a catalog with errors uses a name twice, an id wins over an alias, and the first over the second.
    pub fn new(courses: &'a Section<Course>) -> Self {
        let mut by_name = HashMap::with_capacity_and_hasher(courses.len(), Default::default());
        for (position, course) in courses.iter().enumerate() {
            by_name.entry(course.id.as_str()).or_insert(CourseIndex::new(position));
        }
        for (position, course) in courses.iter().enumerate() {
            for alias in &course.aliases {
                by_name.entry(alias.as_str()).or_insert(CourseIndex::new(position));
            }
        }
        Self { courses, by_name }
    }

    /// The course with this id or alias.
    pub fn find(&self, name: impl AsRef<str>) -> Option<CourseIndex> {
        self.by_name.get(name.as_ref()).copied()
    }

    /// Of all ids and aliases.
    pub fn distinct_names(&self) -> usize {
        self.by_name.len()
    }

    /// As [`Self::find`], for lists that are indexed by plain position.
    pub fn position(&self, name: impl AsRef<str>) -> Option<usize> {
        self.find(name).map(CourseIndex::position)
    }

    /// The selected courses in catalog order, as a group of the program or an objective reads them.
    /// Unknown ids select nothing; validation reports them.
    pub fn select(&self, selection: &Selection) -> Vec<CourseIndex> {
        let mut chosen: Vec<CourseIndex> = selection.listed().iter().filter_map(|id| self.find(id)).collect();
        if !selection.tags().is_empty() || !selection.patterns().is_empty() {
            for (position, course) in self.courses.iter().enumerate() {
                if selection.describes(course) {
                    chosen.push(CourseIndex::new(position));
                }
            }
        }
        chosen.sort_unstable();
        chosen.dedup();
        self.without_exceptions(chosen, selection)
    }

    /// As `passed`, `limits` and `within` read a selection: one that is not stated means every course.
    pub fn select_or_all(&self, selection: &Selection) -> Vec<CourseIndex> {
        if selection.is_stated() {
            return self.select(selection);
        }
        self.without_exceptions((0..self.courses.len()).map(CourseIndex::new).collect(), selection)
    }

    fn without_exceptions(&self, mut chosen: Vec<CourseIndex>, selection: &Selection) -> Vec<CourseIndex> {
        let mut exceptions: Vec<CourseIndex> = selection.except.iter().filter_map(|id| self.find(id)).collect();
        exceptions.sort_unstable();
        chosen.retain(|course| exceptions.binary_search(course).is_err());
        chosen
    }
}

/// On a mismatch only the latest `*` takes one more character, so no pattern can take exponential time.
fn fits_pattern(pattern: &str, text: &str) -> bool {
    let (mut pattern, mut text) = (pattern.chars(), text.chars());
    let mut after_star = None;
    loop {
        let wanted = pattern.next();
        if wanted == Some('*') {
            after_star = Some((pattern.clone(), text.clone()));
            continue;
        }
        match (wanted, text.next()) {
            (None, None) => return true,
            (Some(wanted), Some(found)) if wanted == '?' || wanted == found => {}
            _ => {
                let Some((rest_of_pattern, rest_of_text)) = &mut after_star else { return false };
                if rest_of_text.next().is_none() {
                    return false;
                }
                (pattern, text) = (rest_of_pattern.clone(), rest_of_text.clone());
            }
        }
    }
}

/// The last run of digits: 100 in `6.100A`.
fn last_number(id: &str) -> Option<usize> {
    let digits = id.rsplit(|c: char| !c.is_ascii_digit()).find(|run| !run.is_empty())?;
    Some(digits.parse().unwrap_or(usize::MAX))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn patterns_fit_the_whole_id() {
        for (pattern, id) in [("CS*", "CS"), ("CS?0*", "CS101"), ("*1*1", "A1211"), ("数?", "数学"), ("*", "")] {
            assert!(fits_pattern(pattern, id), "{pattern} {id}");
        }
        for (pattern, id) in [("CS*", "ECS1"), ("CS?", "CS"), ("*1", "12"), ("cs*", "CS1"), ("6.1", "601")] {
            assert!(!fits_pattern(pattern, id), "{pattern} {id}");
        }
    }

    #[test]
    fn a_selection_joins_its_list_tags_and_patterns_and_drops_its_exceptions() {
        let course = |id: &str| Course { id: id.into(), ..Course::default() };
        let courses: Section<Course> = [
            course("CS101"),
            course("CS301L"),
            course("CS399"),
            Course { aliases: vec!["CS350".into()], ..course("EE150") },
            Course { tags: vec!["writing".into()], ..course("HU1") },
            course("MA1"),
        ]
        .into_iter()
        .collect();
        let finder = CourseFinder::new(&courses);
        let selection = Selection {
            courses: Some(vec!["MA1".into()]),
            tagged: Some(vec!["writing".into()]),
            matching: Some(vec!["CS*".into()]),
            numbers: Bounds { min: Some(300), max: Some(499) },
            except: vec!["CS399".into()],
        };
        assert_eq!(finder.select(&selection), [1, 3, 4, 5].map(CourseIndex::new));
        assert_eq!(finder.select(&Selection::default()), []);
        assert_eq!(finder.select_or_all(&Selection::default()).len(), 6);
        assert_eq!(finder.select_or_all(&Selection::of([])), []);
    }
}
