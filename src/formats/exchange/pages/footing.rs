//! The report's section on what the verdicts rest on.

use maud::{Markup, html};

use super::{bullets, verdict_chip};
use crate::{
    catalog::Catalog,
    knowledge::firmness::{self, Firmness, Footing, tally, worth_checking},
};

pub fn section(catalog: &Catalog, footings: &[Footing]) -> Markup {
    let numbers = worth_checking(footings);
    html! {
        @if firmness::applies_to(catalog) {
            p { (tally(footings)) }
            p.weak { (firmness::method(catalog)) }
        } @else {
            p { "No course teaches any knowledge, so the verdicts rest on the rules alone and ignore forgetting." }
        }
        @if !numbers.is_empty() {
            h3 { "Most worth checking" }
            ol { @for number in &numbers { li { b { (number.doubt.in_words(catalog)) "." } " " (number.in_words(catalog)) } } }
        }
        @for Footing { claim, flips, .. } in footings.iter().filter(|footing| footing.firmness == Firmness::Depends) {
            div.keep {
                h4 {
                    (claim.case.objective_label(catalog)) " " small { "for " (claim.case.profile_label(catalog)) } " "
                    (verdict_chip(claim.verdict))
                }
                (bullets(flips.nearest().iter().map(|flip| flip.in_words(catalog)).chain(flips.remark())))
            }
        }
    }
}
