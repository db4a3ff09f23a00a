//! An answer that time may have cut short.

/// The result of a search with a time limit. A caller has to choose between what is exact and what was found so far,
/// so that running out of time is never taken for a finding.
///
/// ```text
/// let margin = Settled::No { so_far: 5 };
/// assert_eq!((margin.exact(), margin.so_far()), (None, &5));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Settled<T> {
    Yes(T),
    /// What was proven before time ran out. The whole answer may go further.
    No {
        so_far: T,
    },
}

impl<T> Settled<T> {
    pub fn when(is_settled: bool, value: T) -> Self {
        if is_settled { Self::Yes(value) } else { Self::No { so_far: value } }
    }

    pub fn exact(&self) -> Option<&T> {
        match self {
            Self::Yes(value) => Some(value),
            Self::No { .. } => None,
        }
    }

    pub fn so_far(&self) -> &T {
        let (Self::Yes(value) | Self::No { so_far: value }) = self;
        value
    }

    pub fn into_so_far(self) -> T {
        let (Self::Yes(value) | Self::No { so_far: value }) = self;
        value
    }

    pub fn is_settled(&self) -> bool {
        self.exact().is_some()
    }

    pub fn map<U>(&self, convert: impl FnOnce(&T) -> U) -> Settled<U> {
        match self {
            Self::Yes(value) => Settled::Yes(convert(value)),
            Self::No { so_far } => Settled::No { so_far: convert(so_far) },
        }
    }

    /// For a figure that more time could only raise: "3", or "at least 3".
    pub fn at_least(&self, show: impl FnOnce(&T) -> String) -> String {
        match self.map(show) {
            Settled::Yes(text) => text,
            Settled::No { so_far } => format!("at least {so_far}"),
        }
    }

    /// For a figure that more time could only lower.
    pub fn at_most(&self, show: impl FnOnce(&T) -> String) -> String {
        match self.map(show) {
            Settled::Yes(text) => text,
            Settled::No { so_far } => format!("at most {so_far}"),
        }
    }
}
