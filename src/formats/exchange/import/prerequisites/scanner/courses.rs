//! Recognises courses: by id, by name, by a short form of their code, or as a range.

use super::{Naming, Scanner, cue_at, starts_with_cue, starts_with_mark};
use crate::{
    catalog::Bounds,
    formats::exchange::import::{
        names::{is_course_code, loose},
        prerequisites::{
            atoms::{Atom, Class},
            tokens::{Joint, Kind},
        },
        words::{Cue, is_unspaced},
    },
};

/// Ids and names longer than this are not looked for.
const LONGEST_NAME: usize = 120;

impl<'a> Scanner<'a> {
    pub(super) fn course(&mut self) -> bool {
        self.rest[0].class != Class::Mark
            && (self.range()
                || self.whole_id()
                || self.code()
                || self.bare_number()
                || self.name()
                || self.unknown_code())
    }

    pub(super) fn is_course_at(&self, atoms: &[Atom]) -> bool {
        let is_code =
            matches!(atoms, [subject, number, ..] if self.is_subject(subject) && number.class == Class::Digits);
        let is_number = atoms.first().is_some_and(|atom| atom.class == Class::Digits);
        is_code || is_number || !atoms.is_empty() && (self.id_at(atoms).is_some() || self.name_at(atoms).is_some())
    }

