//! All that the merge dialog shows, worked out in the background.

use std::sync::Arc;

use crate::{
    catalog::merge::Side,
    formats::versions::Versions,
    team::merge::{Choices, Merged},
};

/// The merge under one set of choices.
pub struct Trial {
    pub merged: Merged,
    /// The merged file with the comments of both sides, if it was asked for.
    pub text: Option<String>,
    pub incoming: Vec<String>,
}

/// The versions and their first trial. Make it in a job.
pub struct Prepared {
    pub versions: Arc<Versions>,
    /// The side whose layout the merged text has. With none, no text is made.
    pub layout: Option<Side>,
    pub trial: Trial,
}

impl Prepared {
    pub fn new(versions: Versions, layout: Option<Side>) -> Self {
        Self { trial: Trial::new(&versions, &Choices::default(), layout), versions: Arc::new(versions), layout }
    }
}

impl Trial {
    pub fn new(versions: &Versions, choices: &Choices, layout: Option<Side>) -> Self {
        let merged = versions.merge(choices);
        Self { text: layout.map(|layout| versions.text_of(&merged, layout)), incoming: merged.incoming(), merged }
    }
}
