//! The public library: small on purpose, since all of it is kept for good.

use std::{fmt, path::Path, time::Duration};

use crate::{
    audit, catalog,
    formats::{file::CatalogFile, yaml},
    problem::{Case, Problem},
    solve::{self, Monitor, Options, Preference, Verdict},
};

/// A catalog that has been read and has no errors.
#[derive(Clone, Debug)]
pub struct Catalog(catalog::Catalog);

/// Bad input. Its text names the place, the cause and the remedy of each problem, one to a line.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

impl Error {
    fn new(cause: impl fmt::Display) -> Self {
        Self(cause.to_string())
    }
}

/// A verdict, with a plan or with the reasons and fixes.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Answer {
    /// Whether the objective can be reached.
    pub verdict: Verdict,
    /// If it is reachable: the course ids of each term of a checked plan, from term 1.
    pub terms: Option<Vec<Vec<String>>>,
    /// If it is unreachable: why, in sentences.
    pub reasons: Vec<String>,
    /// If it is unreachable: changes that were verified to make it reachable, smallest first.
    pub fixes: Vec<String>,
}

impl Catalog {
    /// Reads a catalog file, in any common encoding.
    ///
    /// # Errors
    /// If the file cannot be read, or the catalog has errors.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::validated(CatalogFile::open(path.as_ref()).map_err(Error::new)?.1)
    }

    /// Reads a catalog from YAML text.
    ///
    /// # Errors
    /// If the text is not YAML, or the catalog has errors.
    pub fn parse(text: &str) -> Result<Self, Error> {
        Self::validated(yaml::parse(text).map_err(Error::new)?)
    }

    fn validated(catalog: catalog::Catalog) -> Result<Self, Error> {
        let errors = catalog::validate(&catalog).into_iter().filter(catalog::Diagnostic::is_error);
        let errors: Vec<String> = errors.map(|error| error.text).collect();
        if errors.is_empty() { Ok(Self(catalog)) } else { Err(Error(errors.join("\n"))) }
    }

    /// The ids of the objectives, in the file's order.
    pub fn objectives(&self) -> impl Iterator<Item = &str> {
        self.0.objectives.iter().map(|objective| objective.id.as_str())
    }

    /// The ids of the profiles, in the file's order.
    pub fn profiles(&self) -> impl Iterator<Item = &str> {
        self.0.profiles.iter().map(|profile| profile.id.as_str())
    }

    /// Decides an objective for a profile, or for a newcomer. The verdict, the reasons and the
    /// fixes may each take up to `time_limit`.
    ///
    /// # Errors
    /// If the catalog has no such objective or profile.
    pub fn solve(&self, objective: &str, profile: Option<&str>, time_limit: Duration) -> Result<Answer, Error> {
        let (catalog, case) = (&self.0, Case { objective: objective.into(), profile: profile.map(Into::into) });
        let problem = Problem::compile(catalog, &case).map_err(Error::new)?;
        let (options, monitor) = (Options { time_limit, ..Options::default() }, Monitor::default());
        let outcome = solve::solve(&problem, &options, &monitor);
        let terms = outcome.schedule.filter(|_| outcome.verdict == Verdict::Reachable).map(|found| {
            let terms =
                solve::polish(catalog, &problem, &found, Preference::default(), options.seed, &monitor).to_ids(catalog);
            terms.iter().map(|term| term.iter().map(ToString::to_string).collect()).collect()
        });
        let mut answer = Answer { verdict: outcome.verdict, terms, reasons: Vec::new(), fixes: Vec::new() };
        if answer.verdict == Verdict::Unreachable {
            let explanation = audit::explain(catalog, &case, &problem, &options, &monitor);
            let fixes = audit::fixes(catalog, &case, &problem, &explanation, &options, &monitor);
            answer.fixes = fixes.into_iter().map(|fix| fix.text).collect();
            answer.reasons = explanation.reasons.into_iter().map(|reason| reason.text).collect();
        }
        Ok(answer)
    }
}
