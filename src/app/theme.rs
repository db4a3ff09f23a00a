//! The look: named colours, the spacing and type scales, fonts, and egui's style built from them.

use std::sync::Arc;

use eframe::egui::{
    self, Color32, Context, CornerRadius, FontData, FontDefinitions, FontFamily, FontId, Margin, Shadow, Stroke,
    TextStyle, Theme, Ui, epaint::text::VariationCoords, style::WidgetVisuals, vec2,
};

/// The program's icon, as a PNG file.
pub const ICON: &[u8] = include_bytes!("../../icons/coursewright-256.png");

/// The spacing scale, in points.
pub mod space {
    pub const XS: f32 = 4.0;
    pub const S: f32 = 8.0;
    pub const M: f32 = 12.0;
    pub const L: f32 = 16.0;
    pub const XL: f32 = 24.0;
}

/// The height of a button, a field or a row of a list.
pub const ROW_HEIGHT: f32 = 26.0;
pub const RADIUS: f32 = 6.0;

/// The type scale.
pub mod font {
    use super::{FontFamily, FontId, SEMIBOLD};

    /// Only for figures in a tight place.
    pub fn tiny() -> FontId {
        FontId::proportional(10.5)
    }

    pub fn small() -> FontId {
        FontId::proportional(11.5)
    }

    pub fn small_strong() -> FontId {
        semibold(11.5)
    }

    pub fn body() -> FontId {
        FontId::proportional(13.0)
    }

    pub fn strong() -> FontId {
        semibold(13.0)
    }

    pub fn heading() -> FontId {
        semibold(15.0)
    }

    pub fn title() -> FontId {
        semibold(20.0)
    }

    pub fn display() -> FontId {
        semibold(30.0)
    }

    /// Inter has glyphs of its own at the icons' code points, so icons need their own family.
    pub fn icon(size: f32) -> FontId {
        FontId::new(size, FontFamily::Name(egui_material_icons::FONT_FAMILY.into()))
    }

    fn semibold(size: f32) -> FontId {
        FontId::new(size, FontFamily::Name(SEMIBOLD.into()))
    }
}

const REGULAR: &str = "Inter";
const SEMIBOLD: &str = "Inter Semibold";

/// What a colour means. An icon or a word always goes with it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    Neutral,
    Accent,
    Good,
    Warning,
    Bad,
    Scenario,
}

/// The status and series hues follow Okabe and Ito's palette, which colour-blind readers tell apart.
pub struct Colors {
    /// Behind a view.
    pub canvas: Color32,
    /// Header, navigation, inspector and status bar.
    pub panel: Color32,
    /// Cards, fields, menus and dialogs.
    pub surface: Color32,
    /// Wells, tracks and every other row of a table.
    pub sunken: Color32,
    pub hover: Color32,
    pub border: Color32,
    pub border_strong: Color32,
    pub text: Color32,
    pub text_weak: Color32,
    pub accent: Color32,
    /// Text on a solid fill of any tone.
    pub on_accent: Color32,
    pub good: Color32,
    pub warning: Color32,
    pub bad: Color32,
    pub scenario: Color32,
    series: [Color32; 8],
}

const fn rgb(hex: u32) -> Color32 {
    Color32::from_rgb((hex >> 16) as u8, (hex >> 8) as u8, hex as u8)
}

const LIGHT: Colors = Colors {
    canvas: rgb(0xF7F8FA),
    panel: rgb(0xFFFFFF),
    surface: rgb(0xFFFFFF),
    sunken: rgb(0xEEF0F4),
    hover: rgb(0xE6E9EF),
    border: rgb(0xDFE2E8),
    border_strong: rgb(0xB9BFCB),
    text: rgb(0x1A1F2B),
    text_weak: rgb(0x5B6475),
    accent: rgb(0x2F5BD7),
    on_accent: rgb(0xFFFFFF),
    good: rgb(0x00755A),
    warning: rgb(0x8F6200),
    bad: rgb(0xBF3F0B),
    scenario: rgb(0x9B3F8F),
    series: [
        rgb(0x0072B2),
        rgb(0xD98E00),
        rgb(0x009E73),
        rgb(0xC2619A),
        rgb(0x3FA7E0),
        rgb(0xD55E00),
        rgb(0x4A5160),
        rgb(0x8F8A12),
    ],
};

