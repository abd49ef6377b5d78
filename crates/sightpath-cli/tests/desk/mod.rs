//! Runs the binary as a user does.

use serde_json::Value;
use std::fs;
use std::process::{Command, Output};
use tempfile::TempDir;

/// A scratch working directory.
pub struct Desk(pub TempDir);

impl Desk {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn write(&self, name: &str, text: &str) {
        let path = self.0.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    /// Runs `plan`, unless `args` names another command.
    pub fn command(&self, args: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_sightpath"));
        let named = args.split_whitespace().any(|word| ["check", "fly", "info", "sensors"].contains(&word));
        command.current_dir(self.0.path()).args((!named).then_some("plan")).args(args.split_whitespace());
        command
    }

    pub fn run(&self, args: &str) -> Output {
        self.command(args).output().unwrap()
    }

    #[track_caller]
    pub fn expect(&self, args: &str, code: i32, status: &str) -> Value {
        let output = self.run(&format!("--json {args}"));
        let json: Value = serde_json::from_slice(&output.stdout).unwrap_or_else(|_| panic!("{args}: {output:?}"));
        assert_eq!((output.status.code(), json["status"].as_str()), (Some(code), Some(status)), "{args}: {json}");
        json
    }
}
