//! The catalogs that are built into the program.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Example {
    School,
    Ecology,
    Starter,
}

impl Example {
    pub const ALL: [Self; 3] = [Self::School, Self::Ecology, Self::Starter];

    /// The label and the tooltip.
    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::School => ("School of Computing", "An invented degree, with some careers out of reach."),
            Self::Ecology => ("Environmental Science", "An invented degree, with the rules of a handbook."),
            Self::Starter => ("Starter catalog", "Ten invented courses, to take in at a glance."),
        }
    }

    pub fn text(self) -> &'static str {
        match self {
            Self::School => include_str!("../../../catalogs/computing-school.yaml"),
            Self::Ecology => include_str!("../../../catalogs/environmental-science.yaml"),
            Self::Starter => include_str!("../../../catalogs/starter.yaml"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Example;
    use crate::{catalog::validate, formats::yaml};

    #[test]
    fn no_example_has_an_error_or_a_warning() {
        for example in Example::ALL {
            assert_eq!(validate(&yaml::parse(example.text()).unwrap()), [], "{example:?}");
        }
    }
}
