//! Named ways of forgetting, with the studies that they come from. The half-lives are derived from the findings.

use crate::catalog::{Catalog, Decay, DecayModel, Level, Program, System};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ForgettingPreset {
    Typical,
    WellUnderstood,
    ByRote,
    CoreConcepts,
    /// What a file that names no decay has.
    Paper,
}

impl ForgettingPreset {
    pub const ALL: [Self; 5] = [Self::Typical, Self::WellUnderstood, Self::ByRote, Self::CoreConcepts, Self::Paper];

    pub const fn label(self) -> &'static str {
        match self {
            Self::Typical => "Typical",
            Self::WellUnderstood => "Well understood",
            Self::ByRote => "Learnt by rote",
            Self::CoreConcepts => "Core concepts",
            Self::Paper => "The paper's curve",
        }
    }

    /// What it does to knowledge that is not used.
    pub const fn effect(self) -> &'static str {
        match self {
            Self::Typical => "half is left after two years",
            Self::WellUnderstood => "half is left after four years",
            Self::ByRote => "half is left after a year",
            Self::CoreConcepts => "hardly any loss",
            Self::Paper => "nothing is left after seven terms",
        }
    }

    /// The finding behind it, and where that was published.
    pub const fn source(self) -> &'static str {
        match self {
            Self::Typical => {
                "Two thirds to three quarters is kept after a year, and just under half after two. \
                 Custers 2010, doi:10.1007/s10459-008-9101-y."
            }
            Self::WellUnderstood => {
                "Medical students lost 13% of immunology and 16% of physiology in 10 to 11 months. \
                 D'Eon 2006, doi:10.1186/1472-6920-6-5."
            }
            Self::ByRote => {
                "Medical students lost 47% of neuroanatomy in 10 to 11 months. \
                 D'Eon 2006, doi:10.1186/1472-6920-6-5."
            }
            Self::CoreConcepts => {
                "Physics concepts lost a few percent in 18 months. \
                 Deslauriers and Wieman 2011, doi:10.1103/PhysRevSTPER.7.010101."
            }
            Self::Paper => {
                "Equation 1 of the paper that Coursewright follows. It is close to the typical curve for two years \
                 and then falls to zero, which none of the studies supports."
            }
        }
    }

    const fn half_life_in_years(self) -> Option<f64> {
        match self {
            Self::Typical => Some(2.0),
            Self::WellUnderstood => Some(4.0),
            Self::ByRote => Some(1.0),
            Self::CoreConcepts => Some(20.0),
            Self::Paper => None,
        }
    }

    /// Scaled to the length of the program's terms.
    pub fn decay(self, program: &Program) -> Decay {
        let Some(years) = self.half_life_in_years() else { return Decay::default() };
        Decay { model: DecayModel::HalfLife { terms: years * terms_per_year(program) as f64 }, floor: Level::ZERO }
    }

    pub fn of(decay: &Decay, program: &Program) -> Option<Self> {
        Self::ALL.into_iter().find(|preset| preset.decay(program) == *decay)
    }
}

/// One cycle of seasons is a year. Where seasons do not tell terms apart, the system says how long they are.
pub fn terms_per_year(program: &Program) -> usize {
    match (program.seasons.len(), program.system) {
        (seasons @ 2.., _) => seasons,
        (_, System::Semester) => 2,
        (_, System::Quarter) => 3,
    }
}

/// After an edit that changed the length of a term: each preset that the edit left alone keeps its meaning in years.
pub fn rescale_presets(before: &Catalog, after: &mut Catalog) {
    let program = after.program.clone();
    if terms_per_year(&before.program) == terms_per_year(&program) {
        return;
    }
    let rescale = |old: Option<&Decay>, decay: &mut Decay| {
        if let Some(preset) = ForgettingPreset::of(decay, &before.program).filter(|_| old == Some(decay)) {
            *decay = preset.decay(&program);
        }
    };
    rescale(Some(&before.decay), &mut after.decay);
    after.knowledge.update(
        |item| item.decay.is_some(),
        |item| {
            let old = before.knowledge.get(&item.id).and_then(|old| old.decay.as_ref());
            item.decay.iter_mut().for_each(|decay| rescale(old, decay));
        },
    );
    after.profiles.update(
        |_| true,
        |profile| {
            let Some(old) = before.profiles.get(&profile.id) else { return };
            profile.decay.iter_mut().for_each(|decay| rescale(old.decay.as_ref(), decay));
            for (item, decay) in &mut profile.knowledge_decay {
                rescale(old.knowledge_decay.get(item), decay);
            }
        },
    );
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::profiles::fading;

    #[test]
    fn a_year_takes_the_same_however_many_terms_it_has() {
        for terms in 2..=4 {
            let program = Program { seasons: (0..terms).map(|n| format!("s{n}")).collect(), ..Program::default() };
            let left =
                |preset: ForgettingPreset| fading(&preset.decay(&program), Level::FULL, terms)[terms].to_string();
            assert_eq!(left(ForgettingPreset::Typical), "71%");
            assert_eq!(left(ForgettingPreset::WellUnderstood), "84%");
            assert_eq!(left(ForgettingPreset::ByRote), "50%");
            assert_eq!(left(ForgettingPreset::CoreConcepts), "97%");
        }
    }

    #[test]
    fn the_papers_curve_ends_as_its_label_says() {
        let levels = fading(&ForgettingPreset::Paper.decay(&Program::default()), Level::FULL, 7);
        assert!(levels[6] > Level::ZERO && levels[7] == Level::ZERO);
    }
}
