//! The catalog file.
