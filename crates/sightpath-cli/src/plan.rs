//! `sightpath plan`.

use crate::blind::BlindLegs;
use crate::console::{Console, Summary};
use crate::scenario_args::{ScenarioArgs, premises};
use crate::{progress, report};
use serde_json::{Value, json};
use sightpath::{Control, Error, Map, Plan, Planner, Result, Visibility};
use sightpath_io::{Outputs, Report, Scenario};
use std::path::PathBuf;
use std::time::{Duration, Instant};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    scenario: ScenarioArgs,
    /// Rows a second in the output
    #[arg(long, value_name = "HZ", default_value = "10", allow_negative_numbers = true, value_parser = rate)]
    rate: f64,
    /// Write the trajectory to this .csv, .json, .tum, .mcap, .kml, .geojson or .plan file, or a report to this .html file; may be repeated
    #[arg(short, long, value_name = "OUT")]
    output: Vec<PathBuf>,
    /// Write .csv files as north-east-down, taking the map's x as east
    #[arg(long)]
    ned: bool,
    /// Add to the report the flight planned without the view constraint
    #[arg(long)]
    compare: bool,
}

pub fn run(args: &Args, console: &mut Console) -> Result<Summary> {
    let began = Instant::now();
    require_csv(args.ned, &args.output)?;
    let scenario = args.scenario.load()?;
    let outputs = Outputs::new(&args.output, &scenario.inputs())?.with_ned(args.ned).placed_by(&scenario)?;
    let outputs = outputs.with_drag(scenario.vehicle(), scenario.wind());
    if args.compare && !outputs.has_report() {
        return Err(Error::invalid("--compare applies only to a report; add -o report.html, or drop it"));
    }
    let control = scenario.begin(&progress::control())?;
    let map = scenario.load_map(&control, |warning| console.warn(warning))?;
    scenario.route_warnings(&map).iter().for_each(|warning| console.warn(warning));
    let load = began.elapsed();
    let plan =
        &scenario.plan_on(&map, &control).map_err(|error| report::failed(&outputs, &scenario, &map, error, console))?;
    if !plan.optimized {
        console.warn(
            "no smooth flight passed the verifier, so this one stops at its corners: it is safe but slow; \
             more room around the route or a wider field of view may help",
        );
    }
    let outputs = report::attach(outputs.with_map(&map), || {
        let report = Report::of_plan(&scenario, &map, plan)?;
        Ok(match args.compare.then(|| plan_unconstrained(&scenario, &map)) {
            Some(Ok(other)) => report.with_comparison(&other.trajectory),
            Some(Err(error)) => {
                console.warn(&format!("the report has no comparison, as that plan failed: {error}"));
                report
            }
            None => report,
        })
    })?;
    outputs.write(&plan.trajectory, args.rate)?;
    outputs.warnings().into_iter().for_each(|warning| console.warn(warning));
    let (legs, rest) = (BlindLegs::of(&plan.trajectory), began.elapsed().saturating_sub(load));
    Ok(Summary {
        json: to_json(plan, &legs, load, rest),
        text: to_text(args, &scenario, plan, &legs, load, rest),
        passed: true,
    })
}

fn plan_unconstrained(scenario: &Scenario, map: &Map) -> Result<Plan> {
    let mut sensor = scenario.sensor().clone();
    sensor.visibility = Visibility::Off;
    Planner::new(map.clone(), scenario.vehicle(), &sensor, scenario.settings())?
        .plan(&scenario.route_on(map)?, &scenario.begin(&Control::default())?)
}

/// Without a CSV, `--ned` would change nothing, and the user would take another file for north-east-down.
pub fn require_csv<'a>(ned: bool, paths: impl IntoIterator<Item = &'a PathBuf>) -> Result<()> {
    if ned && !paths.into_iter().any(|path| path.extension().is_some_and(|end| end.eq_ignore_ascii_case("csv"))) {
        return Err(Error::invalid("--ned applies only to .csv files; add -o flight.csv, or drop it"));
    }
    Ok(())
}

/// The range of `Trajectory::samples`, which would refuse only after planning.
pub fn rate(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|rate| (0.01..=10_000.0).contains(rate)).ok_or("give a rate from 0.01 to 10000 Hz")
}

fn milliseconds(duration: Duration) -> f64 {
    duration.as_micros() as f64 / 1e3
}

fn to_json(plan: &Plan, legs: &BlindLegs, load: Duration, rest: Duration) -> Value {
    json!({
        "status": "ok",
        "duration": plan.trajectory.duration(),
        "length": plan.trajectory.length(),
        "optimized": plan.optimized,
        "blind_legs": legs.to_json(),
        "bounds": { "min": plan.bounds.min, "max": plan.bounds.max },
        "search": {
            "cost": plan.search.cost,
            "expansions": plan.search.expansions,
            "heuristic_expansions": plan.search.heuristic_expansions,
            "step": plan.search.step,
        },
        "timings_ms": {
            "load": milliseconds(load),
            "plan": milliseconds(rest),
            "search": milliseconds(plan.timings.search),
            "optimize": milliseconds(plan.timings.optimize),
            "verify": milliseconds(plan.timings.verify),
        },
    })
}

fn to_text(args: &Args, scenario: &Scenario, plan: &Plan, legs: &BlindLegs, load: Duration, rest: Duration) -> String {
    let style = if plan.optimized { "flight" } else { "stop-and-go flight" };
    let (length, duration) = (plan.trajectory.length(), plan.trajectory.duration());
    let premises = premises(scenario);
    let files = report::wrote(&args.output, args.rate);
    let saved = if files.is_empty() { "Add -o flight.csv to save it.".to_owned() } else { files.join("\n") };
    let blind = legs.to_text().map(|line| line + "\n").unwrap_or_default();
    format!(
        "Verified {style}: {length:.1} m in {duration:.1} s.\n{premises}\n{blind}Loaded in {:.0} ms, planned in {:.0} ms.\n{saved}",
        milliseconds(load),
        milliseconds(rest)
    )
}
