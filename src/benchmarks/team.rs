//! The benchmarks of merging and of course sheets.

use std::{error::Error, path::Path, time::Instant};

use super::open;
use crate::{
    catalog::{Catalog, Course, Credits, Entry, edits, merge::Side},
    formats::{
        exchange::course_sheet::{SheetMaker, read_all, testing::fill_in, write_into_folder},
        file::{CatalogFile, write_atomic},
        versions::Versions,
        yaml,
    },
    team::{answers::Review, merge::Choices},
};

/// Of each kind, on each side.
const EDITS: usize = 25;
const SHEETS: usize = 100;

/// From three files on disk to the merged file, with its list of changes.
pub fn merging(file: &Path) -> Result<String, String> {
    time_merge(file).map_err(|error| error.to_string())
}

fn time_merge(file: &Path) -> Result<String, Box<dyn Error>> {
    let ((was, catalog), folder) = (CatalogFile::open(file)?, tempfile::tempdir()?);
    if catalog.courses.len() < 12 * EDITS {
        return Err(format!("the catalog needs at least {} courses", 12 * EDITS).into());
    }
    let paths = Side::BOTH.map(|side| folder.path().join(format!("{side:?}.yaml")));
    for (side, path) in Side::BOTH.into_iter().zip(&paths) {
        let text = yaml::update(&was.text(), &edited(&catalog, side)).text;
        write_atomic(path, format!("# A comment of {side:?}\n{text}").as_bytes())?;
    }

    let began = Instant::now();
    let read = |path: &Path| CatalogFile::read(path)?.version();
    let (was, (ours, theirs)) = rayon::join(|| read(file), || rayon::join(|| read(&paths[0]), || read(&paths[1])));
    let versions = Versions { was: Some(was?), ours: ours?, theirs: theirs? };
    let reading = began.elapsed();
    let merged = versions.merge(&Choices::default());
    let changes = merged.incoming().len();
    let merging = began.elapsed() - reading;
    write_atomic(&folder.path().join("merged.yaml"), versions.text_of(&merged, Side::Ours).as_bytes())?;
    let [whole, reading, merging] = [began.elapsed(), reading, merging].map(|time| time.as_millis());
    let (courses, conflicts) = (catalog.courses.len(), merged.conflicts.len());
    Ok(format!(
        "{courses} courses, {changes} changes taken in, {conflicts} conflicts: {whole} ms, of which {reading} to read \
         the three files and {merging} to merge them."
    ))
}

/// Changes credits, renames, adds and removes courses all through the catalog. Both sides change one same course.
fn edited(catalog: &Catalog, side: Side) -> Catalog {
    let mut edited = catalog.clone();
    let stride = catalog.courses.len() / EDITS;
    let places = (0..EDITS).map(|number| number * stride + side.of(1, 5));
    edited.courses.at_mut(0).credits = Credits::whole(side.of(101, 102));
    for place in places.clone() {
        edited.courses.at_mut(place).credits = Credits::whole(99);
        let old = &catalog.courses[place + 1].id;
        edits::rename_all::<Course>(&mut edited, &[(old.as_str(), &format!("{old}-renamed"))]);
        let (id, after) = (format!("{side:?}{place}").into(), catalog.courses[place].id.as_str().into());
        edited.courses.push(Course { id, after, ..Course::default() });
    }
    edits::delete::<Course>(&mut edited, &places.map(|place| place + 2).collect::<Vec<_>>());
    edited
}

/// Writes the sheets, fills in half of them, and goes from the files to the list of proposed changes.
pub fn course_sheets(file: &Path) -> Result<String, String> {
    let (catalog, folder) = (open(file)?, tempfile::tempdir().map_err(|error| error.to_string())?);
    let began = Instant::now();
    let maker = SheetMaker::new(&catalog);
    let written = catalog.courses.iter().take(SHEETS).map(|course| write_into_folder(&maker, course, folder.path()));
    let paths = written.collect::<Result<Vec<_>, _>>()?;
    let writing = began.elapsed().as_millis();
    for (path, item) in paths.iter().step_by(2).zip(catalog.knowledge.iter().cycle()) {
        fill_in(path, |tab| {
            tab.set(item.label(), 1, "Masters");
            tab.set("Something new", 1, "Introduces");
        });
    }

    let began = Instant::now();
    let returned = read_all(&paths);
    let review = Review::new(&catalog, &returned.sheets, returned.skipped);
    let (reading, sheets, proposals) = (began.elapsed().as_millis(), review.courses.len(), review.proposals().count());
    Ok(format!(
        "Wrote {} sheets in {writing} ms.\nRead {sheets} in {reading} ms, with {proposals} proposals.",
        paths.len()
    ))
}
