//! Weighs the readings of a source by its headings and its cells, and says where another fits about as well.

mod columns;
mod ids;
mod kinds;
mod maps;
mod profile;
mod sheets;
mod unheaded;

use columns::Columns;

use super::{
    choices::Choices,
    legend::{Hints, Legend, Scale},
    reading::{Doubt, Reading},
    roles::{Kind, Role},
    table::Table,
};
use crate::{catalog::Catalog, formats::exchange::sheets::Row};

impl Reading {
    fn of_table(sheets: Vec<usize>, table: Table, choices: &Choices, base: Option<&Catalog>) -> Self {
        let mut columns = Columns::new(&table, choices);
        columns.assign_by_headings();
        let marks = maps::mark_columns(&columns);
        ids::assign(&mut columns, &marks);
        let id_doubts = std::mem::take(&mut columns.doubts);
        let kind = choices.kind.unwrap_or_else(|| kinds::likeliest(&mut columns, &marks, base));
        if matches!(kind, Kind::Courses | Kind::Map) {
            columns.doubts.extend(id_doubts);
        }
        kinds::fit_roles(&mut columns, kind, &marks);
        let has_codes = columns.find(Role::Course).is_some_and(|column| columns.profiles[column].has_codes());
        let Columns { roles, mut doubts, .. } = columns;
        if table.header_row == 0 && choices.header_row.is_none() && kind != Kind::Framework && !has_codes {
            doubts.push(Doubt {
                text: "The table seems to have no headings, so its columns were guessed from their cells.".into(),
                taken: "With the first row as a course".into(),
                others: Vec::new(),
            });
        }
        let legend = Legend::default();
        let mut reading =
            Self { sheets, other_tables: Vec::new(), table, kind, roles, legend, choices: choices.clone(), doubts };
        reading.legend = reading.find_legend();
        reading
    }

    fn find_legend(&self) -> Legend {
        let (rows, notes): (Vec<&Row>, Vec<&Row>) =
            self.table.rows.iter().partition(|row| self.table.interruption(row).is_none());
        let around = self.table.preamble.iter().chain(notes).flat_map(Row::filled);
        let level_heading = self.has(Role::Level).then(|| self.heading(Role::Level));
        // O*NET's level runs from 0 to 7, whichever part of that a file uses.
        let has_onet_levels = rows.iter().any(|row| self.cell(row, Role::Scale) == "LV");
        let stated_scale = has_onet_levels.then_some(Scale { bottom: 0.0, top: 7.0 });
        let hints = Hints {
            surroundings: &around.chain(level_heading).collect::<Vec<_>>().join("; "),
            scale: self.choices.scale.or(stated_scale).or_else(|| Scale::in_heading(level_heading?)),
            graded: level_heading.is_none(),
            chosen: &self.choices.marks,
        };
        let columns: Vec<usize> = self.columns(Role::Marks).chain(self.columns(Role::Level)).collect();
        let rows = rows.into_iter().filter(|row| self.course_detail(row).is_none());
        let filled = rows.flat_map(|row| columns.iter().map_while(|&column| row.cells.get(column)));
        Legend::detect(filled.map(String::as_str), &hints)
    }
}
