//! Paints a frame on the processor, so that the manual's pictures need no display and are the same everywhere.

use std::{fs::File, io::BufWriter, path::Path};

use eframe::egui::{
    Color32, ColorImage, Context, Pos2, Rangef, Rect, Vec2,
    epaint::{ClippedShape, Primitive, Vertex, WHITE_UV},
    pos2,
};
use image::{
    Rgb, RgbImage,
    codecs::png::{CompressionType, FilterType, PngEncoder},
};

/// Every texture is taken to be the font atlas: the views use no other.
pub fn paint(ctx: &Context, shapes: Vec<ClippedShape>) -> RgbImage {
    let scale = ctx.pixels_per_point();
    let window = ctx.content_rect() * scale;
    let mut picture = RgbImage::new(window.width() as u32, window.height() as u32);
    let primitives = ctx.tessellate(shapes, scale);
    let atlas = ctx.fonts(|fonts| fonts.image());
    for clipped in primitives {
        let Primitive::Mesh(mesh) = &clipped.primitive else { continue };
        for triangle in mesh.triangles() {
            let corners = triangle.map(|index| mesh.vertices[index as usize]);
            let corners = corners.map(|corner| Vertex { pos: corner.pos * scale, ..corner });
            fill(&mut picture, &atlas, corners, (clipped.clip_rect * scale).intersect(window));
        }
    }
    picture
}

pub fn save(picture: &RgbImage, path: &Path) {
    let file = BufWriter::new(File::create(path).unwrap());
    picture
        .write_with_encoder(PngEncoder::new_with_quality(file, CompressionType::Default, FilterType::NoFilter))
        .unwrap();
}

fn fill(picture: &mut RgbImage, atlas: &ColorImage, corners: [Vertex; 3], clip: Rect) {
    let [a, b, c] = corners.map(|corner| corner.pos);
    let area = |p: Pos2, q: Pos2, r: Pos2| {
        f64::from(q.x - p.x) * f64::from(r.y - p.y) - f64::from(q.y - p.y) * f64::from(r.x - p.x)
    };
    let (whole, bounds) = (area(a, b, c), Rect::from_points(&[a, b, c]).expand(0.25).intersect(clip));
    let solid = solid_color(corners);
    for y in bounds.top().round() as u32..bounds.bottom().round() as u32 {
        // A little off the pixel's centre, so that no pixel lies on an edge that two triangles share.
        let centre = |x: u32| pos2(x as f32 + 0.5037, y as f32 + 0.5013);
        let Some(span) = span_at([a, b, c], centre(0).y) else { continue };
        let first_after = |x: f32| (x - centre(0).x).ceil() as u32;
        let (left, right) = (bounds.left().round() as u32, bounds.right().round() as u32);
        for x in first_after(span.min).max(left)..first_after(span.max).min(right) {
            if let Some(color) = solid {
                picture.put_pixel(x, y, color);
            } else {
                let point = centre(x);
                let parts = [area(point, b, c), area(a, point, c), area(a, b, point)];
                blend(picture.get_pixel_mut(x, y), atlas, corners, parts.map(|part| (part / whole) as f32));
            }
        }
    }
}

/// Most of a window is plain fills, which need no blending.
fn solid_color(corners: [Vertex; 3]) -> Option<Rgb<u8>> {
    let color = corners[0].color;
    let is_solid = color.is_opaque() && corners.iter().all(|corner| (corner.color, corner.uv) == (color, WHITE_UV));
    is_solid.then_some(Rgb([color.r(), color.g(), color.b()]))
}

/// The part of the level line at `y` that lies inside the triangle.
fn span_at([a, b, c]: [Pos2; 3], y: f32) -> Option<Rangef> {
    let crossings = [(a, b), (b, c), (c, a)].into_iter().filter_map(|(p, q)| {
        let (top, bottom) = if p.y < q.y { (p, q) } else { (q, p) };
        (top.y..bottom.y).contains(&y).then(|| top.x + (bottom.x - top.x) * (y - top.y) / (bottom.y - top.y))
    });
    crossings.map(Rangef::point).reduce(|p, q| Rangef::new(p.min.min(q.min), p.max.max(q.max)))
}

/// As egui's own shaders do: premultiplied, in gamma space.
fn blend(pixel: &mut Rgb<u8>, atlas: &ColorImage, corners: [Vertex; 3], weights: [f32; 3]) {
    let uv = (0..3).fold(Vec2::ZERO, |uv, corner| uv + corners[corner].uv.to_vec2() * weights[corner]);
    let texel = sample(atlas, uv);
    let channel = |channel: usize| {
        let tint: f32 = (0..3).map(|corner| f32::from(corners[corner].color[channel]) * weights[corner]).sum();
        tint * f32::from(texel[channel]) / 255.0
    };
    let left = 1.0 - channel(3) / 255.0;
    for (position, value) in pixel.0.iter_mut().enumerate() {
        *value = (channel(position) + f32::from(*value) * left).round() as u8;
    }
}

fn sample(atlas: &ColorImage, uv: Vec2) -> Color32 {
    let (x, y) = ((uv.x * atlas.width() as f32 - 0.5).max(0.0), (uv.y * atlas.height() as f32 - 0.5).max(0.0));
    let at = |x: f32, y: f32| atlas[((x as usize).min(atlas.width() - 1), (y as usize).min(atlas.height() - 1))];
    let row = |y: f32| at(x, y).lerp_to_gamma(at(x + 1.0, y), x.fract());
    row(y).lerp_to_gamma(row(y + 1.0), y.fract())
}
