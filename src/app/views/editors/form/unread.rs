//! Mending what the reader could not take in.

use eframe::egui::{TextEdit, Ui};

use super::{Form, Subject, stable};
use crate::{
    app::widgets::{Action, FIELD_MARGIN},
    catalog::Unread,
    formats::yaml,
};

const MOST_SHOWN: usize = 5;

/// Offers each value that was set aside under `key` for correction.
pub fn mend<E: Subject>(ui: &mut Ui, form: &Form<E>, key: &str) {
    let &[position] = form.positions else { return };
    let set_aside = form.entry.set_aside().iter().enumerate();
    for (index, unread) in set_aside.filter(|(_, unread)| unread.field() == key).take(MOST_SHOWN) {
        let Some(mended) = stable(ui, (&unread.path, &unread.yaml), |ui| correction(ui, unread)) else { continue };
        form.env.cx.edit(format!("Mend “{key}” of {}", form.entry.called(1)), move |catalog| {
            let Some(set_aside) = E::at_mut(catalog, position).map(E::set_aside_mut) else { return };
            if index < set_aside.len() {
                set_aside.splice(index..=index, mended);
                *catalog = yaml::reread(catalog);
            }
        });
    }
}

/// What is to take its place, once the user says so: a corrected one, or none.
fn correction(ui: &mut Ui, unread: &Unread) -> Option<Option<Unread>> {
    if unread.yaml.is_empty() {
        return Action::new("Fill in the default").show(ui).clicked().then_some(None);
    }
    let id = ui.make_persistent_id("draft");
    let mut draft: Unread = ui.data_mut(|data| data.get_temp(id)).unwrap_or_else(|| unread.clone());
    ui.horizontal(|ui| {
        if let Some(key) = draft.path.last_mut().filter(|step| Unread::position(step).is_none()) {
            ui.add(TextEdit::singleline(key).margin(FIELD_MARGIN).desired_width(110.0))
                .accessible_name("Key in the file");
        }
        let value = TextEdit::multiline(&mut draft.yaml).desired_rows(1).return_key(None).margin(FIELD_MARGIN);
        ui.add(value.desired_width(f32::INFINITY)).accessible_name("Value in the file");
    });
    let is_corrected = draft != *unread && !draft.yaml.trim().is_empty();
    let buttons = |ui: &mut Ui| {
        let correct = Action::new("Use the correction").enabled(is_corrected).show(ui).clicked();
        let discard = Action::new("Discard it").show(ui).clicked();
        (correct || discard).then(|| correct.then(|| draft.clone()))
    };
    let answer = ui.horizontal(buttons).inner;
    ui.data_mut(|data| data.insert_temp(id, if answer.is_some() { unread.clone() } else { draft }));
    answer
}
