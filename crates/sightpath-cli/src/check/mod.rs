//! `sightpath check`.

mod flight_args;

use crate::blind::BlindLegs;
use crate::console::{Console, Summary};
use crate::scenario_args::{SceneFlags, premises, premises_with};
use crate::{progress, report};
use flight_args::FlightArgs;
use serde_json::{Value, json};
use sightpath::{Audit, Error, Result, Violation, ViolationKind, Visibility};
use sightpath_io::{FlightSummary, Outputs, Report, Scenario, read_planned};
use std::path::PathBuf;

/// The text lists no more of a log's violations; the JSON has all.
const LISTED: usize = 20;

#[derive(clap::Args)]
#[command(override_usage = "sightpath check [OPTIONS] [SCENARIO] <TRAJECTORY>")]
pub struct Args {
    /// A scenario file (TOML), which needs no route, unless flags stand in for it. Then the flight: a PX4 or ArduPilot
    /// log, a tlog, a ROS bag, a CSV with at least time and position, a TUM file, or Sightpath's own JSON
    #[arg(value_name = "FILES", required = true)]
    files: Vec<PathBuf>,
    #[command(flatten)]
    flags: SceneFlags,
    /// Write a report to this .html file
    #[arg(short, long, value_name = "REPORT")]
    output: Option<PathBuf>,
    #[command(flatten)]
    flight: FlightArgs,
}

pub fn run(args: &Args, console: &mut Console) -> Result<Summary> {
    let (file, trajectory) = match &args.files[..] {
        [.., last] if last.extension().is_some_and(|end| end.eq_ignore_ascii_case("toml")) => {
            let message = "this is a scenario; give the trajectory last: sightpath check SCENARIO TRAJECTORY";
            return Err(Error::invalid(message).within(last.display()));
        }
        [_] if args.flags.are_absent() => {
            return Err(Error::invalid("there is nothing to judge the flight by; give a scenario file, or --map"));
        }
        [trajectory] => (None, trajectory.as_path()),
        [file, trajectory] => (Some(file.as_path()), trajectory.as_path()),
        _ => return Err(Error::invalid("check takes one scenario and one trajectory; run it for each flight")),
    };
    let scenario = args.flags.load(file)?;
    if let Some(path) = args.output.as_deref().filter(|path| !report::is_page(path)) {
        return Err(Error::invalid("check writes only a report; end the name in .html").within(path.display()));
    }
    let outputs = Outputs::new(args.output.as_slice(), &[scenario.inputs(), vec![trajectory]].concat())?;
    let control = progress::control();
    let flight = scenario.read_flight(trajectory, &args.flight.options(), &control)?;
    let recording = &flight.recording;
    let map = scenario.load_map(&control, |warning| console.warn(warning))?;
    let audit = scenario.check_flight(&map, &flight, &control)?;
    let summary = FlightSummary::new(&scenario, &flight, &audit);
    audit.warnings.iter().for_each(|warning| console.warn(warning));
    report::write(&outputs, || {
        let names = [trajectory].into_iter().chain(scenario.inputs().into_iter().take(1));
        let title = Vec::from_iter(names.map(|path| path.display().to_string())).join(" · ");
        let report = Report::of_check(&scenario, &map, recording, &audit)?.with_title(&title).with_summary(&summary);
        Ok(match read_planned(trajectory) {
            Some(planned) => report.with_planned(&planned),
            None => report,
        })
    })?;
    let legs = BlindLegs::among(recording.states().iter().copied());
    let has_attitude = recording.is_log() && recording.up_axis_at(0.0).is_some();
    let wrote = args.output.as_ref().map(|path| format!("\nWrote {}.", path.display())).unwrap_or_default();
    Ok(Summary {
        json: to_json(&audit, &legs, &summary),
        text: to_text(&scenario, &audit, &legs, &summary, has_attitude) + &wrote,
        passed: audit.violations.is_empty(),
    })
}

fn verdict(audit: &Audit) -> String {
    let mut kinds: Vec<_> = audit.violations.iter().map(|violation| violation.kind.name()).collect();
    kinds.sort_unstable();
    kinds.dedup();
    let count = match audit.violations.len() {
        0 => return "No violations.".to_owned(),
        1 => "1 violation".to_owned(),
        count => format!("{count} violations"),
    };
    let remedy = if audit.log.is_some() {
        ""
    } else {
        "; plan it again, correct the scenario if its limits are wrong, or give --log if it was measured"
    };
    format!("{count} ({}){remedy}.", kinds.join(", "))
}

fn to_json(audit: &Audit, legs: &BlindLegs, summary: &FlightSummary) -> Value {
    let entry = |violation: &Violation| {
        json!({
            "kind": violation.kind.name(),
            "t_start": violation.t_start,
            "t_end": violation.t_end,
            "worst": violation.worst,
            "limit": violation.limit,
            "unit": violation.kind.unit(),
        })
    };
    let mut json = json!({
        "status": if audit.violations.is_empty() { "ok" } else { "violations" },
        "message": verdict(audit),
        "violations": audit.violations.iter().map(entry).collect::<Value>(),
        "blind_share": audit.blind_share,
        "seen_ahead_share": audit.seen_ahead_share,
        "swept_seen_ahead_share": audit.swept_seen_ahead_share,
        "swept_outside_room_share": audit.swept_outside_room_share,
        "swept_unseen": audit.swept_unseen,
        "estimated": audit.estimated,
        "blind_legs": legs.to_json(),
    });
    if let (Some(all), Ok(Value::Object(more))) = (json.as_object_mut(), summary.json().parse()) {
        all.extend(more);
    }
    json
}

fn to_text(
    scenario: &Scenario,
    audit: &Audit,
    legs: &BlindLegs,
    summary: &FlightSummary,
    has_attitude: bool,
) -> String {
    let mut lines = summary.blindness();
    lines.push(verdict(audit));
    // A log's blind stretches are listed above.
    let is_listed = |violation: &&Violation| audit.log.is_none() || violation.kind != ViolationKind::Visibility;
    let listed = Vec::from_iter(audit.violations.iter().filter(is_listed));
    let count = if audit.log.is_some() { listed.len().min(LISTED) } else { listed.len() };
    lines.extend(listed[..count].iter().map(|violation| format!("  {violation}")));
    lines.extend((count < listed.len()).then(|| format!("  and {} more, which --json lists", listed.len() - count)));
    lines.push(match (has_attitude, scenario.simulation().gimbal) {
        (true, false) => premises_with(scenario, Visibility::Body),
        (true, true) => premises_with(scenario, Visibility::Level),
        _ => premises(scenario),
    });
    lines.extend(legs.to_text());
    if !audit.estimated.is_empty() && audit.log.is_none() {
        lines.push(format!("Estimated, as the file does not give them: {}.", audit.estimated.join(", ")));
    }
    lines.push(format!(
        "Flown blind: {:.1}%. Seen ahead: {:.1}% of the path, {:.1}% of the swept body outside the start's room.",
        100.0 * audit.blind_share,
        100.0 * audit.seen_ahead_share,
        100.0 * audit.swept_outside_room_share
    ));
    lines.extend(summary.notes());
    lines.join("\n")
}
