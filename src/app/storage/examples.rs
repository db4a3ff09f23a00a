//! The catalogs that are built into the program.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Example {
    School,
    Starter,
}

impl Example {
    pub const ALL: [Self; 2] = [Self::School, Self::Starter];

    /// The label and the tooltip.
    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::School => (
                "School of Computing",
                "An invented degree of about 100 courses. Some of its careers are out of reach.",
            ),
            Self::Starter => ("Starter catalog", "Ten invented courses, few enough to take in at a glance."),
        }
    }

    pub fn text(self) -> &'static str {
        match self {
            Self::School => include_str!("../../../catalogs/computing-school.yaml"),
            Self::Starter => include_str!("../../../catalogs/starter.yaml"),
        }
    }
}
