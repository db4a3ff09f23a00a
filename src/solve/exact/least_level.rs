//! A propagator that bounds one item's final level from below, by the takes that are already in the plan.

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

use super::Engine;
use crate::{
    catalog::{ItemIndex, Level, Term, TermSet, limits},
    problem::{Lesson, Span},
    solve::bound::Timeline,
};

declare_inference_label!(LeastLevel);

/// A variable that stays at or above an item's level at the end of the program.
#[derive(Clone, Copy, Debug)]
pub struct FinalLevel(DomainId);

impl Engine<'_> {
    /// Call it before the first run.
    pub fn watch_final_level(&mut self, item: ItemIndex) -> FinalLevel {
        let model = &mut self.model;
        let level = model.posted.new_variable(Level::FULL.raw());
        if !model.posted.is_hopeless() {
            let choices = model.bound.teachers(item).iter().map(|teacher| Choice {
                is_earlier: model.bound.constraints.takes[teacher.take].is_earlier,
                taken: model.taken[teacher.take],
                placements: model.placements[teacher.take].clone(),
            });
            let rule = LeastLevelRule {
                timeline: model.bound.timeline(model.problem, item),
                choices: choices.collect(),
                last: model.problem.last,
                level,
                tag: model.posted.tag,
            };
            model.posted.solver.add_propagator(rule);
        }
        FinalLevel(level)
    }

    /// From now on, only plans that end under `bar`.
    pub fn demand_under(&mut self, FinalLevel(level): FinalLevel, bar: Level) {
        self.model.posted.add_clause(vec![predicate![level <= bar.raw() - 1]]);
    }
}

/// The literals of one take that teaches the item.
#[derive(Clone, Debug)]
struct Choice {
    is_earlier: bool,
    taken: Option<Literal>,
    /// By term.
    placements: Vec<(Term, Literal)>,
}

/// What is certain of one lesson.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Certainty {
    Nothing,
    /// Its take is in the plan, and starts in this term or later.
    From(Term),
    StartsIn(Term),
}

#[derive(Clone, Debug)]
struct LeastLevelRule {
    timeline: Timeline,
    /// One for each lesson of the timeline.
    choices: Vec<Choice>,
    last: Term,
    level: DomainId,
    tag: ConstraintTag,
}

#[derive(Clone, Debug)]
struct LeastLevelPropagator {
    rule: LeastLevelRule,
    code: InferenceCode,
}

impl PropagatorConstructor for LeastLevelRule {
    type PropagatorImpl = LeastLevelPropagator;

    fn create(self, _: PropagatorConstructorContext) -> PropagatorSpec<LeastLevelPropagator> {
        let mut registration = EventsToRegister::empty();
        let mut ids = (0..).map(LocalId::from);
        let literals = self.choices.iter().flat_map(|choice| {
            // A take with one placement has no literal of its own for being taken.
            let taken = choice.taken.filter(|_| choice.placements.len() > 1);
            choice.placements.iter().map(|&(_, placed)| placed).chain(taken)
        });
        for (literal, id) in literals.zip(&mut ids) {
            registration.add(&literal, DomainEvents::BOUNDS, id);
        }
        if let Some(id) = ids.next() {
            registration.add(&self.level, DomainEvents::UPPER_BOUND, id);
        }
        let code = InferenceCode::new(self.tag, LeastLevel);
        PropagatorSpec {
            registration,
            checkers: RuntimeCheckers::empty(),
            propagator: LeastLevelPropagator { rule: self, code },
        }
    }
}

impl Propagator for LeastLevelPropagator {
    fn name(&self) -> &str {
        "LeastLevel"
    }

    fn priority(&self) -> Priority {
        Priority::Low
    }

    fn propagate_from_scratch(&self, mut context: PropagationContext) -> PropagationStatusCP {
        let (rule, level) = (&self.rule, self.rule.level);
        let mut known: Vec<Certainty> = (0..rule.choices.len()).map(|lesson| rule.read(lesson, &context)).collect();
        let too_much = Level::from_raw(context.upper_bound(&level) + 1);
        let least = rule.pessimistic(&known).min(too_much);
        if least.raw() > context.lower_bound(&level) {
            context.post(predicate![level >= least.raw()], (rule.explain(&known, least, None), &self.code))?;
        }
        // Closes each take, and then each placement, that would be too much.
        for (lesson, choice) in rule.choices.iter().enumerate() {
            let anywhere = choice.taken.zip(choice.placements.first());
            let anywhere = anywhere.map(|(taken, &(first, _))| (Certainty::From(first), taken));
            let placements = choice.placements.iter().map(|&(term, placed)| (Certainty::StartsIn(term), placed));
            let actual = known[lesson];
            for (supposed, literal) in anywhere.into_iter().chain(placements) {
                if context.lower_bound(&literal) == context.upper_bound(&literal) {
                    continue;
                }
                known[lesson] = supposed;
                if rule.pessimistic(&known) >= too_much {
                    let mut reason = rule.explain(&known, too_much, Some(lesson));
                    reason.push(predicate![level <= too_much.raw() - 1]);
                    context.post(literal.get_false_predicate(), (reason, &self.code))?;
                }
            }
            known[lesson] = actual;
        }
        Ok(())
    }
}

