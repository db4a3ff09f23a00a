//! The kinds of table, and what a column can mean in each.

use crate::catalog::RequisiteKind;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Kind {
    /// A row for each course
    Courses,
    /// A curriculum map with a row for each course
    Map,
    /// A curriculum map with a column for each course
    TransposedMap,
    /// Rows of course, knowledge and level
    CourseLevels,
    /// Rows of objective, knowledge and level
    ObjectiveLevels,
    /// A competency framework, an outline or a list of knowledge
    Framework,
    /// Pass rates or counts of grades, for each course
    PassRates,
    /// A curriculum or a degree plan in the Curricular Analytics format
    CurricularAnalytics,
    /// A whole catalog, as `export` writes it to XLSX or CSV
    Workbook,
}

impl Kind {
    pub fn label(self) -> &'static str {
        match self {
            Self::Courses => "Course table",
            Self::Map => "Map with courses in rows",
            Self::TransposedMap => "Map with courses in columns",
            Self::CourseLevels => "Course, knowledge and level",
            Self::ObjectiveLevels => "Objective, knowledge and level",
            Self::Framework => "Framework or list of knowledge",
            Self::PassRates => "Pass rates or grades",
            Self::CurricularAnalytics => "Curricular Analytics file",
            Self::Workbook => "Coursewright workbook",
        }
    }

    /// The roles that mean something in this kind of table.
    pub fn roles(self) -> Vec<Role> {
        use Role::*;
        let course = [Course, Prefix, Number, CourseName, Credits];
        let requisites = [After, WithOrAfter, With, Note];
        let details = [Description, Area, Offered, Season, Year, Lasts, Excludes, Connector, Aliases];
        let rare_details = [Teaches, Requires, Refreshes, Seats, PassRate, FailRate];
        let item = [Knowledge, KnowledgeName];
        let roles: &[&[Role]] = match self {
            Self::Courses => &[&course, &requisites, &details, &rare_details],
            Self::Map => &[&[Marks], &course, &requisites, &details, &rare_details],
            Self::TransposedMap => &[&[Marks], &item, &[Description, Area]],
            Self::CourseLevels => &[&course, &item, &[Level, Relation, Area, Offered]],
            Self::ObjectiveLevels => &[&[Objective, ObjectiveName], &item, &[Level, Area, Relation, Scale, Suppress]],
            Self::Framework => &[&item, &[Description, Area, Parent, Status, IsFramework, Requires]],
            Self::PassRates => &[&course, &[PassRate, FailRate, Passed, Failed, Students]],
            Self::CurricularAnalytics => &[&course, &requisites, &[PlanTerm]],
            Self::Workbook => &[],
        };
        [&[Ignore], roles.concat().as_slice()].concat()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, clap::ValueEnum, serde::Deserialize)]
#[serde(rename_all = "kebab-case")]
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
    Aliases,
    Season,
    Year,
    Lasts,
    Connector,
    PassRate,
    FailRate,
    Passed,
    Failed,
    Students,
    Parent,
    Status,
    IsFramework,
    Scale,
    Suppress,
}

pub const REQUISITES: [(Role, RequisiteKind); 3] = [
    (Role::After, RequisiteKind::After),
    (Role::WithOrAfter, RequisiteKind::WithOrAfter),
    (Role::With, RequisiteKind::With),
];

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
            Self::Aliases => "Cross-listed as",
            Self::Season => "Offered in this season",
            Self::Year => "Year of study",
            Self::Lasts => "Duration",
            Self::Connector => "And or or",
            Self::PassRate => "Pass rate",
            Self::FailRate => "Fail rate",
            Self::Passed => "Count of passes",
            Self::Failed => "Count of failures",
            Self::Students => "Count of students",
            Self::Parent => "Parent's id",
            Self::Status => "Type or state",
            Self::IsFramework => "Is the framework",
            Self::Scale => "Scale of the level",
            Self::Suppress => "Leave out if yes",
        }
    }

    pub fn is_requisite(self) -> bool {
        REQUISITES.iter().any(|&(role, _)| role == self)
    }

    /// Whether several columns can have this role at once.
    pub fn repeats(self) -> bool {
        use Role::*;
        let is_list = matches!(self, Ignore | Marks | Note | Season | Area | Passed | Failed | Status | Suppress);
        is_list || self.is_requisite() || self == Excludes
    }
}
