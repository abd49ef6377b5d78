//! The HTML report: one offline page, made of the viewer that `web/` builds and the data that it draws.

mod airspace;
mod sight;
mod track;
mod view;
mod voxels;

use crate::{FlightSummary, Scenario};
use glam::DVec3;
use serde_json::{Value, json};
use sightpath::{
    Aabb, Audit, Control, Error, Map, Plan, Recording, Result, Sensor, State, Trajectory, Unknown, Vehicle, Violation,
    ViolationKind, Visibility,
};
use sightpath_sim::{Ending, Flight};

const VIEWER: &str = include_str!("../../assets/viewer.js");
const LICENCES: &str = include_str!("../../assets/LICENSES.txt");
const MAX_VIOLATIONS: usize = 1000;

/// A page that shows a map and a flight through it, or why there is none.
///
/// ```
/// use sightpath::Control;
/// use sightpath_io::{Overrides, Report, Scenario};
///
/// let scenario = Scenario::from_text(Scenario::STARTER, "starter", &Overrides::default())?;
/// let map = scenario.load_map(&Control::default(), |_| {})?;
/// let plan = scenario.plan_on(&map, &Control::default())?;
/// assert!(Report::of_plan(&scenario, &map, &plan)?.html().contains("Verified flight"));
/// # Ok::<(), sightpath::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Report {
    data: Value,
    /// The map's voxels, already as JSON, which takes far less memory than a `Value`.
    voxels: String,
    sensor: Sensor,
    vehicle: Vehicle,
    wind: [f64; 3],
}

impl Report {
    /// A planned flight, with its lattice path.
    ///
    /// Fails if the flight is too long to audit.
    pub fn of_plan(scenario: &Scenario, map: &Map, plan: &Plan) -> Result<Self> {
        let (trajectory, sensor) = (&plan.trajectory, scenario.sensor());
        let recording = Recording::of(trajectory, track::rate(trajectory.duration()))?;
        let audit = scenario.check_on(map, &recording, &Control::default())?;
        let mut report = Self::of_track(scenario, map, sensor, &recording, &audit);
        report.conclude("ok", if plan.optimized { "Verified flight" } else { "Verified stop-and-go flight" }, "");
        let too_near = scenario.vehicle().radius - 1e-3;
        if audit
            .readings
            .iter()
            .zip(recording.states())
            .any(|(reading, state)| !state.blind && reading.clearance < too_near)
        {
            report.conclude(
                "bad",
                "Not clear of this map",
                "The flight was planned for another map or radius; plan it again.",
            );
            report.data["violations"] = audit.violations.iter().take(MAX_VIOLATIONS).map(violation).collect();
        }
        report.data["label"] = "Trajectory".into();
        report.data["lattice"] = json!(plan.lattice_path);
        report.data["bounds"] = corners(&plan.bounds);
        report.seen_ahead(&audit);
        report.fact("Length", format!("{:.1} m", trajectory.length()));
        Ok(report)
    }

    /// The map and the route's ends, with what blocks them if the error knows.
    ///
    /// Fails if the scenario has no route.
    pub fn of_failure(scenario: &Scenario, map: &Map, error: &Error) -> Result<Self> {
        let route = scenario.route_on(map)?;
        let mut report = Self::of_scene(scenario, map, scenario.sensor(), [route.start, route.goal]);
        let status = error.kind().status().replace('_', " ");
        report.conclude("bad", &format!("No flight: {status}"), &error.to_string());
        if let Some(blockage) = error.blockage() {
            report.data["blockage"] = json!({
                "point": blockage.point,
                "at": blockage.at,
                "by": blockage.by.name(),
                "free": blockage.nearest_free,
            });
        }
        Ok(report)
    }

    /// A recorded flight, with the violations that its audit found.
    ///
    /// Fails if the audit is of another recording.
    pub fn of_check(scenario: &Scenario, map: &Map, recording: &Recording, audit: &Audit) -> Result<Self> {
        if audit.readings.len() != recording.states().len() {
            return Err(Error::invalid("the audit is of another flight; give the recording that was checked"));
        }
        let mut sensor = scenario.sensor().clone();
        if recording.is_log() && recording.up_axis_at(0.0).is_some() {
            sensor.visibility = if scenario.simulation().gimbal { Visibility::Level } else { Visibility::Body };
        }
        let mut report = Self::of_track(scenario, map, &sensor, recording, audit);
        match audit.violations.len() {
            0 => report.conclude("ok", "No violations", ""),
            1 => report.conclude("bad", "1 violation", ""),
            count => report.conclude("bad", &format!("{count} violations"), ""),
        }
        report.seen_ahead(audit);
        // The recording need not follow the scenario's route.
        let states = recording.states();
        report.data["route"] = json!({ "start": states[0].position, "goal": states[states.len() - 1].position });
        report.data["label"] = "Checked flight".into();
        report.data["violations"] = audit.violations.iter().take(MAX_VIOLATIONS).map(violation).collect();
        if audit.violations.len() > MAX_VIOLATIONS {
            report.note(&format!("Only the first {MAX_VIOLATIONS} violations are listed."));
        }
        audit.warnings.iter().for_each(|warning| report.note(warning));
        Ok(report)
    }

