//! What follows `--ros-args`, as launch files write it.

use super::{Options, parameter_file};
use sightpath::{Error, Result};
use std::path::Path;

/// Options of logging and security, which the node has no use for: those with a value, and those without.
const IGNORED_WITH_VALUE: [&str; 5] = ["--log-level", "--log-config-file", "--log-file-name", "-e", "--enclave"];
const IGNORED: [&str; 7] = [
    "--ros-args",
    "--enable-rosout-logs",
    "--disable-rosout-logs",
    "--enable-stdout-logs",
    "--disable-stdout-logs",
    "--enable-external-lib-logs",
    "--disable-external-lib-logs",
];

/// The node's name, namespace, remappings and parameters, from ROS's own arguments.
#[derive(Clone, Debug)]
pub struct RosArgs {
    name: String,
    namespace: String,
    remappings: Vec<(String, String)>,
    parameters: Vec<(String, String)>,
}

impl RosArgs {
    /// Reads `-r`, `-p` and `--params-file`. Fails on any word that ROS would not take, and on a file that cannot be read.
    pub fn parse(words: &[String]) -> Result<Self> {
        let (mut words, mut given) = (words.iter().map(String::as_str), Vec::new());
        while let Some(word) = words.next() {
            let mut value = || words.next().ok_or_else(|| Error::invalid(format!("{word} needs a value")));
            match word {
                "-r" | "--remap" | "-p" | "--param" | "--params-file" => given.push((word, value()?)),
                _ if IGNORED_WITH_VALUE.contains(&word) => drop(value()?),
                _ if IGNORED.contains(&word) => {}
                _ => {
                    return Err(Error::invalid(format!(
                        "{word:.80?} is no ROS argument; give -r FROM:=TO, -p NAME:=VALUE or --params-file FILE, and put \
                         other flags before --ros-args"
                    )));
                }
            }
        }
        let Options { mut name, mut namespace, .. } = Options::default();
        let rules = given.iter().filter(|(flag, _)| ["-r", "--remap"].contains(flag)).map(|(_, text)| rule(text));
        let rules = rules.collect::<Result<Vec<_>>>()?;
        let first = |node: &str, keys: &[&str]| {
            rules.iter().find(|rule| rule.is_for(node) && keys.contains(&rule.key)).map(|rule| rule.value.to_owned())
        };
        name = first(&name, &["__node", "__name"]).unwrap_or(name);
        namespace = first(&name, &["__ns"]).unwrap_or(namespace);
        let topics = rules.iter().filter(|rule| rule.is_for(&name) && !rule.key.starts_with("__"));
        let remappings = topics.map(|rule| (rule.key.to_owned(), rule.value.to_owned())).collect();
        let (mut parameters, full_name) = (Vec::new(), format!("{}/{name}", namespace.trim_end_matches('/')));
        for (flag, text) in given {
            match flag {
                "--params-file" => parameters.extend(parameter_file::read(Path::new(text), &full_name)?),
                "-p" | "--param" => {
                    let rule = Some(rule(text)?).filter(|rule| rule.is_for(&name));
                    parameters.extend(
                        rule.map(|rule| (rule.key.to_owned(), rule.value.trim_matches(['"', '\'']).to_owned())),
                    );
                }
                _ => {}
            }
        }
        Ok(Self { name, namespace, remappings, parameters })
    }

    /// Each parameter's name and value, in the order given. A list reads as `[1, 2, 3]`.
    pub fn parameters(&self) -> &[(String, String)] {
        &self.parameters
    }

    /// Gives `options` the name, the namespace and the remappings.
    pub fn apply(&self, options: &mut Options) {
        (options.name, options.namespace) = (self.name.clone(), self.namespace.clone());
        options.remappings.clone_from(&self.remappings);
    }
}

/// `key:=value`, or `node:key:=value`.
struct Rule<'a> {
    node: Option<&'a str>,
    key: &'a str,
    value: &'a str,
}

impl Rule<'_> {
    fn is_for(&self, node: &str) -> bool {
        self.node.is_none_or(|named| named == node)
    }
}

fn rule(text: &str) -> Result<Rule<'_>> {
    let parts = text.split_once(":=").filter(|(key, value)| !key.is_empty() && !value.is_empty());
    let (key, value) = parts.ok_or_else(|| Error::invalid(format!("{text:.80?} is not NAME:=VALUE")))?;
    let (node, key) = key
        .split_once(':')
        .filter(|(_, rest)| !rest.starts_with("//"))
        .map_or((None, key), |(node, key)| (Some(node), key));
    Ok(Rule { node, key: key.trim_start_matches("rostopic://").trim_start_matches("rosservice://"), value })
}
