//! Seeded random catalogs, of the two kinds that the paper's study can be read to use.
//!
//! A seed must give the same catalog in every version. The first release drew from `fastrand`, so this module still
//! does, and alone in the project. Do not change the number or the order of the draws.

use fastrand::Rng;

use super::{Generator, Parameter, Recipe, Span, spelling};
use crate::catalog::{
    Bounds, Catalog, Course, Credits, Knowledge, KnowledgeId, Level, Levels, Objective, Offering, Program, Term,
    TermSet,
};

const OBJECTIVE_LEVELS: Span<Level> = Span { least: Level::from_percent(50), most: Level::from_percent(95) };
const COURSE_CREDITS: std::ops::RangeInclusive<i64> = 1..=5;
const MEAN_CREDITS: i64 = 3;
const TERM_CREDITS: i64 = 30;
/// The most terms in which a uniform course is offered.
const UNIFORM_OFFERINGS: usize = 4;

impl Recipe {
    /// The recipe must pass [`Self::check`].
    pub fn generate(&self) -> Catalog {
        let items = (1..=self.knowledge).map(|number| format!("k{number}").into()).collect();
        let mut draw = Draw { recipe: self, random: self.random(), items };
        let offerings = draw.offerings();
        let courses = offerings.into_iter().zip(1..).map(|(offered, number)| draw.course(number, offered)).collect();
        Catalog {
            name: format!("Generated: {} courses, seed {}", self.courses, self.seed),
            description: format!("Invented, by `{}`.", self.command_line()),
            program: self.program(),
            courses,
            objectives: (1..=self.objectives).map(|number| draw.objective(number)).collect(),
            knowledge: draw.items.into_iter().map(|id| Knowledge { id, ..Knowledge::default() }).collect(),
            ..Catalog::default()
        }
    }

    /// Each point of a grid has its own draws. Objectives come last, so their parameters leave the courses as they are.
    fn random(&self) -> Rng {
        let mix = |seed: u64, parameter: &Parameter| Rng::with_seed(seed).u64(..) ^ parameter.of(*self) as u64;
        Rng::with_seed(Parameter::ALL.iter().fold(self.seed, mix))
    }

    fn program(&self) -> Program {
        // Under ten courses a term, the paper's 30 credits would rule out nearly every plan.
        let credits = Credits::whole(TERM_CREDITS.min(MEAN_CREDITS * self.per_term as i64));
        Program {
            terms: self.terms,
            courses_per_term: Bounds { min: Some(self.per_term), max: Some(self.per_term) },
            credits_per_term: Bounds { min: Some(credits), max: None },
            ..Program::default()
        }
    }

    fn command_line(&self) -> String {
        let flag = |parameter: Parameter| format!("--{} {}", parameter.key().replace('_', "-"), parameter.of(*self));
        let Self { mastery, requisites, objectives, seed, .. } = self;
        format!(
            "coursewright generate --generator {} {} --mastery {mastery} --requisites {requisites} --objectives {objectives} --seed {seed}",
            spelling(&self.generator),
            Parameter::ALL.map(flag).join(" ")
        )
    }
}

struct Draw<'a> {
    recipe: &'a Recipe,
    random: Rng,
    items: Vec<KnowledgeId>,
}

impl Draw<'_> {
    /// Draws are 32-bit, so that a seed means the same on every platform.
    fn number(&mut self, least: usize, most: usize) -> usize {
        self.random.u32(least as u32..=most as u32) as usize
    }

    fn terms(&mut self, count: usize) -> TermSet {
        let mut terms = TermSet::EMPTY;
        while terms.len() < count.min(self.recipe.terms) {
            terms.insert(Term::new(self.number(1, self.recipe.terms)));
        }
        terms
    }

    fn offerings(&mut self) -> Vec<TermSet> {
        let Recipe { generator, courses, per_term, terms, .. } = *self.recipe;
        let most = if generator == Generator::Uniform { UNIFORM_OFFERINGS } else { 1 };
        let draws = (0..courses).map(|_| {
            let count = self.number(1, most);
            self.terms(count)
        });
        let mut offerings: Vec<TermSet> = draws.collect();
        // If chance has left a term with few courses, others are offered in it too, so that there is a choice.
        let wanted = (per_term * 3 / 2).min(courses / terms).max(per_term).min(courses);
        for term in TermSet::through(Term::new(terms)).iter() {
            let mut offered = offerings.iter().filter(|terms| terms.contains(term)).count();
            while offered < wanted {
                let borrowed = &mut offerings[self.number(0, courses - 1)];
                offered += usize::from(!borrowed.contains(term));
                borrowed.insert(term);
            }
        }
        offerings
    }

    /// Some of the first `pool` items.
    fn levels(&mut self, count: Span<usize>, pool: usize, levels: Span<Level>) -> Levels {
        let count = self.number(count.least, count.most).min(pool);
        let mut drawn = Levels::with_capacity(count);
        while drawn.len() < count {
            let item = self.number(0, pool - 1);
            let level = Level::from_raw(self.random.i32(levels.least.raw()..=levels.most.raw()));
            drawn.insert(self.items[item].clone(), level);
        }
        drawn
    }

    fn course(&mut self, number: usize, offered: TermSet) -> Course {
        let Recipe { generator, knowledge, taught, prerequisites, mastery, terms, .. } = *self.recipe;
        let basics = knowledge.div_ceil(2);
        // Terms 1 to 4 of 10.
        let last_basic_term = Term::new((terms * 2 / 5).max(1));
        let (teaches_from, requires_from) = match generator {
            Generator::Uniform => (knowledge, knowledge),
            Generator::Layered if offered.first() <= Some(last_basic_term) => (basics, 0),
            Generator::Layered => (knowledge, basics),
        };
        Course {
            id: format!("C{number}").into(),
            credits: Credits::whole(self.random.i64(COURSE_CREDITS)),
            offered: Some(offered.iter().map(Offering::Term).collect()),
            teaches: self.levels(Span { least: 1, most: taught }, teaches_from, mastery),
            requires: self.levels(Span { least: 0, most: prerequisites }, requires_from, mastery),
            ..Course::default()
        }
    }

    fn objective(&mut self, number: usize) -> Objective {
        Objective {
            id: format!("o{number}").into(),
            name: format!("Objective {number}"),
            requires: self.levels(self.recipe.requisites, self.recipe.knowledge, OBJECTIVE_LEVELS),
            ..Objective::default()
        }
    }
}
