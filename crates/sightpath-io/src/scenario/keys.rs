//! Every key of a scenario file. Checks and messages are driven from this one table.

use crate::suggest::nearest;
use crate::text::excerpt;
use sightpath::{Error, Result};

/// The type of a key's value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    Number,
    Count,
    Flag,
    Path,
    Paths,
    Text,
    Choice(&'static [&'static str]),
    Preset,
    Interval,
    Point,
    Location,
    Origin,
    Fences,
    Box,
    Boxes,
    Obstacles,
    Vias,
    Sensors,
}

#[derive(Debug)]
pub(super) struct Key {
    pub table: &'static str,
    pub name: &'static str,
    pub kind: Kind,
    pub doc: &'static str,
}

const fn key(table: &'static str, name: &'static str, kind: Kind, doc: &'static str) -> Key {
    Key { table, name, kind, doc }
}

/// Grouped by table.
pub(super) const KEYS: &[Key] = {
    use Kind::*;
    &[
        key("map", "file", Paths, "the map file or a list of them, relative to the scenario file"),
        key("map", "boxes", Boxes, "further obstacles or no-fly zones"),
        key("map", "bounds", Box, "where the vehicle's centre may be"),
        key(
            "map",
            "unknown",
            Choice(&["occupied", "free"]),
            "how to treat space that an OctoMap never saw, or a terrain lacks",
        ),
        key("map", "solid_below", Flag, "whether all below a cloud's points is solid"),
        key("map", "metres_per_unit", Number, "the length of the map file's unit, in metres"),
        key("map", "metres_per_height_unit", Number, "the length of the unit of the map file's heights, in metres"),
        key("map", "mesh", Choice(&["solid", "room"]), "whether a closed mesh is an obstacle or a room to fly in"),
        key("map", "up", Choice(&["z", "y"]), "the map file's upward axis"),
        key("map", "topic", Text, "the topic of point clouds to read from a ROS bag"),
        key("map", "outlier_distance", Number, "drops points with no other within about this many metres"),
        key("map", "resolution", Number, "the edge of the map's voxels, in metres"),
        key("map", "origin", Origin, "where 0,0,0 is on Earth, with x east and y north"),
        key("map", "min_height", Number, "the least height above the ground, in metres"),
        key("map", "max_height", Number, "the greatest height above the ground, in metres"),
        key("map", "fences", Fences, "areas to keep in or out of"),
        key("vehicle", "radius", Number, "the distance kept from everything solid, in metres"),
        key("vehicle", "height", Number, "the height of the body that must be seen, in metres"),
        key("vehicle", "max_speed", Number, "the speed limit, in m/s"),
        key("vehicle", "max_climb_rate", Number, "the limit on upward speed, in m/s"),
        key("vehicle", "max_descent_rate", Number, "the limit on downward speed, in m/s"),
        key("vehicle", "max_acceleration", Number, "the acceleration limit, in m/s²"),
        key("vehicle", "max_jerk", Number, "the jerk limit, in m/s³"),
        key("vehicle", "max_yaw_rate_deg", Number, "the yaw rate limit, in degrees a second"),
        key("vehicle", "reaction_time", Number, "the time from a beam's return to the vehicle's response, in seconds"),
        key("vehicle", "min_thrust", Number, "the least upward part of the thrust per mass, in m/s²"),
        key("vehicle", "max_thrust", Number, "the most thrust per mass, in m/s²"),
        key("vehicle", "max_tilt_deg", Number, "the largest angle of the thrust from the vertical, in degrees"),
        key("vehicle", "drag", Number, "the deceleration for each m/s of airspeed that plans allow for, in 1/s"),
        key("sensor", "preset", Preset, "a known sensor, which the other keys override"),
        key("sensor", "vertical_fov_deg", Interval, "the lowest and highest angle seen, in degrees"),
        key("sensor", "horizontal_fov_deg", Number, "the width of the view, in degrees"),
        key("sensor", "yaw_deg", Number, "how far the mount is turned to the left, in degrees"),
        key("sensor", "pitch_deg", Number, "the mount's nose-up pitch, in degrees"),
        key("sensor", "roll_deg", Number, "how far the mount is rolled left side up, in degrees"),
        key("sensor", "range", Number, "how far the sensor sees, in metres"),
        key("sensor", "min_range", Number, "the distance within which the sensor sees nothing, in metres"),
        key("sensor", "smallest_obstacle", Number, "the size of what a scan must not have missed, in metres"),
        key(
            "sensor",
            "no_return",
            Choice(&["free", "unseen"]),
            "what a beam with no return says of the space along it",
        ),
        key("sensor", "margin_deg", Number, "how far to stay inside the view's edge, in degrees"),
        key("sensor", "visibility", Choice(&["body", "level", "off"]), "whether the view tilts with the vehicle"),
        key("sensor", "also", Sensors, "further sensors, each with the keys of the view and the mount"),
        key("route", "start", Location, "where the flight begins, in metres"),
        key("route", "goal", Location, "where the flight ends, in metres"),
        key("route", "via", Vias, "points to pass in order, each with an optional hold, yaw, speed and tolerance"),
        key("route", "mission", Path, "a .plan or .waypoints file, in place of start, via and goal"),
        key("route", "start_yaw_deg", Number, "the yaw at the start, in degrees"),
        key("route", "goal_yaw_deg", Number, "the yaw at the goal, in degrees"),
        key("route", "yaw", Choice(&["hold", "forward"]), "where the nose points when the sensor sees all round"),
        key("route", "look_at", Location, "a point to face when the sensor sees all round, in metres"),
        key("route", "takeoff_height", Number, "the height of a blind vertical leg up from the start, in metres"),
        key("route", "landing_height", Number, "the height of a blind vertical leg down to the goal, in metres"),
        key("route", "wind", Point, "the air's velocity that plans allow for, in m/s"),
        key("route", "start_room", Number, "the distance around the start that counts as seen, in metres"),
        key("planner", "unseen", Choice(&["blocked", "free"]), "what a flight makes of space that no scan has shown"),
        key("planner", "whole_body", Flag, "whether a plan sees the whole body's way in time to stop"),
        key("planner", "blocked_via", Choice(&["approach", "skip"]), "what a flight does about a blocked via point"),
        key("planner", "step", Number, "the lattice's horizontal edge, in metres"),
        key("planner", "safe_distance", Number, "where obstacle costs begin, in metres"),
        key("planner", "heuristic", Choice(&["auto", "fov", "euclidean"]), "the estimate that guides the search"),
        key("planner", "suboptimality", Number, "the bound on the search's cost over the lattice optimum"),
        key("planner", "timeout", Number, "one deadline over loading and planning, in seconds"),
        key("simulation", "hidden", Obstacles, "obstacles that only the simulated sensor reveals"),
        key("simulation", "seed", Count, "decides the gusts and the noise"),
        key(
            "simulation",
            "body_radius",
            Number,
            "the distance from the centre at which the vehicle collides, in metres",
        ),
        key("simulation", "attitude_lag", Number, "the time constant of roll, pitch and yaw, in seconds"),
        key("simulation", "thrust_lag", Number, "the time constant of thrust, in seconds"),
        key("simulation", "delay", Number, "the time from a command to its effect, in seconds"),
        key("simulation", "max_tilt_deg", Number, "the most lean that is commanded along x and along y, in degrees"),
        key("simulation", "drag", Number, "the deceleration for each m/s of airspeed, in 1/s"),
        key("simulation", "wind", Point, "the air's mean velocity, in m/s"),
        key("simulation", "gusts", Number, "the standard deviation of the air's velocity, in m/s"),
        key("simulation", "position_noise", Number, "the standard deviation of the estimated position, in metres"),
        key("simulation", "velocity_noise", Number, "the standard deviation of the estimated velocity, in m/s"),
        key("simulation", "attitude_noise_deg", Number, "the standard deviation of the estimated attitude, in degrees"),
        key("simulation", "rows", Count, "the sensor's rings, or rows of pixels"),
        key("simulation", "columns", Count, "the beams in each row"),
        key("simulation", "gimbal", Flag, "whether the simulated sensor is kept level"),
        key("simulation", "patience", Number, "how long the vehicle waits before the flight ends, in seconds"),
        key("simulation", "max_time", Number, "the longest flight, in seconds"),
        key("simulation", "planner_fails_at", Number, "when the planner takes its last step, in seconds"),
        key("simulation", "failing_sensor", Count, "the number of the one sensor that fails, counted from 0"),
        key("simulation", "sensor_fails_at", Number, "when scans stop coming, in seconds"),
    ]
};

