//! Shell completions and man pages, made from the same definition as `--help`.

use std::path::PathBuf;

use clap::CommandFactory;
use clap_complete::Shell;

use super::{Arguments, Failure, Status, output};

#[derive(Debug, clap::Subcommand)]
pub enum Command {
    /// Print the completion script for a shell
    Completions {
        /// The shell that is to run it
        shell: Shell,
    },
    /// Write a man page for each command into a folder
    #[command(hide = true)]
    ManPages { folder: PathBuf },
}

impl Command {
    pub fn run(self) -> Result<Status, Failure> {
        match self {
            Self::Completions { shell } => {
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut Arguments::command(), env!("CARGO_PKG_NAME"), &mut script);
                output::print(String::from_utf8_lossy(&script))?;
            }
            Self::ManPages { folder } => clap_mangen::generate_to(Arguments::command(), &folder)
                .map_err(|error| Failure(format!("cannot write to {}: {error}", folder.display())))?,
        }
        Ok(Status::Done)
    }
}
