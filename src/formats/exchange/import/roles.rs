//! What a column can mean, and the headings that usually say so.

use super::Kind;
use crate::formats::exchange::sheets::cell;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Role {
    Ignore,
    Course,
    Prefix,
    Number,
    CourseName,
    Description,
    Area,
    Credits,
    Offered,
    After,
    WithOrAfter,
    With,
    Excludes,
    Teaches,
    Requires,
    Refreshes,
    Note,
    Seats,
    Knowledge,
    KnowledgeName,
    Objective,
    ObjectiveName,
    Level,
    Relation,
    Marks,
    PlanTerm,
}

/// For each role its headings as keywords, likeliest first. Earlier roles choose their columns first.
const HEADINGS: [(Role, &str); 23] = [
    (
        Role::Course,
        "coursecode modulecode unitcode classcode code courseid moduleid subjectid classid unitid id course module class \
         modulnummer modulcode codigo codice sigle kurs cours curso",
    ),
    (Role::Number, "number coursenumber courseno coursenum catalognumber catalognbr subjectnumber num no nr nummer"),
    (Role::Prefix, "prefix courseprefix subjectcode subject subj dept deptcode departmentcode"),
    (
        Role::CourseName,
        "coursename coursetitle modulename moduletitle unitname unittitle subjectname subjecttitle classname classtitle \
         title name longtitle titre intitule titel modulname nombre titulo nome course module",
    ),
    (
        Role::Description,
        "description coursedescription desc summary synopsis overview content beschreibung descripcion",
    ),
    (Role::Area, "area subjectarea department domain category field discipline school strand"),
    (
        Role::Credits,
        "credit credithour creditpoint ects ectscredit ectspoint unit coursecredit creditvalue creditunit credithr cr \
         crhr ch cp sch point hour hr lp leistungspunkte credito crediti cfu",
    ),
    (
        Role::Offered,
        "offered termsoffered termoffered semestersoffered semesteroffered quartersoffered whenoffered offeredin offering \
         typicallyoffered availability available season term semester quarter sem session period when turnus semestre",
    ),
    (
        Role::After,
        "prerequisite prereq prerequisitecourse courseprerequisite requisite after prerequis voraussetzungen prerrequisito",
    ),
    (Role::WithOrAfter, "corequisite coreq withorafter coprerequisite preorcorequisite precorequisite concurrent"),
    (Role::With, "strictcorequisite strictcoreq with sameterm takenwith"),
    (Role::Excludes, "exclude exclusion antirequisite antireq incompatible incompatiblewith prohibition preclusion"),
    (Role::Teaches, "teaches"),
    (Role::Requires, "require need"),
    (Role::Refreshes, "refreshes"),
    (Role::Note, "note comment remark restriction"),
    (Role::Seats, "seat capacity maxenrollment maxenrolment"),
    (
        Role::Knowledge,
        "knowledgeid knowledgecode skillid skillcode competencyid outcomeid outcomecode elementid element",
    ),
    (
        Role::KnowledgeName,
        "knowledge knowledgeitem knowledgename skill skillname competency competencies competence competencyname outcome \
         learningoutcome programoutcome programmeoutcome studentoutcome outcomename elementname topic concept item plo slo \
         indicator ability",
    ),
    (
        Role::Objective,
        "objectiveid objectivecode occupationid occupationcode careerid jobid jobcode soc soccode onetsoccode",
    ),
    (
        Role::ObjectiveName,
        "objective objectivename occupation occupationtitle career job jobtitle role profession goal",
    ),
    (
        Role::Level,
        "level requiredlevel levelrequired levelneeded skilllevel mastery masterylevel proficiency proficiencylevel gain \
         depth coverage score rating datavalue value weight niveau nivel",
    ),
    (Role::Relation, "relation relationship"),
];

/// Words in the headings of columns that look like a map's marks but say nothing about knowledge.
const BOOKKEEPING: &str = "hour hours hrs lecture lectures lab labs tutorial tutorials year level fee fees enrollment \
    enrolment total totals sum count required elective core mandatory active repeatable online sections stage type status";

impl Role {
    pub fn label(self) -> &'static str {
        match self {
            Self::Ignore => "Not read",
            Self::Course => "Course id",
            Self::Prefix => "Subject prefix",
            Self::Number => "Course number",
            Self::CourseName => "Course name",
            Self::Description => "Description",
            Self::Area => "Area",
            Self::Credits => "Credits",
            Self::Offered => "When offered",
            Self::After => "Prerequisites",
            Self::WithOrAfter => "Corequisites",
            Self::With => "Same-term courses",
            Self::Excludes => "Excluded courses",
            Self::Teaches => "Knowledge taught",
            Self::Requires => "Knowledge needed",
            Self::Refreshes => "Knowledge refreshed",
            Self::Note => "Note",
            Self::Seats => "Seats",
            Self::Knowledge => "Knowledge id",
            Self::KnowledgeName => "Knowledge name",
            Self::Objective => "Objective id",
            Self::ObjectiveName => "Objective name",
            Self::Level => "Level",
            Self::Relation => "Teaches or needs",
            Self::Marks => "Marks",
            Self::PlanTerm => "Term in the plan",
        }
    }

    /// Whether several columns can have this role at once.
    pub fn repeats(self) -> bool {
        matches!(self, Self::Ignore | Self::Marks | Self::Note | Self::After | Self::WithOrAfter | Self::With)
    }
}

