//! A grid of heights in a file's own system, and its way into the map.

use super::georeference::Reprojection;
use glam::{DAffine2, DVec2};
use sightpath::{Aabb, Control, Error, Result, Stage, Terrain};

/// A reprojected terrain is cropped to this many metres around the map's centre.
const REACH: f64 = 200e3;
/// A reprojected terrain has two nodes for each of the file's along each axis, while that makes no more than this.
const MAX_FINE_NODES: f64 = 16e6;
/// The projection is worked out at every so many nodes. Between them it is straight to far less than a cell.
const STRIDE: usize = 16;

pub(super) struct Elevation {
    pub columns: usize,
    /// Row by row, with NaN for voids.
    pub heights: Vec<f32>,
    /// From a column and a row to x and y.
    pub transform: DAffine2,
}

impl Elevation {
    fn rows(&self) -> usize {
        self.heights.len() / self.columns
    }

    fn to_map(&self, cell: DVec2, height: f64, reprojection: Option<&Reprojection>) -> Option<[f64; 3]> {
        let point = self.transform.transform_point2(cell).extend(height).into();
        reprojection.map_or(Some(point), |reprojection| reprojection.to_map(point))
    }

    /// The box around the centres of the known cells.
    pub fn bounds(&self, reprojection: Option<&Reprojection>) -> Option<Aabb> {
        let [low, high] = [f32::min, f32::max].map(|pick| f64::from(self.heights.iter().copied().fold(f32::NAN, pick)));
        let ends = self.heights.chunks(self.columns).enumerate().flat_map(|(row, heights)| {
            let is_known = |height: &f32| !height.is_nan();
            let ends = [(heights.iter().position(is_known), low), (heights.iter().rposition(is_known), high)];
            ends.into_iter().filter_map(move |(column, height)| {
                self.to_map(DVec2::new(column? as f64, row as f64), height, reprojection)
            })
        });
        ends.map(|point| Aabb::new(point, point)).reduce(|a, b| a.union(&b))
    }

    pub fn into_terrain(mut self, reprojection: Option<&Reprojection>, control: &Control) -> Result<Terrain> {
        let [across, down] = [self.transform.x_axis, self.transform.y_axis];
        if reprojection.is_some() || across.x <= 0.0 || across.y != 0.0 || down.x != 0.0 {
            return self.resampled(reprojection, control);
        }
        let far = self.transform.transform_point2(DVec2::new(0.0, self.rows() as f64 - 1.0));
        if down.y < 0.0 {
            self.heights.reverse();
            self.heights.chunks_mut(self.columns).for_each(<[f32]>::reverse);
        }
        Terrain::new(far.min(self.transform.translation).into(), [across.x, down.y.abs()], self.columns, self.heights)
    }

    /// With an upper and a lower bound, so that no ridge or ditch is lost between the new nodes.
    fn resampled(&self, reprojection: Option<&Reprojection>, control: &Control) -> Result<Terrain> {
        let apart = || {
            Error::invalid(format!("no part of it is within {} km of the map's centre; check map.origin", REACH / 1e3))
        };
        let inverse = self.transform.inverse();
        let cell_at = |at: DVec2| {
            let point =
                reprojection.map_or(Some([at.x, at.y, 0.0]), |reprojection| reprojection.to_file([at.x, at.y, 0.0]));
            point.map_or(DVec2::NAN, |[x, y, _]| inverse.transform_point2(DVec2::new(x, y)))
        };
        let bounds = self.bounds(reprojection).ok_or_else(apart)?;
        let (mut low, mut high) = (DVec2::from_slice(&bounds.min), DVec2::from_slice(&bounds.max));
        if let Some(Reprojection { place, .. }) = reprojection {
            let centre = DVec2::from_slice(&place.to_map(place.centre())?);
            (low, high) = (low.max(centre - REACH), high.min(centre + REACH));
        }
        let middle = low.midpoint(high);
        let cells_per_metre =
            DVec2::from([DVec2::X, DVec2::Y].map(|way| cell_at(middle + way).distance(cell_at(middle))));
        if !(low.cmplt(high).all() && cells_per_metre.cmpgt(DVec2::ZERO).all()) {
            return Err(apart());
        }
        let share = if 4.0 * ((high - low) * cells_per_metre).element_product() <= MAX_FINE_NODES { 0.5 } else { 1.0 };
        let spacing = share / cells_per_metre;
        let size = ((high - low) / spacing).ceil() + 1.0;
        if size.element_product() > Terrain::MAX_NODES as f64 / 2.0 {
            return Err(Error::too_large(
                "it has too many cells to be reprojected; crop it, with `gdal_translate -projwin`",
            ));
        }
        let (columns, rows) = (size.x as usize, size.y as usize);
        let exact_row = |row: usize| {
            Vec::from_iter(
                (0..columns / STRIDE + 2)
                    .map(|knot| cell_at(low + spacing * DVec2::new((knot * STRIDE) as f64, row as f64))),
            )
        };
        let (creases, drop) = (self.creases(), reprojection.map_or(0.0, |reprojection| reprojection.place.z_of(0.0)));
        let [mut highest, mut lowest] = [(); 2].map(|()| Vec::with_capacity(columns * rows));
        for first in (0..rows).step_by(STRIDE) {
            control.checkpoint(Stage::Load, 0)?;
            let (below, above) = (exact_row(first), exact_row(first + STRIDE));
            for (row, column) in
                (first..rows.min(first + STRIDE)).flat_map(|row| (0..columns).map(move |column| (row, column)))
            {
                let [across, up] = [column, row].map(|index| (index % STRIDE) as f64 / STRIDE as f64);
                let along = |knots: &[DVec2]| knots[column / STRIDE].lerp(knots[column / STRIDE + 1], across);
                let (height, crease) =
                    self.sample(along(&below).lerp(along(&above), up), &creases).unwrap_or((f64::NAN, 0.0));
                // A crease between two nodes rises over the line between them by at most a quarter of its bend.
                let margin = crease * share / 4.0;
                highest.push((height + drop + margin) as f32);
                lowest.push((height + drop - margin) as f32);
            }
        }
        Terrain::new(low.into(), spacing.into(), columns, highest)?.with_lowest(lowest)
    }

