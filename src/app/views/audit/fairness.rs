//! Fairness and fragility: the reachable objectives of one profile, side by side.

use eframe::egui::{Align2, Rect, Role, ScrollArea, Sense, Ui, WidgetInfo, pos2, vec2};
use egui_material_icons::icons::ICON_BALANCE;

use super::robustness::{MEASURES, Measure, Measured, measure};
use crate::{
    app::{
        cx::Cx,
        jobs::Live,
        theme::{RADIUS, Tone, colors, font, space},
        widgets::{self, Picker},
    },
    audit::{Failure, Settled},
    catalog::{Catalog, Entry, ObjectiveId, ProfileId, short_list},
    problem::{Calendar, Case, counted, list_in_words},
    solve::{Monitor, Verdict},
};

const ROW: f32 = 34.0;
const LABEL_WIDTH: f32 = 48.0;
const NOT_SETTLED: &str = "Not settled in time: there may be more.";

#[derive(Default)]
pub struct Fairness {
    profile: Option<ProfileId>,
    selected: Option<ObjectiveId>,
    measured: Live<Vec<Case>, Vec<Measured>>,
}

impl Fairness {
    fn profile(&self, catalog: &Catalog) -> Option<ProfileId> {
        let chosen = self.profile.as_ref().and_then(|id| catalog.profiles.get(id));
        chosen.or(catalog.profiles.iter().next()).map(|profile| profile.id.clone())
    }

    pub fn pick_profile(&mut self, ui: &mut Ui, cx: &Cx) {
        let profiles = &cx.catalog().profiles;
        if let Some(current) = self.profile(cx.catalog()).and_then(|id| profiles.get(id))
            && let Some(profile) = Picker::new("Profile", current.label()).entry(ui, profiles)
        {
            self.profile = Some(profile.id.clone());
        }
    }

    pub fn show(&mut self, ui: &mut Ui, cx: &Cx) {
        let profile = self.profile(cx.catalog());
        let own = || cx.audit.cases().iter().filter(|case| case.profile == profile);
        if own().any(|case| cx.audit.verdict(case).is_none()) {
            return widgets::page(ui, |ui| widgets::working(ui, "Waiting for the verdicts…"));
        }
        let reachable: Vec<Case> =
            own().filter(|case| cx.audit.verdict(case) == Some(Verdict::Reachable)).cloned().collect();
        if reachable.is_empty() {
            let text = "Only a reachable objective can be measured. The Verdicts tab has the reasons and the fixes.";
            return widgets::empty_state(ui, ICON_BALANCE, "No objective is reachable for this profile", text, |_| {});
        }
        let prepare = || {
            let with_plan = |case: &Case| Some((case.clone(), cx.audit.cell(case)?.terms.clone()?));
            let cases = reachable.iter().filter_map(with_plan).collect();
            move |catalog: &Catalog, monitor: &Monitor| measure(catalog, cases, monitor)
        };
        let answer = self.measured.get_for_rules(cx, reachable.clone(), "Measuring fragility", prepare);
        let Some(measured) = answer.filter(|answer| !answer.stale).map(|answer| answer.value) else {
            return widgets::page(ui, |ui| {
                widgets::working(ui, "Trying shorter programs, faster forgetting and failed courses…")
            });
        };
        let chosen = measured.iter().find(|own| Some(&own.case.objective) == self.selected.as_ref());
        let chosen = chosen.or(measured.iter().find(|own| !own.harder.is_empty())).or(measured.first());
        if let Some(chosen) = chosen {
            let width = (ui.available_width() * 0.26).max(200.0);
            widgets::inspector(ui, "fragility", width, |ui| details(ui, cx, chosen));
        }
        let is_left_out = |case: &&Case| !measured.iter().any(|own| own.case == **case);
        let left_out: Vec<&Case> = own().filter(is_left_out).collect();
        ScrollArea::vertical().auto_shrink(false).content_margin(space::L).show(ui, |ui| {
            unmeasured(ui, cx, &left_out);
            outliers(ui, cx, measured, &left_out);
            let title = format!("How hard each objective is for {}", reachable[0].profile_label(cx.catalog()));
            widgets::figure(ui, cx, &title, |ui| chart(ui, cx, measured, chosen, &mut self.selected));
            common_limits(ui, measured);
        });
    }
}

