//! A ground station's telemetry log: MAVLink frames, each after eight bytes of time.

use super::records::{Parsed, for_each_record};
use super::track::{self, Series, Track};
use crate::geo::{GeoPoint, LocalFrame, Sphere};
use crate::ned::{attitude_from_ned, swap_ned_enu};
use crate::packed::Number;
use sightpath::{Control, Error, Result};
use std::collections::BTreeMap;
use std::io::Read;

const HEARTBEAT: u32 = 0;
const ATTITUDE: u32 = 30;
const LOCAL_POSITION_NED: u32 = 32;
const GLOBAL_POSITION_INT: u32 = 33;
const GPS_GLOBAL_ORIGIN: u32 = 49;
const POSITION_TARGET_LOCAL_NED: u32 = 85;
const EXTENDED_SYS_STATE: u32 = 245;
/// The byte that each message adds to its checksum.
const SEEDS: [(u32, u8); 7] = [
    (HEARTBEAT, 50),
    (ATTITUDE, 39),
    (LOCAL_POSITION_NED, 185),
    (GLOBAL_POSITION_INT, 104),
    (GPS_GLOBAL_ORIGIN, 39),
    (POSITION_TARGET_LOCAL_NED, 140),
    (EXTENDED_SYS_STATE, 130),
];
const AUTOPILOT_COMPONENT: u8 = 1;
const PX4: u8 = 12;
const ARMED: u8 = 0x80;
/// In seconds. A boot time that goes back by more is of a new boot.
const REBOOT: f64 = 5.0;
/// So that a file of many vehicles cannot fill the memory.
const MAX_SYSTEMS: usize = 8;

/// What one autopilot has sent.
#[derive(Default)]
struct Vehicle {
    track: Track,
    /// The time, the place and the velocity.
    fixes: Series<(f64, GeoPoint, [f64; 3])>,
    is_px4: bool,
    tells_landed_state: bool,
    /// The latest time since the first boot, and when the latest boot was.
    time: f64,
    booted: f64,
}

/// `wanted` is a system id.
pub(super) fn read(input: &mut dyn Read, wanted: Option<&str>, control: &Control) -> Result<Track> {
    let (mut vehicles, mut is_lost) = (BTreeMap::<u8, Vehicle>::new(), false);
    let warnings = for_each_record(input, control, |bytes| {
        let (length, frame) = match Frame::at(bytes, is_lost) {
            Ok(found) => found,
            Err(fault) => {
                is_lost |= matches!(fault, Parsed::Damage);
                return fault;
            }
        };
        is_lost = false;
        let is_wanted = |frame: &Frame| {
            frame.component == AUTOPILOT_COMPONENT
                && wanted.is_none_or(|system| system.parse() == Ok(frame.system))
                && (vehicles.len() < MAX_SYSTEMS || vehicles.contains_key(&frame.system))
        };
        if let Some(frame) = frame.filter(is_wanted) {
            vehicles.entry(frame.system).or_default().add(&frame);
        }
        Parsed::Record(length)
    })?;
    vehicles.retain(|_, vehicle| vehicle.track.rows.len().max(vehicle.fixes.len()) > 1);
    if vehicles.len() > 1 {
        let systems = Vec::from_iter(vehicles.keys().map(u8::to_string)).join(", ");
        return Err(Error::invalid(format!(
            "the tlog has several vehicles; give --topic with one system id of {systems}"
        )));
    }
    let vehicle = vehicles.into_values().next().ok_or_else(|| {
        Error::invalid(
            "the tlog has no LOCAL_POSITION_NED or GLOBAL_POSITION_INT from that autopilot; give its own log",
        )
    })?;
    Ok(Track { warnings, ..vehicle.finish() })
}

struct Frame {
    system: u8,
    component: u8,
    id: u32,
    /// MAVLink 2 leaves out the zeros at the end.
    payload: [u8; 255],
}

impl Frame {
    /// The record's length, and its frame if that is one to read. After damage, only such a one is believed.
    fn at(bytes: &[u8], is_lost: bool) -> Result<(usize, Option<Self>), Parsed> {
        let (header, signature, system, component, id) = match *bytes.get(8..).ok_or(Parsed::TooShort)? {
            [0xfe, _, _, system, component, id, ..] => (6, 0, system, component, id.into()),
            [0xfd, _, flags @ (0 | 1), _, _, system, component, low, middle, high, ..] => {
                (10, 13 * usize::from(flags), system, component, u32::from_le_bytes([low, middle, high, 0]))
            }
            ref rest => return Err(if rest.len() < 10 { Parsed::TooShort } else { Parsed::Damage }),
        };
        let end = 8 + header + usize::from(bytes[9]);
        let record = bytes.get(..end + 2 + signature).ok_or(Parsed::TooShort)?;
        let Some((_, seed)) = SEEDS.into_iter().find(|known| known.0 == id) else {
            return if is_lost { Err(Parsed::Damage) } else { Ok((record.len(), None)) };
        };
        if checksum(record[9..end].iter().copied().chain([seed])).to_le_bytes() != record[end..end + 2] {
            return Err(Parsed::Damage);
        }
        let mut payload = [0; 255];
        payload[..end - 8 - header].copy_from_slice(&record[8 + header..end]);
        Ok((record.len(), Some(Self { system, component, id, payload })))
    }