const DARK: Colors = Colors {
    canvas: rgb(0x101216),
    panel: rgb(0x16191E),
    surface: rgb(0x1F232A),
    sunken: rgb(0x181B21),
    hover: rgb(0x2B303A),
    border: rgb(0x2C313A),
    border_strong: rgb(0x4A5260),
    text: rgb(0xE7EAF0),
    text_weak: rgb(0x9BA4B5),
    accent: rgb(0x7FA3FF),
    on_accent: rgb(0x0C1222),
    good: rgb(0x45CFA8),
    warning: rgb(0xEBC252),
    bad: rgb(0xFF8F5E),
    scenario: rgb(0xE39BD8),
    series: [
        rgb(0x4C9BE8),
        rgb(0xE9A825),
        rgb(0x25BE92),
        rgb(0xDB8DBA),
        rgb(0x9AD8F7),
        rgb(0xF07A33),
        rgb(0xC2C8D4),
        rgb(0xF0E442),
    ],
};

/// The colours of the theme in force.
pub fn colors(ui: &Ui) -> &'static Colors {
    if ui.visuals().dark_mode { &DARK } else { &LIGHT }
}

impl Colors {
    /// For text, icons and strokes.
    pub fn tone(&self, tone: Tone) -> Color32 {
        match tone {
            Tone::Neutral => self.text_weak,
            Tone::Accent => self.accent,
            Tone::Good => self.good,
            Tone::Warning => self.warning,
            Tone::Bad => self.bad,
            Tone::Scenario => self.scenario,
        }
    }

    /// A pale fill, on which both `text` and the tone itself can be read.
    pub fn tint(&self, tone: Tone) -> Color32 {
        self.surface.lerp_to_gamma(self.tone(tone), 0.12)
    }

    /// The colour of a plot's n-th curve. They repeat.
    pub fn series(&self, position: usize) -> Color32 {
        self.series[position % self.series.len()]
    }

    /// The fill of a heat map's cell, for an amount from 0 to 1, and the colour of text on it.
    pub fn heat(&self, amount: f32) -> (Color32, Color32) {
        let fill = self.sunken.lerp_to_gamma(self.accent, amount.clamp(0.0, 1.0));
        (fill, if fill.intensity() > 0.48 { DARK.on_accent } else { LIGHT.on_accent })
    }

    pub fn outline(&self) -> Stroke {
        Stroke::new(1.0, self.border)
    }
}

/// Call before the first frame.
pub fn install(ctx: &Context) {
    ctx.set_fonts(fonts());
    for (theme, colors) in [(Theme::Light, &LIGHT), (Theme::Dark, &DARK)] {
        ctx.style_mut_of(theme, |style| {
            set_metrics(style);
            set_colors(&mut style.visuals, colors);
        });
    }
}

fn fonts() -> FontDefinitions {
    let mut fonts = FontDefinitions::default();
    let fallbacks = fonts.families.get(&FontFamily::Proportional).cloned().unwrap_or_default();
    let mut add = |family: FontFamily, name: &str, data: FontData| {
        fonts.font_data.insert(name.into(), Arc::new(data));
        fonts.families.insert(family, std::iter::once(name.into()).chain(fallbacks.clone()).collect());
    };
    let inter = |weight: f32| {
        let mut data = FontData::from_static(damascene_fonts_inter::INTER_VARIABLE);
        data.tweak.coords = VariationCoords::new([(b"wght", weight)]);
        data
    };
    add(FontFamily::Proportional, REGULAR, inter(420.0));
    add(font::strong().family, SEMIBOLD, inter(600.0));
    let mut icons = egui_material_icons::font_insert();
    icons.data.tweak.y_offset_factor = 0.0;
    add(font::icon(0.0).family, &icons.name, icons.data);
    fonts
}

