//! The paper's catalog generator and its experiments.
