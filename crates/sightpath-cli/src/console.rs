//! What the user is told, and the exit code.

use serde_json::{Value, json};
use sightpath::{Error, ErrorKind, Result};
use std::io::{self, Write};
use std::process::ExitCode;

const NOT_FLYABLE: u8 = 1;
const BAD_INPUT: u8 = 2;

/// A command's result, for programs and for people.
pub struct Summary {
    pub json: Value,
    pub text: String,
    /// False where the command did its work and the answer is no.
    pub passed: bool,
}

pub struct Console {
    json: bool,
    warnings: Vec<String>,
}

impl Console {
    pub fn new(json: bool) -> Self {
        Self { json, warnings: Vec::new() }
    }

    pub fn warn(&mut self, warning: &str) {
        note(&format!("warning: {warning}"));
        self.warnings.push(warning.to_owned());
    }

    pub fn finish(self, result: Result<Summary>) -> ExitCode {
        match result {
            Ok(summary) => {
                let code = if summary.passed { 0 } else { NOT_FLYABLE };
                if self.json { self.print_json(summary.json, code) } else { print(&summary.text, code) }
            }
            Err(error) if self.json => self.print_json(failure(&error), exit_code(&error)),
            Err(error) => {
                note(&format!("error: {error}"));
                exit_code(&error).into()
            }
        }
    }

    /// Ends a run whose flags were wrong, or asked for help.
    pub fn usage(self, error: &clap::Error) -> ExitCode {
        if self.json && error.use_stderr() {
            let text = error.to_string();
            let paragraphs = text.trim_start_matches("error: ").split("\n\n");
            let sentences: Vec<_> = paragraphs
                .take_while(|paragraph| !paragraph.starts_with("Usage:") && !paragraph.starts_with("For more"))
                .map(|paragraph| paragraph.split_whitespace().collect::<Vec<_>>().join(" "))
                .collect();
            return self.finish(Err(Error::invalid(format!("{}; see --help", sentences.join("; ")))));
        }
        // A closed pipe, as in `--help | head`, is not a failure.
        let _ = error.print();
        if error.use_stderr() { BAD_INPUT.into() } else { ExitCode::SUCCESS }
    }

    fn print_json(self, mut value: Value, code: u8) -> ExitCode {
        value["warnings"] = self.warnings.into();
        print(&value.to_string(), code)
    }
}

/// A line on standard error. If that fails, there is nowhere left to say so.
pub fn note(line: &str) {
    let _ = writeln!(io::stderr(), "{line}");
}

fn print(text: &str, code: u8) -> ExitCode {
    match writeln!(io::stdout(), "{text}") {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            note(&format!("error: cannot write to standard output: {error}"));
            BAD_INPUT.into()
        }
        _ => code.into(),
    }
}

fn failure(error: &Error) -> Value {
    let mut value = json!({ "status": error.kind().status(), "message": error.to_string() });
    if let Some(blockage) = error.blockage() {
        value["blocked_by"] = blockage.by.name().into();
        value["distance"] = blockage.distance.into();
        value["nearest_free"] = json!(blockage.nearest_free);
    }
    value
}

fn exit_code(error: &Error) -> u8 {
    match error.kind() {
        ErrorKind::Invalid | ErrorKind::OutOfBounds | ErrorKind::TooLarge => BAD_INPUT,
        _ => NOT_FLYABLE,
    }
}
