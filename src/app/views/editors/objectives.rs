//! The Objectives editor, with live verdicts and the most that the catalog could give.

use eframe::egui::{Popup, Rect, Response, RichText, Ui, pos2, vec2};
use egui_material_icons::icons::ICON_CHECKLIST;
use foldhash::HashMap;

use super::{
    browser::{Cell, Column, Filter, Kind},
    facts::Env,
    form::{self, Counting, Field, Form, LevelList, Optional, Scale, field},
};
use crate::{
    app::{
        command::{Command, Editor, ModellingCommand, View},
        jobs::Live,
        message::Message,
        theme::{Tone, colors, space},
        widgets::{self, Action, Choice, Picked, Picker},
    },
    catalog::{Catalog, CountOnce, Entry, KnowledgeId, Level, Objective, ProfileId},
    problem::{Case, Problem},
    solve::{Bound, Verdict},
};

#[derive(Default)]
pub struct Objectives {
    /// The profile that the limits are for.
    profile: Option<ProfileId>,
    ceilings: Live<Case, HashMap<KnowledgeId, Level>>,
}

impl Kind for Objectives {
    type Entry = Objective;
    const EDITOR: Editor = Editor::Objectives;
    const PURPOSE: &str = "An objective is a career, a major or both: what graduates should know, and which courses \
        they must take. Coursewright then finds a plan that reaches it, or says why there is none.";
    const FORM_WIDTH: f32 = 560.0;

    fn columns(&self) -> Vec<Column> {
        vec![
            Column::text("Verdict", 150.0),
            Column::number("Levels", "How many knowledge items it requires", 62.0).if_there_is_room(),
        ]
    }

    fn cell(&self, env: Env, position: usize, column: usize) -> Cell {
        let objective = &env.catalog.objectives[position];
        if column == 0 { summary(env, objective) } else { Cell::count(objective.requires.len()) }
    }

    fn toolbar(&mut self, ui: &mut Ui, env: Env, _: &mut Filter) {
        Popup::menu(&Action::new("From a list").icon(ICON_CHECKLIST).show(ui)).show(|ui| {
            for command in [ModellingCommand::MakeMajor, ModellingCommand::MakeObjective] {
                widgets::menu_item(ui, env.cx, Command::Modelling(command));
            }
        });
    }

    fn fields(&mut self, ui: &mut Ui, form: &Form<Objective>) {
        let env = form.env;
        if form.is_single() {
            verdicts(ui, env, form.entry);
            self.levels(ui, form);
        }
        requirements(ui, form);
    }

    fn blank(_: Env, _: &Filter) -> Objective {
        Objective { count_once: CountOnce::Yes, ..Objective::default() }
    }
}

fn requirements(ui: &mut Ui, form: &Form<Objective>) {
    let (env, objective) = (form.env, form.entry);
    form.section(
        ui,
        field!(required, "Required courses", "On top of those that the program requires."),
        |ui, _, ids| {
            form::courses(ui, env, "Add a required course", ids);
        },
    );
    let required = &[&objective.required[..], &env.catalog.program.required[..]];
    let counting = match objective.count_once {
        CountOnce::No => Counting::Everywhere { required },
        CountOnce::Yes | CountOnce::WithProgram => Counting::Once,
    };
    form.section(
        ui,
        field!(groups, "Groups", "A choice among courses, on top of the program's groups."),
        |ui, _, groups| {
            form::groups(ui, env, counting, groups);
        },
    );
    form::optional_fields(ui, form, "More rules", MORE_RULES);
}

const COUNTING: &str = "With “Once”, a course meets one requirement of this objective, and may meet one of the \
    program as well. With “Once in all”, it meets only one of the two.";

const MORE_RULES: &[Optional<Objective>] = &[
    Optional {
        label: "A course counts",
        about: "Once, or wherever it fits",
        is_used: |objective| objective.count_once == CountOnce::WithProgram || !objective.groups.is_empty(),
        show: |ui, form| {
            let ways = [
                (CountOnce::Yes, "Once"),
                (CountOnce::WithProgram, "Once in all"),
                (CountOnce::No, "Wherever it fits"),
            ];
            form.line(ui, field!(count_once, "A course counts", COUNTING), |ui, _, counting| {
                widgets::tabs(ui, counting, &ways);
            });
        },
    },
    Optional {
        label: "Limits",
        about: "The most that a student may take",
        is_used: |objective| !objective.limits.is_empty(),
        show: |ui, form| form.section(ui, field!(limits, "Limits"), |ui, _, limits| form::limits(ui, form.env, limits)),
    },
];

fn cases(catalog: &Catalog, objective: &Objective) -> Vec<Case> {
    Case::profiles(catalog).into_iter().map(|profile| Case { objective: objective.id.clone(), profile }).collect()
}

fn profile_name<'a>(catalog: &'a Catalog, profile: Option<&ProfileId>) -> &'a str {
    profile.and_then(|id| catalog.profiles.get(id)).map_or("Newcomer", Entry::label)
}

