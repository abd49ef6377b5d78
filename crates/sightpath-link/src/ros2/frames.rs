//! How the odometry's frame, the autopilot's and the map's lie to each other.

use super::messages::{Odometry, TfMessage};
use super::{Options, Stack};
use glam::{DQuat, DVec3};
use sightpath::{Error, Result, State};
use sightpath_io::{LocalFrame, Rigid, TfTree, frame_name};

/// At 200 Hz, these last for five seconds.
const SAMPLES_KEPT: usize = 1024;
/// In radians. The planner takes the map's z for up.
const MAX_SLANT: f64 = 3f64.to_radians();

pub struct Frames {
    options: Options,
    pub tree: TfTree,
    /// From the odometry's frame as it is, to that frame as it was before the estimator's resets.
    pub undo_resets: Rigid,
    /// The autopilot's frame on Earth, once it has told it.
    pub local: Option<LocalFrame>,
    /// The link that this gives from the autopilot's frame to a map that has a place, to be published.
    pub site: Option<(String, Rigid)>,
}

/// How one odometry message lies in the map.
pub struct Alignment {
    pub map_from_odometry: Rigid,
    /// The body's frame in the odometry's child frame.
    pub body: Rigid,
    pub autopilot_from_map: Rigid,
    pub autopilot_frame: String,
}

impl Frames {
    pub fn new(options: &Options) -> Self {
        Self {
            options: options.clone(),
            tree: TfTree::new(SAMPLES_KEPT),
            undo_resets: Rigid::default(),
            local: None,
            site: None,
        }
    }

    pub fn take(&mut self, message: &TfMessage, is_static: bool) {
        let is_own = |frame: &str| self.options.place.is_some() && frame_name(frame) == self.options.map_frame;
        for link in message.transforms.iter().filter(|link| !is_own(&link.child_frame_id)) {
            if let Some(pose) = Rigid::new(link.transform.position, link.transform.orientation) {
                let time = (!is_static).then(|| link.header.stamp.seconds());
                self.tree.add(&link.header.frame_id, &link.child_frame_id, time, pose);
            }
        }
    }

    pub fn lacks_origin(&self) -> bool {
        self.options.place.is_some() && self.local.is_none()
    }

    /// The autopilot's metres are not the map's, so the link between them is renewed to be exact where the vehicle is.
    pub fn follow_on_earth(&mut self, message: &Odometry) -> Result<()> {
        let Some(place) = &self.options.place else { return Ok(()) };
        let mut local = self.local.ok_or_else(|| {
            Error::invalid("the map has a place on Earth, but the autopilot has not told its origin; wait for GPS")
        })?;
        local.origin.alt -= self.options.altitude_offset;
        let autopilot = self.autopilot_frame(&message.header.frame_id).to_owned();
        // Frames that are not joined are reported when they are aligned.
        if let Ok(pose) = self.tree.lookup(&autopilot, &message.header.frame_id, None) {
            let link = local.pose_near(place, pose * DVec3::from(message.pose.position))?;
            self.tree.add(&autopilot, &self.options.map_frame, None, link);
            self.site = Some((autopilot, link));
        }
        Ok(())
    }

    /// Fails unless set-points can be given in the autopilot's own frame, since in any other they would pull it away.
    pub fn align(&self, message: &Odometry) -> Result<Alignment> {
        let (map, body) = (&self.options.map_frame, &self.options.body_frame);
        let (frame, child) = (&message.header.frame_id, &message.child_frame_id);
        let map_from_odometry = self.tree.lookup(map, frame, None).map_err(|_| {
            Error::invalid(format!(
                "its frame {frame:.80?} is not the map's, {map:?}, and /tf does not join them; publish that transform, or \
                 use the autopilot's own odometry"
            ))
        })? * self.undo_resets;
        let body =
            self.tree.lookup(child, body, None).ok().filter(|_| self.tree.rides_on(child, body)).ok_or_else(|| {
                Error::invalid(format!(
                    "its child frame {child:.80?} is not {body:?}, and /tf_static does not join them; publish that \
                 transform, or set --body-frame if it is the vehicle's centre with x forward and z up"
                ))
            })?;
        let autopilot = self.autopilot_frame(frame);
        let autopilot_from_map = if frame_name(autopilot) == frame_name(frame) {
            map_from_odometry.inverse()
        } else {
            self.tree.lookup(autopilot, map, None).map_err(|_| {
                Error::invalid(format!(
                    "the map's frame {map:?} is not the autopilot's, {autopilot:?}, and /tf does not join them, so \
                     set-points would pull the vehicle away; publish that transform"
                ))
            })?
        };
        let slant = (autopilot_from_map.turn * DVec3::Z).angle_between(DVec3::Z);
        if slant > MAX_SLANT {
            return Err(Error::invalid(format!(
                "the map's frame {map:?} is {:.0}° off level; plan in the autopilot's frame, {autopilot:.80?}, and let \
                 /tf place the clouds",
                slant.to_degrees()
            )));
        }
        Ok(Alignment { map_from_odometry, body, autopilot_from_map, autopilot_frame: autopilot.to_owned() })
    }

    fn autopilot_frame<'a>(&'a self, odometry_frame: &'a str) -> &'a str {
        /// What MAVROS calls the autopilot's local frame, by default and by habit.
        const MAVROS: [&str; 2] = ["map", "odom"];
        let Options { autopilot_frame, stack, map_frame, topics, .. } = &self.options;
        let is_mavros = |topic: &str, end: &str| self.options.resolve(topic).ends_with(end);
        let feeds_mavros = *stack == Some(Stack::Mavros) || is_mavros(&topics.setpoint, "setpoint_trajectory/local");
        match autopilot_frame {
            Some(frame) => frame,
            None if *stack == Some(Stack::Px4) || is_mavros(&topics.odometry, "local_position/odom") => odometry_frame,
            None if feeds_mavros && !MAVROS.contains(&frame_name(map_frame)) => MAVROS[0],
            None => map_frame,
        }
    }
}

pub fn transformed(state: &State, into: Rigid) -> State {
    let mut moved = *state;
    moved.position = (into * DVec3::from(state.position)).into();
    moved.velocity = (into.turn * DVec3::from(state.velocity)).into();
    moved.acceleration = (into.turn * DVec3::from(state.acceleration)).into();
    moved.yaw += heading(into.turn);
    moved
}

pub fn heading(attitude: DQuat) -> f64 {
    (attitude * DVec3::X).truncate().to_angle()
}
