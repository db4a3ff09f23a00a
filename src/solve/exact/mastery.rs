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
    problem::{Forgetting, Memory},
    solve::bound::{Lesson, optimistic_level},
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
    pub taken: Literal,
}

#[derive(Clone, Debug)]
pub struct MasteryRule {
    pub forgetting: Forgetting,
    pub start: Memory,
    pub done: Term,
    pub lessons: Vec<Lesson>,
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
            registration.add(&source.taken, DomainEvents::UPPER_BOUND, id);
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
        let mut lessons = self.rule.lessons.clone();
        for source in self.rule.sources.iter().filter(|source| context.upper_bound(&source.taken) == 0) {
            lessons[source.lesson].terms.remove(source.term);
        }
        for reading in &self.rule.readings {
            self.cap(reading, &lessons, &mut context)?;
            self.support(reading, &mut lessons, &mut context)?;
        }
        Ok(())
    }
}

impl MasteryPropagator {
    fn level(&self, lessons: &[Lesson], term: Term) -> Level {
        optimistic_level(&self.rule.forgetting, self.rule.start, self.rule.done, lessons, term)
    }

    /// Rules out the least level that the remaining lessons cannot give.
    fn cap(&self, reading: &Reading, lessons: &[Lesson], context: &mut PropagationContext) -> PropagationStatusCP {
        let (level, best) = (reading.level, self.level(lessons, reading.term));
        let asked = Level::from_raw(context.lower_bound(&level));
        let missed = match reading.thresholds.iter().find(|&&threshold| threshold > best) {
            _ if asked > best => asked,
            Some(&threshold) => threshold,
            None if reading.thresholds.is_empty() => best + Level::from_raw(1),
            None => return Ok(()),
        };
        if context.upper_bound(&level) >= missed.raw() {
            let reason = self.explain(lessons, reading.term, missed, None);
            context.post(predicate![level <= missed.raw() - 1], (reason, &self.code))?;
        }
        Ok(())
    }

    /// Takes each placement without which the level that is asked for would be missed.
    fn support(
        &self,
        reading: &Reading,
        lessons: &mut [Lesson],
        context: &mut PropagationContext,
    ) -> PropagationStatusCP {
        let (level, asked) = (reading.level, Level::from_raw(context.lower_bound(&reading.level)));
        if asked == Level::ZERO {
            return Ok(());
        }
        for source in self.rule.sources.iter().take_while(|source| source.term <= reading.term) {
            if context.lower_bound(&source.taken) == context.upper_bound(&source.taken) {
                continue;
            }
            lessons[source.lesson].terms.remove(source.term);
            if self.level(lessons, reading.term) < asked {
                let mut reason = self.explain(lessons, reading.term, asked, Some(source.taken));
                reason.push(predicate![level >= asked.raw()]);
                context.post(source.taken.get_true_predicate(), (reason, &self.code))?;
            }
            lessons[source.lesson].terms.insert(source.term);
        }
        Ok(())
    }

    /// A minimal set of closed placements that keeps the item under `missed`, with `assumed` closed too.
    fn explain(
        &self,
        lessons: &[Lesson],
        term: Term,
        missed: Level,
        assumed: Option<Literal>,
    ) -> PropositionalConjunction {
        let mut lessons = lessons.to_vec();
        let mut reason = PropositionalConjunction::default();
        for source in self.rule.sources.iter().take_while(|source| source.term <= term) {
            let terms = lessons[source.lesson].terms;
            if terms.contains(source.term) || Some(source.taken) == assumed {
                continue;
            }
            lessons[source.lesson].terms = terms.union(TermSet::only(source.term));
            if self.level(&lessons, term) >= missed {
                lessons[source.lesson].terms = terms;
                reason.push(source.taken.get_false_predicate());
            }
        }
        reason
    }
}
