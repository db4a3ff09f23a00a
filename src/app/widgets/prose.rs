//! Sentences in which the names of entries are links.

use eframe::egui::{Align2, Color32, RichText, Ui};

use super::{hint, link};
use crate::{
    app::{
        cx::Cx,
        theme::{colors, font, space},
    },
    catalog::{Catalog, Entry, EntryRef},
};

/// Of the entries that a text is about and does not name.
const MOST_FURTHER_LINKS: usize = 200;

/// Make it once, in a job or a cache: finding the names takes time in a large catalog.
#[derive(Clone, Debug)]
pub struct Prose {
    parts: Vec<(String, Option<EntryRef>)>,
    unnamed: Vec<(String, EntryRef)>,
}

impl Prose {
    pub fn new(catalog: &Catalog, text: &str, links: &[EntryRef]) -> Self {
        let links = links.iter().take(MOST_FURTHER_LINKS);
        let mut names: Vec<_> = links.filter_map(|entry| Some((name_of(catalog, entry)?, entry))).collect();
        // "Machine learning lab" has to be tried before "Machine learning".
        names.sort_by_key(|(name, _)| std::cmp::Reverse(name.len()));
        let (mut parts, mut rest) = (Vec::new(), text);
        let next = |rest| {
            names.iter().filter_map(|&(name, entry)| Some((find_word(rest, name)?, name, entry))).min_by_key(|it| it.0)
        };
        while let Some((start, name, entry)) = next(rest) {
            parts.extend([(rest[..start].to_owned(), None), (name.to_owned(), Some(entry.clone()))]);
            rest = &rest[start + name.len()..];
        }
        parts.push((rest.into(), None));
        parts.retain(|(text, _)| !text.is_empty());
        names.retain(|(name, _)| find_word(text, name).is_none());
        names.sort();
        Self { parts, unnamed: names.into_iter().map(|(name, entry)| (name.into(), entry.clone())).collect() }
    }

    /// One for each sentence, without the links to entries that the text does not name.
    fn sentences(&self) -> Vec<Self> {
        let mut sentences = Vec::new();
        let mut parts = Vec::new();
        for (text, entry) in &self.parts {
            let mut rest = text.as_str();
            while let Some(end) = end_of_sentence(rest).filter(|_| entry.is_none()) {
                parts.push((rest[..end].to_owned(), None));
                sentences.push(std::mem::take(&mut parts));
                rest = rest[end..].trim_start();
            }
            parts.extend((!rest.is_empty()).then(|| (rest.to_owned(), entry.clone())));
        }
        sentences.extend((!parts.is_empty()).then_some(parts));
        sentences.into_iter().map(|parts| Self { parts, unnamed: Vec::new() }).collect()
    }

    pub fn show(&self, ui: &mut Ui, cx: &Cx) {
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing = [0.0, 2.0].into();
            ui.set_row_height(ui.text_style_height(&eframe::egui::TextStyle::Body));
            for (text, entry) in &self.parts {
                match entry {
                    Some(entry) => _ = link(ui, cx, text, entry.clone()),
                    None => words(ui, text, ui.visuals().text_color()),
                }
            }
            self.show_unnamed(ui, cx);
        });
    }

    /// As a list of its sentences, which is easier to read in a narrow panel.
    pub fn show_as_list(&self, ui: &mut Ui, cx: &Cx) {
        for sentence in self.sentences() {
            ui.horizontal_top(|ui| {
                ui.spacing_mut().item_spacing.x = space::XS;
                hint(ui, "•");
                ui.vertical(|ui| sentence.show(ui, cx));
            });
        }
    }

    pub fn is_long(&self) -> bool {
        self.sentences().len() > 2
    }

    fn show_unnamed(&self, ui: &mut Ui, cx: &Cx) {
        let open_id = ui.next_auto_id().with("open");
        if self.unnamed.len() > 3 && ui.data(|data| data.get_temp::<()>(open_id)).is_none() {
            ui.label(" ");
            if ui.link("Show more…").clicked() {
                ui.data_mut(|data| data.insert_temp(open_id, ()));
            }
            return;
        }
        for (position, (name, entry)) in self.unnamed.iter().enumerate() {
            words(ui, if position == 0 { " See " } else { ", " }, colors(ui).text_weak);
            let article = if matches!(entry, EntryRef::Program | EntryRef::Catalog) { "the " } else { "" };
            link(ui, cx, &format!("{article}{name}"), entry.clone());
        }
        if !self.unnamed.is_empty() {
            words(ui, ".", colors(ui).text_weak);
        }
    }
}

