//! `sightpath stream`.

use crate::console::{Console, Summary, note};
use crate::link_args::LinkArgs;
use crate::scenario_args::point;
use crate::signals;
use serde_json::json;
use sightpath::{Error, Result};
use sightpath_io::{read_placed_trajectory, read_trajectory};
use sightpath_link::mavlink::{Autopilot, Ending, Event, Log, Options, Signal, Stream};
use signal_hook::consts;
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, mpsc};

#[derive(clap::Args)]
pub struct Args {
    /// A trajectory from `sightpath plan`, as CSV or JSON
    trajectory: PathBuf,
    #[command(flatten)]
    link: LinkArgs,
    /// Where in the map the autopilot's local origin is [default: as the autopilot tells, if the trajectory has
    /// lat, lon and alt; else 0,0,0]
    #[arg(long, value_name = "X,Y,Z", allow_hyphen_values = true, value_parser = point)]
    origin: Option<[f64; 3]>,
    /// The direction of the autopilot's east, counter-clockwise from the map's +x
    #[arg(long, value_name = "DEGREES", allow_negative_numbers = true, default_value_t = 0.0)]
    rotation_deg: f64,
    /// For a trajectory with lat, lon and alt: by how much the autopilot's altitudes exceed the map's
    #[arg(long, value_name = "METRES", allow_negative_numbers = true, conflicts_with_all = ["origin", "rotation_deg"])]
    altitude_offset: Option<f64>,
    /// Write the flown and planned states to this new CSV file
    #[arg(long, value_name = "FILE")]
    log: Option<PathBuf>,
    /// Set-points a second, from 20 to 50
    #[arg(long, value_name = "HZ", default_value_t = defaults().rate)]
    rate: f64,
    /// How far from the start the vehicle may hover
    #[arg(long, value_name = "METRES", default_value_t = defaults().start_tolerance)]
    start_tolerance: f64,
    /// Brake at this tracking error
    #[arg(long, value_name = "METRES", default_value_t = defaults().max_error)]
    max_error: f64,
    /// Brake when the position or attitude is this old
    #[arg(long, value_name = "SECONDS", default_value_t = defaults().max_age)]
    max_age: f64,
    /// If the vehicle is already in Offboard or Guided, fly as soon as it hovers at the start
    #[arg(long)]
    start_now: bool,
    /// Give up if the flight has not begun by then
    #[arg(long, value_name = "SECONDS", default_value_t = defaults().wait)]
    wait: f64,
    /// Exit after holding this long at the end [default: until the pilot takes over]
    #[arg(long, value_name = "SECONDS")]
    hold: Option<f64>,
}

fn defaults() -> Options {
    Options::new(Autopilot::Px4)
}

impl Args {
    fn options(&self) -> Result<Options> {
        let mut options = self.link.options();
        (options.rate, options.altitude_offset) = (self.rate, self.altitude_offset.unwrap_or(0.0));
        (options.origin, options.rotation) = (self.origin.unwrap_or_default(), self.rotation_deg.to_radians());
        (options.start_tolerance, options.max_error) = (self.start_tolerance, self.max_error);
        (options.max_age, options.start_now) = (self.max_age, self.start_now);
        (options.wait, options.hold) = (self.wait, self.hold);
        options.validate().map(|()| options)
    }
}

pub fn run(args: &Args, console: &mut Console) -> Result<Summary> {
    let mut options = args.options()?;
    let recording;
    (recording, options.place) = match args.origin.is_some() || args.rotation_deg != 0.0 {
        true => (read_trajectory(&args.trajectory)?, None),
        false => read_placed_trajectory(&args.trajectory)?,
    };
    if args.altitude_offset.is_some() && options.place.is_none() {
        return Err(Error::invalid(
            "--altitude-offset is for a trajectory with lat, lon and alt; give --origin in its place",
        ));
    }
    let stream = Stream::new(recording, options).map_err(|error| error.within(args.trajectory.display()))?;
    let mut log = args.log.as_deref().map(Log::create).transpose()?;
    let link = args.link.open()?;
    let signal = listen()?;

    // A slow disk or terminal must not hold up the set-points.
    let (sender, events) = mpsc::channel();
    let flight = std::thread::spawn(move || stream.run(link, signal, |event| drop(sender.send(event))));
    for event in events {
        match event {
            Event::Notice(line) => note(&line),
            Event::Warning(warning) => console.warn(&warning),
            Event::Sample(sample) => {
                if let Some(Err(error)) = log.as_mut().map(|log| log.append(&sample)) {
                    console.warn(&error.to_string());
                    log = None;
                }
            }
            _ => {}
        }
    }
    let outcome = flight.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));

    let (message, percent, error) = (&outcome.message, 100.0 * outcome.progress, outcome.max_error);
    let text = match outcome.ending {
        Ending::Refused => format!("Did not begin: {message}."),
        Ending::Arrived => format!("Arrived. The largest tracking error was {error:.2} m."),
        _ => format!("Ended {percent:.0}% through the flight: {message}."),
    };
    let json = json!({
        "status": outcome.ending.status(),
        "message": message,
        "progress": outcome.progress,
        "tracking_error": { "max": error },
    });
    Ok(Summary { json, text, passed: outcome.ending == Ending::Arrived })
}

/// A way to poll for signals.
fn listen() -> Result<impl FnMut() -> Option<Signal>> {
    let flags = [Signal::Interrupt, Signal::Terminate].map(|signal| (Arc::new(AtomicBool::new(false)), signal));
    signals::catch(&[consts::SIGINT], &flags[0].0)?;
    signals::catch(signals::ENDING, &flags[1].0)?;
    Ok(move || flags.iter().find(|(flag, _)| flag.swap(false, Ordering::Relaxed)).map(|&(_, signal)| signal))
}
