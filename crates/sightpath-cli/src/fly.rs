//! `sightpath fly`.

use crate::console::{Console, Summary};
use crate::scenario_args::ScenarioArgs;
use crate::{progress, report};
use serde_json::{Value, json};
use sightpath::{Error, Result, StopCause};
use sightpath_io::{Outputs, Report};
use sightpath_sim::{Ending, Flight};
use std::path::{Path, PathBuf, absolute};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    scenario: ScenarioArgs,
    /// Decides the gusts and the noise, in place of simulation.seed
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    seed: Option<u64>,
    /// Rows a second in the outputs
    #[arg(long, value_name = "HZ", default_value = "10", allow_negative_numbers = true, value_parser = crate::plan::rate)]
    rate: f64,
    /// Write the true states to this .csv, .json, .tum or .mcap file, or a report to this .html file; may be repeated
    #[arg(short, long, value_name = "FLOWN")]
    output: Vec<PathBuf>,
    /// Write .csv files as north-east-down, taking the map's x as east
    #[arg(long)]
    ned: bool,
    /// Write the set-points to this .csv, .json, .tum or .mcap file
    #[arg(long, value_name = "OUT")]
    commanded: Option<PathBuf>,
}

pub fn run(args: &Args, console: &mut Console) -> Result<Summary> {
    crate::plan::require_csv(args.ned, args.output.iter().chain(&args.commanded))?;
    if args.commanded.as_deref().is_some_and(report::is_page) {
        return Err(Error::invalid("--commanded takes no report; give the .html file to -o"));
    }
    let scenario = args.scenario.load()?;
    let flown = Outputs::new(&args.output, &scenario.inputs())?.with_ned(args.ned).placed_by(&scenario)?;
    let commanded =
        Outputs::new(args.commanded.as_slice(), &scenario.inputs())?.with_ned(args.ned).placed_by(&scenario)?;
    let commanded = commanded.with_drag(scenario.vehicle(), scenario.wind());
    let resolved = |path: &Path| path.canonicalize().or_else(|_| absolute(path)).ok();
    if args.commanded.iter().any(|path| args.output.iter().any(|other| resolved(other) == resolved(path))) {
        return Err(Error::invalid("-o and --commanded name the same file; give each its own"));
    }
    let control = scenario.begin(&progress::control())?;
    let map = scenario.load_map(&control, |warning| console.warn(warning))?;
    scenario.route_warnings(&map).iter().for_each(|warning| console.warn(warning));
    let flight = scenario
        .fly_on(&map, args.seed, &control)
        .map_err(|error| report::failed(&flown, &scenario, &map, error, console))?;
    let flown = report::attach(flown.with_map(&map), || Report::of_flight(&scenario, &map, &flight))?;
    let commanded = commanded.with_map(&map);
    flown.write_flight(&flight, args.rate, Some(&commanded))?;
    let warnings = [flown.warnings(), commanded.warnings()].concat();
    warnings.first().inspect(|warning| console.warn(warning));
    Ok(Summary { json: to_json(&flight), text: to_text(args, &flight), passed: flight.ending == Ending::Arrived })
}

fn to_json(flight: &Flight) -> Value {
    let (error, replan, step) = (flight.tracking_error, flight.replan_ms(), flight.step_ms());
    json!({
        "status": flight.ending.name(),
        "message": flight.to_string(),
        "duration": flight.duration(),
        "min_clearance": flight.min_clearance,
        "tracking_error": { "mean": error.mean, "rmse": error.rms, "max": error.max },
        "replans": replan.count,
        "replan_ms": { "mean": replan.mean, "p99": replan.p99, "max": replan.max },
        "step_ms": { "median": step.median, "p99": step.p99, "max": step.max },
        "blocked_via": Value::from_iter(flight.blocked_vias.iter().map(|via| json!({ "wanted": via.wanted, "stand_in": via.stand_in }))),
        "stop_cause": flight.stop_cause().map(StopCause::name),
    })
}

fn to_text(args: &Args, flight: &Flight) -> String {
    let (error, replan) = (flight.tracking_error, flight.replan_ms());
    let mut lines = vec![
        format!("The vehicle {flight}."),
        format!("Tracking error: {:.3} m on average, {:.3} m at most.", error.mean, error.max),
    ];
    lines.extend(flight.min_clearance.map(|distance| format!("Least clearance: {distance:.2} m from its centre.")));
    let shown = |[x, y, z]: [f64; 3]| format!("{x:.2},{y:.2},{z:.2}");
    lines.extend(flight.blocked_vias.iter().map(|via| {
        let fate = via.stand_in.map_or("was skipped".to_owned(), |point| format!("was moved to {}", shown(point)));
        format!("The via point at {} is blocked, and {fate}.", shown(via.wanted))
    }));
    lines.push(match replan.count {
        0 => "Replans: none.".to_owned(),
        count => format!("Replans: {count}, in {:.1} ms on average and {:.1} ms at most.", replan.mean, replan.max),
    });
    let files = args.output.iter().chain(&args.commanded);
    lines.extend(report::wrote(files, args.rate));
    lines.join("\n")
}
