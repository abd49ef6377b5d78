//! `sightpath info`.

use crate::console::{Console, Summary};
use crate::progress;
use serde_json::{Value, json};
use sightpath::{Aabb, MeshKind, Result, Unknown};
use sightpath_io::{FileInfo, MapSpec, Overrides, Scenario, Trial, Up};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Args {
    /// The map files; several make one map
    #[arg(value_name = "MAP", required = true)]
    maps: Vec<PathBuf>,
    /// The radius for which to suggest a start and a goal, in metres
    #[arg(long, value_name = "R", allow_negative_numbers = true)]
    radius: Option<f64>,
    /// Set any key of a scenario, such as map.up=y; may be repeated
    #[arg(long, value_name = "TABLE.KEY=VALUE")]
    set: Vec<String>,
}

pub fn run(args: &Args, console: &mut Console) -> Result<Summary> {
    let mut overrides = Overrides::default();
    args.radius.map(|radius| overrides.radius(radius)).transpose().map_err(|error| error.within("--radius"))?;
    args.set.iter().try_for_each(|assignment| overrides.set(assignment)).map_err(|error| error.within("--set"))?;
    overrides.map_files(&args.maps)?;
    let scenario = Scenario::from_overrides(&overrides)?;
    let spec = scenario.map();
    let files = spec.describe(&progress::control())?;
    files.iter().flat_map(|file| &file.warnings).for_each(|warning| console.warn(warning));
    let trial = scenario.suggest_route(&files, |warning| console.warn(warning));

    let mut json = to_json(&files);
    let mut paragraphs: Vec<_> =
        files.iter().enumerate().map(|(index, file)| to_text(file, &spec.of_file(index))).collect();
    if files.len() > 1 {
        paragraphs.push(paragraph("Together", bounds(&files).into_iter().flat_map(extent_rows)));
    }
    if let Some(trial) = trial {
        let (command, asked) = (command(args, &trial), scenario.vehicle().radius);
        let lowered = if trial.radius < asked {
            format!("No flight was found for a radius of {asked} m. ")
        } else {
            String::new()
        };
        paragraphs
            .push(format!("{lowered}This start and goal are free for a radius of {} m:\n  {command}", trial.radius));
        json["suggestion"] =
            json!({ "start": trial.start, "goal": trial.goal, "radius": trial.radius, "command": command });
    } else {
        paragraphs.push("No free start and goal were found to suggest.".to_owned());
    }
    Ok(Summary { json, text: paragraphs.join("\n\n"), passed: true })
}

fn bounds(files: &[FileInfo]) -> Option<Aabb> {
    files.iter().filter_map(|file| file.bounds).reduce(|a, b| a.union(&b))
}

fn counts(files: &[FileInfo]) -> impl Iterator<Item = (&'static str, u64)> {
    let total = |count: fn(&FileInfo) -> Option<u64>| files.iter().filter_map(count).reduce(u64::saturating_add);
    let totals = [
        ("points", total(|file| file.points)),
        ("triangles", total(|file| file.triangles)),
        ("occupied_voxels", total(|file| file.occupied_voxels)),
        ("free_voxels", total(|file| file.free_voxels)),
    ];
    totals.into_iter().filter_map(|(name, count)| Some((name, count?)))
}

/// The keys that describe one file as well as several.
fn totals(files: &[FileInfo]) -> Value {
    let shared = |value: fn(&FileInfo) -> Value| {
        Some(value(&files[0])).filter(|first| files.iter().all(|file| value(file) == *first))
    };
    let mut json = json!({
        "format": shared(|file| file.format.into()).unwrap_or("mixed".into()),
        "min": bounds(files).map(|bounds| bounds.min),
        "max": bounds(files).map(|bounds| bounds.max),
        "metres_per_unit": shared(|file| file.metres_per_unit.into()),
        "vertical_metres_per_unit": shared(|file| file.vertical_metres_per_unit.into()),
        "degrees": files.iter().any(|file| file.degrees),
        "solid_below": shared(|file| file.solid_below.into()),
        "ignored_points": files.iter().flat_map(|file| &file.ignored).map(|(_, count)| count).sum::<u64>(),
    });
    files.iter().filter_map(|file| file.ground).reduce(f64::max).inspect(|&height| json["ground"] = height.into());
    counts(files).for_each(|(name, count)| json[name] = count.into());
    json
}

fn to_json(files: &[FileInfo]) -> Value {
    let entry = |file: &FileInfo| {
        let mut json = totals(std::slice::from_ref(file));
        json["file"] = file.path.to_string_lossy().into();
        json
    };
    let mut json = totals(files);
    json["status"] = "ok".into();
    json["files"] = files.iter().map(entry).collect();
    json
}

