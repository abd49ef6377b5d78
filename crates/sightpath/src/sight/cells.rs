//! Proves that a swept body lies in the union of many views, cube by cube, and remembers the cubes that were seen.

use crate::sensor::Body;
use glam::{DVec3, I64Vec3};
use rustc_hash::FxHashMap;

/// The largest cubes have sides of this many radii, and are halved this often at most.
const ROOT_SIDE: f64 = 2.0;
const HALVINGS: u32 = 6;
/// Past this many cubes (32 MB), the half that is farthest from the vehicle is forgotten.
const MAX_CUBES: usize = 4_000_000;
/// From a cube's centre to its corners, in half sides.
pub(super) const CORNER: f64 = 1.732_050_807_568_878;
const SEEN: u32 = u32::MAX;

/// What a body sweeps along a straight line.
#[derive(Clone, Copy)]
pub(crate) struct Sweep {
    pub from: DVec3,
    pub to: DVec3,
    pub body: Body,
}

impl Sweep {
    /// True of every cube that it meets, and of few others.
    #[inline]
    fn may_meet(&self, centre: DVec3, half_side: f64) -> bool {
        let way = self.to - self.from;
        let share = ((centre - self.from).dot(way) / (way.length_squared() + 1e-30)).clamp(0.0, 1.0);
        let offset = centre - self.from - way * share;
        // The plane across `offset` parts the two if the cube lies wholly beyond it.
        let beyond = offset.length_squared() - half_side * offset.abs().element_sum();
        let rise = (centre.z - self.from.z.midpoint(self.to.z)).abs() - way.z.abs() / 2.0;
        rise <= self.body.half_height + half_side
            && (beyond <= 0.0 || beyond * beyond <= self.body.radius.powi(2) * offset.length_squared())
    }
}

/// Who may vouch for a cube, which is given by its centre and half its side.
pub(super) trait Witnesses {
    /// Grows with each view that is added.
    fn count(&self) -> u32;
    /// Whether one of the views from number `first` on holds the cube.
    fn hold(&self, first: u32, centre: DVec3, half_side: f64) -> bool;
    /// Whether a smallest cube that no view holds need not be seen.
    fn excuse(&self, centre: DVec3) -> bool;
}

#[derive(Clone, Copy, Default)]
struct Cube {
    /// How many views have been asked about it, or [`SEEN`].
    asked: u32,
    /// The index of the first of its eight parts; zero if it has none.
    parts: u32,
}

pub(super) struct Cells {
    side: f64,
    /// An octree for each of the largest cubes.
    trees: FxHashMap<I64Vec3, Vec<Cube>>,
    cubes: usize,
    pub capacity: usize,
}

impl Cells {
    pub fn new(radius: f64) -> Self {
        Self { side: ROOT_SIDE * radius, trees: FxHashMap::default(), cubes: 0, capacity: MAX_CUBES }
    }

    /// A point of the sweep, to within a smallest cube, that no witness vouches for. Cubes are halved only until their
    /// sides are under `grain`.
    pub fn unseen_in(&mut self, sweep: &Sweep, grain: f64, witnesses: &impl Witnesses) -> Option<DVec3> {
        let (side, reach) = (self.side, sweep.body.radius);
        let [low, high] = [sweep.from.min(sweep.to) - reach, sweep.from.max(sweep.to) + reach]
            .map(|corner| (corner / side).floor().as_i64vec3());
        let mut keys = (low.x..=high.x)
            .flat_map(|x| (low.y..=high.y).flat_map(move |y| (low.z..=high.z).map(move |z| I64Vec3::new(x, y, z))));
        keys.find_map(|key| {
            let centre = (key.as_dvec3() + 0.5) * side;
            sweep.may_meet(centre, side / 2.0).then_some(())?;
            let tree = self.trees.entry(key).or_default();
            let before = tree.len();
            tree.resize(before.max(1), Cube::default());
            let unseen = Proof { tree, sweep, grain, witnesses }.unseen_in(0, centre, side / 2.0, HALVINGS);
            self.cubes += tree.len() - before;
            unseen
        })
    }

    /// Keeps memory bounded. What is forgotten has to be seen again.
    pub fn forget_far_from(&mut self, place: DVec3) {
        if self.cubes <= self.capacity {
            return;
        }
        let distance = |key: &I64Vec3| (key.as_dvec3() * self.side).distance(place);
        let mut keys = Vec::from_iter(self.trees.keys().copied());
        keys.sort_by(|a, b| distance(a).total_cmp(&distance(b)).then(a.to_array().cmp(&b.to_array())));
        while let Some(key) = keys.pop().filter(|_| self.cubes > self.capacity / 2) {
            self.cubes -= self.trees.remove(&key).map_or(0, |tree| tree.len());
        }
    }

    #[cfg(test)]
    pub fn count(&self) -> usize {
        self.cubes
    }
}

struct Proof<'a, W> {
    tree: &'a mut Vec<Cube>,
    sweep: &'a Sweep,
    grain: f64,
    witnesses: &'a W,
}

impl<W: Witnesses> Proof<'_, W> {
    fn unseen_in(&mut self, index: usize, centre: DVec3, half_side: f64, halvings: u32) -> Option<DVec3> {
        let (cube, count) = (&mut self.tree[index], self.witnesses.count());
        if cube.asked < count {
            cube.asked = if self.witnesses.hold(cube.asked, centre, half_side) { SEEN } else { count };
        }
        if cube.asked == SEEN {
            return None;
        } else if halvings == 0 {
            return (!self.witnesses.excuse(centre)).then_some(centre);
        } else if 2.0 * half_side < self.grain {
            return Some(centre);
        } else if cube.parts == 0 {
            self.tree[index].parts = self.tree.len() as u32;
            self.tree.extend([Cube::default(); 8]);
        }
        let (first, quarter) = (self.tree[index].parts as usize, half_side / 2.0);
        for part in 0..8 {
            let centre = centre + DVec3::from([1, 2, 4].map(|bit| if part & bit == 0 { -quarter } else { quarter }));
            if self.tree[first + part].asked != SEEN
                && self.sweep.may_meet(centre, quarter)
                && let Some(unseen) = self.unseen_in(first + part, centre, quarter, halvings - 1)
            {
                return Some(unseen);
            }
        }
        if self.tree[first..first + 8].iter().all(|part| part.asked == SEEN) {
            self.tree[index].asked = SEEN;
        }
        None
    }
}
