//! Fields that most entries do without. Each shows once it is used or asked for.

use eframe::egui::Ui;

use super::{Form, Subject, stable};
use crate::app::widgets::{Choice, Picked, Picker};

pub struct Optional<E> {
    pub label: &'static str,
    /// A few words that tell what it is for.
    pub about: &'static str,
    pub is_used: fn(&E) -> bool,
    pub show: fn(&mut Ui, &Form<E>),
}

/// `more` names the button that offers those that are not shown.
pub fn optional_fields<E: Subject>(ui: &mut Ui, form: &Form<E>, more: &str, fields: &[Optional<E>]) {
    let mut hidden = Vec::new();
    for field in fields {
        let id = ui.make_persistent_id(("is shown", field.label));
        let is_used = form.positions.iter().any(|&position| (field.is_used)(E::at(form.env.catalog, position)));
        // A field stays when it is emptied, since that also happens on the way to a new value.
        if is_used || ui.data(|data| data.get_temp(id)) == Some(true) {
            ui.data_mut(|data| data.insert_temp(id, true));
            (field.show)(ui, form);
        } else {
            hidden.push((id, Choice { label: field.label, detail: field.about }));
        }
    }
    if hidden.is_empty() {
        return;
    }
    if let Some(Picked::Existing(id)) = stable(ui, more, |ui| Picker::adding(more).width(420.0).show(ui, || hidden)) {
        ui.data_mut(|data| data.insert_temp(id, true));
    }
}