    /// For each node, the most that the slope changes at it or beside it, in metres for each cell, over both axes.
    fn creases(&self) -> Vec<f32> {
        let (columns, heights) = (self.columns, &self.heights);
        let bend = |node: usize, step: usize| match (heights.get(node.wrapping_sub(step)), heights.get(node + step)) {
            (Some(before), Some(after)) if step > 1 || (1..columns - 1).contains(&(node % columns)) => {
                (before + after - 2.0 * heights[node]).abs().max(0.0)
            }
            _ => 0.0,
        };
        let twist = |node: usize| match heights.get(node + columns + 1) {
            Some(far) if node % columns + 1 < columns => {
                (heights[node] + far - heights[node + 1] - heights[node + columns]).abs().max(0.0)
            }
            _ => 0.0,
        };
        let own = Vec::from_iter((0..heights.len()).map(|node| bend(node, 1) + bend(node, columns) + twist(node)));
        let widened = |values: Vec<f32>, step: usize| {
            let around = |node: usize| {
                [node.wrapping_sub(step), node, node + step].into_iter().filter_map(|other| values.get(other))
            };
            Vec::from_iter((0..values.len()).map(|node| around(node).copied().fold(0.0, f32::max)))
        };
        widened(widened(own, 1), columns)
    }

    /// The bilinear height at a column and row, and the sharpest crease near it.
    fn sample(&self, at: DVec2, creases: &[f32]) -> Option<(f64, f64)> {
        let last = DVec2::new(self.columns as f64, self.rows() as f64) - 1.0;
        let cell = (at.cmpge(DVec2::ZERO) & at.cmple(last)).all().then(|| at.floor().min(last - 1.0))?;
        let nodes = [0, 1, self.columns, self.columns + 1]
            .map(|offset| cell.y as usize * self.columns + cell.x as usize + offset);
        let ([a, b, c, d], DVec2 { x, y }) = (nodes.map(|node| f64::from(self.heights[node])), at - cell);
        let height = (a + (b - a) * x) * (1.0 - y) + (c + (d - c) * x) * y;
        Some((height, nodes.into_iter().map(|node| creases[node]).fold(0.0, f32::max).into()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_turned_grid_stays_between_its_resampled_bounds() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..40 {
            let heights =
                Vec::from_iter((0..400).map(|_| if random.u8(..8) == 0 { 50.0 * random.f32() } else { random.f32() }));
            let transform =
                DAffine2::from_scale_angle_translation(DVec2::new(8.0, -11.0), 6.0 * random.f64(), DVec2::splat(500.0));
            let grid = || Elevation { columns: 20, heights: heights.clone(), transform };
            let terrain = grid().into_terrain(None, &Control::default()).unwrap();
            for (node, &height) in heights
                .iter()
                .enumerate()
                .filter(|(node, _)| [node % 20, node / 20].iter().all(|at| (1..19).contains(at)))
            {
                let at = transform.transform_point2(DVec2::new((node % 20) as f64, (node / 20) as f64));
                let [low, high] = terrain.height_at(at.into()).unwrap();
                assert!((low - 1e-4..=high + 1e-4).contains(&height.into()), "{height} is not in {low}..{high}");
            }
        }
    }
}
