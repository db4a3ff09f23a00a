//! The paper's genetic algorithm, extended to loads that are a range and to our further rules.

mod breed;
mod fitness;
mod layout;
mod mastery;
mod pareto;
mod settings;
#[cfg(test)]
mod tests;

use rand::{RngExt, SeedableRng};
use rayon::prelude::*;

pub use pareto::{TradeOff, pareto_front};
pub use settings::GeneticSettings;

use self::{
    breed::Breeder,
    fitness::{Model, Rating},
    layout::Gene,
};
use crate::{
    problem::{Metrics, Problem, Schedule},
    solve::{Budget, Generation, Options, search::Random},
};

/// Points of the convergence curve, besides those at which the best plan improves.
const CURVE_POINTS: usize = 1_000;

#[derive(Clone, Debug, PartialEq)]
pub struct Evolution {
    /// Of the best plan in the first, random population.
    pub initial: Metrics,
    pub best: Schedule,
    pub generations: usize,
}

/// Unless the budget cuts it short, the result depends on the seed alone and not on the threads.
pub fn evolve(problem: &Problem, options: &Options, budget: Budget) -> Evolution {
    let model = Model::new(problem);
    let pool = (options.threads > 1).then(|| rayon::ThreadPoolBuilder::new().num_threads(options.threads).build());
    match pool {
        Some(Ok(pool)) => pool.install(|| Population::new(&model, options, options.threads).run(budget)),
        _ => Population::new(&model, options, 1).run(budget),
    }
}

#[derive(Clone)]
struct Individual {
    genes: Vec<Gene>,
    rating: Rating,
    fitness: f64,
}

impl Individual {
    fn new(genes: Vec<Gene>, breeder: &mut Breeder) -> Self {
        let rating = breeder.model.rate(&genes, &mut breeder.scratch);
        Self { genes, rating, fitness: rating.fitness() }
    }

    fn rate(&mut self, breeder: &mut Breeder) {
        self.rating = breeder.model.rate(&self.genes, &mut breeder.scratch);
        self.fitness = self.rating.fitness();
    }

    fn copy_from(&mut self, other: &Self) {
        self.genes.copy_from_slice(&other.genes);
        (self.rating, self.fitness) = (other.rating, other.fitness);
    }
}

struct Population<'a> {
    model: &'a Model<'a>,
    settings: &'a GeneticSettings,
    /// The fittest first.
    parents: Vec<Individual>,
    children: Vec<Individual>,
    /// One for each pair of children, so that it does not matter which thread breeds them.
    seeds: Vec<u64>,
    random: Random,
    /// One for each thread.
    breeders: Vec<Breeder<'a>>,
}

impl<'a> Population<'a> {
    fn new(model: &'a Model<'a>, options: &'a Options, threads: usize) -> Self {
        let mut breeder = Breeder::new(model, options.seed);
        let mut start = options.start.as_ref().map(|start| model.layout.encode(start));
        let seeded = (0..options.genetic.population.max(2)).map(|_| {
            let is_given = start.is_some();
            let mut genes = start.take().unwrap_or_else(|| model.layout.pins.clone());
            if is_given {
                breeder.repair(&mut genes)
            } else {
                breeder.regenerate(&mut genes)
            }
            Individual::new(genes, &mut breeder)
        });
        let mut parents: Vec<Individual> = seeded.collect();
        sort_by_fitness(&mut parents);
        Self {
            model,
            settings: &options.genetic,
            children: parents.clone(),
            seeds: vec![0; parents.len().div_ceil(2)],
            parents,
            random: breeder.random,
            breeders: (0..threads).map(|_| Breeder::new(model, 0)).collect(),
        }
    }

    fn run(mut self, budget: Budget) -> Evolution {
        let mut best = self.parents[0].clone();
        let initial = best.rating.metrics;
        let stride = (self.settings.generations / CURVE_POINTS).max(1);
        let mut generation = 0;
        budget.monitor.progress().convergence.clear();
        loop {
            let improved = generation == 0 || self.parents[0].fitness < best.fitness;
            if improved {
                best.copy_from(&self.parents[0]);
                budget.monitor.progress().best = Some(self.model.layout.decode(self.model.problem, &best.genes));
            }
            let is_last = best.fitness == 0.0 || generation >= self.settings.generations || budget.is_spent();
            if improved || is_last || generation.is_multiple_of(stride) {
                self.report(generation, best.fitness, budget);
            }
            if is_last {
                let best = self.model.layout.decode(self.model.problem, &best.genes);
                return Evolution { initial, best, generations: generation };
            }
            self.next_generation();
            generation += 1;
        }
    }

    fn next_generation(&mut self) {
        let (parents, settings) = (&self.parents, self.settings);
        self.seeds.fill_with(|| self.random.random());
        let elites = settings.elites.min(parents.len() - 1);
        let (kept, bred) = self.children.split_at_mut(elites);
        kept.iter_mut().zip(parents).for_each(|(child, parent)| child.copy_from(parent));
        let breed_share = |((children, seeds), breeder): ((&mut [Individual], &[u64]), &mut Breeder)| {
            for (pair, &seed) in children.chunks_mut(2).zip(seeds) {
                breeder.random = Random::seed_from_u64(seed);
                breed_pair(pair, parents, settings, breeder);
            }
        };
        if let [breeder] = self.breeders.as_mut_slice() {
            breed_share(((bred, &self.seeds), breeder));
        } else {
            let pairs = self.seeds.len().div_ceil(self.breeders.len());
            bred.par_chunks_mut(2 * pairs)
                .zip(self.seeds.par_chunks(pairs))
                .zip(&mut self.breeders)
                .for_each(breed_share);
        }
        std::mem::swap(&mut self.parents, &mut self.children);
        sort_by_fitness(&mut self.parents);
    }

    fn report(&self, number: usize, best_fitness: f64, budget: Budget) {
        let mean_fitness = self.parents.iter().map(|parent| parent.fitness).sum::<f64>() / self.parents.len() as f64;
        budget.monitor.progress().convergence.push(Generation { number, best_fitness, mean_fitness });
        let total = self.settings.generations;
        let text = format!("{number} of {total} generations, best {best_fitness:.3}");
        budget.monitor.report(text, Some(number as f32 / total.max(1) as f32));
    }
}

/// Unstable, since that needs no memory. Equal input still gives equal order.
fn sort_by_fitness(individuals: &mut [Individual]) {
    individuals.sort_unstable_by(|a, b| a.fitness.total_cmp(&b.fitness));
}

fn breed_pair(pair: &mut [Individual], parents: &[Individual], settings: &GeneticSettings, breeder: &mut Breeder) {
    // The parents are sorted, so the lowest position wins a tournament.
    let mut winner =
        || (0..settings.tournament).map(|_| breeder.random.random_range(0..parents.len())).min().unwrap_or(0);
    let mut couple = [winner(), winner()].map(|position| parents[position].genes.as_slice());
    let cut = breeder.cut(settings);
    for child in pair {
        breeder.breed(&mut child.genes, couple, cut, settings);
        child.rate(breeder);
        couple.reverse();
    }
}
