use super::{Failure, Status};

#[derive(Debug, clap::Subcommand)]
pub enum Command {}

impl Command {
    pub fn run(self) -> Result<Status, Failure> {
        match self {}
    }
}
