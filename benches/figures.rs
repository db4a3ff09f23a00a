//! The benchmarks of the window and the audit. `docs/figures.md` has their commands and results.

use std::{path::PathBuf, process::ExitCode};

use clap::Parser;
use coursewright::benchmarks;

#[derive(Parser)]
struct Arguments {
    #[command(subcommand)]
    figure: Figure,
    /// Cargo passes this to every benchmark.
    #[arg(long, global = true, hide = true)]
    bench: bool,
}

#[derive(clap::Subcommand)]
enum Figure {
    /// Opening a catalog, the audit after an edit, and the frames of every view
    Frames { file: PathBuf },
    /// The reasons and fixes of every unreachable objective
    Reasons { files: Vec<PathBuf> },
    /// Proposals that make every objective reachable
    Proposals { file: PathBuf },
    /// The firmness of every verdict, after an edit
    Firmness { file: PathBuf },
    /// The guarantee of every case after an edit, before and after the objectives become tracks
    Guarantees { file: PathBuf },
    /// Ranking 1,000 knowledge items for each of 5,000 courses
    Suggestions,
    /// Cohorts of 10,000 and 100,000 students on a catalog's first plan
    Simulation { file: PathBuf },
    /// Importing a CSV table, and a tenth of it
    Import { file: PathBuf },
    /// Merging two edits of a catalog
    Merge { file: PathBuf },
    /// Writing and reading the course sheets of a catalog's first 100 courses
    Sheets { file: PathBuf },
}

fn main() -> ExitCode {
    let result = match Arguments::parse().figure {
        Figure::Frames { file } => benchmarks::frames(&file),
        Figure::Reasons { files } => benchmarks::reasons(&files),
        Figure::Proposals { file } => benchmarks::proposals(&file),
        Figure::Firmness { file } => benchmarks::firmness(&file),
        Figure::Guarantees { file } => benchmarks::guarantees(&file),
        Figure::Simulation { file } => benchmarks::simulation(&file),
        Figure::Import { file } => benchmarks::import(&file),
        Figure::Merge { file } => benchmarks::merging(&file),
        Figure::Sheets { file } => benchmarks::course_sheets(&file),
        Figure::Suggestions => benchmarks::suggestions(),
    };
    match &result {
        Ok(figures) => println!("{figures}"),
        Err(error) => eprintln!("error: {error}"),
    }
    ExitCode::from(u8::from(result.is_err()))
}
