//! Sightpath for C and C++. `include/sightpath.h` is generated from these files, so their comments speak C.
#![allow(unsafe_code, reason = "C hands over raw pointers; `pointers` alone reads through them")]
#![allow(clippy::missing_safety_doc, reason = "the header's first lines give the rules for all functions")]

mod audit;
mod driver;
mod map;
mod online;
mod pointers;
mod scenario;
mod status;
#[cfg(test)]
mod tests;
mod trajectory;
mod values;
