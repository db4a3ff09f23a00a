//! Times the opening of a file and the frames of every view, with no display and no graphics card.

use std::{
    collections::BTreeSet,
    fmt::Write,
    path::Path,
    time::{Duration, Instant},
};

use eframe::egui::{
    Context, Event, Modifiers, MouseWheelUnit, RawInput, Rect, Role, TouchPhase,
    accesskit::{Action, ActionRequest, NodeId, TreeId},
    pos2, vec2,
};

use super::{
    App, Environment,
    command::{Command, Editor, View},
    message::Message,
    theme,
};
use crate::catalog::{Catalog, Course, Credits, Entry, Knowledge, Scenario, edits};

const WINDOW: Rect = Rect::from_min_max(pos2(0.0, 0.0), pos2(1280.0, 720.0));
const FRAMES: usize = 60;
/// The frame after each of these is timed, this many times.
const EDITS: [(&str, Edit); 5] = [
    ("Edited course", add_a_credit),
    ("New course", add_a_course),
    ("Deleted course", delete_a_course),
    ("Changed id", change_an_id),
    ("New item", add_an_item),
];
const REPEATS: usize = 5;
const WITHDRAWALS: usize = 20;
const SCENARIO: &str = "benchmark";
/// Buttons that fill a tab which would otherwise be empty.
const FILLERS: [&str; 2] = ["New cohort", "Find the trade-offs"];
/// Jobs that run longer are cancelled, so that they do not share the processor with what is timed.
const PATIENCE: Duration = Duration::from_secs(12);

/// Returns the figures as a Markdown table. A frame is the processor time of the app's own work
/// and of egui's tessellation.
pub fn frame_benchmark(file: &Path) -> Result<String, String> {
    let began = Instant::now();
    let mut bench = Bench::new();
    bench.app.cx.send(Message::OpenFile(file.into()));
    bench.frame(Vec::new());
    bench.frame(Vec::new());
    while !bench.app.cx.has_catalog && bench.app.storage.is_loading() {
        std::thread::sleep(Duration::from_millis(5));
        bench.frame(Vec::new());
    }
    if !bench.app.cx.has_catalog {
        return Err(format!("{} cannot be opened; `coursewright check` says why", file.display()));
    }
    bench.frame(Vec::new());
    let mut report = format!("Open and shown in {} ms, with {}.\n", began.elapsed().as_millis(), peak_memory());
    bench.settle();
    writeln!(report, "With the audit, its first reason and its fixes done: {}.\n", peak_memory()).ok();
    report += &bench.audit_latency();
    let edits = EDITS.map(|(title, _)| title).join(", ms | ");
    writeln!(report, "| View | Median frame, ms | Slowest frame, ms | {edits}, ms | Idle |").ok();
    writeln!(report, "{}|", "|---".repeat(EDITS.len() + 4)).ok();

    bench.select_entries();
    for view in View::ALL {
        report += &bench.measure_view(view, "");
    }
    // In a scenario each edit is also recorded as a change, and the Comparison tab has two sides.
    bench.app.cx.edit_base("Add a scenario", |catalog| {
        catalog.scenarios.put(Scenario { id: SCENARIO.into(), ..Scenario::default() });
    });
    bench.app.cx.send(Message::SwitchScenario(Some(SCENARIO.into())));
    bench.app.cx.edit("Change credits", add_a_credit);
    for view in [View::Redesign, View::Editor(Editor::Courses)] {
        report += &bench.measure_view(view, ", in a scenario");
    }
    Ok(report)
}

type Edit = fn(&mut Catalog);

struct Bench {
    ctx: Context,
    app: App,
    clock: f64,
    /// Those of the last frame, in reading order, if it was drawn with accessibility on.
    controls: Vec<Control>,
}

struct Control {
    role: Role,
    name: String,
    id: NodeId,
}

impl Bench {
    fn new() -> Self {
        let ctx = Context::default();
        theme::install(&ctx);
        let app =
            App::new(&ctx, Environment { recovery_folder: None, start_folder: ".".into(), system_dialogs: false });
        Self { ctx, app, clock: 0.0, controls: Vec::new() }
    }