    /// A simulated flight against its first plan, with the hidden obstacles as they were found.
    ///
    /// Fails if the flight is too long to audit.
    pub fn of_flight(scenario: &Scenario, map: &Map, flight: &Flight) -> Result<Self> {
        let (simulation, mut sensor) = (scenario.simulation(), scenario.sensor().clone());
        // The simulated sensor tilts or not whatever the planner assumes.
        if sensor.visibility != Visibility::Off || simulation.gimbal {
            sensor.visibility = if simulation.gimbal { Visibility::Level } else { Visibility::Body };
        }
        let states: Vec<State> = flight.flown(track::rate(flight.duration()))?.collect();
        let mut report = if let [only] = states[..] {
            Self::of_scene(scenario, map, &sensor, [only.position])
        } else {
            let recording = Recording::new(states, Recording::of(flight.first_plan(), 1.0)?.given())?;
            let mut audit = sightpath::audit(&recording, map, scenario.vehicle(), &sensor, None, &Control::default())?;
            for (reading, state) in audit.readings.iter_mut().zip(recording.states()) {
                let distances = simulation.hidden.iter().map(|hidden| distance(&hidden.at(state.time), state.position));
                reading.clearance = distances.fold(reading.clearance, f64::min);
            }
            let thrust_at = |time| flight.thrust_at(time);
            audit.blind_share = view::correct(&mut audit.readings, recording.states(), &sensor, thrust_at);
            Self::of_track(scenario, map, &sensor, &recording, &audit)
        };
        let (tone, verdict) = match flight.ending {
            Ending::Arrived => ("ok", "Arrived"),
            Ending::Collided(_) => ("bad", "Collided"),
            _ => ("bad", "Stopped"),
        };
        report.conclude(tone, &format!("{verdict} in simulation"), &format!("The vehicle {flight}."));
        if let Ending::Collided(collision) = &flight.ending {
            let time = collision.state.time;
            report.data["violations"] = json!([{ "kind": "collision", "from": time, "to": time, "plot": "clearance" }]);
        }
        let hidden = simulation.hidden.iter().map(|hidden| {
            json!({ "box": corners(&hidden.shape), "velocity": hidden.velocity, "during": hidden.during.map(|time| time.min(1e9)) })
        });
        report.data["label"] = "Flown".into();
        report.data["planned"] =
            report.overlay(flight.first_plan().duration(), |time| flight.first_plan().state_at(time));
        report.data["hidden"] = hidden.collect();
        report.data["found"] = sight::discoveries(&flight.discoveries);
        if !flight.seen.is_empty() {
            report.data["sight"] = sight::of_flight(flight);
            report.fact(
                "Held back",
                format!("{:.1} s", flight.held_back.iter().fold(0.0, |sum, [from, to]| sum + to - from)),
            );
        }
        report.note("These are the true states, which may leave the bands that the set-points keep.");
        report.fact("Replans", flight.replans.len().to_string());
        report.fact("Tracking error", format!("≤ {:.2} m", flight.tracking_error.max));
        Ok(report)
    }

    /// Adds the flight planned without the view constraint.
    #[must_use]
    pub fn with_comparison(mut self, unconstrained: &Trajectory) -> Self {
        self.data["comparison"] = self.overlay(unconstrained.duration(), |time| unconstrained.state_at(time));
        self
    }

    /// Adds the set-points that a recorded flight was to follow.
    #[must_use]
    pub fn with_planned(mut self, planned: &Recording) -> Self {
        let [start, end] = [f64::MIN, f64::MAX].map(|time| planned.state_at(time).time);
        self.data["label"] = "Flown".into();
        self.data["planned"] = self.overlay(end - start, |time| planned.state_at(start + time));
        self
    }

    /// Heads the page with this text, in place of the names of the scenario's files.
    #[must_use]
    pub fn with_title(mut self, title: &str) -> Self {
        self.data["title"] = title.into();
        self
    }

    /// Adds what a log shows: how far it was flown blind, what was left out, and what to plan with.
    #[must_use]
    pub fn with_summary(mut self, summary: &FlightSummary) -> Self {
        summary.blindness().iter().chain(&summary.notes()).for_each(|line| self.note(line.trim()));
        self
    }

    /// The whole page. It loads nothing, so it works offline and in an `iframe`.
    pub fn html(&self) -> String {
        // With no `<` in it, no text can end its element or open a comment.
        let data = self.data.to_string().replace('<', "\\u003c");
        let licences = LICENCES.replace('&', "&amp;").replace('<', "&lt;");
        format!(include_str!("page.html"), data = data, voxels = self.voxels, licences = licences, viewer = VIEWER)
    }

    /// Set-points, which lean as the vehicle's model says.
    fn overlay(&self, duration: f64, state_at: impl Fn(f64) -> State) -> Value {
        let state_and_thrust = |time| {
            let state = state_at(time);
            (state, self.vehicle.thrust(&state, self.wind))
        };
        track::of_curve(duration, state_and_thrust, &self.sensor)
    }

