//! Exact boxes, in a tree so that thousands of them cost little.

use crate::Aabb;

/// Up to this many boxes are tested one by one, which costs about as much as descending further.
const LEAF: usize = 8;

/// Anything that fits in a box.
pub(super) trait Boxed: Copy {
    fn hull(&self) -> &Aabb;
}

impl Boxed for Aabb {
    #[inline(always)]
    fn hull(&self) -> &Aabb {
        self
    }
}

impl<T: Copy> Boxed for (Aabb, T) {
    #[inline(always)]
    fn hull(&self) -> &Aabb {
        &self.0
    }
}

/// Each node halves its boxes, so the node `n` has the children `2n + 1` and `2n + 2`.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct BoxTree<T = Aabb> {
    boxes: Vec<T>,
    hulls: Vec<Aabb>,
}

impl<T> Default for BoxTree<T> {
    fn default() -> Self {
        Self { boxes: Vec::new(), hulls: Vec::new() }
    }
}

impl<T: Boxed> BoxTree<T> {
    pub fn new(mut boxes: Vec<T>) -> Self {
        let mut hulls = Vec::new();
        Self::arrange(&mut boxes, 0, &mut hulls);
        Self { boxes, hulls }
    }

    fn arrange(boxes: &mut [T], node: usize, hulls: &mut Vec<Aabb>) {
        let Some(hull) =
            boxes.iter().map(|item| *item.hull()).reduce(|a, b| a.union(&b)).filter(|_| boxes.len() > LEAF)
        else {
            return;
        };
        hulls.resize(hulls.len().max(node + 1), hull);
        hulls[node] = hull;
        let axis = usize::from(hull.size().y > hull.size().x);
        let centre = |item: &T| item.hull().min[axis] + item.hull().max[axis];
        boxes.sort_by(|a, b| centre(a).total_cmp(&centre(b)));
        let (left, right) = boxes.split_at_mut(boxes.len() / 2);
        Self::arrange(left, 2 * node + 1, hulls);
        Self::arrange(right, 2 * node + 2, hulls);
    }

    pub fn all(&self) -> &[T] {
        &self.boxes
    }

    pub fn for_each_touching(&self, region: &Aabb, mut visit: impl FnMut(&T)) {
        self.descend(&self.boxes, 0, region, &mut visit);
    }

    /// Any box that passes `test`, which must also pass every box around such a one.
    pub fn find(&self, test: &impl Fn(&Aabb) -> bool) -> Option<T> {
        self.find_below(&self.boxes, 0, test)
    }

    fn find_below(&self, boxes: &[T], node: usize, test: &impl Fn(&Aabb) -> bool) -> Option<T> {
        if boxes.len() <= LEAF {
            return boxes.iter().copied().find(|item| test(item.hull()));
        } else if !test(&self.hulls[node]) {
            return None;
        }
        let (left, right) = boxes.split_at(boxes.len() / 2);
        self.find_below(left, 2 * node + 1, test).or_else(|| self.find_below(right, 2 * node + 2, test))
    }

    fn descend(&self, boxes: &[T], node: usize, region: &Aabb, visit: &mut impl FnMut(&T)) {
        if boxes.len() <= LEAF {
            boxes.iter().filter(|item| item.hull().touches(region)).for_each(visit);
        } else if self.hulls[node].touches(region) {
            let (left, right) = boxes.split_at(boxes.len() / 2);
            self.descend(left, 2 * node + 1, region, visit);
            self.descend(right, 2 * node + 2, region, visit);
        }
    }
}
