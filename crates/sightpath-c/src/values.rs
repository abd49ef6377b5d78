//! The structs that cross the boundary, as the planner's own types.

use crate::pointers::{self, Growing};
use glam::{DQuat, DVec3, Vec3};
use sightpath::{Aabb, Error, FlightStatus, MovingObstacle, Result, Scan, State};

const MAX_SCAN_POINTS: usize = 10_000_000;
const MAX_MOVERS: usize = 1000;
/// Turns a camera's front, left and up into its optical frame's z, -x and -y.
const FRONT_IN_OPTICAL: DQuat = DQuat::from_xyzw(0.5, -0.5, 0.5, 0.5);

/// Where the vehicle is at one time, and how it moves.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct SightpathState {
    pub size: usize,
    pub time: f64,
    pub position: [f64; 3],
    pub velocity: [f64; 3],
    /// Without gravity. Leave it zero if your estimator has none.
    pub acceleration: [f64; 3],
    /// Counter-clockwise from +x. It is continuous along a flight, and so may leave ±π.
    pub yaw: f64,
    pub yaw_rate: f64,
    pub yaw_acceleration: f64,
    /// Not zero on a take-off or landing leg, which the sensor does not cover.
    pub blind: u64,
}

/// Points where they lie in your memory, such as in a `PointCloud2` or a PCL cloud. Those that are not finite are dropped.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct SightpathPoints {
    pub size: usize,
    /// The first point's x, which its y and z follow.
    pub data: *const f32,
    pub count: usize,
    /// The bytes from one point to the next; 0 for 12.
    pub stride: usize,
    /// It is added to each point, in double precision, so that a map may be as far off as UTM's.
    pub offset: [f64; 3],
}

/// One sweep or image of the obstacle sensor.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct SightpathScan {
    pub size: usize,
    /// The first point's x, which its y and z follow. The points are in the sensor's frame: x forward, y left, z up.
    /// One beyond the sensor's range stands for a beam that hit nothing. Zeros and points that are not finite are dropped.
    /// A beam with no point counts as `sensor.no_return` says, which is free by default: never submit a failed frame.
    pub data: *const f32,
    pub count: usize,
    /// The bytes from one point to the next; 0 for 12.
    pub stride: usize,
    /// Where the sensor was in the map.
    pub origin: [f64; 3],
    /// The rotation from the sensor's frame to the map.
    pub attitude: [f64; 4],
    /// 0 for the main sensor, and from 1 on for those of `sensor.also`.
    pub sensor: usize,
    /// Your sensor reports nothing that is nearer than this, so the scan vouches for nothing there.
    pub min_range: f64,
    /// The edge of the voxels to which the points were thinned, if they were.
    pub thinned_to: f64,
    /// Not zero if the points and the attitude are those of a camera's optical frame: x right, y down, z forward.
    pub optical: u64,
}

/// Something that moves, as your own tracker reports it.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct SightpathMover {
    pub size: usize,
    /// The corners of the box around it.
    pub min: [f64; 3],
    pub max: [f64; 3],
    pub velocity: [f64; 3],
}

/// What the vehicle is told to do.
#[repr(i32)]
#[derive(Clone, Copy)]
pub enum SightpathFlight {
    /// It follows a verified curve to the goal.
    Flying = 0,
    /// It hovers at the goal.
    Arrived = 1,
    /// It follows a verified curve to a hover short of the goal.
    Braking = 2,
    /// It hovers short of the goal, until the way clears.
    Holding = 3,
    /// No curve keeps the guarantee. It brakes as well as it can.
    Emergency = 4,
}

