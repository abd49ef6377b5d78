//! `sightpath vehicle`.

use crate::console::{Console, Summary};
use crate::link_args::LinkArgs;
use serde_json::{Value, json};
use sightpath::Result;
use sightpath_link::mavlink::read_vehicle;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    link: LinkArgs,
    /// Give up if no autopilot has been heard by then
    #[arg(long, value_name = "SECONDS", default_value = "10")]
    wait: f64,
}

pub fn run(args: &Args, console: &mut Console) -> Result<Summary> {
    let mut options = args.link.options();
    options.wait = args.wait;
    options.validate()?;
    let limits = read_vehicle(args.link.open()?, &options)?;
    if limits.iter().all(|limit| limit.key != "drag") {
        console.warn("the autopilot does not know the vehicle's drag; add vehicle.drag, or the view will be tilted");
    }
    let lines = limits.iter().map(|limit| format!("\n{} = {:?}  # from {}", limit.key, limit.value, limit.parameter));
    let vehicle: Value = limits.iter().map(|limit| (limit.key, limit.value)).collect();
    let parameters: Value = limits.iter().map(|limit| (limit.key, limit.parameter)).collect();
    Ok(Summary {
        json: json!({ "status": "ok", "vehicle": vehicle, "parameters": parameters }),
        text: "[vehicle]\n# Add your own radius.".to_owned() + &String::from_iter(lines),
        passed: true,
    })
}
