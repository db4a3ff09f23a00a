//! Positions in a catalog's lists. Courses and knowledge items have their own types so that they cannot be mixed up.

use std::ops::Index;

use super::{Course, Knowledge, Section};

/// Declares a position that can index a `TiVec` and nothing else.
macro_rules! index_type {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(u32);

        impl $name {
            #[inline]
            pub const fn new(position: usize) -> Self {
                Self(position as u32)
            }

            #[inline]
            pub const fn position(self) -> usize {
                self.0 as usize
            }
        }

        impl From<usize> for $name {
            #[inline]
            fn from(position: usize) -> Self {
                Self::new(position)
            }
        }

        impl From<$name> for usize {
            #[inline]
            fn from(index: $name) -> Self {
                index.position()
            }
        }
    };
}
pub(crate) use index_type;

index_type!(
    /// A course, by its position in the catalog.
    CourseIndex
);
index_type!(
    /// A knowledge item, by its position in the catalog.
    ItemIndex
);

impl Index<CourseIndex> for Section<Course> {
    type Output = Course;

    fn index(&self, course: CourseIndex) -> &Course {
        &self[course.position()]
    }
}

impl Index<ItemIndex> for Section<Knowledge> {
    type Output = Knowledge;

    fn index(&self, item: ItemIndex) -> &Knowledge {
        &self[item.position()]
    }
}
