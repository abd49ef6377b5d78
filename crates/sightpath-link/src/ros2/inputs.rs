//! Turns messages into states, scans and goals in the map's frame, or says why they cannot be used.

use super::Options;
use super::messages::{Header, Odometry, PointCloud2, PoseStamped};
use glam::{DMat3, DQuat, DVec3};
use sightpath::{Error, Result, Scan, Sensor, State};
use std::collections::VecDeque;

/// A cloud is not placed between two poses that are more seconds apart than this.
const MAX_POSE_GAP: f64 = 0.3;
const MAX_POSES: usize = 8192;
const MAX_POINTS: u64 = 10_000_000;
/// In seconds. Goals come from other computers, and `ros2 topic pub` stamps one before it has found the node.
const MAX_GOAL_AGE: f64 = 5.0;

#[derive(Clone, Copy)]
struct Fix {
    stamp: f64,
    position: DVec3,
    attitude: DQuat,
}

struct Mount {
    frame: Option<String>,
    place: DVec3,
    /// To the body's frame: from that of the clouds, and from the axes in which the view is given.
    turn: DQuat,
    view: DQuat,
}

/// All its methods take `now` on the system's clock.
pub struct Inputs {
    options: Options,
    /// By the number of the sensor.
    mounts: Vec<Mount>,
    /// In rising time.
    fixes: VecDeque<Fix>,
    last_odometry: f64,
    /// The stamps' clock less the system's.
    pub clock_offset: f64,
}

impl Inputs {
    pub fn new(options: &Options, sensor: &Sensor) -> Self {
        let mount = |(number, one): (usize, Sensor)| {
            let (_, frame, place) = options.cloud(number);
            let view = DQuat::from_mat3(&DMat3::from_cols_array_2d(&one.axes([0.0; 3], 0.0)));
            let mut turn = view * DQuat::from_rotation_z(if number == 0 { options.sensor_yaw } else { 0.0 });
            // REP 103: such a frame has x to the right, y down and z forward.
            if frame.as_ref().is_some_and(|frame| frame.contains("_optical")) {
                turn *= DQuat::from_mat3(&DMat3::from_cols(DVec3::NEG_Y, DVec3::NEG_Z, DVec3::X));
            }
            Mount { frame, place: place.into(), turn, view }
        };
        let (options, mounts) = (options.clone(), sensor.each().enumerate().map(mount).collect());
        Self { options, mounts, fixes: VecDeque::new(), last_odometry: f64::NEG_INFINITY, clock_offset: 0.0 }
    }

    pub fn has_odometry(&self, now: f64) -> bool {
        (now - self.last_odometry).abs() <= self.options.max_age
    }

    /// The vehicle's state, carried forward to now.
    pub fn state(&mut self, message: &Odometry, now: f64) -> Result<State> {
        require_frame(&message.header.frame_id, &self.options.map_frame, "--map-frame")?;
        require_frame(&message.child_frame_id, &self.options.body_frame, "--body-frame")?;
        let (stamp, position) = (message.header.stamp.seconds(), DVec3::from(message.pose.position));
        let attitude = rotation(message.pose.orientation)?;
        let velocity = attitude * DVec3::from(message.twist.linear);
        if !(position.length() < 1e8 && velocity.length() < 1e3) {
            return Err(Error::invalid("its position or velocity is not finite, or is absurd; check the estimator"));
        }
        if !self.options.sim_time {
            self.require_fresh(&message.header, now, self.options.max_age)?;
        }
        if let Some(last) = self.fixes.back().filter(|last| stamp <= last.stamp) {
            // A clock that has been set back stays back.
            if self.has_odometry(now) || stamp == last.stamp {
                return Err(Error::invalid("its stamp is no later than the one before; check that it has one source"));
            }
            self.fixes.clear();
        }
        if self.options.sim_time {
            self.clock_offset = stamp - now;
        }
        if self.fixes.len() == MAX_POSES {
            self.fixes.pop_front();
        }
        self.fixes.push_back(Fix { stamp, position, attitude });
        self.last_odometry = now;
        let age = (now + self.clock_offset - stamp).max(0.0);
        let mut state = State::at_rest((position + velocity * age).into(), heading(attitude));
        state.velocity = velocity.into();
        Ok(state)
    }

