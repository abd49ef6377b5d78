//! What a reader gathers from a log, in the log's own frame, turned to east, north and up.

use crate::geo::{GeoPoint, LocalFrame, Sphere};
use crate::ned::{attitude_from_ned, swap_ned_enu};
use crate::tf::Rigid;
use glam::{DQuat, DVec3, EulerRot};
use sightpath::LogRow;
use std::f64::consts::FRAC_PI_2;

/// A longer series is thinned, which bounds the memory for a log of any size.
const MAX_SAMPLES: usize = 400_000;
/// In seconds: the longest silences over which attitudes, and set-points, are interpolated.
const ATTITUDE_GAP: f64 = 1.1;
const SET_POINT_GAP: f64 = 0.35;

/// Keeps every sample, or every second, fourth and so on.
pub(super) struct Series<T> {
    samples: Vec<T>,
    stride: u64,
    offered: u64,
}

impl<T> Default for Series<T> {
    fn default() -> Self {
        Self { samples: Vec::new(), stride: 1, offered: 0 }
    }
}

impl<T> Series<T> {
    pub fn push(&mut self, sample: T) {
        if self.samples.len() == MAX_SAMPLES && self.offered.is_multiple_of(self.stride) {
            let mut keeps = [true, false].into_iter().cycle();
            self.samples.retain(|_| keeps.next() == Some(true));
            self.stride *= 2;
        }
        if self.offered.is_multiple_of(self.stride) {
            self.samples.push(sample);
        }
        self.offered += 1;
    }
}

impl<T> std::ops::Deref for Series<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.samples
    }
}

#[derive(Default)]
pub(super) struct Track {
    /// What the positions were read from, for people.
    pub source: String,
    pub rows: Series<LogRow>,
    /// These three have times of their own.
    pub attitudes: Series<(f64, DQuat)>,
    pub set_points: Series<(f64, DVec3)>,
    pub landed: Series<(f64, Option<bool>)>,
    /// Where the log says that its origin is.
    pub origin: Option<LocalFrame>,
    pub warnings: Vec<String>,
}

impl Track {
    /// Notes that the rest of a file could not be read.
    pub fn ends_early(&mut self, cause: impl std::fmt::Display) {
        let cause = cause.to_string();
        self.warnings.push(format!("{}; it is judged up to there", cause.split(';').next().unwrap_or_default()));
    }

    /// The rows, each with the attitude, the set-point and the landed state of its time.
    pub fn merged(&mut self) -> Vec<LogRow> {
        if self.rows.stride > 1 {
            self.warnings.push(format!("the log is so long that one in {} of its rows is judged", self.rows.stride));
        }
        self.attitudes.samples.retain(|(_, turn)| (turn.length() - 1.0).abs() < 0.05);
        self.attitudes.samples.sort_by(|a, b| a.0.total_cmp(&b.0));
        self.set_points.samples.sort_by(|a, b| a.0.total_cmp(&b.0));
        self.landed.samples.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut rows = std::mem::take(&mut self.rows.samples);
        for row in &mut rows {
            let attitude = around(&self.attitudes, row.time, ATTITUDE_GAP);
            let attitude = attitude.map(|(from, to, share)| from.normalize().slerp(to.normalize(), share).to_array());
            let set_point =
                around(&self.set_points, row.time, SET_POINT_GAP).map(|(from, to, share)| from.lerp(to, share));
            let changes = self.landed.partition_point(|change| change.0 <= row.time);
            row.attitude = row.attitude.or(attitude);
            row.set_point = set_point.map(Into::into).or(row.set_point);
            row.landed = row.landed.or_else(|| self.landed[..changes].last()?.1);
        }
        rows
    }
}

/// The samples on each side of a time, and its share of the way between them.
fn around<T: Copy>(samples: &[(f64, T)], time: f64, longest_gap: f64) -> Option<(T, T, f64)> {
    let next = samples.partition_point(|sample| sample.0 < time);
    match (*samples.get(next)?, samples[..next].last()) {
        ((until, after), _) if until == time => Some((after, after, 0.0)),
        ((until, after), Some(&(from, before))) if until - from <= longest_gap => {
            Some((before, after, (time - from) / (until - from)))
        }
        _ => None,
    }
}

pub(super) fn row(time: f64, position: [f64; 3], velocity: Option<[f64; 3]>) -> LogRow {
    let mut row = LogRow::default();
    (row.time, row.position, row.velocity) = (time, position, velocity);
    row
}

/// Turns a row that was filled in from north-east-down columns.
pub(super) fn from_ned(mut row: LogRow) -> LogRow {
    let turned = |vector: [f64; 3]| swap_ned_enu(vector.into()).to_array();
    (row.position, row.velocity, row.set_point) =
        (turned(row.position), row.velocity.map(turned), row.set_point.map(turned));
    row.attitude = row.attitude.map(|turn| attitude_from_ned(DQuat::from_array(turn)).to_array());
    row.yaw = row.yaw.map(|heading| FRAC_PI_2 - heading);
    row
}

/// `None` for the zeros and NaNs that are logged before a fix.
pub(super) fn origin(sphere: Sphere, [lat, lon, alt]: [f64; 3]) -> Option<LocalFrame> {
    GeoPoint::new(lat, lon, alt).ok().filter(|_| [lat, lon] != [0.0; 2]).map(|origin| LocalFrame { origin, sphere })
}

/// Of roll, pitch and yaw in radians, in whichever frame those are.
pub(super) fn euler([roll, pitch, yaw]: [f64; 3]) -> DQuat {
    DQuat::from_euler(EulerRot::ZYX, yaw, pitch, roll)
}

/// ROS gives an odometry's velocity in the body's frame, but some simulators give it in the world's.
pub(super) fn rotate_twists(track: &mut Track) {
    let rotated = |row: &LogRow| Some(DQuat::from_array(row.attitude?).normalize() * DVec3::from(row.velocity?));
    let error = |velocity: &dyn Fn(&LogRow) -> Option<DVec3>| -> f64 {
        let step = |pair: &[LogRow]| {
            let way = DVec3::from(pair[1].position) - DVec3::from(pair[0].position);
            Some(way.distance(velocity(&pair[0])?.midpoint(velocity(&pair[1])?) * (pair[1].time - pair[0].time)))
        };
        track.rows.windows(2).filter_map(step).filter(|error| error.is_finite()).sum()
    };
    if error(&|row| row.velocity.map(DVec3::from)) >= 0.7 * error(&rotated) {
        track.rows.samples.iter_mut().for_each(|row| row.velocity = rotated(row).map(Into::into));
    }
}

pub(super) fn moved(mut row: LogRow, pose: Rigid) -> LogRow {
    let place = |point: [f64; 3]| (pose * DVec3::from(point)).to_array();
    (row.position, row.set_point) = (place(row.position), row.set_point.map(place));
    row.velocity = row.velocity.map(|velocity| (pose.turn * DVec3::from(velocity)).into());
    row.attitude = row.attitude.map(|turn| (pose.turn * DQuat::from_array(turn)).to_array());
    row.yaw = row.yaw.map(|yaw| yaw + (pose.turn * DVec3::X).truncate().to_angle());
    row
}