/// An objective that nobody can reach is the hardest of all, and leads the page.
fn unmeasured(ui: &mut Ui, cx: &Cx, left_out: &[&Case]) {
    let (impossible, open): (Vec<&Case>, Vec<&Case>) =
        left_out.iter().partition(|case| cx.audit.verdict(case) == Some(Verdict::Unreachable));
    let groups = [(impossible, Tone::Bad, "Impossible for this profile"), (open, Tone::Warning, "Not settled in time")];
    for (cases, tone, lead) in groups.into_iter().filter(|(cases, ..)| !cases.is_empty()) {
        let names = short_list(cases.iter().map(|case| case.objective_label(cx.catalog())), "and");
        widgets::status_line(ui, tone, &format!("{lead}, and so not in the chart: {names}."));
    }
}

fn outliers(ui: &mut Ui, cx: &Cx, measured: &[Measured], left_out: &[&Case]) {
    let mut harder = measured.iter().filter(|own| !own.harder.is_empty()).peekable();
    let is_settled = measured.iter().all(|own| own.figures.is_settled());
    if harder.peek().is_none() && measured.len() > 1 {
        let (tone, text) = match left_out {
            _ if !is_settled => (Tone::Neutral, "By the figures that were settled in time, none stands out."),
            [] => (Tone::Good, "No objective is much harder than the others."),
            _ => (Tone::Neutral, "Of the rest, none is much harder than the others."),
        };
        widgets::status_line(ui, tone, text);
    }
    for own in harder.take(5) {
        let (name, ways) = (own.case.objective_label(cx.catalog()), list_in_words(&own.harder, "and"));
        widgets::status_line(ui, Tone::Warning, &format!("{name} is much harder than the others: it {ways}."));
    }
}

/// A measure that is the same for all says something about the program, and nothing about any objective.
fn common_limits(ui: &mut Ui, measured: &[Measured]) {
    let is_common = |measure: &&Measure| {
        let amount = |own: &Measured| (measure.read)(&own.figures).exact().map(|(amount, _)| *amount);
        measured.len() > 2
            && measured.windows(2).all(|pair| amount(&pair[0]).is_some() && amount(&pair[0]) == amount(&pair[1]))
    };
    let common = list_in_words(MEASURES.iter().filter(is_common).map(|measure| measure.name.to_lowercase()), "and");
    if !common.is_empty() {
        widgets::hint(
            ui,
            format!(
                "The same for every objective: {common}. What they have in common, such as the program's required courses, is likely to set the limit."
            ),
        );
    }
}

/// A bar chart for each measure, with a row for each objective.
fn chart(ui: &mut Ui, cx: &Cx, measured: &[Measured], chosen: Option<&Measured>, selected: &mut Option<ObjectiveId>) {
    let colors = colors(ui);
    let names = (ui.available_width() * 0.22).min(240.0);
    let column = (ui.available_width() - names) / MEASURES.len() as f32;
    let cell = |row: Rect, position: usize| {
        let left = row.left() + names + column * position as f32;
        Rect::from_x_y_ranges(left..=left + column - space::S, row.y_range())
    };
    ui.spacing_mut().item_spacing.y = 0.0;
    let (header, _) =
        ui.allocate_exact_size(vec2(ui.available_width(), if column < 115.0 { 48.0 } else { ROW }), Sense::hover());
    for (position, measure) in MEASURES.iter().enumerate() {
        let room = cell(header, position);
        let name = widgets::elided(ui, measure.name, font::small_strong(), colors.text, room.width(), 2);
        let sense = widgets::elided(ui, measure.sense, font::tiny(), colors.text_weak, room.width() + space::S, 1);
        ui.painter().galley(room.min + vec2(0.0, name.size().y + 1.0), sense, colors.text_weak);
        ui.painter().galley(room.min, name, colors.text);
        ui.interact(room, ui.make_persistent_id(measure.name), Sense::hover()).on_hover_text(measure.about);
    }
    let longest =
        MEASURES.each_ref().map(|it| measured.iter().map(|own| (it.read)(&own.figures).so_far().0).fold(1.0, f64::max));
    for own in measured {
        let (row, response) = ui.allocate_exact_size(vec2(ui.available_width(), ROW), Sense::click());
        let (label, is_chosen) = (own.case.objective_label(cx.catalog()), chosen.is_some_and(|it| it.case == own.case));
        response.widget_info(|| WidgetInfo::selected(Role::Button, true, is_chosen, label));
        widgets::focus_ring(ui, &response);
        if response.clicked() {
            *selected = Some(own.case.objective.clone());
        }
        if !ui.is_rect_visible(row) {
            continue;
        }
        if is_chosen || response.hovered() {
            ui.painter().rect_filled(
                row.shrink(2.0),
                RADIUS,
                if is_chosen { colors.tint(Tone::Accent) } else { colors.sunken },
            );
        }
        paint_name(ui, label, !own.harder.is_empty(), row.with_max_x(row.left() + names));
        let ink = colors.series(usize::from(!own.harder.is_empty()));
        for (position, measure) in MEASURES.iter().enumerate() {
            let (amount, text, ink) = match (measure.read)(&own.figures) {
                Settled::Yes((amount, text)) => (amount, text, ink),
                Settled::No { so_far: (amount, text) } => (amount, format!("{text}?"), ink.gamma_multiply(0.35)),
            };
            let room = cell(row, position);
            let length = ((room.width() - LABEL_WIDTH) * (amount / longest[position]) as f32).max(1.0);
            let bar = Rect::from_min_size(pos2(room.left(), room.center().y - 7.0), vec2(length, 14.0));
            ui.painter().rect_filled(bar, 2.0, ink);
            ui.painter().text(
                bar.right_center() + vec2(space::XS, 0.0),
                Align2::LEFT_CENTER,
                text,
                font::small(),
                colors.text,
            );
        }
    }
}