    fn frame(&mut self, events: Vec<Event>) -> Duration {
        self.clock += 0.05;
        let input = RawInput { screen_rect: Some(WINDOW), time: Some(self.clock), events, ..RawInput::default() };
        // Jobs share the cores, so the clock on the wall would count their time too.
        let began = cpu_time::ThreadTime::now();
        let mut output = self.ctx.run_ui(input, |ui| {
            self.app.logic(ui.ctx());
            self.app.ui(ui);
        });
        std::hint::black_box(self.ctx.tessellate(std::mem::take(&mut output.shapes), output.pixels_per_point));
        let elapsed = began.elapsed();
        let nodes = output.platform_output.accesskit_update.iter().flat_map(|update| &update.nodes);
        let mut nodes: Vec<_> = nodes.collect();
        nodes.sort_by_key(|(_, node)| node.bounds().map(|bounds| (bounds.y0 as i64, bounds.x0 as i64)));
        let controls = nodes
            .iter()
            .filter_map(|(id, node)| Some(Control { role: node.role(), name: node.label()?.into(), id: *id }));
        self.controls = controls.collect();
        output.drop_without_applying_deltas();
        elapsed
    }

    fn settle(&mut self) {
        let began = Instant::now();
        let mut quiet_frames = 0;
        while quiet_frames < 4 {
            self.frame(Vec::new());
            quiet_frames += 1;
            if !self.app.cx.jobs.is_idle() {
                quiet_frames = 0;
                std::thread::sleep(Duration::from_millis(30));
            }
            if began.elapsed() > PATIENCE {
                self.app.cx.jobs.statuses().iter().for_each(|job| job.monitor.cancel());
            }
        }
    }

    fn controls(&mut self) -> Vec<Control> {
        self.ctx.enable_accesskit();
        self.frame(Vec::new());
        self.ctx.disable_accesskit();
        std::mem::take(&mut self.controls)
    }

    fn click(&mut self, target_node: NodeId) {
        let request = ActionRequest { action: Action::Click, target_tree: TreeId::ROOT, target_node, data: None };
        self.frame(vec![Event::AccessKitActionRequest(request)]);
        self.settle();
    }

    /// A row for each of the view's tabs. Going from the last to the first meets the tabs within a tab before leaving it.
    fn measure_view(&mut self, view: View, remark: &str) -> String {
        self.app.cx.run(Command::Show(view));
        self.settle();
        let (mut rows, mut visited) = (Vec::new(), BTreeSet::new());
        while let Some(tab) =
            self.controls().into_iter().rfind(|it| it.role == Role::Tab && !visited.contains(&it.name))
        {
            let before = self.app.cx.revision();
            self.click(tab.id);
            if self.app.cx.revision() == before {
                self.fill_tab();
                rows.push(self.measure(&format!("{}: {}{remark}", view.words().0, tab.name)));
            } else {
                // It was a choice in a form, which only looks like a tab.
                self.app.cx.run(Command::Undo);
                self.settle();
            }
            visited.insert(tab.name);
        }
        if rows.is_empty() {
            rows.push(self.measure(&format!("{}{remark}", view.words().0)));
        }
        rows.into_iter().rev().collect()
    }

    fn fill_tab(&mut self) {
        if let Some(button) = self.controls().into_iter().find(|control| FILLERS.contains(&control.name.as_str())) {
            self.click(button.id);
        }
    }

    /// So that each editor shows a form, and the Plan view a plan.
    fn select_entries(&mut self) {
        let cx = &self.app.cx;
        let catalog = cx.catalog();
        let firsts = [
            catalog.courses.iter().next_back().map(Entry::reference),
            catalog.knowledge.iter().next().map(Entry::reference),
            catalog.objectives.iter().next().map(Entry::reference),
            catalog.profiles.iter().next().map(Entry::reference),
        ];
        firsts.into_iter().flatten().for_each(|entry| cx.go_to(entry));
        let with_plan =
            cx.audit.cases().iter().find(|case| cx.audit.cell(case).is_some_and(|cell| cell.terms.is_some()));
        if let Some(case) = with_plan.or(cx.audit.cases().first()) {
            cx.send(Message::PlanFor(case.clone()));
        }
        self.settle();
    }

