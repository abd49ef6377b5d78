//! The online planner as a ROS 2 node, which needs no ROS install.

mod clock;
mod cloud;
mod dds;
mod display;
mod flight_mode;
mod frames;
mod health;
mod inputs;
mod messages;
mod navigator;
mod node;
mod options;
mod origin;
mod outputs;
mod parameter_file;
mod placing;
mod px4;
mod ros_args;
mod setpoints;
mod stack_topics;
#[cfg(test)]
mod tests;
mod topics;

pub use node::run;
pub use options::{FurtherCloud, Options, Stack};
pub use ros_args::RosArgs;
pub use topics::Topics;
