//! `sightpath check`.

use crate::blind::BlindLegs;
use crate::console::{Console, Summary};
use crate::scenario_args::{SceneFlags, premises};
use crate::{progress, report};
use serde_json::{Value, json};
use sightpath::{Audit, Error, Result, Violation};
use sightpath_io::{Outputs, Report, Scenario, read_planned, read_trajectory};
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(override_usage = "sightpath check [OPTIONS] [SCENARIO] <TRAJECTORY>")]
pub struct Args {
    /// A scenario file (TOML), which needs no route, unless flags stand in for it. Then the trajectory: a CSV with at
    /// least time and position, a TUM file, or Sightpath's own JSON
    #[arg(value_name = "FILES", required = true)]
    files: Vec<PathBuf>,
    #[command(flatten)]
    flags: SceneFlags,
    /// Write a report to this .html file
    #[arg(short, long, value_name = "REPORT")]
    output: Option<PathBuf>,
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
    let recording = read_trajectory(trajectory)?;
    let control = progress::control();
    let map = scenario.load_map(&control, |warning| console.warn(warning))?;
    let audit = scenario.check_on(&map, &recording, &control)?;
    audit.warnings.iter().for_each(|warning| console.warn(warning));
    report::write(&outputs, || {
        let names = [trajectory].into_iter().chain(scenario.inputs().into_iter().take(1));
        let title = Vec::from_iter(names.map(|path| path.display().to_string())).join(" · ");
        let report = Report::of_check(&scenario, &map, &recording, &audit)?.with_title(&title);
        Ok(match read_planned(trajectory) {
            Some(planned) => report.with_planned(&planned),
            None => report,
        })
    })?;
    let legs = BlindLegs::among(recording.states().iter().copied());
    let wrote = args.output.as_ref().map(|path| format!("\nWrote {}.", path.display())).unwrap_or_default();
    Ok(Summary {
        json: to_json(&audit, &legs),
        text: to_text(&scenario, &audit, &legs) + &wrote,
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
    format!("{count} ({}); plan the flight again, or correct the scenario if its limits are wrong.", kinds.join(", "))
}

fn to_json(audit: &Audit, legs: &BlindLegs) -> Value {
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
    json!({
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
    })
}

fn to_text(scenario: &Scenario, audit: &Audit, legs: &BlindLegs) -> String {
    let mut lines = vec![verdict(audit)];
    lines.extend(audit.violations.iter().map(|violation| format!("  {violation}")));
    lines.push(premises(scenario));
    lines.extend(legs.to_text());
    if !audit.estimated.is_empty() {
        lines.push(format!("Estimated, as the file does not give them: {}.", audit.estimated.join(", ")));
    }
    lines.push(format!(
        "Flown blind: {:.1}%. Seen ahead: {:.1}% of the path, {:.1}% of the swept body outside the start's room.",
        100.0 * audit.blind_share,
        100.0 * audit.seen_ahead_share,
        100.0 * audit.swept_outside_room_share
    ));
    lines.join("\n")
}
