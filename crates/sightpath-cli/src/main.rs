//! The `sightpath` binary: flags in, library calls, words out.

mod blind;
mod check;
mod console;
mod fly;
mod info;
mod link_args;
mod plan;
mod progress;
mod report;
mod ros2;
mod scenario_args;
mod sensors;
mod setup;
mod signals;
mod stream;
mod vehicle;
mod verbose;

use clap::{CommandFactory, Parser, Subcommand};
use console::Console;
use std::path::PathBuf;
use std::process::ExitCode;

/// Plans verified multirotor trajectories that stay inside the obstacle sensor's field of view.
#[derive(Parser)]
#[command(name = "sightpath", version, after_help = "Try: sightpath plan --example village -o flight.csv")]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Print the result, or the failure, as one JSON object
    #[arg(long, global = true, display_order = 100)]
    json: bool,
    /// Show each stage and its time on standard error; twice for each lattice, curve and online step
    #[arg(short, long, global = true, action = clap::ArgAction::Count, display_order = 101)]
    verbose: u8,
}

#[derive(Subcommand)]
enum Command {
    /// Plan a trajectory from a start to a goal
    Plan(plan::Args),
    /// Judge any planner's trajectory against a scenario's map, vehicle and sensor
    Check(check::Args),
    /// Fly a scenario in simulation, replanning around what the sensor finds
    Fly(fly::Args),
    /// Send a trajectory to PX4 or ArduPilot over MAVLink
    Stream(stream::Args),
    /// Print the [vehicle] table of a scenario that an autopilot can follow, from its parameters
    Vehicle(vehicle::Args),
    /// Run the online planner as a ROS 2 node
    Ros2(ros2::Args),
    /// Describe map files, and suggest a start and a goal
    Info(info::Args),
    /// List the sensor presets
    Sensors,
    /// Write a commented scenario to start from
    Init {
        /// The file to create; an existing one is never replaced
        #[arg(default_value = "scenario.toml")]
        file: PathBuf,
    },
    /// Print the JSON Schema of scenario files, for editors
    Schema,
    /// Print a shell's completion script
    Completions {
        /// The shell that will load it
        shell: clap_complete::Shell,
    },
}

fn main() -> ExitCode {
    let cli = match Cli::try_parse() {
        Ok(cli) => cli,
        Err(error) => return Console::new(std::env::args_os().any(|arg| arg == "--json")).usage(&error),
    };
    verbose::show_spans(cli.verbose);
    let mut console = Console::new(cli.json);
    let result = match &cli.command {
        Command::Plan(args) => plan::run(args, &mut console),
        Command::Check(args) => check::run(args, &mut console),
        Command::Fly(args) => fly::run(args, &mut console),
        Command::Stream(args) => stream::run(args, &mut console),
        Command::Vehicle(args) => vehicle::run(args, &mut console),
        Command::Ros2(args) => ros2::run(args, &mut console),
        Command::Info(args) => info::run(args, &mut console),
        Command::Sensors => Ok(sensors::run()),
        Command::Init { file } => setup::init(file),
        Command::Schema => Ok(setup::schema()),
        Command::Completions { shell } => Ok(setup::completions(*shell, Cli::command())),
    };
    console.finish(result)
}
