//! The flags that say how a flight's file is read, and where it lies in the map.

use crate::scenario_args::point;
use sightpath_io::{FlightOptions, Frame};
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(next_help_heading = "The flight's file")]
pub struct FlightArgs {
    /// The topic with the poses, where there are several; or /tf:FRAME, or a tlog's system id
    #[arg(long, value_name = "NAME")]
    topic: Option<String>,
    /// The axes of a table [default: as its layout tells, else enu]
    #[arg(long, ignore_case = true)]
    frame: Option<Axes>,
    /// The same as --frame ned
    #[arg(long, conflicts_with = "frame")]
    ned: bool,
    /// Judge a plain table as a measured flight, as logs are
    #[arg(long)]
    log: bool,
    /// What the vehicle was told to fly, on the flight's clock, for the tracking error
    #[arg(long, value_name = "TRAJECTORY")]
    commanded: Option<PathBuf>,
    /// Where in the map the flight's origin is [default: as the log tells, on a map with a place on Earth; else 0,0,0]
    #[arg(long, value_name = "X,Y,Z", allow_hyphen_values = true, value_parser = point)]
    origin: Option<[f64; 3]>,
    /// The direction of the flight's east, counter-clockwise from the map's +x
    #[arg(long, value_name = "DEGREES", allow_negative_numbers = true, default_value_t = 0.0)]
    rotation_deg: f64,
    /// On a map with a place on Earth: by how much the log's altitudes exceed the map's
    #[arg(long, value_name = "METRES", allow_negative_numbers = true, conflicts_with_all = ["origin", "rotation_deg"])]
    altitude_offset: Option<f64>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Axes {
    /// The map's own, with z up
    Enu,
    /// North, east and down
    Ned,
}

impl FlightArgs {
    pub fn options(&self) -> FlightOptions {
        let mut options = FlightOptions::default();
        options.frame = self.frame.or(self.ned.then_some(Axes::Ned)).map(|axes| match axes {
            Axes::Enu => Frame::Enu,
            Axes::Ned => Frame::Ned,
        });
        (options.topic, options.set_points, options.is_log) = (self.topic.clone(), self.commanded.clone(), self.log);
        (options.origin, options.rotation) = (self.origin, self.rotation_deg.to_radians());
        options.altitude_offset = self.altitude_offset.unwrap_or(0.0);
        options
    }
}
