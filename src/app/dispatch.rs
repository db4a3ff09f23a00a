//! Acts on the messages and commands of a frame.

use eframe::egui::{Context, Id, ViewportCommand, gui_zoom};

use super::{
    App,
    command::{Command, View},
    exchange::Exchange,
    message::Message,
    shell::HelpPage,
    storage::Intent,
    widgets::{self, Jump},
};

impl App {
    pub(super) fn dispatch(&mut self, ctx: &Context, gesture: Option<Id>) {
        // Acting on one message may send more.
        loop {
            let messages = self.cx.take_messages();
            if messages.is_empty() {
                return;
            }
            ctx.request_repaint();
            for message in messages {
                self.receive(ctx, message, gesture);
            }
        }
    }

    fn receive(&mut self, ctx: &Context, message: Message, gesture: Option<Id>) {
        let cx = &self.cx;
        match message {
            Message::Edit(edit) => self.cx.document.apply(edit, gesture),
            Message::Run(command) if cx.can_run(command) => self.run(ctx, command),
            Message::Run(_) => {}
            Message::GoTo(place) => self.views.go_to(&place, cx),
            Message::Explain(case) => self.views.explain(case),
            Message::PlanFor(case) => self.views.plan_for(case, cx),
            Message::LookAtPlan(plan) => {
                self.views.current = View::Plan;
                self.views.plan.look_at(*plan);
            }
            Message::AuditLonger => self.cx.audit.search_longer(),
            Message::SwitchScenario(scenario) => self.cx.document.switch_scenario(scenario),
            Message::OpenCatalog(catalog) => self.storage.request(Intent::Adopt(catalog), cx),
            Message::OpenFile(path) if Exchange::reads(&path) => self.course_sheets.open_spreadsheet(path, cx),
            Message::OpenFile(path) => self.storage.request(Intent::Open(path), cx),
            Message::ImportFile(path) => self.exchange.import_file(path),
            Message::CourseSheets(courses) => self.course_sheets.show_list(courses),
            Message::ContinuePlan(plan) => self.views.continue_plan(&plan, cx),
            Message::ExportHandout(plan) => self.exchange.export_handout(plan, cx),
            Message::Notify(tone, text) => self.shell.notices.push(ctx, tone, text),
            Message::PickFile(request, answer) => self.file_dialogs.ask(ctx, request, answer),
            Message::SaveFile(request, make) => self.saver.ask(cx, request, make),
            Message::SaveImage { name, rect } => self.saver.photograph(ctx, name, rect),
        }
    }

    fn run(&mut self, ctx: &Context, command: Command) {
        let cx = &self.cx;
        match command {
            Command::New => self.storage.request(Intent::New, cx),
            Command::Open => self.storage.choose_file_to_open(cx),
            Command::OpenExample(example) => self.storage.request(Intent::Example(example), cx),
            Command::Generate => self.views.study.open_generator(),
            Command::Save => self.storage.save(&mut self.cx),
            Command::SaveAs => self.storage.save_as(cx),
            Command::MergeCopy => self.storage.choose_copy_to_merge(cx),
            Command::CourseSheets => self.course_sheets.show_list(Vec::new()),
            Command::Exchange(command) => self.exchange.run(command, cx),
            Command::Close => self.storage.request(Intent::Close, cx),
            Command::Quit => ctx.send_viewport_cmd(ViewportCommand::Close),
            Command::Undo | Command::Redo => {
                // A field that kept the focus would go on showing the text that was typed into it.
                ctx.memory_mut(|memory| memory.stop_text_input());
                if command == Command::Undo { self.cx.document.undo() } else { self.cx.document.redo() }
            }
            Command::Palette => self.shell.open_palette(),
            Command::OpenMenus => self.shell.menus.toggle(),
            Command::NextRegion => widgets::jump(ctx, Jump::Next),
            Command::PreviousRegion => widgets::jump(ctx, Jump::Previous),
            Command::FindPlan => {
                self.views.current = View::Plan;
                self.views.plan.find(cx);
            }
            Command::Modelling(command) => self.views.start_modelling(command, cx),
            Command::Show(view) => self.views.current = view,
            Command::Theme(theme) => ctx.set_theme(theme),
            Command::ZoomIn => gui_zoom::zoom_in(ctx),
            Command::ZoomOut => gui_zoom::zoom_out(ctx),
            Command::ZoomReset => ctx.set_zoom_factor(1.0),
            Command::Glossary => self.shell.help = Some(HelpPage::Glossary),
            Command::Shortcuts => self.shell.help = Some(HelpPage::Shortcuts),
            Command::About => self.shell.help = Some(HelpPage::About),
        }
    }
}