fn paint_name(ui: &Ui, label: &str, stands_out: bool, mut room: Rect) {
    let colors = colors(ui);
    room = room.shrink2(vec2(space::S, 0.0));
    if stands_out {
        let mark = Tone::Warning.icon().codepoint;
        room.max.x =
            ui.painter().text(room.right_center(), Align2::RIGHT_CENTER, mark, font::icon(14.0), colors.warning).left();
    }
    let name = widgets::elided(ui, label, font::body(), colors.text, room.width(), 2);
    ui.painter().galley(room.left_center() - vec2(0.0, name.size().y / 2.0), name, colors.text);
}

fn details(ui: &mut Ui, cx: &Cx, own: &Measured) {
    let (catalog, figures) = (cx.catalog(), &own.figures);
    widgets::heading(ui, own.case.objective_label(catalog));
    if !figures.is_settled() {
        widgets::status_line(
            ui,
            Tone::Warning,
            "A figure marked “?” was not settled in time: the terms may be fewer, and the others more.",
        );
    }
    let [alone, whole] =
        [figures.fewest_terms, figures.fewest_terms_to_graduate].map(|terms| terms.at_most(|&it| counted(it, "term")));
    ui.label(format!("The objective alone takes {alone}. With the rest of the program, it takes {whole}."));

    let (required, specific): (Vec<_>, Vec<_>) = figures
        .essential
        .so_far()
        .iter()
        .map(|&course| &catalog.courses[course])
        .partition(|it| catalog.program.required.contains(&it.id));
    widgets::caption(ui, "Essential courses").on_hover_text(MEASURES[1].about);
    for course in &specific {
        widgets::entry_link(ui, cx, *course);
    }
    if !figures.essential.is_settled() {
        widgets::hint(ui, NOT_SETTLED);
    } else if !required.is_empty() {
        widgets::hint(
            ui,
            format!(
                "{} the {} that the program requires.",
                if specific.is_empty() { "Only" } else { "And" },
                required.len()
            ),
        );
    } else if specific.is_empty() {
        widgets::hint(ui, "None: each course has an alternative.");
    }

    let (for_credits, fatal): (Vec<&Failure>, Vec<_>) =
        figures.fatal_failures.so_far().iter().partition(|it| it.only_for_credits);
    widgets::caption(ui, "One failure puts it out of reach").on_hover_text(MEASURES[4].about);
    let calendar = Calendar::of(catalog, own.case.profile.as_ref());
    for failure in &fatal {
        ui.horizontal_wrapped(|ui| {
            ui.set_row_height(0.0);
            widgets::entry_link(ui, cx, &catalog.courses[failure.course]);
            widgets::hint(ui, calendar.term_name(failure.term).replace(' ', "\u{a0}"));
        });
    }
    if !figures.fatal_failures.is_settled() {
        widgets::hint(ui, NOT_SETTLED);
    } else if fatal.is_empty() {
        widgets::hint(ui, "None: the knowledge of any one failed course can be made up.");
    }
    if !for_credits.is_empty() {
        let courses = counted(for_credits.len(), "other course");
        widgets::hint(ui, format!("Failing one of {courses} leaves the student short of credits only."));
    }
}
