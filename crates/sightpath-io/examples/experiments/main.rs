//! The closed-loop experiments, as Markdown tables. Build with `--release`.

mod contact;
mod problems;

use contact::Contact;
use sightpath::{Error, Replan, Result};
use sightpath_sim::Statistics;
use std::ops::Range;
use std::process::ExitCode;
use std::sync::Mutex;
use std::time::{Duration, Instant};

const USAGE: &str = "usage: experiments tracking|cube|merge|climbs|failures|walkers|all [FIRST..END] [--case NAME] [--threads N] \
                     [--set TABLE.KEY=VALUE]... [--dump]\n--dump prints the first seed's scenario for `sightpath fly`";

const SCENES: [(&str, &str); 4] = [
    ("ascent", include_str!("../../../../examples/scenes/ascent.toml")),
    ("wall", include_str!("../../../../examples/scenes/wall.toml")),
    ("opening", include_str!("../../../../examples/scenes/opening.toml")),
    ("village", include_str!("../../../../examples/scenes/village.toml")),
];
/// Each case's name, visibility and margin, and what it makes of unseen space.
const MODES: [(&str, &str, u32, &str); 5] = [
    ("off", "off", 0, "free"),
    ("level", "level", 0, "free"),
    ("body", "body", 0, "free"),
    ("body+9", "body", 9, "free"),
    ("seen", "body", 0, "blocked"),
];
const LIDARS: [&str; 3] = ["vlp16", "mid360", "os0"];

struct Options {
    experiment: String,
    seeds: Option<Range<u32>>,
    case: Option<String>,
    threads: usize,
    settings: Vec<String>,
    dump: bool,
}

/// Flights that differ only in their seed.
struct Case {
    name: &'static str,
    settings: Vec<String>,
    text: Box<Generator>,
}

type Generator = dyn Fn(u32, &[String]) -> Result<String> + Sync;

/// What is kept of a flight.
struct Record {
    seed: u32,
    status: &'static str,
    duration: f64,
    last_speed: f64,
    story: String,
    contact: Option<Contact>,
    error: Statistics,
    clearance: Option<f64>,
    replans: Vec<(Replan, f64)>,
    merges: Vec<f64>,
    steps: Statistics,
    /// The milliseconds that were not spent in the planner's steps.
    overhead: f64,
}

