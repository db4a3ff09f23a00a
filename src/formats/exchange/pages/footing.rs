//! The report's section on what the verdicts rest on.

use maud::{Markup, html};

use super::{bullets, verdict_chip};
use crate::{
    catalog::Catalog,
    knowledge::{
        estimates,
        firmness::{Firmness, Footing, tally, worth_checking},
    },
    problem::counted,
};

pub fn section(catalog: &Catalog, footings: &[Footing]) -> Markup {
    let numbers = worth_checking(footings);
    html! {
        p { (tally(footings)) " The catalog has " (counted(estimates::all(catalog).len(), "estimated level")) "." }
        p.weak {
            "A verdict is firm if it holds with every estimate 10 points worse or better, and with forgetting half or \
             twice as fast. A level is an estimate until someone confirms or edits it."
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
