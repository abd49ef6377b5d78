//! The flags that reach an autopilot.

use sightpath::Result;
use sightpath_link::mavlink::{Autopilot, Link, Options};

#[derive(clap::Args)]
pub struct LinkArgs {
    /// udpin:HOST:PORT (listens), udpout:HOST:PORT, tcpout:HOST:PORT or serial:DEVICE:BAUD
    #[arg(long, value_name = "ADDRESS")]
    to: String,
    /// The vehicle's firmware
    #[arg(long, ignore_case = true)]
    autopilot: Firmware,
    /// The vehicle's system id, where the link has several
    #[arg(long, value_name = "ID")]
    system: Option<u8>,
    /// Set one of the autopilot's limits or its timeout first, in its own unit. It keeps the value; may be repeated
    #[arg(long, value_name = "NAME=VALUE", value_parser = assignment)]
    set_parameter: Vec<(String, f64)>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Firmware {
    Px4,
    Ardupilot,
}

impl LinkArgs {
    pub fn options(&self) -> Options {
        let mut options = Options::new(match self.autopilot {
            Firmware::Px4 => Autopilot::Px4,
            Firmware::Ardupilot => Autopilot::ArduPilot,
        });
        (options.system, options.parameters) = (self.system, self.set_parameter.clone());
        options
    }

    pub fn open(&self) -> Result<Link> {
        Link::open(&self.to).map_err(|error| error.within("--to"))
    }
}

fn assignment(text: &str) -> Result<(String, f64), &'static str> {
    let parts =
        text.split_once('=').and_then(|(name, value)| Some((name.trim().to_owned(), value.trim().parse().ok()?)));
    parts.ok_or("give a name and a number, such as GUID_TIMEOUT=0.5")
}
