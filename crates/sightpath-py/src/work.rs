//! Runs the library without the GIL, and turns its errors into exceptions.

use pyo3::prelude::*;
use sightpath::{Control, Error, Result};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::thread;
use std::time::Duration;

const SIGNAL_PERIOD: Duration = Duration::from_millis(20);
/// As much as a main thread has.
const STACK_BYTES: usize = 8 << 20;

/// Does `work` on a thread of its own, while this one listens for Ctrl-C and cancels it then.
pub fn run<T: Send>(py: Python<'_>, work: impl FnOnce(&Control) -> Result<T> + Send) -> PyResult<T> {
    run_under(py, &Control::default(), work)
}

/// As [`run`], under a control that may have a deadline.
pub fn run_under<T: Send>(
    py: Python<'_>,
    control: &Control,
    work: impl FnOnce(&Control) -> Result<T> + Send,
) -> PyResult<T> {
    let result = py.detach(|| {
        thread::scope(|scope| {
            let (alive, ended) = channel::<()>();
            let worker = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, move || {
                let _alive = alive;
                work(control)
            })?;
            while ended.recv_timeout(SIGNAL_PERIOD) == Err(RecvTimeoutError::Timeout) {
                Python::try_attach(|py| py.check_signals()).transpose().inspect_err(|_| control.cancel())?;
            }
            PyResult::Ok(worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
        })
    });
    result?.map_err(raise)
}

/// The exception for the error's status.
pub fn raise(error: Error) -> PyErr {
    let blockage = error.blockage().map(|it| (it.point, it.by.name(), it.at, it.distance, it.nearest_free));
    let details = (error.kind().status(), error.to_string(), blockage);
    Python::attach(|py| {
        let exception = py.import("sightpath._errors").and_then(|errors| errors.call_method1("from_status", details));
        exception.map_or_else(|failure| failure, PyErr::from_value)
    })
}
