//! Writes the course sheets that were ticked.

use std::{collections::BTreeSet, fs, path::Path};

use crate::{
    app::{theme::Tone, widgets::sentence},
    catalog::{Catalog, Course, CourseId},
    formats::{
        exchange::course_sheet::{SheetMaker, write_into_folder},
        file::write_atomic,
    },
    problem::counted,
    solve::Monitor,
};

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Packing {
    #[default]
    FileForEach,
    OneFile,
}

pub struct Exported {
    /// Those whose sheets are on disk, also after a failure or Cancel.
    pub courses: BTreeSet<CourseId>,
    pub notice: (Tone, String),
}

/// `place` is the one file, or the folder for all.
pub fn export(
    catalog: &Catalog,
    ticked: &BTreeSet<CourseId>,
    packing: Packing,
    place: &Path,
    monitor: &Monitor,
) -> Exported {
    let maker = SheetMaker::new(catalog);
    let wanted: Vec<&Course> = catalog.courses.iter().filter(|course| ticked.contains(&course.id)).collect();
    let mut courses = BTreeSet::new();
    let mut write = || -> Result<(), String> {
        if packing == Packing::OneFile {
            let bytes = maker.workbook(&wanted).map_err(|error| format!("the workbook cannot be made: {error}"))?;
            write_atomic(place, &bytes).map_err(|error| error.to_string())?;
            courses.clone_from(ticked);
            return Ok(());
        }
        fs::create_dir_all(place).map_err(|error| format!("the folder cannot be made: {error}"))?;
        for course in wanted.iter().take_while(|_| !monitor.is_cancelled()) {
            write_into_folder(&maker, course, place)?;
            courses.insert(course.id.clone());
        }
        Ok(())
    };
    let result = write();
    let wrote = format!("Wrote {} to {}.", counted(courses.len(), "sheet"), place.display());
    let notice = match result {
        Ok(()) => (Tone::Good, wrote),
        Err(error) => (Tone::Bad, format!("{wrote} {}", sentence(&error))),
    };
    Exported { courses, notice }
}