    /// `None` while the odometry has yet to reach the cloud's stamp.
    pub fn scan(&self, sensor: usize, cloud: &PointCloud2, now: f64) -> Result<Option<Scan>> {
        let (frame, mount) = (&cloud.header.frame_id, &self.mounts[sensor]);
        let is_placed = same_frame(frame, &self.options.map_frame);
        if !is_placed && !mount.frame.as_ref().is_some_and(|sensor| same_frame(frame, sensor)) {
            return Err(Error::invalid(format!(
                "its frame {frame:.80?} is neither the map's nor the sensor's; name it with --sensor-frame or --map-frame"
            )));
        }
        if !self.has_odometry(now) {
            return Err(Error::invalid("there is no fresh odometry to place it by"));
        }
        self.require_fresh(&cloud.header, now, self.options.max_age)?;
        let Some(fix) = self.fix_at(cloud.header.stamp.seconds())? else { return Ok(None) };
        let (origin, turn) = (fix.position + fix.attitude * mount.place, fix.attitude * mount.turn);
        let mut points = returns(cloud)?;
        if !is_placed {
            points.iter_mut().for_each(|point| *point = (origin + turn * DVec3::from(*point)).into());
        }
        Ok(Some(
            Scan::new(origin.into(), points).with_attitude((fix.attitude * mount.view).to_array()).of_sensor(sensor),
        ))
    }

    /// The goal and its yaw. One at z = 0, as RViz gives, is raised to `height`.
    pub fn goal(&self, message: &PoseStamped, height: f64, now: f64) -> Result<([f64; 3], Option<f64>)> {
        require_frame(&message.header.frame_id, &self.options.map_frame, "--map-frame")?;
        if !self.has_odometry(now) {
            return Err(Error::invalid("there is no fresh odometry; send it again once there is"));
        }
        if message.header.stamp.seconds() != 0.0 {
            self.require_fresh(&message.header, now, MAX_GOAL_AGE)?;
        }
        let ([x, y, z], orientation) = (message.pose.position, message.pose.orientation);
        let yaw = if orientation == [0.0; 4] { None } else { Some(heading(rotation(orientation)?)) };
        Ok(([x, y, if z == 0.0 { height } else { z }], yaw))
    }

    fn require_fresh(&self, header: &Header, now: f64, limit: f64) -> Result<()> {
        let age = now + self.clock_offset - header.stamp.seconds();
        if age.abs() <= limit {
            return Ok(());
        }
        let fault =
            if age > 0.0 { format!("it is stale by {age:.2} s") } else { format!("its stamp is {:.2} s ahead", -age) };
        let hint = if self.options.sim_time { "" } else { ", or give --sim-time in a simulator" };
        Err(Error::invalid(format!("{fault}, and the limit is {limit} s; stamp all topics by one clock{hint}")))
    }

    fn fix_at(&self, stamp: f64) -> Result<Option<Fix>> {
        let next = self.fixes.partition_point(|fix| fix.stamp < stamp);
        let Some(&after) = self.fixes.get(next) else { return Ok(None) };
        if after.stamp == stamp {
            return Ok(Some(after));
        }
        let before = next.checked_sub(1).map(|index| self.fixes[index]);
        let before = before
            .filter(|before| after.stamp - before.stamp <= MAX_POSE_GAP)
            .ok_or_else(|| Error::invalid("the odometry has a gap at its stamp; publish odometry at 10 Hz or more"))?;
        let part = (stamp - before.stamp) / (after.stamp - before.stamp);
        let (position, attitude) =
            (before.position.lerp(after.position, part), before.attitude.slerp(after.attitude, part));
        Ok(Some(Fix { stamp, position, attitude }))
    }
}

/// The cloud's points, without the zeros that drivers write for a ray with no return.
fn returns(cloud: &PointCloud2) -> Result<Vec<[f64; 3]>> {
    if u64::from(cloud.width) * u64::from(cloud.height) > MAX_POINTS {
        return Err(Error::too_large(format!("it has over {MAX_POINTS} points; thin it out")));
    }
    let fields = cloud.fields.iter();
    let fields = fields.map(|field| sightpath_io::PointField {
        name: &field.name,
        offset: field.offset,
        datatype: field.datatype,
    });
    let &PointCloud2 { height, width, is_bigendian, point_step, row_step, ref data, .. } = cloud;
    let mut points = Vec::new();
    sightpath_io::PointCloud2 { height, width, fields: fields.collect(), is_bigendian, point_step, row_step, data }
        .for_each_batch(|batch| {
            points.extend(batch.iter().filter(|point| **point != [0.0; 3]));
            Ok(())
        })?;
    Ok(points)
}

/// Drivers from ROS 1 still write a leading slash.
fn same_frame(a: &str, b: &str) -> bool {
    a.trim_start_matches('/') == b.trim_start_matches('/')
}

fn require_frame(given: &str, expected: &str, flag: &str) -> Result<()> {
    if same_frame(given, expected) {
        return Ok(());
    }
    Err(Error::invalid(format!("its frame {given:.80?} is not {expected:?}; publish it in that frame, or set {flag}")))
}

fn rotation(quaternion: [f64; 4]) -> Result<DQuat> {
    let rotation = Some(DQuat::from_array(quaternion)).filter(|rotation| (rotation.length() - 1.0).abs() < 0.05);
    rotation.map(DQuat::normalize).ok_or_else(|| Error::invalid("its orientation is not a unit quaternion"))
}

fn heading(attitude: DQuat) -> f64 {
    (attitude * DVec3::X).truncate().to_angle()
}