impl Kind {
    /// The roles that mean something in this kind of table.
    pub fn roles(self) -> Vec<Role> {
        use Role::*;
        let course = [Course, Prefix, Number, CourseName, Credits];
        let requisites = [After, WithOrAfter, With, Note];
        let details = [Description, Area, Offered, Excludes, Teaches, Requires, Refreshes, Seats];
        let item = [Knowledge, KnowledgeName];
        let roles: &[&[Role]] = match self {
            Self::Courses => &[&course, &requisites, &details],
            Self::Map => &[&[Marks], &course, &requisites, &details],
            Self::TransposedMap => &[&[Marks], &item, &[Description, Area]],
            Self::CourseLevels => &[&course, &item, &[Level, Relation, Area, Offered]],
            Self::ObjectiveLevels => &[&[Objective, ObjectiveName], &item, &[Level, Area]],
            Self::CurricularAnalytics => &[&course, &requisites, &[PlanTerm]],
            Self::Workbook => &[],
        };
        [&[Ignore], roles.concat().as_slice()].concat()
    }
}

/// The role that each heading suggests.
pub fn by_headings(headings: &[String]) -> Vec<Role> {
    let keys: Vec<String> = headings.iter().map(|heading| heading_key(heading)).collect();
    let mut roles = vec![Role::Ignore; headings.len()];
    // A near miss must not take a column that another role names exactly.
    for matches in [is_spelled, is_misspelled] {
        for (role, names) in HEADINGS {
            for name in names.split_whitespace() {
                for column in 0..keys.len() {
                    let key =
                        if role.repeats() { keys[column].trim_end_matches(char::is_numeric) } else { &keys[column] };
                    if roles[column] == Role::Ignore && matches(key, name) && (role.repeats() || !roles.contains(&role))
                    {
                        roles[column] = role;
                    }
                }
            }
        }
    }
    roles
}

/// The role of a heading that is known only by a near miss.
pub fn near_miss(heading: &str) -> Option<Role> {
    let key = heading_key(heading);
    let mut names = HEADINGS.iter().flat_map(|(_, names)| names.split_whitespace());
    let is_exact = names.any(|name| is_spelled(key.trim_end_matches(char::is_numeric), name));
    by_headings(&[heading.into()]).pop().filter(|&role| role != Role::Ignore && !is_exact)
}

pub fn is_bookkeeping(heading: &str) -> bool {
    let folded = cell::fold(heading);
    let words: Vec<&str> = folded.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()).collect();
    let is_listed = |word: &&str| BOOKKEEPING.split_whitespace().any(|listed| listed == *word);
    words.last().is_some_and(is_listed) && words.len() <= 2
}

/// "Credits (ECTS)" and "Level [0-7]" go by what stands before the bracket.
fn heading_key(heading: &str) -> String {
    let heading = heading.replace('#', " number");
    cell::keyword(heading.split(['(', '[']).next().unwrap_or_default())
}

fn is_spelled(key: &str, name: &str) -> bool {
    key.strip_prefix(name).is_some_and(|ending| matches!(ending, "" | "s"))
}

fn is_misspelled(key: &str, name: &str) -> bool {
    const SHORTEST: usize = 10;
    let key = key.strip_suffix('s').unwrap_or(key);
    name.len() >= SHORTEST && key.len().abs_diff(name.len()) <= 1 && strsim::osa_distance(key, name) <= 1
}

#[cfg(test)]
mod tests {
    use super::{Role::*, *};

    #[test]
    fn usual_headings_are_known() {
        let cases: [(&str, &[Role]); 4] = [
            ("Course,Code,Crédits (ECTS),Terms Offered", &[CourseName, Course, Credits, Offered]),
            ("PRE-REQ 1,Pre-req 2,Co-requisite(s),Strict-Corequistes", &[After, After, WithOrAfter, With]),
            ("id,course_code,Teacher,Course #", &[Ignore, Course, Ignore, Number]),
            ("Career,Skill,Level (0-7)", &[ObjectiveName, KnowledgeName, Level]),
        ];
        for (headings, expected) in cases {
            assert_eq!(by_headings(&headings.split(',').map(String::from).collect::<Vec<_>>()), expected);
        }
    }
}