    fn three(&self, number: Number, offset: usize) -> [f64; 3] {
        [0, 1, 2].map(|index| number.at(&self.payload, offset + index * number.size()))
    }

    fn place(&self, offset: usize) -> [f64; 3] {
        let [lat, lon, alt] = self.three(Number::Signed(4), offset);
        [lat * 1e-7, lon * 1e-7, alt * 1e-3]
    }
}

/// CRC-16/MCRF4XX.
fn checksum(bytes: impl Iterator<Item = u8>) -> u16 {
    bytes.fold(0xffff, |sum, byte| {
        (0..8).fold(sum ^ u16::from(byte), |sum, _| if sum & 1 == 1 { sum >> 1 ^ 0x8408 } else { sum >> 1 })
    })
}

impl Vehicle {
    fn add(&mut self, frame: &Frame) {
        if [ATTITUDE, LOCAL_POSITION_NED, GLOBAL_POSITION_INT, POSITION_TARGET_LOCAL_NED].contains(&frame.id) {
            let since_boot = Number::Unsigned(4).at(&frame.payload, 0) * 1e-3;
            if self.booted + since_boot < self.time - REBOOT {
                self.booted = self.time + REBOOT;
            }
            self.time = self.booted + since_boot;
        }
        let (time, track, payload) = (self.time, &mut self.track, &frame.payload);
        match frame.id {
            ATTITUDE => track.attitudes.push((time, attitude_from_ned(track::euler(frame.three(Number::Float, 4))))),
            LOCAL_POSITION_NED => {
                let [position, velocity] = [4, 16].map(|offset| frame.three(Number::Float, offset));
                track.rows.push(track::from_ned(track::row(time, position, Some(velocity))));
            }
            GLOBAL_POSITION_INT => {
                let velocity = frame.three(Number::Signed(2), 20).map(|speed| speed * 0.01);
                if let Some(fix) = track::origin(Sphere::ArduPilot, frame.place(4)) {
                    self.fixes.push((time, fix.origin, swap_ned_enu(velocity.into()).into()));
                }
            }
            GPS_GLOBAL_ORIGIN => track.origin = track::origin(Sphere::ArduPilot, frame.place(0)).or(track.origin),
            // ArduPilot gives its far goal here too, and not just the point that it should be at.
            POSITION_TARGET_LOCAL_NED if self.is_px4 => {
                track.set_points.push((time, swap_ned_enu(frame.three(Number::Float, 4).into())));
            }
            EXTENDED_SYS_STATE if payload[1] != 0 => {
                self.tells_landed_state = true;
                track.landed.push((time, Some(payload[1] == 1)));
            }
            HEARTBEAT => {
                self.is_px4 = payload[5] == PX4;
                if !self.tells_landed_state {
                    track.landed.push((time, (payload[6] & ARMED == 0).then_some(true)));
                }
            }
            _ => {}
        }
    }

    fn finish(self) -> Track {
        let Self { mut track, fixes, is_px4, .. } = self;
        let sphere = if is_px4 { Sphere::Px4 } else { Sphere::ArduPilot };
        track.origin = track.origin.map(|frame| LocalFrame { sphere, ..frame });
        track.source = "MAVLink's LOCAL_POSITION_NED".to_owned();
        if track.rows.len() < 2 {
            let frame = *track.origin.get_or_insert(LocalFrame { origin: fixes[0].1, sphere });
            (track.rows, track.source) = (Series::default(), "MAVLink's GLOBAL_POSITION_INT".to_owned());
            for &(time, fix, velocity) in fixes.iter() {
                track.rows.push(track::row(time, frame.project(fix).into(), Some(velocity)));
            }
        }
        // The origin is sent only when it is set or asked for, but one fix with its local position gives it too.
        let implied = |&(time, fix, _): &(f64, GeoPoint, [f64; 3])| {
            let row = track.rows.get(track.rows.partition_point(|row| row.time < time - 0.05))?;
            let origin = LocalFrame { origin: fix, sphere }.to_earth(-glam::DVec3::from(row.position));
            (row.time < time + 0.05).then_some(LocalFrame { origin, sphere })
        };
        track.origin = track.origin.or_else(|| fixes.iter().rev().find_map(implied));
        track
    }
}