fn set_metrics(style: &mut egui::Style) {
    style.text_styles.extend([
        (TextStyle::Small, font::small()),
        (TextStyle::Body, font::body()),
        (TextStyle::Button, font::body()),
        (TextStyle::Heading, font::heading()),
        (TextStyle::Monospace, FontId::monospace(12.0)),
    ]);
    style.interaction.selectable_labels = false;
    style.interaction.tooltip_delay = 0.35;
    let spacing = &mut style.spacing;
    spacing.item_spacing = vec2(space::S, 6.0);
    spacing.button_padding = vec2(10.0, 3.0);
    spacing.interact_size = vec2(40.0, ROW_HEIGHT);
    spacing.window_margin = Margin::from(space::L);
    spacing.menu_margin = Margin::from(6.0);
    spacing.icon_width = 16.0;
    spacing.icon_spacing = 6.0;
    spacing.slider_rail_height = space::XS;
    spacing.tooltip_width = 360.0;
    spacing.combo_height = 320.0;
    spacing.scroll.floating_width = 4.0;
    spacing.scroll.bar_width = space::S;
    spacing.scroll.dormant_handle_opacity = 0.25;
}

fn set_colors(visuals: &mut egui::Visuals, colors: &Colors) {
    let widget = |fill, button_fill, outline| WidgetVisuals {
        bg_fill: fill,
        weak_bg_fill: button_fill,
        bg_stroke: Stroke::new(1.0, outline),
        corner_radius: CornerRadius::from(RADIUS),
        fg_stroke: Stroke::new(1.2, colors.text),
        expansion: 0.0,
    };
    let resting_outline = colors.border.lerp_to_gamma(colors.border_strong, 0.4);
    visuals.widgets.noninteractive = widget(colors.panel, colors.panel, colors.border);
    visuals.widgets.inactive = widget(colors.hover, colors.surface, resting_outline);
    visuals.widgets.hovered = widget(colors.hover, colors.hover, colors.border_strong);
    visuals.widgets.active = widget(colors.hover, colors.hover, colors.accent);
    visuals.widgets.open = widget(colors.hover, colors.hover, colors.border_strong);
    visuals.selection.bg_fill = colors.surface.lerp_to_gamma(colors.accent, 0.25);
    visuals.selection.stroke = Stroke::new(1.0, colors.accent);
    visuals.weak_text_color = Some(colors.text_weak);
    visuals.hyperlink_color = colors.accent;
    visuals.faint_bg_color = colors.sunken;
    visuals.extreme_bg_color = colors.surface;
    visuals.code_bg_color = colors.sunken;
    visuals.warn_fg_color = colors.warning;
    visuals.error_fg_color = colors.bad;
    visuals.panel_fill = colors.panel;
    visuals.window_fill = colors.surface;
    visuals.window_stroke = colors.outline();
    visuals.window_corner_radius = CornerRadius::from(2.0 * RADIUS);
    visuals.menu_corner_radius = CornerRadius::from(space::S);
    let shade = Color32::from_black_alpha(if visuals.dark_mode { 110 } else { 34 });
    visuals.popup_shadow = Shadow { offset: [0, 4], blur: 16, spread: 0, color: shade };
    visuals.window_shadow = Shadow { offset: [0, 10], blur: 32, spread: 0, color: shade };
    visuals.slider_trailing_fill = true;
    visuals.handle_shape = egui::style::HandleShape::Circle;
    visuals.text_cursor.stroke.color = colors.accent;
    // A blinking cursor would keep an idle window drawing.
    visuals.text_cursor.blink = false;
}
