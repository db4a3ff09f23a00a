//! One knowledge item by itself: how high can these lessons take it?

use crate::{
    catalog::{ItemIndex, Level, Term, TermSet, limits},
    problem::{Forgetting, Lesson, Memory, Problem},
};

/// One take's lesson on the item, and the terms in which the take might start.
#[derive(Clone, Copy, Debug)]
pub struct Chance {
    pub gain: Level,
    pub up_to: Level,
    pub lasts: usize,
    pub starts: TermSet,
}

/// How one item fares from where the student starts.
#[derive(Clone, Debug)]
pub struct Fading {
    pub forgetting: Forgetting,
    pub start: Memory,
    pub done: Term,
}

#[derive(Clone, Debug)]
pub struct Timeline {
    pub fading: Fading,
    /// By rising ceiling, which is the order in which a term's lessons apply.
    pub chances: Vec<Chance>,
}

impl Timeline {
    /// Past this many branches, `ceiling` settles for the looser bound.
    const BRANCHES: usize = 400;

    pub fn new(problem: &Problem, item: ItemIndex, chances: Vec<Chance>) -> Self {
        let (forgetting, start) = (problem.forgetting(item).clone(), problem.items[item].start);
        Self { fading: Fading { forgetting, start, done: problem.done }, chances }
    }

    /// An upper bound on mastery at the end of `term`. It is exact if each lesson has at most one start.
    pub fn optimistic(&self, term: Term) -> Level {
        self.fading.optimistic(&self.chances, term)
    }

    /// An upper bound on mastery at the end of `term` that has each take once, or `enough` if that is less.
    pub fn ceiling(mut self, term: Term, enough: Level) -> Level {
        for chance in &mut self.chances {
            chance.starts = chance.starts.intersection(TermSet::through(term));
        }
        self.chances.sort_unstable_by_key(|chance| (chance.up_to, std::cmp::Reverse(chance.gain)));
        let (mut best, mut branches) = (Level::ZERO, Self::BRANCHES);
        self.branch(term, enough, &mut best, &mut branches);
        best
    }

    fn branch(&mut self, term: Term, enough: Level, best: &mut Level, branches: &mut usize) {
        let hope = self.optimistic(term).min(enough);
        if hope <= *best {
            return;
        }
        let undecided = self.chances.iter().position(|chance| chance.starts.len() > 1);
        let Some(position) = undecided.filter(|_| *branches > 0) else {
            *best = hope;
            return;
        };
        *branches -= 1;
        let starts = self.chances[position].starts;
        let mut untried = starts;
        while let Some(latest) = untried.last().filter(|_| *best < hope) {
            untried.remove(latest);
            self.chances[position].starts = TermSet::only(latest);
            self.branch(term, enough, best, branches);
        }
        self.chances[position].starts = starts;
    }
}

impl Fading {
    /// Lets every lesson teach from each of its starts, but never past what all gains so far add up to.
    pub fn optimistic(&self, chances: &[Chance], term: Term) -> Level {
        if chances.first().is_some_and(|lowest| lowest.up_to < Level::FULL) {
            return self.optimistic_under_ceilings(chances, term);
        }
        let read = TermSet::through(term);
        let mut gains = [Level::ZERO; limits::TERMS + 1];
        let mut first_gains = [Level::ZERO; limits::TERMS + 1];
        let mut used = TermSet::EMPTY;
        for chance in chances {
            used = used.union(chance.running());
            let ends = chance.ends().intersection(read);
            let Some(first) = ends.first() else { continue };
            first_gains[first.number()] += chance.gain;
            ends.iter().for_each(|end| gains[end.number()] += chance.gain);
        }
        let (mut memory, mut cap) = (self.start, self.start.level);
        for number in self.done.next().number()..=term.number() {
            cap += first_gains[number];
            memory = self.forgetting.advance(memory, used.contains(Term::new(number)).then_some(gains[number]));
            memory.level = memory.level.min(cap);
        }
        memory.level
    }

    /// No order of lessons takes an item further than that of rising ceilings, so that order gives the cap.
    fn optimistic_under_ceilings(&self, chances: &[Chance], term: Term) -> Level {
        let used = chances.iter().map(Chance::running).fold(TermSet::EMPTY, TermSet::union);
        let raised = |from: Level, ending_in: TermSet| {
            let taught = chances.iter().filter(|chance| !chance.ends().intersection(ending_in).is_empty());
            taught.fold(from, |level, chance| Lesson::raise(level, chance.gain, chance.up_to))
        };
        let mut memory = self.start;
        for now in TermSet::through(term).without(TermSet::through(self.done)).iter() {
            let gain = used.contains(now).then(|| raised(memory.level, TermSet::only(now)) - memory.level);
            memory = self.forgetting.advance(memory, gain);
            memory.level = memory.level.min(raised(self.start.level, TermSet::through(now)));
        }
        memory.level
    }
}

impl Chance {
    /// The terms in which its gain might arrive.
    #[inline]
    pub fn ends(&self) -> TermSet {
        self.starts.later_by(self.lasts - 1)
    }

    /// The terms in which it might keep the item in use.
    #[inline]
    pub fn running(&self) -> TermSet {
        (1..self.lasts).fold(self.starts, |terms, elapsed| terms.union(self.starts.later_by(elapsed)))
    }
}