/// The keys of `[sensor]` that each further sensor has for itself.
pub(super) fn own_sensor_keys() -> impl Iterator<Item = &'static Key> {
    KEYS.iter().filter(|key| key.table == "sensor" && !["margin_deg", "visibility", "also"].contains(&key.name))
}

impl Key {
    /// The key of that name, or an error that suggests one.
    pub fn find(table: &str, name: &str) -> Result<&'static Key> {
        KEYS.iter().find(|key| key.table == table && key.name == name).ok_or_else(|| unknown_key(table, name))
    }

    /// `table.name`.
    pub fn path(&self) -> String {
        format!("{}.{}", self.table, self.name)
    }
}

fn tables() -> Vec<&'static str> {
    let mut tables: Vec<_> = KEYS.iter().map(|key| key.table).collect();
    tables.dedup();
    tables
}

/// Fails unless `name` is one of the tables.
pub(super) fn require_table(name: &str) -> Result<()> {
    let tables = tables();
    if tables.contains(&name) {
        return Ok(());
    }
    let remedy = match nearest(name, tables.iter().copied().chain(["version"])) {
        Some(near) => format!("did you mean `{near}`?"),
        None => elsewhere(name).unwrap_or_else(|| format!("the tables are {}", tables.join(", "))),
    };
    Err(Error::invalid(format!("unknown table or key `{}`; {remedy}", excerpt(name))))
}

fn unknown_key(table: &str, name: &str) -> Error {
    if let Err(error) = require_table(table) {
        return error;
    }
    let siblings: Vec<_> = KEYS.iter().filter(|key| key.table == table).map(|key| key.name).collect();
    let misplaced = KEYS.iter().any(|key| key.name == name);
    let remedy = match nearest(name, siblings.iter().copied()) {
        Some(near) if !misplaced => format!("did you mean `{table}.{near}`?"),
        _ => elsewhere(name).unwrap_or_else(|| format!("the keys of [{table}] are {}", siblings.join(", "))),
    };
    Error::invalid(format!("unknown key `{table}.{}`; {remedy}", excerpt(name)))
}

fn elsewhere(name: &str) -> Option<String> {
    let near = nearest(name, KEYS.iter().map(|key| key.name))?;
    let key = KEYS.iter().find(|key| key.name == near)?;
    Some(format!("did you mean `{}`? It belongs under [{}]", key.path(), key.table))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_manual_lists_every_key_under_its_table() {
        let manual = include_str!("../../../../docs/scenario.md");
        for key in KEYS {
            let section = manual.split("\n## ").find(|section| section.starts_with(&format!("[{}]", key.table)));
            assert!(section.is_some_and(|text| text.contains(&format!("| `{}` |", key.name))), "{}", key.path());
        }
    }
}