fn treatment(file: &FileInfo, spec: &MapSpec) -> &'static str {
    match (file.occupied_voxels, file.triangles) {
        (Some(_), _) if spec.unknown == Unknown::Free => "unseen space is free (map.unknown=occupied makes it solid)",
        (Some(_), _) => "unseen space is solid (map.unknown=free opens it)",
        (_, Some(_)) if spec.mesh == MeshKind::Room => "a room to fly in (map.mesh=solid fills it)",
        (_, Some(_)) => "closed shapes are solid inside (map.mesh=room to fly in one)",
        _ if file.ground.is_some() => "all below the ground is solid",
        _ if file.format == "geotiff" => {
            "terrain: all below it is solid, and so is all over voids and past its rim (map.unknown=free opens that)"
        }
        _ if file.solid_below => "all below the points is solid (map.solid_below=false to fly under things)",
        _ => "only the points are solid (map.solid_below=true for a scan from the air)",
    }
}

fn unit_name(metres: f64) -> String {
    let names = [(1.0, "metres"), (0.001, "millimetres"), (0.3048, "feet"), (1200.0 / 3937.0, "US survey feet")];
    let known = names.into_iter().find(|(length, _)| (metres / length - 1.0).abs() < 1e-7);
    known.map_or(format!("{metres} m"), |(_, name)| name.to_owned())
}

fn units(file: &FileInfo, spec: &MapSpec) -> String {
    if file.degrees {
        return "degrees in x and y, so the figures for those are not metres".to_owned();
    }
    let (across, upward) = (unit_name(file.metres_per_unit), unit_name(file.vertical_metres_per_unit));
    let heights = if across == upward { String::new() } else { format!(", with heights in {upward}") };
    let source = match spec.metres_per_unit {
        Some(_) => "from map.metres_per_unit",
        None if file.declares_unit => "as the file declares",
        None => "assumed (map.metres_per_unit=0.001 for millimetres, 0.3048 for feet)",
    };
    format!("{across}{heights}, {source}")
}

fn extent_rows(Aabb { min, max, .. }: Aabb) -> [(String, String); 3] {
    [0, 1, 2].map(|axis| {
        let (low, high) = (min[axis], max[axis]);
        (["x", "y", "z"][axis].to_owned(), format!("{low:.3} to {high:.3} ({:.3} m)", high - low))
    })
}

fn paragraph(title: &str, rows: impl Iterator<Item = (String, String)>) -> String {
    rows.fold(title.to_owned(), |text, (name, value)| format!("{text}\n  {name:<16} {value}"))
}

fn to_text(file: &FileInfo, spec: &MapSpec) -> String {
    let row = |name: &str, value: &str| (name.replace('_', " "), value.to_owned());
    let up = if file.up == Up::Y {
        "the file's y, turned to z (map.up=z leaves it)"
    } else {
        "z (map.up=y for a y-up model)"
    };
    let rows = [row("format", file.format)]
        .into_iter()
        .chain(file.details.iter().map(|(name, value)| row(name, value)))
        .chain(counts(std::slice::from_ref(file)).map(|(name, count)| row(name, &count.to_string())))
        .chain(file.bounds.into_iter().flat_map(extent_rows))
        .chain([row("units", &units(file, spec)), row("up", up), row("treatment", treatment(file, spec))]);
    paragraph(&file.path.display().to_string(), rows)
}

fn command(args: &Args, trial: &Trial) -> String {
    let point = |[x, y, z]: [f64; 3]| format!("{x},{y},{z}");
    let maps = args.maps.iter().map(|path| match path.to_string_lossy() {
        name if name.starts_with('-') => ("--map", format!("./{name}")),
        name => ("--map", name.into_owned()),
    });
    // A radius among these would override the flag.
    let sets = args.set.iter().filter(|text| text.split('=').next().map(str::trim) != Some("vehicle.radius"));
    let own = [("--start", point(trial.start)), ("--goal", point(trial.goal)), ("--radius", trial.radius.to_string())];
    let flags = maps.chain(own).chain(sets.map(|assignment| ("--set", assignment.clone())));
    flags.fold("sightpath plan".to_owned(), |line, (flag, value)| format!("{line} {flag} {}", shell_quoted(&value)))
}

pub fn shell_quoted(word: &str) -> String {
    if word.chars().all(|c| c.is_ascii_alphanumeric() || "_-+./,=:".contains(c)) {
        return word.to_owned();
    }
    format!("'{}'", word.replace('\'', r"'\''"))
}