    /// One row of the table. The pointer sweeps the window, and the wheel turns.
    fn measure(&mut self, name: &str) -> String {
        let sweep = |frame: usize| {
            let pointer = WINDOW.lerp_inside(vec2(0.15 + 0.8 * frame as f32 / FRAMES as f32, 0.45));
            let delta = vec2(0.0, if frame % 20 < 10 { -40.0 } else { 40.0 });
            let wheel = Event::MouseWheel {
                unit: MouseWheelUnit::Point,
                delta,
                phase: TouchPhase::Move,
                source: eframe::egui::MouseWheelSource::Wheel,
                modifiers: Modifiers::NONE,
            };
            vec![Event::PointerMoved(pointer), wheel]
        };
        let mut times: Vec<Duration> = (0..FRAMES).map(|frame| self.frame(sweep(frame))).collect();
        times.sort();
        self.frame(vec![Event::PointerGone]);
        for _ in 0..40 {
            self.frame(Vec::new());
        }
        let idle = if self.ctx.has_requested_repaint() { "draws" } else { "sleeps" };
        let edits = EDITS.map(|(_, edit)| self.edit_frame(edit));
        let times = [times[FRAMES / 2], times[FRAMES - 1]].into_iter().chain(edits);
        let cells: Vec<String> = times.map(|time| format!("{:.1}", time.as_secs_f64() * 1e3)).collect();
        format!("| {name} | {} | {idle} |\n", cells.join(" | "))
    }

    /// Withdraws courses from all over the catalog, one at a time, while the Audit view is shown.
    fn audit_latency(&mut self) -> String {
        let courses = self.app.cx.catalog().courses.len();
        let mut times = Vec::new();
        for course in (0..courses).step_by(courses.div_ceil(WITHDRAWALS).max(1)) {
            let before = self.app.cx.revision();
            self.app.cx.edit("Withdraw", move |catalog| catalog.courses.at_mut(course).offered = Some(Vec::new()));
            let time = self.time_until_audited();
            if self.app.cx.revision() != before {
                times.push(time.as_millis());
                self.app.cx.run(Command::Undo);
                self.time_until_audited();
            }
        }
        self.settle();
        times.sort_unstable();
        let (Some(median), Some(slowest)) = (times.get(times.len() / 2), times.last()) else { return String::new() };
        format!(
            "From an edit until every verdict is current, over {} edits: {median} ms at the median, {slowest} ms at most.\n\n",
            times.len()
        )
    }

    fn time_until_audited(&mut self) -> Duration {
        let began = Instant::now();
        self.frame(Vec::new());
        while self.app.cx.document.is_sound() && !self.app.cx.audit.is_current() && !self.app.cx.jobs.is_idle() {
            std::thread::sleep(Duration::from_millis(2));
            self.frame(Vec::new());
        }
        began.elapsed()
    }

    /// The median, over a few edits, of the slower of the frame that applies one and the frame that shows it.
    fn edit_frame(&mut self, change: Edit) -> Duration {
        let mut times: Vec<Duration> = Vec::new();
        for _ in 0..REPEATS {
            self.app.cx.edit("Edit", change);
            times.push(self.frame(Vec::new()).max(self.frame(Vec::new())));
            self.app.cx.run(Command::Undo);
            self.frame(Vec::new());
        }
        self.settle();
        times.sort();
        times[REPEATS / 2]
    }
}

fn add_a_credit(catalog: &mut Catalog) {
    if let Some(last) = catalog.courses.len().checked_sub(1) {
        catalog.courses.at_mut(last).credits += Credits::whole(1);
    }
}

/// This moves entries, so a listing of the last catalog cannot stand meanwhile.
fn add_a_course(catalog: &mut Catalog) {
    catalog.courses.insert(0, Course { id: "benchmark".into(), credits: Credits::whole(1), ..Course::default() });
}

fn delete_a_course(catalog: &mut Catalog) {
    if !catalog.courses.is_empty() {
        edits::delete::<Course>(catalog, &[catalog.courses.len() / 2]);
    }
}

fn change_an_id(catalog: &mut Catalog) {
    let middle = catalog.courses.iter().nth(catalog.courses.len() / 2).map(|course| course.id.clone());
    if let Some(id) = middle {
        edits::rename::<Course>(catalog, id.as_str(), "benchmark").ok();
    }
}

fn add_an_item(catalog: &mut Catalog) {
    catalog.knowledge.insert(0, Knowledge { id: "benchmark".into(), ..Knowledge::default() });
}

/// Only Linux says.
fn peak_memory() -> String {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"));
    let kilobytes = line.and_then(|line| line.trim().strip_suffix(" kB")?.parse::<u64>().ok());
    kilobytes.map_or_else(|| "peak memory unknown".into(), |kilobytes| format!("a peak of {} MB", kilobytes / 1000))
}
