//! One knowledge item by itself: how high can these lessons take it?

use crate::{
    catalog::{Level, Term, TermSet, limits},
    problem::{Forgetting, Memory, Problem},
};

/// One course's gain, and the terms in which it might be had.
#[derive(Clone, Copy, Debug)]
pub struct Lesson {
    pub gain: Level,
    pub terms: TermSet,
}

#[derive(Clone, Debug)]
pub struct Timeline<'a> {
    forgetting: &'a Forgetting,
    start: Memory,
    done: Term,
    pub lessons: Vec<Lesson>,
}

impl<'a> Timeline<'a> {
    /// Past this many branches, `ceiling` settles for the looser bound.
    const BRANCHES: usize = 400;

    pub fn new(problem: &'a Problem, item: usize, lessons: Vec<Lesson>) -> Self {
        Self { forgetting: problem.forgetting(item), start: problem.items[item].start, done: problem.done, lessons }
    }

    /// An upper bound on mastery at the end of `term`. It is exact if each lesson has at most one term.
    pub fn optimistic(&self, term: Term) -> Level {
        optimistic_level(self.forgetting, self.start, self.done, &self.lessons, term)
    }

    /// An upper bound on mastery at the end of `term` that takes each lesson once, or `enough` if that is less.
    pub fn ceiling(&mut self, term: Term, enough: Level) -> Level {
        for lesson in &mut self.lessons {
            lesson.terms = lesson.terms.intersection(TermSet::through(term));
        }
        self.lessons.sort_unstable_by_key(|lesson| std::cmp::Reverse(lesson.gain));
        let (mut best, mut branches) = (Level::ZERO, Self::BRANCHES);
        self.branch(term, enough, &mut best, &mut branches);
        best
    }

    fn branch(&mut self, term: Term, enough: Level, best: &mut Level, branches: &mut usize) {
        let hope = self.optimistic(term).min(enough);
        if hope <= *best {
            return;
        }
        let undecided = self.lessons.iter().position(|lesson| lesson.terms.len() > 1);
        let Some(position) = undecided.filter(|_| *branches > 0) else {
            *best = hope;
            return;
        };
        *branches -= 1;
        let terms = self.lessons[position].terms;
        let mut untried = terms;
        while let Some(latest) = untried.last().filter(|_| *best < hope) {
            untried.remove(latest);
            self.lessons[position].terms = TermSet::only(latest);
            self.branch(term, enough, best, branches);
        }
        self.lessons[position].terms = terms;
    }
}

/// Lets every lesson teach in each of its terms, but never past the sum of the gains so far.
pub fn optimistic_level(forgetting: &Forgetting, start: Memory, done: Term, lessons: &[Lesson], term: Term) -> Level {
    let read = TermSet::through(term);
    let mut gains = [Level::ZERO; limits::TERMS + 1];
    let mut first_gains = [Level::ZERO; limits::TERMS + 1];
    let mut used = TermSet::EMPTY;
    for lesson in lessons {
        let terms = lesson.terms.intersection(read);
        let Some(first) = terms.first() else { continue };
        used = used.union(terms);
        first_gains[first.number()] += lesson.gain;
        terms.iter().for_each(|term| gains[term.number()] += lesson.gain);
    }
    let (mut memory, mut cap) = (start, start.level);
    for number in done.next().number()..=term.number() {
        cap += first_gains[number];
        memory = forgetting.advance(memory, used.contains(Term::new(number)).then_some(gains[number]));
        memory.level = memory.level.min(cap);
    }
    memory.level
}
