//! The command line, through the real binary.

mod caveats;
mod check;
mod exchange;
mod guarantee;
mod knowledge;
mod merge;
mod redesign;
mod simulate;
mod study;
mod verdicts;

use std::{
    path::{Path, PathBuf},
    process::Command,
};

/// A scratch folder in which the binary runs.
struct Sandbox(tempfile::TempDir);

#[derive(Debug)]
struct Run {
    status: i32,
    stdout: String,
    stderr: String,
}

impl Sandbox {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), content).unwrap();
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    fn run(&self, arguments: &[&str]) -> Run {
        let mut command = Command::new(env!("CARGO_BIN_EXE_coursewright"));
        command.args(arguments).current_dir(self.0.path()).env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY");
        let output = command.output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Run { status: output.status.code().unwrap(), stdout: text(output.stdout), stderr: text(output.stderr) }
    }
}

impl Run {
    fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error}: {self:?}"))
    }
}

fn example(name: &str) -> String {
    format!("{}/catalogs/{name}", env!("CARGO_MANIFEST_DIR"))
}

fn corpus(path: &str) -> PathBuf {
    Path::new(&std::env::var("COURSEWRIGHT_CORPUS").expect("COURSEWRIGHT_CORPUS names the corpus folder")).join(path)
}
