//! One scan's rays, sorted by direction, to ask of any place whether they passed it.

use glam::{Vec3, Vec4};

/// Bins of about 2.4°, a little more than a sparse lidar leaves between its rings.
const AROUND: usize = 144;
const UP: usize = 49;

/// What a scan says of a point that an earlier one hit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Evidence {
    /// It was out of view or hidden, or something near it was hit again.
    None,
    /// Rays went past on all sides of it. A wire between two of them looks the same.
    Surrounded,
    /// A ray went right through it.
    Pierced,
}

#[derive(Default)]
pub(super) struct Rays {
    /// Direction and length, bin after bin.
    sorted: Vec<Vec4>,
    starts: Vec<u32>,
    /// For each bin, the shortest ray in it, and the shortest in and around it. Zero where rays are missing.
    shortest: Vec<[f32; 2]>,
    binned: Vec<(u32, Vec4)>,
}

/// The axes lie in the middle of bins, so that rounding does not split rays along them.
fn bin(way: Vec3) -> usize {
    let slant = way.x / (way.x.abs() + way.y.abs() + 1e-20);
    let quarters = if way.y >= 0.0 { 1.0 - slant } else { 3.0 + slant };
    let around = (quarters * (AROUND as f32 / 4.0) + 0.5) as usize % AROUND;
    (((way.z + 1.0) * (UP as f32 / 2.0)) as usize).min(UP - 1) * AROUND + around
}

impl Rays {
    /// Each ray leads from the sensor to where it ended.
    pub fn load(&mut self, rays: impl Iterator<Item = Vec3>) {
        self.binned.clear();
        self.binned
            .extend(rays.map(Vec3::normalize_and_length).map(|(way, length)| (bin(way) as u32, way.extend(length))));
        self.starts.clear();
        self.starts.resize(AROUND * UP + 1, 0);
        let mut nearest = vec![f32::INFINITY; AROUND * UP];
        for &(bin, ray) in &self.binned {
            self.starts[bin as usize] += 1;
            nearest[bin as usize] = nearest[bin as usize].min(ray.w);
        }
        (1..self.starts.len()).for_each(|bin| self.starts[bin] += self.starts[bin - 1]);
        self.sorted.resize(self.binned.len(), Vec4::ZERO);
        for &(bin, ray) in &self.binned {
            self.starts[bin as usize] -= 1;
            self.sorted[self.starts[bin as usize] as usize] = ray;
        }

        let seen = |length: f32| if length.is_finite() { length } else { 0.0 };
        let mut of_three = Vec::with_capacity(nearest.len());
        for row in nearest.as_chunks::<AROUND>().0 {
            of_three
                .extend((0..AROUND).map(|at| row[(at + AROUND - 1) % AROUND].min(row[at]).min(row[(at + 1) % AROUND])));
        }
        let beside = |bin: usize| of_three.get(bin).copied().map_or(0.0, seen);
        self.shortest.clear();
        self.shortest.extend((0..AROUND * UP).map(|bin| {
            [seen(nearest[bin]), of_three[bin].min(beside(bin.wrapping_sub(AROUND))).min(beside(bin + AROUND))]
        }));
    }

    /// `offset` leads from the sensor to the point. A ray pierces it if it comes within `width` and goes on for `depth`.
    #[inline]
    pub fn evidence(&self, offset: Vec3, width: f32, depth: f32) -> Evidence {
        let (way, distance) = offset.normalize_and_length();
        let bin = bin(way);
        let [own, around] = self.shortest[bin];
        let rays = || &self.sorted[self.starts[bin] as usize..self.starts[bin + 1] as usize];
        let pierces = |ray: &Vec4| (ray.truncate() * distance - offset).length_squared() < width * width;
        if own > distance + depth && rays().iter().any(pierces) {
            Evidence::Pierced
        } else if around > distance + depth {
            Evidence::Surrounded
        } else {
            Evidence::None
        }
    }
}