// SAFETY: each is `repr(C)`, begins with its size, and has only numbers and pointers.
unsafe impl Growing for SightpathState {
    const NAME: &str = "SightpathState";
    const FIRST_SIZE: usize = std::mem::offset_of!(Self, blind) + size_of::<u64>();
}
unsafe impl Growing for SightpathPoints {
    const NAME: &str = "SightpathPoints";
    const FIRST_SIZE: usize = std::mem::offset_of!(Self, offset) + size_of::<[f64; 3]>();
}
unsafe impl Growing for SightpathMover {
    const NAME: &str = "SightpathMover";
    const FIRST_SIZE: usize = std::mem::offset_of!(Self, velocity) + size_of::<[f64; 3]>();
}
unsafe impl Growing for SightpathScan {
    const NAME: &str = "SightpathScan";
    const FIRST_SIZE: usize = std::mem::offset_of!(Self, optical) + size_of::<u64>();
}

impl From<State> for SightpathState {
    fn from(
        State { time, position, velocity, acceleration, yaw, yaw_rate, yaw_acceleration, blind, .. }: State,
    ) -> Self {
        Self {
            size: size_of::<Self>(),
            time,
            position,
            velocity,
            acceleration,
            yaw,
            yaw_rate,
            yaw_acceleration,
            blind: blind.into(),
        }
    }
}

impl From<SightpathState> for State {
    fn from(given: SightpathState) -> Self {
        let mut state = Self::at_rest(given.position, given.yaw);
        (state.time, state.velocity, state.acceleration) = (given.time, given.velocity, given.acceleration);
        (state.yaw_rate, state.yaw_acceleration, state.blind) =
            (given.yaw_rate, given.yaw_acceleration, given.blind != 0);
        state
    }
}

impl From<FlightStatus> for SightpathFlight {
    fn from(status: FlightStatus) -> Self {
        match status {
            FlightStatus::Flying => Self::Flying,
            FlightStatus::Arrived => Self::Arrived,
            FlightStatus::Braking => Self::Braking,
            FlightStatus::Holding => Self::Holding,
            _ => Self::Emergency,
        }
    }
}

unsafe fn points(data: *const f32, count: usize, stride: usize, most: usize) -> Result<impl Iterator<Item = DVec3>> {
    if count > most {
        return Err(Error::too_large(format!("{count} points are over the limit of {most}; thin them out")));
    }
    let points = unsafe { pointers::strided(data, count, if stride == 0 { 12 } else { stride })? };
    Ok(points.map(|point| Vec3::from(point).as_dvec3()))
}

pub unsafe fn movers(movers: *const SightpathMover, count: usize) -> Result<Vec<MovingObstacle>> {
    let given = unsafe { pointers::read_all(movers, count, MAX_MOVERS)? };
    Ok(given.iter().map(|mover| MovingObstacle::new(Aabb::new(mover.min, mover.max), mover.velocity)).collect())
}

impl SightpathPoints {
    pub unsafe fn widened(&self) -> Result<Vec<[f64; 3]>> {
        let points = unsafe { points(self.data, self.count, self.stride, 10 * MAX_SCAN_POINTS)? };
        Ok(points.map(|point| (point + DVec3::from(self.offset)).into()).collect())
    }
}

impl SightpathScan {
    /// The points are read once, where they lie, on their way into the map's frame.
    pub unsafe fn placed(&self) -> Result<Scan> {
        let (turn, origin) =
            (glam::DMat3::from_quat(DQuat::from_array(self.attitude).normalize()), DVec3::from(self.origin));
        let attitude =
            DQuat::from_array(self.attitude) * if self.optical == 0 { DQuat::IDENTITY } else { FRONT_IN_OPTICAL };
        let mut scan = Scan::new(self.origin, Vec::new()).with_attitude(attitude.to_array()).of_sensor(self.sensor);
        let points = unsafe { points(self.data, self.count, self.stride, MAX_SCAN_POINTS)? };
        scan.points.reserve_exact(self.count);
        scan.points
            .extend(points.filter(|&point| point != DVec3::ZERO).map(|point| (origin + turn * point).to_array()));
        (scan.min_range, scan.thinned_to) = (self.min_range, self.thinned_to);
        Ok(scan)
    }
}
