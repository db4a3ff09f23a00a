//! Mastery under a genome, on flat arrays.
//!
//! A plan touches few items in a term, so an item fades only when it is read, by all its idle terms at once.

use std::ops::Range;

use crate::{
    catalog::{CourseIndex, ItemIndex, Level, Term},
    problem::{Forgetting, ItemLevel, Memory, Problem},
};

/// An item as it was at the end of the term in which it was last used.
#[derive(Clone, Copy)]
pub struct Trace {
    level: i16,
    floor: i16,
    term: u32,
    /// Where its row of `Mastery::lost` starts.
    row: u32,
}

struct Lesson {
    item: ItemIndex,
    gain: i32,
    row: u32,
}

pub struct Need {
    item: ItemIndex,
    level: i32,
    /// 1 / level, or 0.
    scale: f64,
}

pub struct Mastery<'a> {
    problem: &'a Problem,
    pub start: Vec<Trace>,
    pub goals: Vec<Need>,
    /// For each course, its part of `lessons` and of `needs`.
    spans: Vec<(Range<u32>, Range<u32>)>,
    lessons: Vec<Lesson>,
    needs: Vec<Need>,
    /// Rows of the total loss after 0, 1, 2… idle terms.
    lost: Vec<i32>,
    has_half_life: bool,
}

impl Need {
    fn new(need: &ItemLevel) -> Self {
        let level = need.level.raw();
        Self { item: need.item, level, scale: if level > 0 { f64::from(level).recip() } else { 0.0 } }
    }
}

impl<'a> Mastery<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let mut lost = Vec::new();
        let mut add_row = |forgetting: &Forgetting, idle: u32| {
            let (row, mut total) = (lost.len() as u32, 0);
            lost.extend((1..=problem.terms().len() as u32 + 1).map(|elapsed| {
                let before = total;
                total += forgetting.loss(idle + elapsed).raw();
                before
            }));
            row
        };
        let rows: Vec<u32> = problem.curves.iter().map(|forgetting| add_row(forgetting, 0)).collect();
        let start = problem.items.iter().map(|item| {
            let (forgetting, Memory { level, idle }) = (&problem.curves[item.curve], item.start);
            let row = if idle == 0 { rows[item.curve] } else { add_row(forgetting, idle) };
            Trace {
                level: level.raw() as i16,
                floor: forgetting.floor().raw() as i16,
                term: problem.done.number() as u32,
                row,
            }
        });
        let start = start.collect();

        let mut is_read = vec![false; problem.items.len()];
        for need in problem.courses.iter().flat_map(|course| &course.needs).chain(&problem.goals) {
            is_read[need.item.position()] = true;
        }
        let (mut spans, mut lessons, mut needs) = (Vec::new(), Vec::new(), Vec::new());
        for course in &problem.courses {
            let (first_lesson, first_need) = (lessons.len() as u32, needs.len() as u32);
            lessons.extend(course.lessons.iter().filter(|lesson| is_read[lesson.item.position()]).map(|lesson| {
                Lesson { item: lesson.item, gain: lesson.gain.raw(), row: rows[problem.items[lesson.item].curve] }
            }));
            needs.extend(course.needs.iter().map(Need::new));
            spans.push((first_lesson..lessons.len() as u32, first_need..needs.len() as u32));
        }
        let has_half_life = problem.curves.iter().any(|forgetting| forgetting.retention() < Level::FULL);
        Self {
            problem,
            start,
            goals: problem.goals.iter().map(Need::new).collect(),
            spans,
            lessons,
            needs,
            lost,
            has_half_life,
        }
    }

    #[inline]
    pub fn needs(&self, course: CourseIndex) -> &[Need] {
        let span = &self.spans[course.position()].1;
        &self.needs[span.start as usize..span.end as usize]
    }

    /// The summed shortfalls at the end of `term`.
    #[inline]
    pub fn shortfall(&self, traces: &[Trace], needs: &[Need], term: Term) -> f64 {
        let missing = |need: &Need| (need.level - self.level(traces, need.item, term)).max(0);
        needs.iter().fold(0.0, |sum, need| sum + f64::from(missing(need)) * need.scale)
    }

    #[inline]
    pub fn teach(&self, traces: &mut [Trace], course: CourseIndex, term: Term) {
        let span = &self.spans[course.position()].0;
        for lesson in &self.lessons[span.start as usize..span.end as usize] {
            let item = lesson.item;
            let level = (self.level(traces, item, term.previous()) + lesson.gain).min(Level::FULL.raw());
            traces[item.position()] =
                Trace { level: level as i16, term: term.number() as u32, row: lesson.row, ..traces[item.position()] };
        }
    }

    #[inline]
    fn level(&self, traces: &[Trace], item: ItemIndex, term: Term) -> i32 {
        let trace = traces[item.position()];
        let (level, idle) = (i32::from(trace.level), (term.number() as u32).saturating_sub(trace.term));
        if self.has_half_life && self.problem.forgetting(item).retention() < Level::FULL {
            return self.halved(item, level, idle);
        }
        (level - self.lost[(trace.row + idle) as usize]).max(level.min(trace.floor.into()))
    }

    /// A half-life rounds down in each term, so it has no closed form.
    #[inline(never)]
    fn halved(&self, item: ItemIndex, level: i32, idle: u32) -> i32 {
        let memory = Memory { level: Level::from_raw(level), idle: 0 };
        (0..idle).fold(memory, |memory, _| self.problem.forgetting(item).advance(memory, None)).level.raw()
    }
}
