//! A catalog as a file for others. The same request serves the window and the command line.

mod accreditation;
mod analytics;
mod excerpt;
mod frameworks;
#[cfg(test)]
mod tests;

use super::{
    pages,
    sheets::{to_csv, to_xlsx},
    workbook,
};
use crate::{
    catalog::{Catalog, Entry, ObjectiveId, Plan, PlanId, Section, quote},
    formats::yaml,
    guarantee::accreditation::standards,
    problem::CompileError,
    solve::{Monitor, Options},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// The audit report, as one HTML file
    Report,
    /// Where each outcome is taught, and the level that every graduate has, as one HTML file
    Accreditation,
    /// The same as a workbook
    AccreditationXlsx,
    /// A booklet of all courses, as one HTML file
    Syllabus,
    /// One plan on one page, as an HTML file
    Handout,
    /// A workbook that can be edited and imported again
    Xlsx,
    /// The same tables, one under another
    Csv,
    /// A curriculum, or with --plan a degree plan
    CurricularAnalytics,
    /// The knowledge, as a competency framework for Moodle
    Moodle,
    /// The knowledge, as a 1EdTech CASE package
    Case,
    /// A catalog file
    Yaml,
}

impl Format {
    /// Whether it judges the objectives, and so needs every course even where it covers only some of them.
    pub fn is_report(self) -> bool {
        matches!(self, Self::Report | Self::Accreditation | Self::AccreditationXlsx)
    }

    pub fn takes_plan(self) -> bool {
        matches!(self, Self::Handout | Self::CurricularAnalytics)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Request {
    pub format: Format,
    /// If any are named, only what they need is exported.
    pub objectives: Vec<ObjectiveId>,
    pub plan: Option<PlanId>,
}

#[derive(Debug)]
pub struct Exported {
    pub bytes: Vec<u8>,
    /// What was left out, as sentences.
    pub notes: Vec<String>,
}

#[derive(Debug, thiserror::Error)]
pub enum ExportError {
    #[error("the catalog has no {noun} {}; {remedy}", quote(id))]
    Unknown { noun: &'static str, id: String, remedy: String },
    #[error("a handout shows one saved plan; {0}")]
    NoPlan(String),
    #[error(transparent)]
    Unsound(#[from] CompileError),
    #[error("the workbook cannot be written: {0}")]
    Xlsx(#[from] rust_xlsxwriter::XlsxError),
    #[error("other programs could not read this YAML ({0}); save the catalog instead, and please report this")]
    NotPortable(String),
    #[error("the table cannot be written: {0}")]
    Csv(#[from] csv::Error),
}

impl Request {
    pub fn whole(format: Format) -> Self {
        Self { format, objectives: Vec::new(), plan: None }
    }

    /// For a catalog without errors. `template` is the text that it was read from; YAML keeps its comments.
    pub fn run(&self, catalog: &Catalog, template: Option<&str>, monitor: &Monitor) -> Result<Exported, ExportError> {
        let plan = self.plan(catalog)?;
        let (catalog, mut notes) = self.scope(catalog, monitor)?;
        let bytes = match self.format {
            Format::Report => pages::report(&catalog, monitor).into_bytes(),
            Format::Accreditation => {
                pages::accreditation(&catalog, &standards(&catalog, &Options::default(), monitor)?).into_bytes()
            }
            Format::AccreditationXlsx => {
                to_xlsx(&accreditation::grids(&catalog, &standards(&catalog, &Options::default(), monitor)?))?
            }
            Format::Syllabus => pages::syllabus(&catalog).into_bytes(),
            Format::Handout => {
                pages::handout(&catalog, plan.ok_or_else(|| ExportError::NoPlan(remedy(&catalog.plans)))?)?.into_bytes()
            }
            Format::Xlsx => to_xlsx(&workbook::grids(&catalog))?,
            Format::Csv => to_csv(&workbook::stacked(workbook::grids(&catalog)))?,
            Format::CurricularAnalytics => {
                let (rows, losses) = analytics::rows(&catalog, plan);
                notes.extend(losses);
                to_csv(&rows)?
            }
            Format::Moodle => {
                notes.push(frameworks::LOSSES.into());
                to_csv(&frameworks::moodle_rows(&catalog))?
            }
            Format::Case => {
                notes.push(frameworks::LOSSES.into());
                format!("{:#}\n", frameworks::case_package(&catalog, std::time::SystemTime::now())).into_bytes()
            }
            Format::Yaml => {
                portable_yaml(&catalog, template.filter(|_| self.objectives.is_empty()), &mut notes)?.into_bytes()
            }
        };
        Ok(Exported { bytes, notes })
    }

    /// What [`Self::run`] would leave out, without the cost of writing the file.
    pub fn notes(&self, catalog: &Catalog, monitor: &Monitor) -> Result<Vec<String>, ExportError> {
        match self.format {
            Format::CurricularAnalytics => self.run(catalog, None, monitor).map(|exported| exported.notes),
            _ => self.scope(catalog, monitor).map(|(_, notes)| notes),
        }
    }

    /// A handout needs no choice where there is only one plan.
    fn plan<'a>(&self, catalog: &'a Catalog) -> Result<Option<&'a Plan>, ExportError> {
        match &self.plan {
            Some(id) => find(&catalog.plans, id.as_str()).map(Some),
            None => {
                Ok(catalog.plans.iter().next().filter(|_| self.format == Format::Handout && catalog.plans.len() == 1))
            }
        }
    }

    fn scope(&self, catalog: &Catalog, monitor: &Monitor) -> Result<(Catalog, Vec<String>), ExportError> {
        for id in &self.objectives {
            find(&catalog.objectives, id.as_str())?;
        }
        Ok(match self.format {
            _ if self.objectives.is_empty() || self.plan.is_some() => (catalog.clone(), Vec::new()),
            format if format.is_report() || format == Format::Handout => {
                (excerpt::with_only(catalog, &self.objectives), Vec::new())
            }
            _ => excerpt::needed_by(catalog, &self.objectives, monitor),
        })
    }
}

/// An export is for other programs, so another YAML reader has to read it as we do before it is written.
fn portable_yaml(catalog: &Catalog, template: Option<&str>, notes: &mut Vec<String>) -> Result<String, ExportError> {
    if let Some(template) = template {
        let text = yaml::update(template, catalog).text;
        match yaml::read_back(&text) {
            Ok(()) => return Ok(text),
            Err(fault) => notes.push(format!(
                "Other programs cannot read the file as it was typed ({fault}), so it is written afresh, without \
                 its comments."
            )),
        }
    }
    let text = yaml::write(catalog);
    yaml::read_back(&text).map_err(ExportError::NotPortable)?;
    Ok(text)
}

fn find<'a, E: Entry>(section: &'a Section<E>, id: &str) -> Result<&'a E, ExportError> {
    section.get(id).ok_or_else(|| ExportError::Unknown { noun: E::NOUN, id: id.into(), remedy: remedy(section) })
}

fn remedy<E: Entry>(section: &Section<E>) -> String {
    match section.len() {
        0 => "it has none yet, so add one first".into(),
        _ => format!("choose from {}", super::some_of(section.iter().map(Entry::id))),
    }
}