type Results = [(&'static str, Vec<Record>)];

fn main() -> ExitCode {
    let result = options().ok_or_else(|| Error::invalid(USAGE)).and_then(|options| match options.experiment.as_str() {
        "all" => ["tracking", "cube", "merge", "climbs", "failures", "walkers"]
            .into_iter()
            .try_for_each(|name| run(name, &options)),
        name => run(name, &options),
    });
    result.inspect_err(|error| eprintln!("{error}")).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

fn options() -> Option<Options> {
    let mut args = std::env::args().skip(1);
    let threads = std::thread::available_parallelism().map_or(1, usize::from);
    let mut options =
        Options { experiment: args.next()?, seeds: None, case: None, threads, settings: Vec::new(), dump: false };
    while let Some(arg) = args.next() {
        match arg.as_str() {
            "--case" => options.case = Some(args.next()?),
            "--threads" => options.threads = args.next()?.parse().ok().filter(|count| (1..=256).contains(count))?,
            "--set" => options.settings.push(args.next()?),
            "--dump" => options.dump = true,
            range => {
                let (first, end) = range.split_once("..")?;
                options.seeds = Some(Some(first.parse().ok()?..end.parse().ok()?).filter(|seeds| !seeds.is_empty())?);
            }
        }
    }
    Some(options)
}

fn run(experiment: &str, options: &Options) -> Result<()> {
    let case =
        |name, own: &[String], text: Box<Generator>| Case { name, settings: [own, &options.settings].concat(), text };
    let scene = |(name, text): (_, &'static str)| {
        case(name, &[], Box::new(move |seed, _| Ok(format!("{text}\n[simulation]\nseed = {seed}\n"))))
    };
    let mode = |(name, visibility, margin, unseen)| {
        let settings = [
            format!("sensor.visibility={visibility}"),
            format!("sensor.margin_deg={margin}"),
            format!("planner.unseen={unseen}"),
        ];
        case(name, &settings, Box::new(problems::climb))
    };
    let (mut cases, count, table): (Vec<Case>, u32, fn(&Results)) = match experiment {
        "tracking" => (SCENES.map(scene).into(), 10, tracking_table),
        "cube" => (vec![case("cube", &[], Box::new(|seed, _| Ok(problems::cube(seed))))], 1000, replan_table),
        "merge" => (vec![case("hall", &[], Box::new(|seed, _| Ok(problems::clutter(seed))))], 10, merge_table),
        "climbs" => (MODES.map(mode).into(), 1000, contact_table),
        "walkers" => {
            let among = |preset| case(preset, &[], Box::new(move |seed, _| Ok(problems::walkers(seed, preset, false))));
            let lidars = Box::new(|seed, _: &_| Ok(problems::walkers(seed, LIDARS[seed as usize % 3], false)));
            let empty = Box::new(|seed, _: &_| Ok(problems::walkers(seed, LIDARS[seed as usize % 3], true)));
            (
                vec![case("lidars", &[], lidars), case("nobody", &[], empty), among("d455"), among("d435")],
                1000,
                replan_table,
            )
        }
        "failures" => {
            let failing = |part| case(part, &[], Box::new(move |seed, _| Ok(problems::failure(seed, part))));
            (["planner", "sensor"].map(failing).into(), 500, hover_table)
        }
        _ => return Err(Error::invalid(USAGE)),
    };
    let seeds = options.seeds.clone().unwrap_or(0..count);
    let names = Vec::from_iter(cases.iter().map(|case| case.name)).join(", ");
    cases.retain(|case| options.case.as_ref().is_none_or(|name| name == case.name));
    if cases.is_empty() || options.dump && cases.len() > 1 {
        return Err(Error::invalid(format!("give --case with one of {names}")));
    }
    if options.dump {
        let Case { settings, text, .. } = &cases[0];
        print!("{}", problems::scenario(&text(seeds.start, settings)?, settings)?.to_toml());
        return Ok(());
    }
    let results = cases.iter().map(|case| Ok((case.name, fly_all(case, seeds.clone(), options.threads)?)));
    let results = results.collect::<Result<Vec<_>>>()?;
    println!("## {experiment}, seeds {seeds:?}");
    ending_table(&results);
    table(&results);
    println!();
    for (name, records) in &results {
        let failed = records.iter().filter(|record| record.status != "arrived");
        let failed = failed.filter(|record| experiment != "failures" || record.status == "collided");
        for Record { seed, story, contact, .. } in failed {
            let warning = contact.as_ref().and_then(|contact| contact.warning);
            let sight = warning.map(|seconds| format!(" (the place was scanned {seconds:.1} s before)"));
            println!("- {name}, seed {seed}: {story}{}", sight.unwrap_or_default());
        }
    }
    Ok(())
}

fn fly_all(case: &Case, seeds: Range<u32>, threads: usize) -> Result<Vec<Record>> {
    let seeds = Mutex::new(seeds);
    let next = || seeds.lock().ok()?.next();
    let one = |seed| fly(case, seed).map_err(|error| error.within(format!("{}, seed {seed}", case.name)));
    let mut records: Vec<Record> = std::thread::scope(|scope| {
        let workers = (0..threads).map(|_| scope.spawn(|| Vec::from_iter(std::iter::from_fn(next).map(one))));
        let workers = Vec::from_iter(workers);
        workers.into_iter().flat_map(|worker| worker.join().expect("a flight panicked")).collect::<Result<_>>()
    })?;
    records.sort_by_key(|record| record.seed);
    Ok(records)
}

fn fly(case: &Case, seed: u32) -> Result<Record> {
    let milliseconds = |time: Duration| time.as_secs_f64() * 1e3;
    let (text, began) = ((case.text)(seed, &case.settings)?, Instant::now());
    let flight = problems::fly(&text, &case.settings)?;
    let planning: Duration = flight.replans.iter().map(|replan| &replan.took).chain(&flight.scan_times).sum();
    Ok(Record {
        overhead: milliseconds(began.elapsed() - planning),
        status: flight.ending.name(),
        duration: flight.duration(),
        last_speed: flight.flown(0.01)?.last().map_or(0.0, |state| glam::DVec3::from(state.velocity).length()),
        story: flight.to_string(),
        contact: Contact::of(&flight, &text, &case.settings)?,
        error: flight.tracking_error,
        clearance: flight.min_clearance,
        replans: flight.replans.iter().map(|replan| (replan.kind, milliseconds(replan.took))).collect(),
        merges: flight.scan_times.iter().copied().map(milliseconds).collect(),
        steps: flight.step_ms(),
        seed,
    })
}

fn header(columns: &[&str]) {
    println!("\n| {} |\n|{}", columns.join(" | "), "---|".repeat(columns.len()));
}

fn ending_table(results: &Results) {
    header(&[
        "Case",
        "Flights",
        "Collided",
        "Stopped",
        "Arrived",
        "Median time to arrive, s",
        "Least clearance, m",
        "Simulation and first plan, ms",
    ]);
    for (name, records) in results {
        let count = |status| records.iter().filter(|record| record.status == status).count();
        let [collided, stopped, arrived] = ["collided", "stopped", "arrived"].map(count);
        let least = records.iter().filter_map(|record| record.clearance).reduce(f64::min);
        let least = least.map_or("over 3 radii".to_owned(), |least| format!("{least:.3}"));
        let arrivals = records.iter().filter(|record| record.status == "arrived");
        let time = Statistics::from_iter(arrivals.map(|record| record.duration)).median;
        let overhead = Statistics::from_iter(records.iter().map(|record| record.overhead)).median;
        println!(
            "| {name} | {} | {collided} | {stopped} | {arrived} | {time:.1} | {least} | {overhead:.0} |",
            records.len()
        );
    }
}

fn hover_table(results: &Results) {
    header(&["What fails", "Highest speed at the end, m/s"]);
    for (name, records) in results {
        println!("| {name} | {:.2} |", records.iter().map(|record| record.last_speed).fold(0.0, f64::max));
    }
}

fn tracking_table(results: &Results) {
    header(&["Scene", "Mean error, m", "RMS error, m", "Largest error, m"]);
    for (name, records) in results {
        let over = |figure: fn(&Statistics) -> f64| Statistics::from_iter(records.iter().map(|at| figure(&at.error)));
        let (mean, rms, max) = (over(|at| at.mean).mean, over(|at| at.rms).rms, over(|at| at.max).max);
        println!("| {name} | {mean:.3} | {rms:.3} | {max:.3} |");
    }
}

fn replan_table(results: &Results) {
    header(&["Case", "Replan", "Count", "Mean, ms", "99th percentile, ms", "Longest, ms"]);
    let kinds = [Replan::Reoptimized, Replan::Searched, Replan::Stopped, Replan::Looked, Replan::Unchanged].map(Some);
    for (name, records) in results {
        for wanted in kinds.into_iter().chain([None]) {
            let replans = records.iter().flat_map(|record| &record.replans);
            let times = replans.filter(|(kind, _)| wanted.is_none_or(|wanted| wanted == *kind)).map(|&(_, time)| time);
            let Statistics { count, mean, p99, max, .. } = times.collect();
            let kind = wanted.map_or("All".to_owned(), |kind| format!("{kind:?}"));
            println!("| {name} | {kind} | {count} | {mean:.2} | {p99:.2} | {max:.2} |");
        }
    }
}

fn contact_table(results: &Results) {
    header(&[&["Collisions in"][..], &Contact::COLUMNS].concat());
    for (name, records) in results {
        let contacts = Vec::from_iter(records.iter().filter_map(|record| record.contact.as_ref().map(Contact::counts)));
        let counts = (0..Contact::COLUMNS.len()).map(|column| contacts.iter().filter(|row| row[column]).count());
        println!("| {name} | {} |", Vec::from_iter(counts.map(|count| count.to_string())).join(" | "));
    }
    replan_table(results);
}

fn merge_table(results: &Results) {
    header(&["Case", "Scans", "Median merge, ms", "99th percentile, ms", "Longest, ms"]);
    for (name, records) in results {
        let Statistics { count, median, p99, max, .. } = records.iter().flat_map(|at| &at.merges).copied().collect();
        println!("| {name} | {count} | {median:.2} | {p99:.2} | {max:.2} |");
    }
    header(&["Case", "Whole step: median, ms", "99th percentile, ms", "The same in the worst flight, ms"]);
    for (name, records) in results {
        let over = |figure: fn(&Statistics) -> f64| Statistics::from_iter(records.iter().map(|at| figure(&at.steps)));
        let (medians, tails) = (over(|at| at.median), over(|at| at.p99));
        println!("| {name} | {:.1} | {:.1} | {:.1} |", medians.median, tails.median, tails.max);
    }
    replan_table(results);
}
