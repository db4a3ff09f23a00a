//! Reasons, fixes, findings and fairness: what lies behind the verdicts.

pub mod complexity;
