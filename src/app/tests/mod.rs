//! The window, driven through its controls.

mod storage;
