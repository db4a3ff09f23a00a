//! The parts of the window between which F6 moves the keyboard's focus.

use std::collections::BTreeMap;

use eframe::egui::{Context, Id, Order, Popup, Rect, Ui};

/// In the order in which F6 visits them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Region {
    Header,
    Navigation,
    Toolbar,
    CourseList,
    /// Whatever of the view lies in no smaller region.
    Main,
    Charts,
    Inspector,
    Notices,
    StatusBar,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Jump {
    Next,
    Previous,
}

#[derive(Clone, Copy)]
struct Extent {
    region: Region,
    order: Order,
    rect: Rect,
}

#[derive(Clone, Default)]
struct Regions {
    /// The pass in which `extents` were drawn.
    pass: u64,
    extents: Vec<Extent>,
    /// Where the focus was when it last jumped out of each region.
    left_at: BTreeMap<Region, Id>,
}

/// A control that is in view and can take the focus.
#[derive(Clone, Copy)]
struct Control {
    id: Id,
    rect: Rect,
}

impl Region {
    /// Says where the region is in this frame. Regions may lie inside each other.
    pub fn mark(self, ui: &Ui, rect: Rect) {
        let (pass, order) = (ui.ctx().cumulative_pass_nr(), ui.layer_id().order);
        with_regions(ui.ctx(), |regions| {
            if regions.pass != pass {
                regions.pass = pass;
                regions.extents.clear();
            }
            regions.extents.push(Extent { region: self, order, rect });
        });
    }
}

/// Call once the frame is drawn. With the focus nowhere, either jump leads to the main part of the view.
pub fn jump(ctx: &Context, jump: Jump) {
    let controls = controls_by_region(ctx);
    let focused = ctx.memory(|memory| memory.focused());
    let regions: Vec<Region> = controls.keys().copied().collect();
    let current = controls.values().position(|own| own.iter().any(|control| Some(control.id) == focused));
    let position = match (current, jump) {
        (Some(current), Jump::Next) => (current + 1) % regions.len(),
        (Some(current), Jump::Previous) => (current + regions.len() - 1) % regions.len(),
        (None, _) => regions.iter().position(|&region| region >= Region::Main).unwrap_or(0),
    };
    let Some(target) = regions.get(position) else { return };
    let remembered = with_regions(ctx, |memory| {
        memory.left_at.extend(current.map(|current| regions[current]).zip(focused));
        memory.left_at.get(target).copied()
    });
    let candidates = &controls[target];
    if let Some(control) = candidates.iter().find(|control| Some(control.id) == remembered).or(top_left(candidates)) {
        Popup::close_all(ctx);
        ctx.memory_mut(|memory| memory.request_focus(control.id));
    }
}

fn with_regions<R>(ctx: &Context, act: impl FnOnce(&mut Regions) -> R) -> R {
    ctx.data_mut(|data| act(data.get_temp_mut_or_default(Id::unique("regions"))))
}

/// A control belongs to the smallest region that it lies in.
fn controls_by_region(ctx: &Context) -> BTreeMap<Region, Vec<Control>> {
    /// The handle that resizes a panel can take the focus too, but is no place to jump to.
    const WIDEST_PANEL_EDGE: f32 = 10.0;
    let mut extents = with_regions(ctx, |regions| regions.extents.clone());
    extents.sort_by(|a, b| a.rect.area().total_cmp(&b.rect.area()));
    let widgets: Vec<_> = ctx
        .viewport(|viewport| viewport.this_pass.widgets.layers().flat_map(|(_, widgets)| widgets).copied().collect());
    let mut controls = BTreeMap::<Region, Vec<Control>>::new();
    for widget in widgets {
        let is_panel_edge = widget.rect.size().min_elem() <= WIDEST_PANEL_EDGE;
        if !widget.enabled || !widget.sense.is_focusable() || is_panel_edge || !widget.interact_rect.is_positive() {
            continue;
        }
        let rect = ctx.layer_transform_to_global(widget.layer_id).unwrap_or_default() * widget.interact_rect;
        let holds_it = |extent: &&Extent| extent.order == widget.layer_id.order && extent.rect.contains(rect.center());
        if let Some(extent) = extents.iter().find(holds_it) {
            controls.entry(extent.region).or_default().push(Control { id: widget.id, rect });
        }
    }
    controls
}

/// The leftmost control of the top row.
fn top_left(controls: &[Control]) -> Option<&Control> {
    const ROW_TOLERANCE: f32 = 10.0;
    let top = controls.iter().map(|control| control.rect.top()).fold(f32::INFINITY, f32::min);
    let top_row = controls.iter().filter(|control| control.rect.top() <= top + ROW_TOLERANCE);
    top_row.min_by(|a, b| a.rect.left().total_cmp(&b.rect.left()))
}
