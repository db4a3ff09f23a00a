//! The choice of objective, profile and plan, and the button that starts the search.

use eframe::egui::{Key, Popup, PopupCloseBehavior, TextEdit, Ui};
use egui_material_icons::icons::{ICON_LIST, ICON_MORE_VERT, ICON_PLAY_ARROW, ICON_STOP, ICON_TUNE, ICON_VIEW_SIDEBAR};

use super::{
    frame::{PlanFrame, Request},
    scored_plan::PlanKey,
    session::Session,
    settings,
};
use crate::{
    app::{
        cache::Cached,
        cx::Cx,
        message::Message,
        widgets::{self, Action, Choice, Picked, Picker},
    },
    catalog::{Entry, Plan},
    problem::Case,
    solve::{Method, Verdict},
};

/// The width of all but the three drop-downs.
const FIXED_WIDTH: f32 = 410.0;

#[derive(Default)]
pub struct Toolbar {
    pub hides_inspector: bool,
    /// `None` leaves the course list to the view, which hides it where the terms need its room.
    pub shows_list: Option<bool>,
    refusal: Cached<(PlanKey, Method), Option<String>>,
    /// The plan as it is typed in the Rename dialog.
    renaming: Option<Plan>,
}

impl Toolbar {
    pub fn show(&mut self, ui: &mut Ui, frame: &PlanFrame, session: &mut Session, is_list_shown: bool) {
        widgets::toolbar(ui, "toolbar", |ui| {
            let width = ((ui.available_width() - FIXED_WIDTH) / 3.0).clamp(90.0, 200.0);
            let name = if is_list_shown { "Hide the course list" } else { "Show the course list" };
            if widgets::icon_button(ui, ICON_LIST, name).clicked() {
                self.shows_list = Some(!is_list_shown);
            }
            if let Some(case) = pick_case(ui, frame.cx, &frame.scored.case, width) {
                session.choose(case, frame.cx);
            }
            search_button(ui, frame, session);
            self.settings_button(ui, frame, session);
            if let Some((verdict, stale)) = verdict(frame, session) {
                widgets::verdict_chip(ui, verdict, stale);
            }
            widgets::right_aligned(ui, |ui| {
                let name = if self.hides_inspector { "Show the inspector" } else { "Hide the inspector" };
                self.hides_inspector ^= widgets::icon_button(ui, ICON_VIEW_SIDEBAR, name).clicked();
                let more = widgets::icon_button(ui, ICON_MORE_VERT, "Plan actions");
                Popup::menu(&more).show(|ui| self.plan_menu(ui, frame, session));
                pick_plan(ui, frame, session, ui.available_width().min(width + 30.0));
            });
        });
        self.renaming.take_if(|plan| rename_dialog(ui, frame.cx, plan));
    }

    fn settings_button(&mut self, ui: &mut Ui, frame: &PlanFrame, session: &mut Session) {
        let button = widgets::icon_button(ui, ICON_TUNE, "Search settings");
        let popup = Popup::from_toggle_button_response(&button).close_behavior(PopupCloseBehavior::CloseOnClickOutside);
        popup.show(|ui| {
            let method = session.settings.options.method;
            let refusal = self.refusal.get((frame.key, method), || method.refusal(&frame.scored.problem));
            settings::show(ui, &mut session.settings, refusal.as_deref());
        });
    }

    fn plan_menu(&mut self, ui: &mut Ui, frame: &PlanFrame, session: &mut Session) {
        let cx = frame.cx;
        ui.spacing_mut().item_spacing.y = 0.0;
        if ui.button("New empty plan").clicked() {
            session.start_empty(frame.scored.case.clone());
        }
        let Some(plan) = session.saved(cx) else {
            if !frame.scored.is_empty() && ui.button("Keep this plan").clicked() {
                frame.request(Request::Keep);
            }
            return;
        };
        if ui.button("Rename…").clicked() {
            self.renaming = Some(plan.clone());
        }
        if ui.button("Duplicate").clicked() {
            session.duplicate(plan, cx);
        }
        ui.separator();
        if ui
            .button("Continue from a term…")
            .on_hover_text("For a student who is under way, or has failed a course")
            .clicked()
        {
            cx.send(Message::ContinuePlan(plan.id.clone()));
        }
        if ui.button("Export a handout…").on_hover_text("One page to print for the student").clicked() {
            cx.send(Message::ExportHandout(plan.id.clone()));
        }
        ui.separator();
        if ui.button("Delete the plan").clicked() {
            delete(cx, plan);
        }
    }
}

pub fn delete(cx: &Cx, plan: &Plan) {
    let id = plan.id.clone();
    cx.edit(format!("Delete {}", plan.label()), move |catalog| catalog.plans.retain(|plan| plan.id != id));
}

