//! The controls that every view is built from, so that all views are one design.

mod buttons;
mod commands;
mod containers;
mod figure;
mod focus;
mod picker;
mod prose;
mod regions;
mod row;
mod status;
mod text;

pub use buttons::{Action, icon_button, named_tabs, tabs};
pub use commands::{command_key, menu_item, modelling_button};
pub use containers::{
    cancel_button, card, dialog, dialog_buttons, empty_state, inspector, is_narrow, left_aligned, page, panel_frame,
    right_aligned, toolbar,
};
pub use figure::{figure, figure_under, legend, plot, small_print};
pub use focus::focus_ring;
pub use picker::{Choice, FIELD_MARGIN, ListKeys, Picked, Picker, Query, focus_and_select, search_box};
pub use prose::Prose;
pub use regions::{Jump, Region, jump};
pub use row::Row;
pub use status::{
    badge, banner, level_row, status_heading, status_line, verdict_chip, verdict_look, verdict_meaning, working,
};
pub use text::{
    caption, elided, entry_link, heading, heading_with_help, help, hint, icon, link, sentence, strong, title, truncated,
};
