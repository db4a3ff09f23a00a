//! Ids are text, exactly as typed. Each kind has its own type so that they cannot be mixed up.

use std::{borrow::Borrow, fmt, sync::Arc};

macro_rules! id_type {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(Arc<str>);

        impl $name {
            pub fn as_str(&self) -> &str {
                &self.0
            }
        }

        impl From<&str> for $name {
            fn from(text: &str) -> Self {
                Self(text.into())
            }
        }

        impl From<String> for $name {
            fn from(text: String) -> Self {
                Self(text.into())
            }
        }

        impl AsRef<str> for $name {
            fn as_ref(&self) -> &str {
                &self.0
            }
        }

        impl Borrow<str> for $name {
            fn borrow(&self) -> &str {
                &self.0
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(&self.0)
            }
        }

        impl fmt::Debug for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Debug::fmt(&self.0, f)
            }
        }
    };
}

id_type!(CourseId);
id_type!(KnowledgeId);
id_type!(ObjectiveId);
id_type!(ProfileId);
id_type!(PlanId);
id_type!(ScenarioId);
id_type!(CohortId);

/// Names one entry of a catalog: the target of a link, or the place of a problem.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum EntryRef {
    /// The top of the file: its format, name and default forgetting.
    Catalog,
    Program,
    Knowledge(KnowledgeId),
    Course(CourseId),
    Objective(ObjectiveId),
    Profile(ProfileId),
    Plan(PlanId),
    Scenario(ScenarioId),
    Cohort(CohortId),
}

impl EntryRef {
    /// The key of the list that it stands in, if it is a listed entry.
    pub fn section(&self) -> Option<&'static str> {
        match self {
            Self::Catalog | Self::Program => None,
            Self::Knowledge(_) => Some("knowledge"),
            Self::Course(_) => Some("courses"),
            Self::Objective(_) => Some("objectives"),
            Self::Profile(_) => Some("profiles"),
            Self::Plan(_) => Some("plans"),
            Self::Scenario(_) => Some("scenarios"),
            Self::Cohort(_) => Some("cohorts"),
        }
    }
}
