//! Seeded random actions in every view, with no waiting for the jobs that they start.

use eframe::egui::{Event, Key, Modifiers, Pos2, Rect, accesskit::Action};
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus, seq::IteratorRandom};

use crate::{
    app::{
        command::{Command, Example, View},
        message::Message,
        testing::{NodeT, Queryable, Window},
    },
    catalog::Catalog,
    problem::{Problem, testing::random_catalog},
    solve::{self, Monitor, Options, Verdict},
};

const TEXTS: [&str; 9] = ["", "7", "-1", "0.5", "1e99", "a and (", "no", "数学 é", "60%"];
const KEYS: [Key; 9] =
    [Key::Enter, Key::Escape, Key::Tab, Key::Space, Key::Delete, Key::ArrowDown, Key::ArrowRight, Key::P, Key::Num2];
/// Past the navigation and under the menus, which would leave the view or the catalog.
const VIEW: Rect = Rect::from_min_max(Pos2::new(142.0, 40.0), Pos2::new(1280.0, 720.0));

fn any_point(window: &Window, random: &mut impl RngExt) -> Pos2 {
    let controls = window.root().children_recursive().filter(|node| {
        let node = node.accesskit_node();
        node.data().supports_action(Action::Click) && node.bounding_box().is_some()
    });
    let centres: Vec<Pos2> =
        controls.map(|node| node.rect().center()).filter(|&centre| VIEW.contains(centre)).collect();
    let anywhere = VIEW.lerp_inside([random.random::<f32>(), random.random::<f32>()]);
    centres.into_iter().choose(random).filter(|_| random.random_range(0..8) > 0).unwrap_or(anywhere)
}

fn act(window: &mut Window, random: &mut impl RngExt) {
    let point = any_point(window, random);
    window.hover_at(point);
    match random.random_range(0..20) {
        0..=10 => [true, false].into_iter().for_each(|pressed| window.button(point, pressed)),
        11..=13 => {
            let end = any_point(window, random);
            window.button(point, true);
            window.hover_at(end);
            window.button(end, false);
        }
        14 | 15 => window.event(Event::Text(TEXTS[random.random_range(0..TEXTS.len())].into())),
        16 | 17 => window.key_press_modifiers(
            [Modifiers::NONE, Modifiers::SHIFT][random.random_range(0..2)],
            KEYS[random.random_range(0..KEYS.len())],
        ),
        18 => window.app().cx.run([Command::Undo, Command::Redo][random.random_range(0..2)]),
        _ => edit_during_a_search(window, random),
    }
    window.step();
    window.step();
    // A file dialog leads out of the test's own folder.
    while window.query_by_label("File name").is_some() {
        window.key_press(Key::Escape);
        window.frames();
    }
}

fn edit_during_a_search(window: &mut Window, random: &mut impl RngExt) {
    let view = window.app().views.current;
    window.app().cx.run(Command::FindPlan);
    window.app().cx.run(Command::Show(view));
    let (course, never) = (random.random_range(0..usize::MAX), random.random_bool(0.5));
    window.app().cx.edit("Change the offer", move |catalog| {
        if let Some(course) = course.checked_rem(catalog.courses.len()) {
            catalog.courses.at_mut(course).offered = never.then(Vec::new);
        }
    });
}

/// Whatever the audit calls current is the verdict of the catalog as it is now.
fn check_verdicts(window: &Window) {
    let (cx, options) = (&window.app().cx, Options { threads: 1, ..Options::default() });
    for case in cx.audit.cases().iter().filter(|_| cx.catalog().courses.len() < 20) {
        if let Some(shown) = cx.audit.verdict(case).filter(|&verdict| verdict != Verdict::Unknown) {
            let problem = Problem::compile(cx.catalog(), case).unwrap();
            assert_eq!(shown, solve::solve(&problem, &options, &Monitor::default()).verdict, "{case:?}");
        }
    }
}

fn roam(catalog: Catalog, seed: u64, actions_in_each_view: usize) {
    let (mut window, mut random) = (Window::with_catalog(catalog.clone()), Xoshiro256PlusPlus::seed_from_u64(seed));
    for view in View::ALL {
        window.key_press(Key::Escape);
        window.send(Message::Run(Command::Show(view)));
        for _ in 0..actions_in_each_view {
            act(&mut window, &mut random);
            check_verdicts(&window);
            window.check_accessibility();
            window.app().cx.run(Command::Show(view));
        }
        window.app().cx.jobs.statuses().iter().for_each(|job| job.monitor.cancel());
    }
    window.settle();
    let document = &mut window.state_mut().as_mut().unwrap().cx.document;
    while document.undo_label().is_some() {
        document.undo();
    }
    assert_eq!(document.base(), &catalog, "seed {seed}");
}

fn starter() -> Catalog {
    crate::formats::yaml::parse(Example::Starter.text()).unwrap()
}

#[test]
fn random_actions_never_panic_or_show_a_stale_verdict() {
    roam(starter(), 0, 8);
}

/// With a plan on the grid that has a long course, repeats and an alias.
fn degree() -> Catalog {
    let terms = "[[ENV101, ELECTIVE, ELECTIVE], [SEMINAR], [ENV210, SEMINAR], [], [ENV390], [ELECTIVE]]";
    let plan =
        format!("plans: [{{id: route, objective: water, profile: part-time, terms: {terms}, pinned: [ELECTIVE]}}]");
    crate::formats::yaml::parse(&format!("{}{plan}", Example::Ecology.text())).unwrap()
}

#[test]
fn random_actions_never_panic_on_the_rules_of_a_handbook() {
    roam(degree(), 0, 4);
}

#[test]
#[ignore = "needs the corpus"]
fn random_actions_never_panic_on_the_corpus_of_degrees() {
    let folder = std::path::PathBuf::from(std::env::var_os("COURSEWRIGHT_CORPUS").unwrap()).join("degrees");
    let files = std::fs::read_dir(folder).unwrap().map(|file| file.unwrap().path());
    let files: Vec<_> = files.filter(|file| file.extension().is_some_and(|extension| extension == "yaml")).collect();
    assert!(!files.is_empty());
    for file in files {
        println!("{}", file.display());
        let mut catalog = crate::formats::yaml::parse(&std::fs::read_to_string(file).unwrap()).unwrap();
        // All the verdicts would take long in a debug build.
        catalog.objectives = catalog.objectives.iter().take(2).cloned().collect();
        let kept = catalog.objectives.clone();
        catalog.courses.update(
            |course| course.only_for.is_some(),
            |course| course.only_for.iter_mut().for_each(|ids| ids.retain(|id| kept.get(id).is_some())),
        );
        roam(catalog, 0, 6);
    }
}

#[test]
#[ignore = "takes minutes"]
fn many_random_actions_never_panic_or_show_a_stale_verdict() {
    for seed in 1..=12 {
        println!("seed {seed}");
        roam([starter(), random_catalog(seed), Catalog::default(), degree()][seed as usize % 4].clone(), seed, 30);
    }
}
