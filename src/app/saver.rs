//! Writes exports and pictures: asks where, works in the background, and says how it went.

use std::{
    io::Cursor,
    sync::mpsc::{self, Receiver},
};

use eframe::egui::{ColorImage, Context, Rect};

use super::{
    cx::Cx,
    file_dialog::FilePick,
    file_request::FileRequest,
    jobs::Task,
    message::MakeFile,
    theme::{Tone, space},
};
use crate::formats::file::write_atomic;

#[derive(Default)]
pub struct Saver {
    picture: Option<(String, Receiver<ColorImage>)>,
    pick: FilePick,
    make: Option<MakeFile>,
    writing: Vec<Task<(Tone, String)>>,
}

impl Saver {
    pub fn ask(&mut self, cx: &Cx, request: FileRequest, make: MakeFile) {
        self.pick.ask(cx, request);
        self.make = Some(make);
    }

    pub fn photograph(&mut self, ctx: &Context, name: String, rect: Rect) {
        let (picture, pictures) = mpsc::channel();
        self.picture = Some((name, pictures));
        let (waker, scale) = (ctx.clone(), ctx.pixels_per_point());
        ctx.request_screenshot(move |window| {
            let whole = Rect::from_min_size(Default::default(), [window.width() as f32, window.height() as f32].into());
            let part = (rect.expand(space::XS) * scale).intersect(whole);
            if part.is_positive() {
                picture.send(window.region(&part, None)).ok();
            }
            waker.request_repaint();
        });
    }

    pub fn poll(&mut self, cx: &Cx) {
        if let Some((name, pictures)) = &self.picture
            && let Ok(picture) = pictures.try_recv()
        {
            let request = FileRequest::save("Save as image", format!("{name}.png")).filter("PNG image", &["png"]);
            cx.save_file(request, move |_, _| png(&picture));
        }
        if let Some(path) = self.pick.take()
            && let Some(make) = self.make.take()
        {
            let mut task = Task::default();
            task.start(cx, format!("Writing {}", path.display()), move |catalog, monitor| {
                let bytes = make(catalog, monitor);
                if monitor.is_cancelled() {
                    return (Tone::Neutral, "Cancelled. Nothing was written.".into());
                }
                match bytes.and_then(|bytes| write_atomic(&path, &bytes).map_err(|error| error.to_string())) {
                    Ok(()) => (Tone::Good, format!("Saved {}", path.display())),
                    Err(error) => (Tone::Bad, format!("Nothing was saved: {error}")),
                }
            });
            self.writing.push(task);
        }
        for reply in self.writing.iter_mut().filter_map(Task::take) {
            cx.notify(reply.value.0, reply.value.1);
        }
        self.writing.retain(Task::is_running);
    }
}

fn png(picture: &ColorImage) -> Result<Vec<u8>, String> {
    let mut bytes = Cursor::new(Vec::new());
    let (width, height) = (picture.width() as u32, picture.height() as u32);
    let rgb: Vec<u8> = picture.pixels.iter().flat_map(|pixel| [pixel.r(), pixel.g(), pixel.b()]).collect();
    image::write_buffer_with_format(&mut bytes, &rgb, width, height, image::ColorType::Rgb8, image::ImageFormat::Png)
        .map_err(|error| error.to_string())?;
    Ok(bytes.into_inner())
}
