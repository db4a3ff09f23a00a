//! From the ids that flags name to the entries of a catalog.

use super::Failure;
use crate::catalog::{Catalog, Entry, Plan, Section, Speller, quote};

/// An error suggests at most this many ids.
const IDS_LISTED: usize = 20;

/// The saved plan or an empty one, for the objective and profile that the flags name.
pub fn question(
    catalog: &Catalog,
    saved_plan: Option<&str>,
    objective: Option<&str>,
    profile: Option<&str>,
) -> Result<Plan, Failure> {
    let mut plan = match saved_plan {
        Some(id) => find(&catalog.plans, id)?.clone(),
        None => Plan::default(),
    };
    if let Some(id) = objective {
        plan.objective = find(&catalog.objectives, id)?.id.clone();
    }
    if let Some(id) = profile {
        plan.profile = Some(find(&catalog.profiles, id)?.id.clone());
    }
    Ok(plan)
}

/// The entry with this id, or an error that suggests another.
pub fn find<'a, E: Entry>(section: &'a Section<E>, id: &str) -> Result<&'a E, Failure> {
    section.get(id).ok_or_else(|| {
        let known = section.iter().map(|entry| (entry.id().as_ref(), entry.label()));
        let remedy = match Speller::default().closest(id, known.clone()) {
            Some(closest) => format!("did you mean {}?", quote(closest)),
            None if section.is_empty() => "it has none".into(),
            None => format!("use one of {}", known.take(IDS_LISTED).map(|(id, _)| id).collect::<Vec<_>>().join(", ")),
        };
        Failure(format!("the catalog has no {} {}; {remedy}", E::NOUN, quote(id)))
    })
}
