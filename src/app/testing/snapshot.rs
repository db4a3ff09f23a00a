//! Holds a picture of the window to the one that is kept in `tests/snapshots/`.

use std::path::Path;

use image::{Rgb, RgbImage};

use super::picture;

/// Processors round the edges of letters differently, by far less than this.
const SAME_COLOUR: u8 = 24;
/// About as many as a short word has.
const MOST_DIFFERENT_PIXELS: usize = 200;

#[track_caller]
pub fn compare(name: &str, seen: &RgbImage) {
    let kept = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/snapshots").join(name).with_extension("png");
    if std::env::var_os("COURSEWRIGHT_RENEW_SNAPSHOTS").is_some() {
        return picture::save(seen, &kept);
    }
    let different = match image::open(&kept).map(|image| image.to_rgb8()) {
        Ok(expected) if expected.dimensions() == seen.dimensions() => different_pixels(&expected, seen),
        _ => seen.pixels().len(),
    };
    if different > MOST_DIFFERENT_PIXELS {
        let new = std::env::temp_dir().join(format!("coursewright-{name}.png"));
        picture::save(seen, &new);
        panic!(
            "{different} pixels differ between {} and {}. If the new picture is right, run \
             `COURSEWRIGHT_RENEW_SNAPSHOTS=1 cargo test --lib snapshots`.",
            kept.display(),
            new.display()
        );
    }
}

fn different_pixels(a: &RgbImage, b: &RgbImage) -> usize {
    let differ =
        |(a, b): &(&Rgb<u8>, &Rgb<u8>)| a != b && (0..3).any(|channel| a[channel].abs_diff(b[channel]) > SAME_COLOUR);
    a.pixels().zip(b.pixels()).filter(differ).count()
}
