//! PX4's ULog.
//!
//! The `px4-ulog` crate stops at the first damaged record, and expands nested formats before it checks their size.

use super::records::{Field, Parsed, Record, for_each_record};
use super::track::{self, Track};
use crate::geo::Sphere;
use crate::ned::{attitude_from_ned, swap_ned_enu};
use crate::packed::Number;
use crate::text::unreadable;
use glam::DQuat;
use sightpath::{Control, Error, Result};
use std::collections::HashMap;
use std::io::Read;

const POSITION: &str = "vehicle_local_position";
const ATTITUDE: &str = "vehicle_attitude";
const SET_POINT: &str = "vehicle_local_position_setpoint";
const LANDED: &str = "vehicle_land_detected";
const TOPICS: [&str; 4] = [POSITION, ATTITUDE, SET_POINT, LANDED];
/// No field that is read is further into an array.
const ARRAY_ITEMS: usize = 4;

/// The fields, and the size of a record without the padding at its end and with it.
type Layout = (Vec<(String, Field)>, [usize; 2]);

#[derive(Default)]
struct Reader {
    /// Of the topics that are read.
    formats: HashMap<&'static str, Layout>,
    subscriptions: HashMap<u16, Option<&'static str>>,
    is_lost: bool,
    track: Track,
}

pub(super) fn read(input: &mut dyn Read, control: &Control) -> Result<Track> {
    input.read_exact(&mut [0; 16]).map_err(unreadable)?;
    let mut reader = Reader::default();
    reader.track.warnings = for_each_record(input, control, |bytes| reader.parse(bytes))?;
    if reader.track.rows.is_empty() {
        return Err(Error::invalid(format!(
            "the ULog has no `{POSITION}`; it is cut off before its data, or was logged without the default SDLOG_PROFILE"
        )));
    }
    Ok(Track { source: format!("PX4's {POSITION}"), ..reader.track })
}

impl Reader {
    fn parse(&mut self, bytes: &[u8]) -> Parsed {
        let Some((&[low, high, kind], rest)) = bytes.split_first_chunk() else { return Parsed::TooShort };
        let length = usize::from(u16::from_le_bytes([low, high]));
        // After damage, only a record that can be checked shows that the way is found again.
        let is_plausible = if self.is_lost { kind == b'D' } else { kind.is_ascii_uppercase() && length > 0 };
        let Some(body) = rest.get(..length).or((!is_plausible).then_some(&[])) else { return Parsed::TooShort };
        self.is_lost = !(is_plausible && self.take(kind, body));
        if self.is_lost { Parsed::Damage } else { Parsed::Record(3 + length) }
    }

    /// Whether the record is sound.
    fn take(&mut self, kind: u8, body: &[u8]) -> bool {
        let known = |name: &[u8]| TOPICS.into_iter().find(|topic| topic.as_bytes() == name);
        match (kind, body) {
            (b'F', _) => {
                let text = String::from_utf8_lossy(body);
                let format =
                    text.split_once(':').and_then(|(name, fields)| Some((known(name.as_bytes())?, layout(fields))));
                self.formats.extend(format);
            }
            (b'A', [instance, low, high, name @ ..]) => {
                self.subscriptions.insert(u16::from_le_bytes([*low, *high]), known(name).filter(|_| *instance == 0));
            }
            (b'D', [low, high, bytes @ ..]) => {
                let Some(topic) = self.subscriptions.get(&u16::from_le_bytes([*low, *high])) else { return false };
                let Some((topic, (fields, sizes))) = topic.and_then(|topic| self.formats.get_key_value(topic)) else {
                    return !self.is_lost;
                };
                if !(sizes[0]..=sizes[1]).contains(&bytes.len()) {
                    return false;
                }
                add(&mut self.track, topic, &Record { fields, bytes });
            }
            _ => return kind != b'D',
        }
        true
    }
}

/// From `uint64_t timestamp;float[4] q;`. A nested type ends what can be read.
fn layout(text: &str) -> Layout {
    let (mut fields, mut offset, mut unpadded) = (Vec::new(), 0usize, 0);
    for (kind, name) in text.split(';').filter_map(|field| field.split_once(' ')) {
        let (kind, count) = kind.split_once('[').map_or((kind, None), |(kind, count)| {
            (kind, count.trim_end_matches(']').parse::<u16>().ok().map(usize::from))
        });
        let number = match kind {
            "bool" | "char" | "uint8_t" => Number::Unsigned(1),
            "uint16_t" => Number::Unsigned(2),
            "uint32_t" => Number::Unsigned(4),
            "uint64_t" => Number::Unsigned(8),
            "int8_t" => Number::Signed(1),
            "int16_t" => Number::Signed(2),
            "int32_t" => Number::Signed(4),
            "int64_t" => Number::Signed(8),
            "float" => Number::Float,
            "double" => Number::Double,
            _ => return (fields, [unpadded, usize::MAX]),
        };
        for item in 0..count.unwrap_or(1).min(ARRAY_ITEMS) {
            let name = if count.is_some() { format!("{name}[{item}]") } else { name.to_owned() };
            fields.push((name, Field { offset: offset + item * number.size(), number, scale: 1.0 }));
        }
        offset += count.unwrap_or(1) * number.size();
        unpadded = if name.starts_with("_padding") { unpadded } else { offset };
    }
    (fields, [unpadded, offset])
}

fn add(track: &mut Track, topic: &str, record: &Record) {
    let time = record.get("timestamp") * 1e-6;
    match topic {
        POSITION => {
            let mut row = track::row(time, record.all(["x", "y", "z"]), Some(record.all(["vx", "vy", "vz"])));
            row.yaw = record.all(["heading", "yaw"]).into_iter().find(|yaw| yaw.is_finite());
            row.resets = (record.get("xy_reset_counter") as u32) << 8 | record.get("z_reset_counter") as u32;
            track.rows.push(track::from_ned(row));
            track.origin = track::origin(Sphere::Px4, record.all(["ref_lat", "ref_lon", "ref_alt"])).or(track.origin);
        }
        ATTITUDE => {
            let turn = DQuat::from_array(record.all(["q[1]", "q[2]", "q[3]", "q[0]"]));
            track.attitudes.push((time, attitude_from_ned(turn)));
        }
        SET_POINT => track.set_points.push((time, swap_ned_enu(record.all(["x", "y", "z"]).into()))),
        _ => track.landed.push((time, Some(record.get("landed") == 1.0))),
    }
}