fn pick_case(ui: &mut Ui, cx: &Cx, case: &Case, width: f32) -> Option<Case> {
    let catalog = cx.catalog();
    let objective = Picker::new("Objective", case.objective_label(catalog)).width(width).entry(ui, &catalog.objectives);
    let profiles = || {
        let nobody = (None, Choice { label: "Newcomer", detail: "no profile" });
        let has_newcomer = catalog.profiles.iter().any(|profile| profile.label().eq_ignore_ascii_case(nobody.1.label));
        let listed = catalog.profiles.iter().map(|profile| (Some(profile.id.clone()), Choice::of(profile)));
        listed.chain((!has_newcomer).then_some(nobody))
    };
    match Picker::new("Profile", case.profile_label(catalog)).width(width.min(170.0)).show(ui, profiles) {
        Some(Picked::Existing(profile)) => Some(Case { profile, ..case.clone() }),
        _ => objective.map(|objective| Case { objective: objective.id.clone(), ..case.clone() }),
    }
}

fn search_button(ui: &mut Ui, frame: &PlanFrame, session: &mut Session) {
    let about =
        "Pinned courses stay and avoided ones are left out. A plan on the grid is changed as little as possible.";
    if frame.searching {
        if Action::new("Stop search").icon(ICON_STOP).show(ui).clicked() {
            session.cancel();
        }
    } else if Action::new("Find a plan").icon(ICON_PLAY_ARROW).primary().show(ui).on_hover_text(about).clicked() {
        frame.request(Request::Find);
    }
}

/// The objective's verdict, from the best witness there is, and whether it is stale.
pub fn verdict(frame: &PlanFrame, session: &Session) -> Option<(Option<Verdict>, bool)> {
    let (audit, scored) = (&frame.cx.audit, frame.scored);
    let searched = session.found(scored, frame.cx).filter(|found| !found.held).map(|found| found.verdict);
    let is_proof = scored.score.succeeds() && !frame.is_stale();
    let witnesses = [is_proof.then_some(Verdict::Reachable), audit.verdict(&scored.case), searched];
    match witnesses.into_iter().flatten().min_by_key(|&verdict| verdict == Verdict::Unknown) {
        Some(verdict) => Some((Some(verdict), false)),
        None => audit.cases().contains(&scored.case).then(|| (audit.cell(&scored.case).map(|cell| cell.verdict), true)),
    }
}

fn pick_plan(ui: &mut Ui, frame: &PlanFrame, session: &mut Session, width: f32) {
    let (cx, catalog) = (frame.cx, frame.catalog());
    let current = match session.saved(cx) {
        Some(plan) => plan.label(),
        None if frame.scored.is_empty() => "New plan",
        None => "Not kept yet",
    };
    let plans = || {
        let usable = catalog.plans.iter().filter(|plan| Case::of_plan(plan).is_in(catalog));
        let saved = usable.map(|plan| {
            let detail = catalog.objectives.get(&plan.objective).map_or("", Entry::label);
            (Some(&plan.id), Choice { label: plan.label(), detail })
        });
        saved.chain([(None, Choice { label: "New empty plan", detail: "" })])
    };
    match Picker::new("Saved plan", current).width(width).show(ui, plans) {
        Some(Picked::Existing(Some(plan))) => session.open(plan, cx),
        Some(_) => session.start_empty(frame.scored.case.clone()),
        None => {}
    }
}

/// Returns true when it closes.
fn rename_dialog(ui: &Ui, cx: &Cx, typed: &mut Plan) -> bool {
    widgets::dialog(ui, "Rename the plan", 400.0, |ui| {
        let name = TextEdit::singleline(&mut typed.name).hint_text("Name").desired_width(f32::INFINITY);
        let name = ui.add(name.margin(widgets::FIELD_MARGIN)).accessible_name("Plan name");
        let entered = name.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
        if ui.memory(|memory| memory.focused().is_none()) {
            widgets::focus_and_select(&name, &typed.name);
        }
        let description = TextEdit::multiline(&mut typed.description).hint_text("Description").desired_rows(3);
        ui.add(description.desired_width(f32::INFINITY).margin(widgets::FIELD_MARGIN))
            .accessible_name("Plan description");
        widgets::dialog_buttons(ui, |ui| {
            if Action::new("Rename").primary().show(ui).clicked() || entered {
                let Plan { id, name, description, .. } = typed.clone();
                cx.edit("Rename the plan", move |catalog| {
                    if let Some(plan) = catalog.plans.get_mut(id) {
                        (plan.name, plan.description) = (name.trim().into(), description.trim().into());
                    }
                });
                ui.close();
            }
            widgets::cancel_button(ui);
        });
    })
}
