//! Dragging a group out of its list and into another, among the groups of one owner.

use std::cell::{Cell, RefCell};

use eframe::egui::Id;

use crate::catalog::Group;

/// The position of a group in each list on the way down to it.
pub type Path = Vec<usize>;

/// What all the nested lists of one owner share in a frame.
pub struct Tree {
    pub id: Id,
    has_target: Cell<bool>,
    dropped: RefCell<Option<(Path, Path)>>,
}

impl Tree {
    pub fn new(id: Id) -> Self {
        Self { id, has_target: Cell::new(false), dropped: RefCell::default() }
    }

    /// True for the first card under the pointer that asks, which is the innermost.
    pub fn become_target(&self) -> bool {
        !self.has_target.replace(true)
    }

    pub fn drop_before(&self, from: Path, to: Path) {
        self.dropped.replace(Some((from, to)));
    }

    /// Call once the lists are drawn.
    pub fn finish(self, groups: &mut Vec<Group>) {
        if let Some((from, to)) = self.dropped.into_inner() {
            let mut moved = Group { groups: groups.clone(), ..Group::default() };
            if move_group(&mut moved, &from, to).is_some() {
                *groups = moved.groups;
            }
        }
    }
}

/// `None` if a path leads nowhere, as after an undo in the middle of the drag.
fn move_group(root: &mut Group, from: &[usize], mut to: Path) -> Option<()> {
    let (&position, parent) = from.split_last()?;
    let source = group_at(root, parent).filter(|source| position < source.groups.len())?;
    let group = source.groups.remove(position);
    source.min_groups = source.min_groups.map(|needed| needed.min(source.groups.len())).filter(|&needed| needed > 0);
    // Taking the group out has moved its later neighbours up.
    if to.starts_with(parent) && to.get(parent.len()).is_some_and(|&neighbour| neighbour > position) {
        to[parent.len()] -= 1;
    }
    let (&position, parent) = to.split_last()?;
    group_at(root, parent).filter(|target| position <= target.groups.len())?.groups.insert(position, group);
    Some(())
}

fn group_at<'a>(root: &'a mut Group, path: &[usize]) -> Option<&'a mut Group> {
    path.iter().try_fold(root, |group, &position| group.groups.get_mut(position))
}
