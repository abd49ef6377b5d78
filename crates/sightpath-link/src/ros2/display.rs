//! What the planner knows, as clouds for RViz.

use super::messages::{Header, PointCloud2, PointField};
use glam::{DVec3, IVec3};
use sightpath::Snapshot;

/// Seen space is sampled on a grid of this many radii, out to this many of its points from the vehicle.
const SPACING: f64 = 1.0;
const REACH: i32 = 12;
/// Obstacles are thinned to about this many points, which keeps a message under a megabyte.
const MAX_POINTS: usize = 60_000;
const FLOAT32: u8 = 7;

pub fn obstacles(snapshot: &Snapshot, header: &Header) -> PointCloud2 {
    let mut points = Vec::new();
    snapshot.for_each_scanned(|column| {
        let (edge, foot) = (column.max[0] - column.min[0], DVec3::from(column.min));
        let levels = ((column.max[2] - column.min[2]) / edge).round() as u32;
        points.extend((0..levels).map(|level| foot + DVec3::new(0.5, 0.5, 0.5 + f64::from(level)) * edge));
    });
    let stride = points.len() / MAX_POINTS + 1;
    cloud(points.into_iter().step_by(stride), header)
}

pub fn seen(snapshot: &Snapshot, place: [f64; 3], radius: f64, header: &Header) -> PointCloud2 {
    let (spacing, steps) = (SPACING * radius, || -REACH..=REACH);
    let offsets = steps().flat_map(|x| steps().flat_map(move |y| steps().map(move |z| IVec3::new(x, y, z))));
    let near = offsets.filter(|offset| offset.length_squared() <= REACH * REACH);
    let points = near.map(|offset| ((DVec3::from(place) / spacing).round() + offset.as_dvec3()) * spacing);
    cloud(points.filter(|&point| snapshot.has_seen(point.into())), header)
}

fn cloud(points: impl Iterator<Item = DVec3>, header: &Header) -> PointCloud2 {
    let data = Vec::from_iter(points.flat_map(|point| point.as_vec3().to_array()).flat_map(f32::to_le_bytes));
    let field =
        |(name, axis): (&str, u32)| PointField { name: name.into(), offset: 4 * axis, datatype: FLOAT32, count: 1 };
    PointCloud2 {
        header: header.clone(),
        height: 1,
        width: data.len() as u32 / 12,
        fields: ["x", "y", "z"].into_iter().zip(0..).map(field).collect(),
        is_bigendian: false,
        point_step: 12,
        row_step: data.len() as u32,
        data,
        is_dense: true,
    }
}
