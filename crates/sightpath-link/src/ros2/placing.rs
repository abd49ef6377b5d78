//! Turns one sensor's clouds into scans in the map's frame, or says why they cannot be placed.

use super::Options;
use super::cloud::{Cloud, thinned_to};
use super::inputs::Inputs;
use glam::{DMat3, DQuat, DVec3};
use sightpath::{Error, Result, Scan, Sensor};
use sightpath_io::{Rigid, Unrelated, frame_name};

/// A sweep is cut into this many slices, each placed by its own pose. At 10 Hz that is 1.6 ms, or 5 mm at 3 m/s.
const SLICES: usize = 64;
/// In radians: how far `/tf` may turn a sensor from the mount that flights are planned for.
const MOUNT_SLACK: f64 = 10f64.to_radians();

pub struct Placer {
    number: usize,
    sensor: Sensor,
    /// The frame that the user named for it.
    frame: Option<String>,
    /// The axes in which its view is given, in the body's frame.
    view: Rigid,
    /// How the named frame is turned from those.
    turn: DQuat,
    /// Whether the last cloud that showed it had x forward in an optical frame.
    has_x_forward: bool,
}

/// Where a cloud's frame is.
enum Anchor {
    /// On the vehicle: the view's pose in the body's frame, and the turn from the cloud's axes to the view's.
    Sensor { view: Rigid, axes: DQuat },
    /// Anywhere else, with its pose in the map.
    Placed(Rigid),
}

impl Placer {
    pub fn new(options: &Options, number: usize, sensor: Sensor) -> Self {
        let (_, frame, place) = options.cloud(number);
        let mount = DQuat::from_mat3(&DMat3::from_cols_array_2d(&sensor.axes([0.0; 3], 0.0)));
        let turn = DQuat::from_rotation_z(if number == 0 { options.sensor_yaw } else { 0.0 });
        Self { number, sensor, frame, view: Rigid { turn: mount, shift: place.into() }, turn, has_x_forward: false }
    }

    /// `None` while the odometry or `/tf` has yet to reach the cloud's stamp.
    pub fn scan(&mut self, inputs: &Inputs, cloud: &Cloud, now: f64) -> Result<Option<Scan>> {
        let anchor = self.anchor(inputs, cloud);
        if anchor.is_ok() && !inputs.has_odometry(now) {
            return Err(Error::invalid("there is no fresh odometry to place it by"));
        }
        let anchor = anchor?;
        inputs.require_fresh(cloud.stamp, now, inputs.options.max_age)?;
        let [first, last] = if matches!(anchor, Some(Anchor::Sensor { .. })) { cloud.span() } else { [cloud.stamp; 2] };
        let (Some(anchor), Some(_), Some(body)) =
            (anchor, inputs.pose_at(last)?, inputs.pose_at(first.midpoint(last))?)
        else {
            return Ok(None);
        };
        let (eye, points): (Rigid, Vec<[f64; 3]>) = match anchor {
            Anchor::Placed(pose) => {
                (body * self.view, cloud.points.iter().map(|&point| (pose * point).into()).collect())
            }
            Anchor::Sensor { view, axes } => {
                let on_body = view * Rigid { turn: axes, shift: DVec3::ZERO };
                let mut points = deskewed(inputs, cloud, on_body, body)?;
                let marks = cloud.marked_points(&self.sensor).into_iter();
                points.extend(marks.map(|point| (body * (on_body * point)).to_array()));
                (body * view, points)
            }
        };
        let mut scan = Scan::new(eye.shift.into(), points).with_attitude(eye.turn.to_array()).of_sensor(self.number);
        scan.min_range = cloud.min_range;
        scan.thinned_to = if cloud.is_organised() { 0.0 } else { thinned_to(&scan.points, eye.shift) };
        Ok(Some(scan))
    }

