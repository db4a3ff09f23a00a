//! A propagator that ties one item's mastery to the placements that teach it.

use pumpkin_core::{
    declare_inference_label, predicate,
    predicates::PropositionalConjunction,
    proof::{ConstraintTag, InferenceCode},
    propagation::{
        DomainEvents, EventsToRegister, LocalId, Priority, PropagationContext, Propagator, PropagatorConstructor,
        PropagatorConstructorContext, PropagatorSpec, ReadDomains, RuntimeCheckers,
    },
    state::PropagationStatusCP,
    variables::{DomainId, Literal},
};

use crate::{
    catalog::{Level, Term, TermSet},
    solve::bound::{Chance, Timeline},
};

declare_inference_label!(Mastery);

/// The level that the rules may count on at the end of a term. More is never a harm, so it only
/// has to stay at or under the true level.
#[derive(Clone, Debug)]
pub struct Reading {
    pub term: Term,
    pub level: DomainId,
    /// The levels that some rule asks for, rising. Empty if every level matters.
    pub thresholds: Vec<Level>,
}

#[derive(Clone, Copy, Debug)]
pub struct Source {
    /// Its position among the lessons.
    pub lesson: usize,
    pub term: Term,
    pub placed: Literal,
}

#[derive(Clone, Debug)]
pub struct MasteryRule {
    pub timeline: Timeline,
    /// By lesson: whether its take is placed at all. `None` if it cannot be.
    pub taken: Vec<Option<Literal>>,
    /// By term.
    pub sources: Vec<Source>,
    pub readings: Vec<Reading>,
    pub tag: ConstraintTag,
}

#[derive(Clone, Debug)]
pub struct MasteryPropagator {
    rule: MasteryRule,
    code: InferenceCode,
}

impl PropagatorConstructor for MasteryRule {
    type PropagatorImpl = MasteryPropagator;

    fn create(self, _: PropagatorConstructorContext) -> PropagatorSpec<MasteryPropagator> {
        let mut registration = EventsToRegister::empty();
        let mut ids = (0..).map(LocalId::from);
        for (source, id) in self.sources.iter().zip(&mut ids) {
            registration.add(&source.placed, DomainEvents::UPPER_BOUND, id);
        }
        for (reading, id) in self.readings.iter().zip(&mut ids) {
            registration.add(&reading.level, DomainEvents::LOWER_BOUND, id);
        }
        let code = InferenceCode::new(self.tag, Mastery);
        PropagatorSpec {
            registration,
            checkers: RuntimeCheckers::empty(),
            propagator: MasteryPropagator { rule: self, code },
        }
    }
}

impl Propagator for MasteryPropagator {
    fn name(&self) -> &str {
        "Mastery"
    }

    fn priority(&self) -> Priority {
        Priority::Low
    }

    fn propagate_from_scratch(&self, mut context: PropagationContext) -> PropagationStatusCP {
        let mut lessons = self.rule.timeline.chances.clone();
        for source in self.rule.sources.iter().filter(|source| context.upper_bound(&source.placed) == 0) {
            lessons[source.lesson].starts.remove(source.term);
        }
        for reading in &self.rule.readings {
            self.cap(reading, &lessons, &mut context)?;
            self.support(reading, &mut lessons, &mut context)?;
        }
        Ok(())
    }
}

impl MasteryPropagator {
    fn level(&self, lessons: &[Chance], term: Term) -> Level {
        self.rule.timeline.fading.optimistic(lessons, term)
    }

    /// Rules out the least level that the remaining lessons cannot give.
    fn cap(&self, reading: &Reading, lessons: &[Chance], context: &mut PropagationContext) -> PropagationStatusCP {
        let (level, best) = (reading.level, self.level(lessons, reading.term));
        let asked = Level::from_raw(context.lower_bound(&level));
        let missed = match reading.thresholds.iter().find(|&&threshold| threshold > best) {
            _ if asked > best => asked,
            Some(&threshold) => threshold,
            None if reading.thresholds.is_empty() => best + Level::from_raw(1),
            None => return Ok(()),
        };
        if context.upper_bound(&level) >= missed.raw() {
            let reason = self.explain(lessons, reading.term, missed, None, context);
            context.post(predicate![level <= missed.raw() - 1], (reason, &self.code))?;
        }
        Ok(())
    }

    /// Takes each course, and then each placement, without which the level that is asked for would be missed.
    fn support(
        &self,
        reading: &Reading,
        lessons: &mut [Chance],
        context: &mut PropagationContext,
    ) -> PropagationStatusCP {
        let (level, asked) = (reading.level, Level::from_raw(context.lower_bound(&reading.level)));
        if asked == Level::ZERO {
            return Ok(());
        }
        for (lesson, terms, literal) in self.choices(reading.term) {
            if context.lower_bound(&literal) == context.upper_bound(&literal) {
                continue;
            }
            let open = lessons[lesson].starts;
            lessons[lesson].starts = open.without(terms);
            if self.level(lessons, reading.term) < asked {
                let mut reason = self.explain(lessons, reading.term, asked, Some((lesson, terms)), context);
                reason.push(predicate![level >= asked.raw()]);
                context.post(literal.get_true_predicate(), (reason, &self.code))?;
            }
            lessons[lesson].starts = open;
        }
        Ok(())
    }

    /// Each lesson with some of its terms, and a literal that closes those when false: whole courses first.
    fn choices(&self, read: Term) -> impl Iterator<Item = (usize, TermSet, Literal)> {
        let courses = self
            .rule
            .timeline
            .chances
            .iter()
            .zip(&self.rule.taken)
            .enumerate()
            .filter(|(_, (lesson, _))| lesson.starts.len() > 1);
        let courses = courses.filter_map(|(position, (lesson, &taken))| Some((position, lesson.starts, taken?)));
        let sources = self.rule.sources.iter().take_while(move |source| source.term <= read);
        courses.chain(sources.map(|source| (source.lesson, TermSet::only(source.term), source.placed)))
    }

    /// Few false literals that keep the item under `missed`, given that the `assumed` terms of a lesson are closed.
    fn explain(
        &self,
        lessons: &[Chance],
        term: Term,
        missed: Level,
        assumed: Option<(usize, TermSet)>,
        context: &PropagationContext,
    ) -> PropositionalConjunction {
        let mut lessons = lessons.to_vec();
        let mut accounted_for = vec![TermSet::EMPTY; lessons.len()];
        assumed.into_iter().for_each(|(lesson, terms)| accounted_for[lesson] = terms);
        let mut reason = PropositionalConjunction::default();
        for (lesson, terms, literal) in self.choices(term).filter(|(.., literal)| context.upper_bound(literal) == 0) {
            let open = lessons[lesson].starts;
            let closed = terms.without(open).without(accounted_for[lesson]);
            if closed.is_empty() {
                continue;
            }
            lessons[lesson].starts = open.union(closed);
            if self.level(&lessons, term) >= missed {
                lessons[lesson].starts = open;
                accounted_for[lesson] = accounted_for[lesson].union(terms);
                reason.push(literal.get_false_predicate());
            }
        }
        reason
    }
}