impl LeastLevelRule {
    fn read(&self, lesson: usize, context: &PropagationContext) -> Certainty {
        let Choice { is_earlier, taken, placements } = &self.choices[lesson];
        if *is_earlier {
            return self.timeline.chances[lesson].starts.first().map_or(Certainty::Nothing, Certainty::StartsIn);
        }
        if let Some(&(term, _)) = placements.iter().find(|(_, placed)| context.lower_bound(placed) == 1) {
            return Certainty::StartsIn(term);
        }
        if taken.is_none_or(|taken| context.lower_bound(&taken) == 0) {
            return Certainty::Nothing;
        }
        let earliest = placements.iter().find(|(_, placed)| context.upper_bound(placed) == 1);
        earliest.map_or(Certainty::Nothing, |&(term, _)| Certainty::From(term))
    }

    /// No plan with these lessons ends lower. It is exact once every take in the plan has its term.
    ///
    /// A gain whose term is still open is counted at its earliest, and as keeping nothing in use. No later step widens
    /// a gap between two levels, so the gain is worth no less when it comes later. Under a ceiling it may be, so such
    /// a lesson counts only once it has its term.
    fn pessimistic(&self, known: &[Certainty]) -> Level {
        let Timeline { fading, chances } = &self.timeline;
        let capped = chances.partition_point(|chance| chance.up_to < Level::FULL);
        let mut in_use = TermSet::EMPTY;
        let mut gains = [Level::ZERO; limits::TERMS + 1];
        for (lesson, (chance, &certainty)) in chances.iter().zip(known).enumerate() {
            let (Certainty::From(start) | Certainty::StartsIn(start)) = certainty else { continue };
            let end = Span::new(start, chance.lasts).end;
            if certainty == Certainty::StartsIn(start) {
                in_use = in_use.union(TermSet::through(end.min(self.last)).without(TermSet::through(start.previous())));
            }
            if lesson >= capped && end <= self.last {
                gains[end.number()] += chance.gain;
            }
        }
        let mut memory = fading.start;
        for term in TermSet::through(self.last).without(TermSet::through(fading.done)).iter() {
            memory = fading.forgetting.advance(memory, in_use.contains(term).then_some(Level::ZERO));
            for (chance, certainty) in chances[..capped].iter().zip(known) {
                if matches!(*certainty, Certainty::StartsIn(start) if Span::new(start, chance.lasts).end == term) {
                    memory.level = Lesson::raise(memory.level, chance.gain, chance.up_to);
                }
            }
            memory.level = Lesson::raise(memory.level, gains[term.number()], Level::FULL);
        }
        memory.level
    }

    /// Few facts that give at least `reached`, together with what is supposed of one lesson.
    fn explain(&self, known: &[Certainty], reached: Level, supposed: Option<usize>) -> PropositionalConjunction {
        let mut known = known.to_vec();
        let mut reason = PropositionalConjunction::default();
        for (lesson, choice) in self.choices.iter().enumerate() {
            let (Some(taken), Some(&(first, _))) = (choice.taken, choice.placements.first()) else { continue };
            let actual = known[lesson];
            if actual == Certainty::Nothing || supposed == Some(lesson) {
                continue;
            }
            // The less is said of a lesson, the more plans the learnt clause rules out.
            for weaker in [Certainty::Nothing, Certainty::From(first), actual] {
                known[lesson] = weaker;
                if weaker == actual || self.pessimistic(&known) >= reached {
                    break;
                }
            }
            match known[lesson] {
                Certainty::Nothing => {}
                Certainty::From(start) if start == first => reason.push(taken.get_true_predicate()),
                Certainty::From(start) => {
                    reason.push(taken.get_true_predicate());
                    let before = choice.placements.iter().filter(|&&(term, _)| term < start);
                    before.for_each(|(_, placed)| reason.push(placed.get_false_predicate()));
                }
                Certainty::StartsIn(start) => {
                    let there = choice.placements.iter().filter(|&&(term, _)| term == start);
                    there.for_each(|(_, placed)| reason.push(placed.get_true_predicate()));
                }
            }
        }
        reason
    }
}
