//! Clouds as drivers send them: their marks for no return, their axes, their points' times and their thinning.

use super::messages::PointCloud2;
use glam::DVec3;
use sightpath::{Error, Result, Sensor};
use std::collections::HashMap;
use std::f64::consts::PI;

const MAX_POINTS: u64 = 10_000_000;
/// In seconds. Points that claim to be farther from the stamp have no usable times.
const MAX_SWEEP: f64 = 0.5;
/// In metres: the default of Velodyne's driver, which drops nearer returns.
const VELODYNE_MIN_RANGE: f64 = 0.9;
/// A point within this many metres of the origin that comes this often is a zero that the driver's extrinsics have moved.
const MOVED_ZERO: (f64, u32) = (2.0, 16);
/// This many points are asked about a cloud's axes and grid.
const SAMPLE: usize = 256;
/// In radians: how far a return may lie from the direction that its row and column give.
const GRID_SLACK: f64 = 2.0 * PI / 180.0;
/// In metres: where something is put that was too near to measure. The planner takes it for the airframe, which hides.
const TOO_NEAR: f64 = 1e-3;
/// Thinning shows in this many of the nearest points, which are then this many radians apart or more.
const THINNED: (usize, f64) = (150, 1.5 * PI / 180.0);
/// A voxel's edge over the usual distance between neighbouring centroids, and the largest edge in metres.
const VOXEL: (f64, f64) = (1.25, 1.0);

pub struct Cloud {
    pub frame: String,
    pub stamp: f64,
    /// The returns, in the cloud's frame.
    pub points: Vec<DVec3>,
    /// For each return, the seconds after the stamp at which it was measured; empty if the cloud does not say.
    pub delays: Vec<f64>,
    pub min_range: f64,
    /// Rows and columns.
    size: [usize; 2],
    /// Each with its number: Gazebo's infinite points, and a sample of the returns.
    marks: Vec<(usize, DVec3)>,
    sample: Vec<(usize, DVec3)>,
}

impl Cloud {
    pub fn read(message: &PointCloud2) -> Result<Self> {
        let &PointCloud2 { height, width, is_bigendian, point_step, row_step, ref data, .. } = message;
        if u64::from(width) * u64::from(height) > MAX_POINTS {
            return Err(Error::too_large(format!("it has over {MAX_POINTS} points; thin it out")));
        }
        let fields = message.fields.iter().map(|field| sightpath_io::PointField {
            name: &field.name,
            offset: field.offset,
            datatype: field.datatype,
        });
        let layout = sightpath_io::PointCloud2 {
            height,
            width,
            fields: fields.collect(),
            is_bigendian,
            point_step,
            row_step,
            data,
        };
        let (stamp, has) =
            (message.header.stamp.seconds(), |name: &str| message.fields.iter().any(|field| field.name == name));
        let mut all = Vec::from_iter(layout.values(["x", "y", "z"])?.map(DVec3::from).enumerate());
        let marks = all.iter().copied().filter(|(_, point)| point.abs().cmpeq(DVec3::INFINITY).any()).collect();
        let moved_zero = moved_zero(&all);
        all.retain(|&(_, point)| point.is_finite() && point != DVec3::ZERO && Some(point) != moved_zero);
        let delays = delays(&layout, stamp).map(|delays| Vec::from_iter(all.iter().map(|&(number, _)| delays[number])));
        Ok(Self {
            frame: message.header.frame_id.clone(),
            stamp,
            points: all.iter().map(|&(_, point)| point).collect(),
            delays: delays.filter(|delays| delays.iter().all(|delay| delay.abs() <= MAX_SWEEP)).unwrap_or_default(),
            min_range: if has("ring") && has("time") { VELODYNE_MIN_RANGE } else { 0.0 },
            size: [height as usize, width as usize],
            marks,
            sample: all.iter().copied().step_by(all.len() / SAMPLE + 1).collect(),
        })
    }

    /// The stamps of its first and its last point.
    pub fn span(&self) -> [f64; 2] {
        [f64::min, f64::max].map(|pick| self.stamp + self.delays.iter().copied().reduce(pick).unwrap_or(0.0))
    }

    /// For a cloud in an optical frame: whether x is forward all the same, as Gazebo has it. `None` if that does not show.
    pub fn has_x_forward(&self) -> Option<bool> {
        let ahead = |depth: fn(&DVec3) -> f64, others: fn(&DVec3) -> f64| {
            self.sample.iter().filter(|(_, point)| depth(point) > others(point)).count()
        };
        let along_x = ahead(|point| point.x, |point| point.y.abs().max(point.z.abs()));
        let along_z = ahead(|point| point.z, |point| point.x.abs().max(point.y.abs()));
        (along_x != along_z).then_some(along_x > along_z)
    }