    /// The map is drawn most finely around `focus`.
    fn of_scene(scenario: &Scenario, map: &Map, sensor: &Sensor, focus: impl IntoIterator<Item = [f64; 3]>) -> Self {
        let vehicle = scenario.vehicle();
        let names = scenario.inputs().into_iter().filter_map(|path| Some(path.file_name()?.to_string_lossy()));
        let route = scenario.route_on(map).ok().map(|route| {
            let via: Vec<_> = route.via.iter().map(|via| via.position).collect();
            json!({ "start": route.start, "goal": route.goal, "via": via })
        });
        let mut data = json!({
            "title": names.collect::<Vec<_>>().join(" · "),
            "facts": [],
            "notes": map.warnings(),
            "violations": [],
            "route": route,
            "bounds": scenario.settings().bounds.as_ref().map(corners),
            "boxes": map.boxes().iter().map(corners).collect::<Value>(),
            "fences": airspace::fences(map),
            "vehicle": {
                "radius": vehicle.radius,
                "speed": vehicle.max_speed,
                "acceleration": vehicle.max_acceleration,
                "thrust": [vehicle.min_thrust, vehicle.max_thrust],
                "tilt": vehicle.max_tilt.map(f64::to_degrees),
            },
            "sensor": {
                "vertical": sensor.vertical_fov,
                "horizontal": sensor.horizontal_fov,
                "pinhole": view::is_pinhole(sensor),
                "range": sensor.range.min(1e9),
                "margin": sensor.margin,
                "also": view::further_views(sensor),
                "constrains": scenario.sensor().visibility != Visibility::Off,
            },
        });
        let spots = focus.into_iter().map(|point| {
            let (point, room) = (DVec3::from(point), 12.0 * vehicle.radius);
            Aabb::new((point - room).into(), (point + room).into())
        });
        let focus = spots.reduce(|all, spot| all.union(&spot));
        let voxels = voxels::to_json(map, focus);
        data["terrain"] = airspace::terrain(map, focus);
        let mut report = Self { data, voxels, sensor: sensor.clone(), vehicle: vehicle.clone(), wind: scenario.wind() };
        if scenario.map().unknown == Unknown::Occupied && scenario.map().files.iter().any(|file| is_octomap(file)) {
            report.note("Space that the map never saw counts as solid, and is not drawn.");
        }
        report
    }

    fn of_track(scenario: &Scenario, map: &Map, sensor: &Sensor, recording: &Recording, audit: &Audit) -> Self {
        let states = recording.states();
        let mut report = Self::of_scene(scenario, map, sensor, states.iter().map(|state| state.position));
        report.data["track"] = track::of_recording(states, &audit.readings, sensor);
        report.fact("Duration", format!("{:.1} s", states[states.len() - 1].time - states[0].time));
        report.fact("Flown blind", format!("{:.1}%", 100.0 * audit.blind_share));
        if states.iter().any(|state| state.blind) {
            report.note("Amber marks a blind take-off or landing leg, which the sensor does not cover.");
        }
        report
    }

    /// Not for simulated flights, whose audit does not know what the hidden obstacles hide.
    fn seen_ahead(&mut self, audit: &Audit) {
        self.fact("Seen ahead", format!("{:.1}%", 100.0 * audit.seen_ahead_share));
        self.fact("Body seen", format!("{:.1}%", 100.0 * audit.swept_outside_room_share));
        self.data["unseen"] = json!(audit.swept_unseen[..audit.swept_unseen.len().min(MAX_VIOLATIONS)]);
    }

    fn conclude(&mut self, tone: &str, verdict: &str, message: &str) {
        self.data["outcome"] = json!({ "tone": tone, "verdict": verdict, "message": message });
    }

    fn fact(&mut self, name: &str, value: String) {
        self.append("facts", json!([name, value]));
    }

    fn note(&mut self, text: &str) {
        self.append("notes", text.into());
    }

    fn append(&mut self, list: &str, entry: Value) {
        if let Some(entries) = self.data[list].as_array_mut() {
            entries.push(entry);
        }
    }
}

fn is_octomap(file: &std::path::Path) -> bool {
    file.extension().is_some_and(|end| end.eq_ignore_ascii_case("bt") || end.eq_ignore_ascii_case("ot"))
}

fn corners(solid: &Aabb) -> Value {
    json!([solid.min, solid.max])
}

fn distance(solid: &Aabb, point: [f64; 3]) -> f64 {
    DVec3::from(point).clamp(solid.min.into(), solid.max.into()).distance(point.into())
}

fn violation(violation: &Violation) -> Value {
    let plot = match violation.kind {
        ViolationKind::Visibility => Some("angle"),
        ViolationKind::Speed | ViolationKind::Range => Some("speed"),
        ViolationKind::Acceleration => Some("acceleration"),
        ViolationKind::Clearance => Some("clearance"),
        ViolationKind::Thrust => Some("thrust"),
        ViolationKind::Tilt => Some("tilt"),
        _ => None,
    };
    json!({
        "kind": violation.kind.name(),
        "from": violation.t_start,
        "to": violation.t_end,
        "text": violation.to_string(),
        "plot": plot,
    })
}