/// Punctuation after a link that ends its line hangs in the margin, since it would otherwise start the next line.
fn words(ui: &mut Ui, text: &str, color: Color32) {
    const ROOM_FOR_PUNCTUATION: f32 = 16.0;
    let rest = text.trim_start_matches([',', '.', ';', ':', ')']);
    let marks = &text[..text.len() - rest.len()];
    if marks.is_empty() || ui.available_size_before_wrap().x >= ROOM_FOR_PUNCTUATION {
        ui.label(RichText::new(text).color(color));
        return;
    }
    ui.painter().text(ui.cursor().left_top(), Align2::LEFT_TOP, marks, font::body(), color);
    ui.end_row();
    if !rest.trim_start().is_empty() {
        ui.label(RichText::new(rest.trim_start()).color(color));
    }
}

/// Just after the first full stop that a further sentence follows.
fn end_of_sentence(text: &str) -> Option<usize> {
    let mut stops = text.match_indices(". ").map(|(stop, _)| stop + 1);
    stops.find(|&end| !text[end + 1..].starts_with(char::is_lowercase))
}

fn name_of<'a>(catalog: &'a Catalog, entry: &EntryRef) -> Option<&'a str> {
    let name = match entry {
        EntryRef::Course(id) => catalog.courses.get(id)?.label(),
        EntryRef::Knowledge(id) => catalog.knowledge.get(id)?.label(),
        EntryRef::Objective(id) => catalog.objectives.get(id)?.label(),
        EntryRef::Profile(id) => catalog.profiles.get(id)?.label(),
        EntryRef::Plan(id) => catalog.plans.get(id)?.label(),
        EntryRef::Scenario(id) => catalog.scenarios.get(id)?.label(),
        EntryRef::Cohort(id) => catalog.cohorts.get(id)?.label(),
        EntryRef::Program | EntryRef::Catalog => "program",
    };
    Some(name).filter(|name| !name.is_empty())
}

/// Where `name` stands in the text other than inside a longer word.
fn find_word(text: &str, name: &str) -> Option<usize> {
    let starts = text.match_indices(name).map(|(start, _)| start);
    starts.into_iter().find(|&start| {
        !text[..start].ends_with(char::is_alphanumeric)
            && !text[start + name.len()..].starts_with(char::is_alphanumeric)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::catalog::Course;

    #[test]
    fn whole_names_become_links_and_the_longest_wins() {
        let courses = ["C1", "C1 lab", "C12", "C7"].map(|id| Course { id: id.into(), ..Course::default() });
        let links = courses.each_ref().map(Entry::reference);
        let catalog = Catalog { courses: courses.into_iter().collect(), ..Catalog::default() };
        let prose = Prose::new(&catalog, "C12 and C1 lab follow C1, not C77.", &links);

        let marked =
            |(text, entry): &(String, Option<_>)| if entry.is_some() { format!("[{text}]") } else { text.clone() };
        assert_eq!(prose.parts.iter().map(marked).collect::<String>(), "[C12] and [C1 lab] follow [C1], not C77.");
        assert_eq!(prose.unnamed, [("C7".into(), links[3].clone())]);

        let prose = Prose::new(&catalog, "Too few, e.g. none. C1 follows C12. It has 4.5 credits.", &links);
        let sentences: Vec<String> = prose.sentences().iter().map(|it| it.parts.iter().map(marked).collect()).collect();
        assert_eq!(sentences, ["Too few, e.g. none.", "[C1] follows [C12].", "It has 4.5 credits."]);
    }
}
