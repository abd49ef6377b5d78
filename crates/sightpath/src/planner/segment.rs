//! The part of a route from one state to the next stop, and the flight that is planned for it.

use crate::trajectory::Knot;
use crate::verify::Excuse;
use crate::{Trajectory, Via};
use glam::DVec3;

/// A via point this near another, in metres, is passed by passing that one.
pub(super) const SAME_VIA: f64 = 0.015;

pub(crate) struct Segment<'a> {
    pub from: Knot,
    /// The via points, then the stop.
    pub through: &'a [DVec3],
    /// What the route asks at those via points.
    pub vias: &'a [Via],
    /// The yaw that the vehicle has before the segment, and should have after it, where those are settled.
    pub yaws: [Option<f64>; 2],
}

impl Segment<'_> {
    /// What is asked at each of these points, which come in the order of `through`.
    pub fn vias_at(&self, points: impl Iterator<Item = DVec3>) -> Vec<Via> {
        let mut vias = self.vias.iter();
        points
            .map(|point| vias.find(|via| point == via.position.into()).copied().unwrap_or(Via::through(point.into())))
            .collect()
    }
}

/// The flight along a segment, or along a whole route.
pub(crate) struct Flight {
    pub trajectory: Trajectory,
    /// When each via point is passed, or its hold ends.
    pub via_times: Vec<f64>,
    /// False if some of it is stop-and-go.
    pub optimized: bool,
    pub excuse: Option<Excuse>,
}

impl Flight {
    pub fn new(trajectory: Trajectory, via_times: Vec<f64>) -> Self {
        Self { trajectory, via_times, optimized: true, excuse: None }
    }
}