    /// Points for Gazebo's marks: past the range for +∞, which proves a free ray, and at the sensor for −∞. Their
    /// directions come from their rows and columns, so there are none if the returns contradict those.
    pub fn marked_points(&self, sensor: &Sensor) -> Vec<DVec3> {
        let ([rows, columns], [low, high], half) = (self.size, sensor.vertical_fov, sensor.horizontal_fov / 2.0);
        let is_camera = sensor.horizontal_fov < PI;
        let way = |number: usize| {
            let place = [(number / columns, rows), (number % columns, columns)];
            if is_camera {
                let [down, right] = place.map(|(index, count)| (index as f64 + 0.5) / count as f64);
                DVec3::new(1.0, half.tan() * (1.0 - 2.0 * right), high.tan() + (low.tan() - high.tan()) * down)
                    .normalize()
            } else {
                let [up, left] =
                    place.map(|(index, count)| if count > 1 { index as f64 / (count - 1) as f64 } else { 0.5 });
                let (sin, cos) = (low + (high - low) * up).sin_cos();
                (glam::DVec2::from_angle(half * (2.0 * left - 1.0)) * cos).extend(sin)
            }
        };
        if self.marks.is_empty()
            || self.sample.iter().any(|&(number, point)| point.angle_between(way(number)) > GRID_SLACK)
        {
            return Vec::new();
        }
        let point = |&(number, mark): &(usize, DVec3)| {
            let way = way(number);
            let axis = if is_camera { 0 } else { way.abs().max_position() };
            way * if mark[axis] * way[axis] > 0.0 { 2.0 * sensor.range.min(1e6) } else { TOO_NEAR }
        };
        self.marks.iter().map(point).collect()
    }

    pub fn is_organised(&self) -> bool {
        self.size[0] > 1
    }
}

fn moved_zero(points: &[(usize, DVec3)]) -> Option<DVec3> {
    let near =
        points.iter().map(|&(_, point)| point).filter(|point| *point != DVec3::ZERO && point.length() < MOVED_ZERO.0);
    // They come in runs, so only repeats need counting.
    let (mut last, mut repeats) = (DVec3::NAN, HashMap::<[u64; 3], u32>::new());
    near.filter(|point| std::mem::replace(&mut last, *point) == *point).find(|point| {
        let count = repeats.entry(point.to_array().map(f64::to_bits)).or_default();
        *count += 1;
        *count >= MOVED_ZERO.1
    })
}

/// Ouster counts nanoseconds and Velodyne seconds from the stamp. Livox gives the time itself in nanoseconds, and Hesai
/// in seconds.
fn delays(layout: &sightpath_io::PointCloud2, stamp: f64) -> Option<Vec<f64>> {
    let read =
        |name, delay: &dyn Fn(f64) -> f64| Some(layout.values([name]).ok()?.map(|[value]| delay(value)).collect());
    read("t", &|nanoseconds| nanoseconds * 1e-9).or_else(|| read("time", &|seconds| seconds)).or_else(|| {
        read("timestamp", &|time| if (time - stamp).abs() <= MAX_SWEEP { time } else { time * 1e-9 } - stamp)
    })
}

/// The edge of the voxels to which these points were thinned, or zero. A scanner's nearest points are its densest, but
/// after thinning they are as far apart as any.
pub fn thinned_to(points: &[[f64; 3]], origin: DVec3) -> f64 {
    let mut nearest = Vec::from_iter(points.iter().map(|&point| DVec3::from(point) - origin));
    if nearest.len() > THINNED.0 {
        nearest.select_nth_unstable_by(THINNED.0, |a, b| a.length_squared().total_cmp(&b.length_squared()));
        nearest.truncate(THINNED.0);
    }
    let spacing =
        |point: &DVec3| nearest.iter().map(|other| other.distance(*point)).filter(|&gap| gap > 0.0).reduce(f64::min);
    let mut spacings = Vec::from_iter(nearest.iter().filter_map(|point| Some((spacing(point)?, point.length()))));
    spacings.sort_by(|a, b| a.0.total_cmp(&b.0));
    let usual = spacings.get(spacings.len() / 2).filter(|(spacing, distance)| *spacing > THINNED.1 * distance);
    usual.map_or(0.0, |(spacing, _)| (VOXEL.0 * spacing).min(VOXEL.1))
}
