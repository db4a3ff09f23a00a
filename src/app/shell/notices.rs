//! Messages that float over the bottom of the window.

use std::{collections::BTreeSet, time::Duration};

use eframe::egui::{Align2, Area, Context, Frame, Id, Order, Ui, vec2};
use egui_material_icons::icons::{ICON_CLOSE, ICON_UNDO};

use crate::{
    app::{
        command::Command,
        cx::Cx,
        document::Revision,
        message::Message,
        theme::{RADIUS, Tone, space},
        widgets::{self, Action, Region},
    },
    catalog::Catalog,
    problem::{Case, counted, list_in_words},
};

const SECONDS_SHOWN: f64 = 5.0;
const MOST_SHOWN: usize = 3;

#[derive(Default)]
pub struct Notices {
    shown: Vec<Notice>,
    /// The undo step whose lost objectives the user has seen and accepted.
    accepted_loss: Option<Revision>,
}

struct Notice {
    tone: Tone,
    text: String,
    /// By egui's clock. `None` waits to be dismissed.
    expires: Option<f64>,
}

impl Notices {
    pub fn push(&mut self, ctx: &Context, tone: Tone, text: String) {
        let expires = (!matches!(tone, Tone::Bad | Tone::Warning)).then(|| ctx.time() + SECONDS_SHOWN);
        self.shown.retain(|notice| notice.text != text && notice.expires.is_none());
        self.shown.push(Notice { tone, text, expires });
        self.shown.drain(..self.shown.len().saturating_sub(MOST_SHOWN));
    }

    pub fn show(&mut self, ui: &mut Ui, cx: &Cx) {
        let now = ui.ctx().time();
        self.shown.retain(|notice| notice.expires.is_none_or(|expires| now < expires));
        let loss = cx.audit.lost().filter(|(step, _)| self.accepted_loss != Some(*step));
        if self.shown.is_empty() && loss.is_none() {
            return;
        }
        let area =
            Area::new(Id::unique("notices")).order(Order::Middle).anchor(Align2::CENTER_BOTTOM, vec2(0.0, -40.0));
        area.show(ui.ctx(), |ui| {
            ui.set_width((ui.ctx().content_rect().width() - 2.0 * space::XL).min(560.0));
            self.shown.retain(|notice| {
                if let Some(expires) = notice.expires {
                    ui.ctx().request_repaint_after(Duration::from_secs_f64(expires - now));
                }
                !toast(ui, notice.tone, &notice.text, |_| {})
            });
            if let Some((step, cases)) = loss
                && toast(ui, Tone::Bad, &loss_in_words(cx.catalog(), cases), |ui| loss_actions(ui, cx, cases))
            {
                self.accepted_loss = Some(step);
            }
            Region::Notices.mark(ui, ui.min_rect());
        });
    }
}

/// Returns whether it was dismissed.
fn toast(ui: &mut Ui, tone: Tone, text: &str, actions: impl FnOnce(&mut Ui)) -> bool {
    let mut dismissed = false;
    Frame::new().corner_radius(RADIUS).shadow(ui.visuals().popup_shadow).show(ui, |ui| {
        widgets::banner(ui, tone, text, |ui| {
            dismissed = widgets::icon_button(ui, ICON_CLOSE, "Dismiss").clicked();
            actions(ui);
        })
    });
    dismissed
}

fn loss_actions(ui: &mut Ui, cx: &Cx, cases: &BTreeSet<Case>) {
    if Action::new("Undo").icon(ICON_UNDO).show(ui).accessible_name("Undo that edit").clicked() {
        cx.run(Command::Undo);
    }
    if let Some(case) = cases.first()
        && Action::new("Why?").quiet().show(ui).clicked()
    {
        cx.send(Message::Explain(case.clone()));
    }
}

fn loss_in_words(catalog: &Catalog, cases: &BTreeSet<Case>) -> String {
    let objectives: BTreeSet<&str> = cases.iter().map(|case| case.objective_label(catalog)).collect();
    let profiles: BTreeSet<&str> = cases.iter().map(|case| case.profile_label(catalog)).collect();
    let what =
        if objectives.len() > 3 { counted(objectives.len(), "objective") } else { list_in_words(objectives, "and") };
    match profiles.first() {
        Some(profile) if profiles.len() == 1 && catalog.profiles.len() > 1 => {
            format!("That edit made {what} unreachable for {profile}.")
        }
        _ => format!("That edit made {what} unreachable."),
    }
}