    fn text_of(&self, atoms: &[Atom]) -> &'a str {
        &self.text[atoms[0].span.start..atoms[atoms.len() - 1].span.end]
    }

    fn is_subject(&self, atom: &Atom) -> bool {
        let is_shouted = (2..=6).contains(&atom.text.len()) && atom.text.chars().all(|c| c.is_ascii_uppercase());
        let is_word = cue_at(std::slice::from_ref(atom)).is_some() || ["GPA", "ACT"].contains(&atom.text);
        self.context.codes.spells_subject(atom.text)
            || !is_word && (is_shouted || self.context.codes.has_subject(atom.text))
    }

    fn push_courses(&mut self, courses: Vec<usize>, length: usize) -> bool {
        let name = &self.context.courses.entries[courses[0]].name;
        self.push(Kind::Courses(courses, self.context.kind), length);
        self.skip_credits();
        // "MATH 102 - Sets and Logic": the name's own "and" joins nothing.
        let start = self.rest.iter().take_while(|atom| ["-", "–", ":"].contains(&atom.text)).count();
        let Some(first) = self.rest.get(start).filter(|_| !name.is_empty()) else { return true };
        let end = first.span.start + name.len();
        if self.text.get(first.span.start..end).is_some_and(|text| text.eq_ignore_ascii_case(name)) {
            self.skip(self.rest.iter().take_while(|atom| atom.span.end <= end).count());
        }
        true
    }

    /// The `/3.0` of "BIOL 205/3.0".
    fn skip_credits(&mut self) {
        if let [slash, credits, ..] = self.rest
            && slash.text == "/"
            && self.last_code.is_some()
            && credits.text.split_once('.').is_some_and(|(_, decimals)| decimals.len() <= 2)
            && self.context.courses.by_id(credits.text).is_none()
        {
            self.skip(2);
        }
    }

    fn remember_code(&mut self, atoms: &'a [Atom<'a>]) {
        let number = atoms.iter().find(|atom| atom.class == Class::Digits);
        self.last_code =
            number.filter(|_| atoms[0].class == Class::Letters).map(|number| (atoms[0].text, number.text.len()));
    }

    /// The longest id with a digit in it that the atoms start with: its length and its course.
    fn id_at(&self, atoms: &[Atom]) -> Option<(usize, usize)> {
        const MOST_ATOMS: usize = 10;
        let within = atoms.iter().take(MOST_ATOMS).take_while(|atom| !",;()\n".contains(atom.text)).count();
        let first_digit = atoms[..within].iter().position(|atom| atom.class == Class::Digits)?;
        let ends_word = |&length: &usize| atoms[length - 1].class != Class::Mark && !goes_on(&atoms[length..]);
        let mut lengths = (first_digit + 1..=within).rev().filter(ends_word);
        lengths.find_map(|length| Some((length, self.context.courses.by_id(self.text_of(&atoms[..length]))?)))
    }

    fn whole_id(&mut self) -> bool {
        let Some((length, course)) = self.id_at(self.rest) else { return false };
        // Where ids are plain numbers, "60 credits" and "2 of" still name no course.
        let is_amount = length == 1 && (self.is_amount() || !self.starts_phrase());
        if is_amount && !self.rest[0].text.contains('.') {
            return false;
        }
        self.remember_code(&self.rest[..length]);
        self.push_courses(vec![course], length)
    }

    fn is_amount(&self) -> bool {
        let after = &self.rest[1..];
        let after = if starts_with_mark(after, "-") { &after[1..] } else { after };
        let is_ordinal = after.first().is_some_and(|next| ["st", "nd", "rd", "th"].contains(&next.text));
        let is_counted = cue_at(after).is_some_and(|(_, words)| {
            words
                .iter()
                .any(|word| !word.is_weak && matches!(word.meaning, Cue::Credits | Cue::Level | Cue::Year | Cue::From))
        });
        is_ordinal
            || is_counted
            || starts_with_mark(after, "%")
            || after.first().is_some_and(|next| next.keyword.starts_with("course"))
    }

    fn starts_phrase(&self) -> bool {
        let is_count = |kind: &Kind| matches!(kind, Kind::Cue(Cue::Level | Cue::Year | Cue::Grade | Cue::AtMost));
        !self.last().is_some_and(|kind| matches!(kind, Kind::Word | Kind::Subject | Kind::Number(_)) || is_count(kind))
    }

    /// "HIST 300-329", "MATH 2xx" and "MATH 112 or higher".
    fn range(&mut self) -> bool {
        let [subject, first, rest @ ..] = self.rest else { return false };
        let Some(low) = first.text.parse::<usize>().ok().filter(|_| self.context.codes.has_subject(subject.text))
        else {
            return false;
        };
        let wild = rest.iter().take_while(|atom| atom.is_attached && atom.text.chars().all(|c| "xX*#@".contains(c)));
        let (wild_atoms, places) = (wild.clone().count(), wild.map(|atom| atom.text.len()).sum::<usize>());
        let (numbers, length) = match rest {
            _ if (2..=4).contains(&places) && first.text.len() <= 2 => {
                let step = 10_usize.pow(places as u32);
                (Bounds { min: Some(low * step), max: Some((low + 1) * step - 1) }, 2 + wild_atoms)
            }
            [dash, last, ..]
                if ["-", "–", "to", "through"].contains(&dash.text) && last.text.len() == first.text.len() =>
            {
                let Some(high) = last.text.parse::<usize>().ok().filter(|&high| high > low) else { return false };
                (Bounds { min: Some(low), max: Some(high) }, 4)
            }
            _ if starts_with_cue(rest, &[Cue::OrAbove]) && self.context.codes.spells_subject(subject.text) => {
                (Bounds { min: Some(low), max: None }, 2 + cue_at(rest).map_or(0, |(length, _)| length))
            }
            _ => return false,
        };
        if self.context.courses.by_id(self.text_of(&self.rest[..length])).is_some() {
            return false;
        }
        let selection = self.context.codes.selection(&[subject.text], numbers);
        selection.is_some_and(|selection| self.push(Kind::Pattern(Box::new(selection)), length))
    }

    /// "Ae/CE/ME 101 ab", and the subject of "GEO(101, 102)".
    fn code(&mut self) -> bool {
        let mut subjects = Vec::new();
        let mut rest = self.rest;
        while let [subject, after @ ..] = rest
            && subject.class == Class::Letters
        {
            subjects.push(subject);
            rest = after;
            match rest {
                [slash, next, ..] if slash.text == "/" && next.class == Class::Letters => rest = &rest[1..],
                _ => break,
            }
        }
        if !subjects.iter().any(|subject| self.is_subject(subject)) {
            return false;
        }
        let rest = if starts_with_mark(rest, "-_") { &rest[1..] } else { rest };
        let start = self.rest.len() - rest.len();
        match rest {
            [open, number, ..]
                if open.text == "("
                    && number.class == Class::Digits
                    && self.context.codes.has_subject(subjects[0].text) =>
            {
                self.last_code = Some((subjects[0].text, number.text.len()));
                self.skip(start)
            }
            [number, after @ ..] if number.class == Class::Digits && !number.text.contains('.') && !is_level(after) => {
                let subjects: Vec<&str> = subjects.iter().map(|subject| subject.text).collect();
                self.push_code(&subjects, start)
            }
            _ => false,
        }
    }

    /// The number stands `start` atoms on.
    fn push_code(&mut self, subjects: &[&'a str], start: usize) -> bool {
        let (number, after) = (self.rest[start].text, &self.rest[start + 1..]);
        let is_parts = |atom: &&Atom| atom.text.len() <= 4 && atom.text.chars().all(|c| "abcdx".contains(c));
        let letters = after.first().filter(|atom| goes_on(after) && atom.class == Class::Letters || is_parts(atom));
        let length = start + 1 + usize::from(letters.is_some());
        let letters = letters.map_or("", |atom| atom.text);
        let mut courses: Vec<usize> =
            subjects.iter().flat_map(|subject| self.context.codes.find(subject, number, letters)).collect();
        courses.dedup();
        let is_known_subject = subjects.iter().any(|subject| self.context.codes.has_subject(subject));
        if goes_on(&self.rest[length..]) || courses.is_empty() && number.len() < 2 && !is_known_subject {
            return false;
        }
        self.last_code = Some((subjects[0], number.len()));
        if courses.is_empty() {
            let written = self.text_of(&self.rest[..length]);
            let code = if start == 0 { format!("{} {written}", subjects[0]) } else { written.into() };
            self.push(Kind::Missing(code), length);
            self.skip_credits();
            return true;
        }
        let id = self.context.courses.entries[courses[0]].id.as_str();
        self.found.used_variants |=
            !subjects.iter().any(|subject| loose(&format!("{subject}{number}{letters}")) == loose(id));
        self.push_courses(courses, length)
    }

    /// The `102` of "MATH 101 or 102".
    fn bare_number(&mut self) -> bool {
        let follows_joint = matches!(self.last(), Some(Kind::Joint(_) | Kind::Open));
        let number = &self.rest[0];
        let Some((subject, digits)) = self.last_code.filter(|_| follows_joint && number.class == Class::Digits) else {
            return false;
        };
        let is_known = !self.context.codes.find(subject, number.text, "").is_empty();
        let is_alike = number.text.len() == digits && digits > 1;
        (is_known || is_alike) && !number.text.contains('.') && !self.is_amount() && self.push_code(&[subject], 0)
    }

    /// A name, or an id without digits, counts only where it fills the space between two joints.
    fn name_at(&self, atoms: &[Atom]) -> Option<(usize, usize)> {
        let start = atoms[0].span.start;
        let within = atoms.iter().take_while(|atom| atom.span.end - start <= LONGEST_NAME && atom.text != "\n").count();
        let ends_phrase = |&length: &usize| {
            let after = &atoms[length..];
            after.is_empty()
                || starts_with_mark(after, ",;/&+|()[].*\n，、；（")
                || starts_with_cue(after, &[Cue::And, Cue::Or]) && !starts_with_cue(after, &[Cue::OrAbove])
        };
        let courses = self.context.courses;
        let find = |text| if self.naming == Naming::IdsAndNames { courses.find(text) } else { courses.exactly(text) };
        (1..=within).rev().filter(ends_phrase).find_map(|length| Some((length, find(self.text_of(&atoms[..length]))?)))
    }

    fn name(&mut self) -> bool {
        // "A course in statistics" is any such course, and not the one of that name.
        let before = self.text[..self.rest[0].span.start].trim_end();
        if ["course in", "courses in", "class in", "course on"].iter().any(|words| before.ends_with(words)) {
            return false;
        }
        let follows_grade = self.found.tokens.iter().rev().take(2).any(|token| token.is(Cue::Grade));
        let before = self.text[..self.rest[0].span.start].strip_suffix('[');
        let is_attached_remark =
            before.is_some_and(|before| before.ends_with(|c: char| c.is_alphanumeric() || c == ']'));
        let has_sign = self.text[self.rest[0].span.end..].starts_with("+ ");
        let is_grade = self.rest[0].text.len() == 1 && (follows_grade || is_attached_remark || has_sign);
        let Some((length, course)) = (self.starts_phrase() && !is_grade).then(|| self.name_at(self.rest)).flatten()
        else {
            return false;
        };
        self.found.used_names |= self.context.courses.by_id(self.text_of(&self.rest[..length])).is_none();
        self.push(Kind::Courses(vec![course], self.context.kind), length)
    }

    /// A code of another shape that no row lists, such as `6.1200` or `CBAS-M01A`, alone between two joints.
    fn unknown_code(&mut self) -> bool {
        let is_part = |atom: &&Atom| atom.is_attached && (atom.class != Class::Mark || ".-_".contains(atom.text));
        let mut length = 1 + self.rest[1..].iter().take_while(is_part).count();
        length -= self.rest[..length].iter().rev().take_while(|atom| atom.class == Class::Mark).count();
        let (code, after) = (self.text_of(&self.rest[..length]), &self.rest[length..]);
        let starts_alone =
            matches!(self.last(), None | Some(Kind::Joint(_) | Kind::Open | Kind::Colon | Kind::EndOfLine));
        let ends_alone = after.first().is_none_or(|next| next.class == Class::Mark && next.text != "%")
            || starts_with_cue(after, &[Cue::And, Cue::Or]);
        let is_slashed_credits = self.last() == Some(&Kind::Joint(Joint::Slash)) && self.last_code.is_some();
        let is_code =
            is_course_code(code) && code.len() > 3 || code.len() > 4 && code.bytes().all(|byte| byte.is_ascii_digit());
        starts_alone && ends_alone && is_code && !is_slashed_credits && self.push(Kind::Missing(code.into()), length)
    }
}

/// Whether the word before these atoms runs on into them. A forgotten space, as in "CHEM113and", does not count.
fn goes_on(atoms: &[Atom]) -> bool {
    atoms.first().is_some_and(|next| {
        let is_joint = ["and", "or"].contains(&next.keyword.as_str());
        next.is_attached && next.class != Class::Mark && !is_joint && !next.text.starts_with(is_unspaced)
    })
}

/// "MATH 200-level" names no course.
fn is_level(after_number: &[Atom]) -> bool {
    let after = if starts_with_mark(after_number, "-") { &after_number[1..] } else { after_number };
    starts_with_cue(after, &[Cue::Level]) && after.get(1).is_none_or(|next| next.class != Class::Digits)
}
