//! Where the terms stand: side by side, or in rows of whole years where one row would be too narrow.

use eframe::egui::{Rangef, Rect};

use super::frame::PlanFrame;
use crate::{
    app::theme::space,
    catalog::{Term, TermSet},
};

/// Enough for an id such as COMP1511.
const NARROWEST_COLUMN: f32 = 70.0;
/// Narrower columns have too few letters on a line for the name of a course.
pub const ROOMY_COLUMN: f32 = 94.0;
/// The height of a term's header and three or four cards.
const ROOMY_ROW: f32 = 230.0;

/// Terms side by side. The charts under a grid of one row use its axis.
#[derive(Clone, Copy)]
pub struct TermAxis {
    pub terms: TermSet,
    /// The term that ends at the left edge.
    before: Term,
    pub column: f32,
    pub visible: Rangef,
}

impl TermAxis {
    pub fn across(terms: TermSet, visible: Rangef) -> Self {
        let before = terms.iter().next().map(Term::previous).unwrap_or_default();
        Self { terms, before, column: column_width(visible.span(), terms.len()), visible }
    }

    pub fn span(self, term: Term) -> Rangef {
        let end = self.origin() + (term.number() as f32 - self.before.number() as f32) * self.column;
        Rangef::new(end - self.column, end)
    }

    /// The space on each side of a column.
    pub fn margin(self) -> f32 {
        if self.column < ROOMY_COLUMN { 1.0 } else { 2.0 }
    }

    /// In terms: 2.0 is the end of term 2.
    pub fn time_at(self, x: f32) -> f64 {
        self.before.number() as f64 + f64::from((x - self.origin()) / self.column)
    }

    fn origin(self) -> f32 {
        self.visible.min + space::S
    }
}

/// The width that shows every term in one row.
pub fn least_width(frame: &PlanFrame) -> f32 {
    NARROWEST_COLUMN * frame.scored.problem.terms().len() as f32 + 2.0 * space::S
}

/// Never empty. It does not depend on the cards, so that the terms hold still while a plan is filled.
pub fn rows(terms: TermSet, terms_a_year: usize, view: Rect) -> Vec<TermAxis> {
    let with_columns_of = |least: f32| {
        let most = ((view.width() - 2.0 * space::S) / least) as usize;
        wrapped(terms, terms_a_year, most.max(1), view.x_range())
    };
    let roomy = with_columns_of(ROOMY_COLUMN);
    if roomy.len() as f32 * ROOMY_ROW <= view.height() { roomy } else { with_columns_of(NARROWEST_COLUMN) }
}

/// As few rows of at most `most` terms as there can be, and as even. A season stands under itself.
fn wrapped(terms: TermSet, terms_a_year: usize, most: usize, visible: Rangef) -> Vec<TermAxis> {
    let one_row = TermAxis::across(terms, visible);
    if terms.len() <= most {
        return vec![one_row];
    }
    let year = if terms_a_year <= most { terms_a_year } else { 1 };
    let past = one_row.before.number();
    let (start, end) = (past - past % year, past + terms.len());
    let years = (end - start).div_ceil(year);
    let row_count = years.div_ceil(most / year);
    let length = years.div_ceil(row_count) * year;
    let row = |before: usize| TermAxis {
        terms: terms.iter().filter(|term| (before + 1..=before + length).contains(&term.number())).collect(),
        before: Term::new(before),
        column: column_width(visible.span(), length),
        visible,
    };
    (start..end).step_by(length).map(row).collect()
}

fn column_width(width: f32, columns: usize) -> f32 {
    ((width - 2.0 * space::S) / columns.max(1) as f32).max(1.0)
}

#[cfg(test)]
mod tests {
    use eframe::egui::{Pos2, vec2};

    use super::*;

    fn lengths(terms: std::ops::RangeInclusive<usize>, terms_a_year: usize, width: f32, height: f32) -> Vec<usize> {
        let view = Rect::from_min_size(Pos2::ZERO, vec2(width, height));
        rows(terms.map(Term::new).collect(), terms_a_year, view).iter().map(|row| row.terms.len()).collect()
    }

    #[test]
    fn terms_wrap_by_whole_years() {
        assert_eq!(lengths(1..=8, 2, 900.0, 600.0), [8]);
        assert_eq!(lengths(1..=12, 3, 900.0, 600.0), [6, 6]);
        assert_eq!(lengths(1..=12, 3, 900.0, 300.0), [12]);
        assert_eq!(lengths(1..=12, 3, 600.0, 300.0), [6, 6]);
        assert_eq!(lengths(2..=12, 3, 600.0, 300.0), [5, 6]);
        assert_eq!(lengths(1..=4, 4, 200.0, 100.0), [2, 2]);
        assert_eq!(lengths(1..=2, 1, 0.0, 0.0), [1, 1]);
    }
}
