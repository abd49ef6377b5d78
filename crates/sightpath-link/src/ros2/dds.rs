//! The node's publishers and subscriptions, over DDS.

use super::Options;
use super::messages::{MessageInterval, Success};
use ros2_client::dds::rustdds::{DomainParticipantBuilder, Topic};
use ros2_client::qos::{Durability, History, WhenFull};
use ros2_client::{
    Client, Context, MessageTypeName, Name, Node, NodeName, NodeOptions, Publisher, QosProfile, ServiceMapping,
    ServiceTypeName, Subscription,
};
use serde::{Serialize, de::DeserializeOwned};
use sightpath::{Error, Result};
use std::fmt::Display;
use std::net::Ipv4Addr;

/// Asked of the kernel, which may give less: room for two of the largest clouds.
const RECEIVE_BUFFER: usize = 32 << 20;

/// A message's package and name.
pub type Kind = [&'static str; 2];

pub struct Dds {
    node: Node,
    options: Options,
}

/// Best effort, with room for this many messages.
pub fn latest(depth: usize) -> QosProfile {
    QosProfile::subscription_default().history(History::KeepLast { depth })
}

/// No reader may hold the node up.
pub fn reliable(depth: usize) -> QosProfile {
    latest(depth).reliability_reliable(WhenFull::Fail)
}

/// Also with what was published before the node began.
pub fn latched(depth: usize) -> QosProfile {
    reliable(depth).durability(Durability::TransientLocal)
}

impl Dds {
    /// The library's spinner is not run, since it subscribes to `/clock` with the wrong type.
    pub fn open(options: &Options) -> Result<Self> {
        let mut builder = DomainParticipantBuilder::new(options.domain).socket_receive_buffer_size(RECEIVE_BUFFER);
        if options.localhost_only {
            builder = builder.with_only_networks([Ipv4Addr::LOCALHOST]);
        }
        let name = NodeName::new(&options.namespace, &options.name).map_err(|error| {
            let Options { namespace, name, .. } = options;
            Error::invalid(format!(
                "{name:.80?} in {namespace:.80?} is no node's name ({error}); give one such as /drone1/planner"
            ))
        })?;
        let context = Context::from_domain_participant(builder.build().map_err(failed)?).map_err(failed)?;
        let node = context.new_node(name, NodeOptions::new().enable_rosout(false)).map_err(failed)?;
        Ok(Self { node, options: options.clone() })
    }

    pub fn subscribe<M: 'static>(&mut self, name: &str, kind: Kind, qos: QosProfile) -> Result<Subscription<M>> {
        self.node.create_subscription(&self.topic(name, kind, &qos)?, Some(qos)).map_err(failed)
    }

    pub fn advertise<M: Serialize>(&mut self, name: &str, kind: Kind, qos: QosProfile) -> Result<Publisher<M>> {
        self.node.create_publisher(&self.topic(name, kind, &qos)?, Some(qos)).map_err(failed)
    }

    pub fn interval_client(&mut self, name: &str) -> Result<Client<MessageInterval, Success>> {
        let (name, kind) = (self.name(name)?, ServiceTypeName::new("mavros_msgs", "MessageInterval"));
        self.node.create_client(ServiceMapping::Enhanced, &name, &kind, reliable(1), reliable(1)).map_err(failed)
    }

    pub fn has_subscribers(&self, name: &str) -> bool {
        self.node.subscription_count(&self.options.resolve(name)) > 0
    }

    fn topic(&self, name: &str, [package, kind]: Kind, qos: &QosProfile) -> Result<Topic> {
        self.node.create_topic(&self.name(name)?, MessageTypeName::new(package, kind), qos).map_err(failed)
    }

    fn name(&self, name: &str) -> Result<Name> {
        let name = self.options.resolve(name);
        Name::parse(&name).map_err(|error| {
            Error::invalid(format!(
                "{name:?} is no topic name ({error}); use letters, digits and underscores between slashes"
            ))
        })
    }
}

/// What has come, but not so much that one topic starves the others.
pub fn arrivals<M: DeserializeOwned + 'static>(topic: &Subscription<M>) -> impl Iterator<Item = Result<M>> {
    let unreadable = |error| Error::invalid(format!("it cannot be read ({error}); check the topic's type"));
    std::iter::from_fn(|| topic.take().transpose())
        .take(256)
        .map(move |taken| taken.map(|(message, _)| message).map_err(unreadable))
}

pub fn failed(error: impl Display) -> Error {
    Error::invalid(format!("cannot start the ROS 2 node: {error}; check that a network interface is up"))
}
