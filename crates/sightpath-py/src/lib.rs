//! `sightpath._native`: the library's calls, on plain values. The package in `python/` gives them their shape.
#![cfg(feature = "python")]

mod audit;
mod flights;
mod online;
mod problem;
mod report;
mod rows;
mod work;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::audit::Recording;
    #[pymodule_export]
    use crate::flights::{Flight, Output, Plan};
    #[pymodule_export]
    use crate::online::Online;
    #[pymodule_export]
    use crate::problem::{Deadline, Map, Scenario};
    #[pymodule_export]
    use crate::report::save_page;
    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
