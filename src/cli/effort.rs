//! The flags that say how hard the solver tries.

use std::time::Duration;

use crate::solve::Options;

#[derive(Debug, clap::Args)]
pub struct Effort {
    /// The most time for each verdict, together with its reasons, fixes and plan [default: 10]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<Duration>,
    /// Seed of the random choices
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Threads to use [default: all]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let limit = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    limit.ok_or("give a number of seconds, such as 10 or 0.5")
}

impl Effort {
    pub fn options(&self) -> Options {
        let default = Options::default();
        Options {
            time_limit: self.time_limit.unwrap_or(default.time_limit),
            seed: self.seed,
            threads: self.threads.map_or(default.threads, usize::from),
            ..default
        }
    }
}
