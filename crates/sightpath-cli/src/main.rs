//! The `sightpath` binary: flags in, library calls, words out.

mod console;
mod plan;
mod progress;
mod scenario_args;

use clap::{Parser, Subcommand};
use console::Console;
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
}

#[derive(Subcommand)]
enum Command {
    /// Plan a trajectory from a start to a goal
    Plan(plan::Args),
}

fn main() -> ExitCode {
    let cli = match Cli::try_parse() {
        Ok(cli) => cli,
        Err(error) => return Console::new(std::env::args_os().any(|arg| arg == "--json")).usage(&error),
    };
    let mut console = Console::new(cli.json);
    let result = match &cli.command {
        Command::Plan(args) => plan::run(args, &mut console),
    };
    console.finish(result)
}
