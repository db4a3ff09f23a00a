//! The verified fixes of an unreachable objective, each applied with one click.

use eframe::egui::{Align, Layout, RichText, Ui};

use super::reasons::Explained;
use crate::{
    app::{
        cx::Cx,
        jobs::Live,
        theme::{Tone, colors, font, space},
        widgets::{self, Action, Prose},
    },
    audit::{self, Fix},
    catalog::{Catalog, shorten},
    problem::{Case, Problem},
    solve::{Monitor, Options, Verdict},
};

const SHOWN_AT_FIRST: usize = 3;

#[derive(Default)]
pub struct Fixes {
    found: Live<Case, Vec<(Prose, Fix)>>,
    /// The case whose fixes are all shown.
    unfolded: Option<Case>,
}

impl Fixes {
    pub fn show(&mut self, ui: &mut Ui, cx: &Cx, case: &Case, explained: &Explained) {
        let Some(explanation) = &explained.explanation else { return };
        let prepare = || {
            let (case, explanation) = (case.clone(), explanation.clone());
            move |catalog: &Catalog, monitor: &Monitor| {
                let Ok(problem) = Problem::compile(catalog, &case) else { return Vec::new() };
                let fixes = audit::fixes(catalog, &case, &problem, &explanation, &Options::default(), monitor);
                fixes.into_iter().map(|fix| (Prose::new(catalog, &fix.text, &fix.links()), fix)).collect()
            }
        };
        let answer =
            self.found.get_for_rules(cx, case.clone(), "Finding fixes", prepare).filter(|answer| !answer.stale);
        let first = answer.as_ref().and_then(|answer| answer.value.first());
        ui.add_space(space::S);
        widgets::heading_with_help(
            ui,
            first.map_or("Fixes", |(_, fix)| audit::fixes_heading(Some(fix))),
            "Each fix has been verified by solving again. Applying one is a single step to undo.",
        );
        match answer {
            None => widgets::working(ui, "Trying changes…"),
            Some(answer) if answer.value.is_empty() => {
                widgets::hint(ui, "No fix was found before the search ended. The reasons above show where to start.");
            }
            Some(answer) => {
                let fixes = answer.value;
                let shown =
                    if self.unfolded.as_ref() == Some(case) { fixes.len() } else { fixes.len().min(SHOWN_AT_FIRST) };
                for (rank, (prose, fix)) in fixes[..shown].iter().enumerate() {
                    fix_card(ui, cx, fix, prose, rank);
                }
                if shown < fixes.len() && ui.link(format!("Show all {} fixes", fixes.len())).clicked() {
                    self.unfolded = Some(case.clone());
                }
            }
        }
    }
}

fn fix_card(ui: &mut Ui, cx: &Cx, fix: &Fix, prose: &Prose, rank: usize) {
    let row = |ui: &mut Ui| {
        let apply = if rank == 0 { Action::new("Apply").primary() } else { Action::new("Apply") };
        if apply.show(ui).accessible_name(format!("Apply fix {}", rank + 1)).clicked() {
            cx.notify(Tone::Good, format!("Applied: {}", shorten(&fix.text, 200)));
            let fix = fix.clone();
            cx.edit(shorten(fix.text.trim_end_matches('.'), 60), move |catalog| fix.apply(catalog));
        }
        ui.vertical(|ui| {
            ui.spacing_mut().item_spacing.y = 2.0;
            if prose.is_long() {
                prose.show_as_list(ui, cx);
            } else {
                prose.show(ui, cx);
            }
            let has_plan = |case: &Case| cx.audit.verdict(case) == Some(Verdict::Reachable);
            let effects = fix.effects.knowing(has_plan).in_words(cx.catalog());
            let doubt = if fix.is_minimal { "" } else { " A smaller fix of this kind may exist." };
            ui.label(RichText::new(effects + doubt).font(font::small()).color(colors(ui).text_weak));
            if fix.asks_less() {
                widgets::badge(ui, Tone::Warning, "Last resort: asks less of students");
            }
        });
    };
    widgets::card(ui, |ui| {
        ui.allocate_ui_with_layout([ui.available_width(), 0.0].into(), Layout::right_to_left(Align::Min), row)
    });
}
