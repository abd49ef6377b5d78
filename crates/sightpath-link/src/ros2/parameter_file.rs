//! ROS 2's parameter files, which are YAML without aliases.

use sightpath::{Error, Result};
use std::path::Path;
use yaml_rust2::parser::{Event, Parser};
use yaml_rust2::scanner::TScalarStyle;

const MAX_BYTES: usize = 1 << 20;
const MAX_DEPTH: usize = 32;
const SECTION: &str = "ros__parameters";

/// The parameters for the node of this full name, each with its dotted name and its value as text.
pub fn read(path: &Path, node: &str) -> Result<Vec<(String, String)>> {
    parse(&sightpath_io::read_text(path, MAX_BYTES)?, node).map_err(|error| error.within(path.display()))
}

pub(super) fn parse(text: &str, node: &str) -> Result<Vec<(String, String)>> {
    let mut parser = Parser::new_from_str(text);
    // The keys of the maps that are open, the key that waits for its value, and the list that is being read.
    let (mut keys, mut key, mut list) = (Vec::<String>::new(), None::<String>, None::<Vec<String>>);
    let mut parameters = Vec::new();
    loop {
        let (event, place) = parser.next_token().map_err(|error| Error::invalid(format!("not valid YAML: {error}")))?;
        let refuse = |cause: &str| Err(Error::invalid(format!("line {}: {cause}", place.line())));
        let value = match (event, &mut list) {
            (Event::StreamEnd, _) => return Ok(parameters),
            (Event::Alias(_), _) => return refuse("ROS takes no aliases; write the value out"),
            (Event::MappingStart(..) | Event::SequenceStart(..), Some(_)) => {
                return refuse("a list may hold only plain values");
            }
            (Event::MappingStart(..), _) if keys.len() == MAX_DEPTH => return refuse("it is nested too deeply"),
            (Event::MappingStart(..), _) => {
                keys.push(key.take().unwrap_or_default());
                None
            }
            (Event::MappingEnd, _) => keys.pop().and(None),
            (Event::SequenceStart(..), _) => list.replace(Vec::new()).and(None),
            (Event::SequenceEnd, _) => list.take().map(|items| format!("[{}]", items.join(", "))),
            (Event::Scalar(text, style, ..), Some(items)) => {
                let is_number = style == TScalarStyle::Plain && text.parse::<f64>().is_ok();
                items.push(if is_number { text } else { format!("{text:?}") });
                None
            }
            (Event::Scalar(text, ..), _) if key.is_none() => key.replace(text),
            (Event::Scalar(text, ..), _) => Some(text),
            _ => None,
        };
        let Some(value) = value else { continue };
        let (Some(name), Some(section)) = (key.take(), keys.iter().position(|key| key == SECTION)) else {
            return refuse("a value lies outside `ros__parameters`; put it under `/**:` and then that key");
        };
        let pattern = keys[..section].join("/");
        if matches(&words(&pattern), &words(node)) {
            parameters.push(([&keys[section + 1..], &[name]].concat().join("."), value));
        }
    }
}

fn words(name: &str) -> Vec<&str> {
    name.split('/').filter(|word| !word.is_empty()).collect()
}

/// `*` stands for one word, and `**` for any number.
fn matches(pattern: &[&str], name: &[&str]) -> bool {
    // Whether the pattern so far matches each start of the name.
    let mut reached = Vec::from_iter((0..=name.len()).map(|length| length == 0));
    for &word in pattern {
        reached = Vec::from_iter((0..=name.len()).map(|length| match word {
            "**" => reached[..=length].contains(&true),
            _ => length > 0 && reached[length - 1] && (word == "*" || word == name[length - 1]),
        }));
    }
    reached[name.len()]
}