fn summary(env: Env, objective: &Objective) -> Cell {
    let verdicts: Vec<_> = cases(env.catalog, objective).iter().map(|case| env.cx.audit.verdict(case)).collect();
    let count = |verdict| verdicts.iter().filter(|&&other| other == verdict).count();
    let (reachable, all) = (count(Some(Verdict::Reachable)), verdicts.len());
    let (tone, text) = match () {
        () if !env.cx.document.is_sound() => (Tone::Neutral, "No verdict".into()),
        () if count(None) > 0 => (Tone::Neutral, "Checking…".into()),
        () if reachable == all => (Tone::Good, "Reachable".into()),
        () if count(Some(Verdict::Unreachable)) == all => (Tone::Bad, "Unreachable".into()),
        () if count(Some(Verdict::Unknown)) == all => (Tone::Warning, "Unknown".into()),
        () => (Tone::Warning, format!("Reachable: {reachable} of {all}")),
    };
    Cell { text, number: reachable as f64, tone: Some(tone) }
}

/// Each row keeps its height whatever it says, so that a slider below stays under the pointer.
fn verdicts(ui: &mut Ui, env: Env, objective: &Objective) {
    ui.add_space(space::S);
    if !env.cx.document.is_sound() {
        widgets::banner(ui, Tone::Warning, "There is no verdict while the catalog has errors.", |ui| {
            if Action::new("Show them").show(ui).clicked() {
                env.cx.run(Command::Show(View::Editor(Editor::Problems)));
            }
        });
        return;
    }
    form::stable(ui, "verdicts", |ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        for (position, case) in cases(env.catalog, objective).into_iter().enumerate() {
            form::lazy_row(ui, position, |ui| verdict_row(ui, env, case));
        }
    });
}

fn verdict_row(ui: &mut Ui, env: Env, case: Case) {
    let (cell, name) = (env.cx.audit.cell(&case), profile_name(env.catalog, case.profile.as_ref()));
    widgets::right_aligned(ui, |ui| {
        let (action, message): (_, fn(Case) -> Message) = match cell.map(|cell| cell.verdict) {
            Some(Verdict::Reachable) => ("Show a plan", Message::PlanFor),
            _ => ("Show why", Message::Explain),
        };
        let link = ui.link(action).accessible_name(format!("{action}: {name}"));
        ui.add_space(80.0 - link.rect.width());
        widgets::verdict_chip(ui, cell.map(|cell| cell.verdict), cell.is_some_and(|cell| cell.stale));
        widgets::left_aligned(ui, |ui| widgets::truncated(ui, name));
        if link.clicked() {
            env.cx.send(message(case));
        }
    });
}

impl Objectives {
    fn levels(&mut self, ui: &mut Ui, form: &Form<Objective>) {
        const HELP: &str = "The mastery needed at the end of the last term. Beside each is the most that any \
            plan could give of that item alone; several at once may be harder.";
        let env = form.env;
        let profiles = Case::profiles(env.catalog);
        if !profiles.contains(&self.profile) {
            self.profile = profiles[0].clone();
        }
        let case = Case { objective: form.entry.id.clone(), profile: self.profile.clone() };
        let work = || {
            let case = case.clone();
            move |catalog: &Catalog, _: &_| ceilings(catalog, &case).unwrap_or_default()
        };
        let label = "Finding the most that can be learnt";
        let answer = if env.cx.document.is_sound() {
            self.ceilings.get_for_rules(env.cx, case.clone(), label, work)
        } else {
            None
        };
        form.section(ui, Field::with_entry("requires", "Knowledge at graduation", HELP), |ui, _, objective| {
            let list = LevelList { name: "Needs", add: "Add what graduates need", scale: Scale::Needed, spare: 96.0 };
            list.show(ui, env, &mut objective.requires, &mut objective.requires_estimated, |ui, id, level, slider| {
                if let Some((most, is_stale)) =
                    answer.as_ref().and_then(|answer| Some((*answer.value.get(id)?, answer.stale)))
                {
                    ceiling(ui, slider, most, level, is_stale);
                }
            });
        });
        if profiles.len() > 1 && !form.entry.requires.is_empty() {
            let name = |profile: &Option<ProfileId>| profile_name(env.catalog, profile.as_ref());
            let choices = || profiles.iter().map(|profile| (profile, Choice { label: name(profile), detail: "" }));
            let picker = Picker::new("Profile that the most is for", name(&self.profile)).width(220.0);
            if let Some(Picked::Existing(profile)) =
                form::labelled(ui, "“At most” is for", "", |ui| picker.show(ui, choices))
            {
                self.profile = profile.clone();
            }
        }
    }
}

fn ceilings(catalog: &Catalog, case: &Case) -> Option<HashMap<KnowledgeId, Level>> {
    let problem = Problem::compile(catalog, case).ok()?;
    let bound = Bound::new(&problem);
    let most = |item: crate::catalog::ItemIndex| {
        (catalog.knowledge[item].id.clone(), bound.ceiling(&problem, item, Level::FULL))
    };
    Some(problem.goals.iter().map(|goal| most(goal.item)).collect())
}

/// A tick on the slider, and the number beside it.
fn ceiling(ui: &mut Ui, slider: &Response, most: Level, needed: Level, is_stale: bool) {
    let colors = colors(ui);
    let ink = match needed > most {
        _ if is_stale => colors.text_weak,
        true => colors.bad,
        false => colors.text,
    };
    // The handle's centre stops one radius short of each end.
    let rail = slider.rect.x_range().shrink(slider.rect.height() / 2.5);
    let place = pos2(rail.min + rail.span() * most.fraction() as f32, slider.rect.center().y);
    ui.painter().rect_filled(Rect::from_center_size(place, vec2(2.0, 14.0)), 1.0, ink);
    let words = if needed > most { "only" } else { "at most" };
    ui.label(RichText::new(format!("{words} {}", most.shown_beside(needed))).small().color(ink));
}
