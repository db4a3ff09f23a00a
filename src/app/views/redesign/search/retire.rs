//! The most courses or offerings that can go together with nothing lost.

use eframe::egui::Ui;
use egui_material_icons::icons::ICON_ALT_ROUTE;

use super::{Limits, Search, lockable};
use crate::{
    app::{
        cx::Cx,
        theme::{Tone, space},
        views::redesign::{parts, tab::Tab},
        widgets::{self, Action},
    },
    catalog::Catalog,
    problem::{Case, counted},
    redesign::propose::{Retirable, Retirement, retire},
    solve::{Monitor, Options},
};

pub struct Retire {
    what: Retirable,
    search: Search<Retirement>,
}

impl Default for Retire {
    fn default() -> Self {
        Self { what: Retirable::Courses, search: Search::default() }
    }
}

impl Retire {
    pub fn show(&mut self, ui: &mut Ui, cx: &Cx, limits: &mut Limits, tab: &mut Tab) {
        widgets::inspector(ui, "allowance", 320.0, |ui| {
            widgets::caption(ui, "What may go");
            widgets::tabs(
                ui,
                &mut self.what,
                &[(Retirable::Courses, "Whole courses"), (Retirable::Offerings, "Offerings")],
            );
            widgets::hint(ui, "An offering is one season or term of one course.");
            limits.show(ui, || cx.catalog().courses.iter().map(lockable));
        });
        parts::scrolling_page(ui, |ui| {
            widgets::heading(ui, "The most that can go");
            widgets::hint(
                ui,
                "Finds a largest set that can be retired together, with every reachable objective still reachable for every profile. For an objective that is out of reach today, the courses that it would need after a fix are kept. Students are left with less choice and less margin.",
            );
            self.search.controls(ui, cx, "Find what can be retired", limits, || {
                let (what, locked) = (self.what, limits.locked());
                move |catalog: &Catalog, options: &Options, monitor: &Monitor| {
                    retire(catalog, what, &locked, options, monitor)
                }
            });
            if let Some((retirement, catalog)) = self.search.result(ui, cx) {
                widgets::card(ui, |ui| card(ui, cx, retirement, catalog, tab));
            }
        });
    }
}

fn card(ui: &mut Ui, cx: &Cx, retirement: &Retirement, catalog: &Catalog, tab: &mut Tab) {
    let Retirement { retired, mended, unsettled, is_largest, .. } = retirement;
    let size =
        counted(retired.len(), if retired.iter().any(|(_, when)| when.is_some()) { "offering" } else { "course" });
    ui.horizontal_wrapped(|ui| {
        widgets::heading(
            ui,
            if retired.is_empty() { "Nothing was found that can go".into() } else { format!("{size} can go") },
        );
        let (tone, claim) =
            if *is_largest { (Tone::Good, "Proven largest") } else { (Tone::Neutral, "Not proven largest") };
        widgets::badge(ui, tone, claim);
    });
    parts::some_of(ui, "fixes", 4, mended, |ui, mended| {
        let cases = Case::list_in_words(catalog, &mended.cases);
        let text = format!(
            "Out of reach today: {cases}. The courses that are needed after this fix are kept: {}",
            mended.fix.text
        );
        widgets::status_line(ui, Tone::Neutral, &text);
    });
    if !unsettled.is_empty() {
        let cases = Case::list_in_words(catalog, unsettled);
        let text = format!(
            "No plan and no fix was found in time for {cases}. Every course that could serve it stays, but courses that would fill its terms may go."
        );
        widgets::status_line(ui, Tone::Warning, &text);
    }
    if !retired.is_empty() && Action::new("Keep as a scenario").icon(ICON_ALT_ROUTE).show(ui).clicked() {
        parts::start_scenario(cx, "Leaner offer", &format!("Retires {size}."), &retirement.catalog);
        *tab = Tab::Compare;
    }
    ui.spacing_mut().interact_size.y = space::L;
    parts::some_of(ui, "retirements", 40, retired, |ui, (id, when)| {
        ui.horizontal_wrapped(|ui| {
            catalog.courses.get(id).map(|course| widgets::entry_link(ui, cx, course));
            let when =
                when.as_ref().map(|when| format!(", in {}", catalog.terms_in_words(catalog.program.terms_of(when))));
            widgets::hint(ui, format!("{id}{}", when.unwrap_or_default()));
        });
    });
}
