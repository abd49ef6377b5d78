//! The online planner as a ROS 2 node, which needs no ROS install.

mod dds;
mod inputs;
mod messages;
mod navigator;
mod options;
mod outputs;
#[cfg(test)]
mod tests;

pub use dds::run;
pub use options::{FurtherCloud, Options, Topics};
