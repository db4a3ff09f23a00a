//! Paints a frame on the processor, so that the manual's pictures need no display and are the same everywhere.

use std::{fs::File, io::BufWriter, path::Path};

use eframe::egui::{
    Color32, ColorImage, Context, Pos2, Rect, Vec2,
    epaint::{ClippedShape, Primitive, Vertex},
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
    for y in bounds.top().round() as u32..bounds.bottom().round() as u32 {
        for x in bounds.left().round() as u32..bounds.right().round() as u32 {
            // A little off the pixel's centre, so that no pixel lies on an edge that two triangles share.
            let point = pos2(x as f32 + 0.5037, y as f32 + 0.5013);
            let weights = [area(point, b, c), area(a, point, c), area(a, b, point)].map(|part| (part / whole) as f32);
            if weights.iter().all(|weight| (0.0..=1.0).contains(weight)) {
                blend(picture.get_pixel_mut(x, y), atlas, corners, weights);
            }
        }
    }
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
