//! The genetic algorithm's parameters. The defaults are the paper's.

#[derive(Clone, Debug, PartialEq, clap::Args)]
#[command(next_help_heading = "Genetic method")]
pub struct GeneticSettings {
    /// Plans in each generation
    #[arg(long, value_name = "N", default_value_t = PAPER.population, value_parser = count(2, Self::MOST_PLANS))]
    pub population: usize,
    /// Stop after this many generations
    #[arg(long, value_name = "N", default_value_t = PAPER.generations)]
    pub generations: usize,
    /// Plans that compete to be a parent
    #[arg(long, value_name = "N", default_value_t = PAPER.tournament, value_parser = count(1, Self::MOST_PLANS))]
    pub tournament: usize,
    /// Chance that two parents are crossed
    #[arg(long, value_name = "CHANCE", default_value_t = PAPER.crossover, value_parser = chance)]
    pub crossover: f64,
    /// Chance that a child has one course replaced
    #[arg(long, value_name = "CHANCE", default_value_t = PAPER.mutation, value_parser = chance)]
    pub mutation: f64,
    /// Chance that an ill-formed child is drawn anew rather than repaired
    #[arg(long, value_name = "CHANCE", default_value_t = PAPER.regeneration, value_parser = chance)]
    pub regeneration: f64,
    /// Best plans that pass to the next generation unchanged
    #[arg(long, value_name = "N", default_value_t = PAPER.elites, value_parser = count(0, Self::MOST_PLANS))]
    pub elites: usize,
}

const PAPER: GeneticSettings = GeneticSettings {
    population: 100,
    generations: 10_000,
    tournament: 2,
    crossover: 0.75,
    mutation: 0.75,
    regeneration: 0.75,
    elites: 1,
};

impl GeneticSettings {
    /// The limit on the population, the tournament and the elites.
    pub const MOST_PLANS: usize = 10_000;
}

impl Default for GeneticSettings {
    fn default() -> Self {
        PAPER
    }
}

fn count(least: usize, most: usize) -> clap::builder::RangedU64ValueParser<usize> {
    (least as u64..=most as u64).into()
}

fn chance(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|chance| (0.0..=1.0).contains(chance)).ok_or("give a chance from 0 to 1, such as 0.75")
}