    fn anchor(&mut self, inputs: &Inputs, cloud: &Cloud) -> Result<Option<Anchor>> {
        let (tree, Options { map_frame, body_frame, .. }) = (&inputs.frames.tree, &inputs.options);
        let (frame, stamp) = (frame_name(&cloud.frame), Some(cloud.stamp));
        // REP 103: such a frame has x to the right, y down and z forward.
        let optical = DQuat::from_mat3(&DMat3::from_cols(DVec3::NEG_Y, DVec3::NEG_Z, DVec3::X));
        let is_optical = frame.contains("_optical");
        self.has_x_forward = cloud.has_x_forward().unwrap_or(self.has_x_forward);
        let axes = if is_optical && !self.has_x_forward { optical } else { DQuat::IDENTITY };
        if self.frame.as_deref().map(frame_name) == Some(frame) {
            return Ok(Some(Anchor::Sensor { view: self.view, axes: self.turn * axes }));
        }
        let on_body = tree.lookup(body_frame, frame, stamp);
        let pose = match (tree.lookup(map_frame, frame, stamp), on_body) {
            _ if frame == frame_name(map_frame) => Ok(Rigid::default()),
            (_, Ok(pose)) if frame != frame_name(body_frame) && tree.rides_on(frame, body_frame) => {
                let turn = if is_optical { pose.turn * optical.conjugate() } else { pose.turn };
                return self.mounted_at(Rigid { turn, ..pose }, axes, frame).map(Some);
            }
            (_, Ok(pose)) if frame == frame_name(body_frame) => {
                return Ok(inputs.pose_at(cloud.stamp)?.map(|body| Anchor::Placed(body * pose)));
            }
            (Err(Unrelated::Apart), Ok(pose)) => {
                return Ok(inputs.pose_at(cloud.stamp)?.map(|body| Anchor::Placed(body * pose)));
            }
            (Err(Unrelated::Apart), Err(cause)) => Err(cause),
            (in_map, _) => in_map,
        };
        match pose {
            Ok(pose) => Ok(Some(Anchor::Placed(pose))),
            Err(Unrelated::NotYet) => Ok(None),
            Err(Unrelated::Gap) => Err(Error::invalid("/tf has a gap at its stamp; publish the transform more often")),
            Err(Unrelated::Apart) => Err(Error::invalid(format!(
                "its frame {frame:.80?} is neither the map's nor the sensor's, and /tf joins it to neither {map_frame:?} \
                 nor {body_frame:?}; publish that transform, or name the sensor's frame with --sensor-frame"
            ))),
        }
    }

    /// Plans count on the scenario's mount, so one that `/tf` contradicts is refused.
    fn mounted_at(&self, pose: Rigid, axes: DQuat, frame: &str) -> Result<Anchor> {
        let sees_all_round = self.sensor.horizontal_fov >= std::f64::consts::TAU - 1e-9;
        let apart = match sees_all_round {
            true => (pose.turn * DVec3::Z).angle_between(self.view.turn * DVec3::Z),
            false => pose.turn.angle_between(self.view.turn),
        };
        if apart > MOUNT_SLACK {
            let (yaw, pitch, roll) = pose.turn.to_euler(glam::EulerRot::ZYX);
            let [yaw, pitch, roll] = [yaw, -pitch, roll].map(|angle| angle.to_degrees().round() + 0.0);
            return Err(Error::invalid(format!(
                "/tf turns {frame:.80?} {:.0}° from the scenario's mount; set the sensor's yaw_deg = {yaw}, pitch_deg = \
                 {pitch} and roll_deg = {roll}, or correct the transform",
                apart.to_degrees()
            )));
        }
        // The planner learns the vehicle's lean from the view's attitude, by way of the scenario's mount.
        let upright = DQuat::from_rotation_arc(self.view.turn * DVec3::Z, pose.turn * DVec3::Z) * self.view.turn;
        let view = Rigid { turn: if sees_all_round { upright } else { pose.turn }, ..pose };
        Ok(Anchor::Sensor { view, axes: view.turn.conjugate() * pose.turn * axes })
    }
}

/// Each point placed by the body's pose at its own time, or else by `middle`.
fn deskewed(inputs: &Inputs, cloud: &Cloud, on_body: Rigid, middle: Rigid) -> Result<Vec<[f64; 3]>> {
    let [first, last] = cloud.span();
    if first == last {
        let pose = middle * on_body;
        return Ok(cloud.points.iter().map(|&point| (pose * point).into()).collect());
    }
    let width = (last - first) / SLICES as f64;
    let pose = |slice: usize| Ok(inputs.pose_at((first + width * slice as f64).min(last))?.unwrap_or(middle) * on_body);
    let poses = (0..=SLICES).map(pose).collect::<Result<Vec<_>>>()?;
    let slice = |delay: f64| (((cloud.stamp - first + delay) / width).round() as usize).min(SLICES);
    Ok(cloud.points.iter().zip(&cloud.delays).map(|(&point, &delay)| (poses[slice(delay)] * point).into()).collect())
}
