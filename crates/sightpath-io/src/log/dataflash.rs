//! ArduPilot's DataFlash log, whose `FMT` records describe all the others.

use super::records::{Field, Parsed, Record, for_each_record};
use super::track::{self, Series, Track};
use crate::geo::Sphere;
use crate::packed::Number;
use glam::DVec3;
use sightpath::{Control, Error, LogRow, Result};
use std::io::Read;

const SYNC: [u8; 2] = [0xa3, 0x95];
const FMT: u8 = 0x80;
const FMT_LENGTH: usize = 89;
/// The estimators' first cores, the newest first.
const ESTIMATORS: [&str; 3] = ["XKF1", "NKF1", "EKF1"];
/// Of `EV`.
const DISARMED: f64 = 11.0;
const LAND_COMPLETE: f64 = 18.0;
const NOT_LANDED: f64 = 28.0;
const ARMED: f64 = 10.0;
/// The `Type`s of `GUIP` that are no position: a velocity, and an acceleration.
const WITHOUT_POSITION: [f64; 2] = [4.0, 5.0];

struct Format {
    name: String,
    length: usize,
    fields: Vec<(String, Field)>,
}

#[derive(Default)]
struct Reader {
    estimates: [Series<LogRow>; 3],
    /// `AHRS_EKF_TYPE`, which says what the vehicle flew by.
    flown_by: Option<f64>,
    /// As logged: the unit and the sign of z differ between versions.
    guided: Series<(f64, DVec3)>,
    /// The position controller's target: north, east and down come in a record each.
    target: [f64; 2],
    track: Track,
}

pub(super) fn read(input: &mut dyn Read, control: &Control) -> Result<Track> {
    let (mut reader, mut formats) = (Reader::default(), Vec::from_iter((0..256).map(|_| None::<Format>)));
    reader.track.warnings = for_each_record(input, control, |bytes| {
        let Some(&[first, second, id]) = bytes.first_chunk() else { return Parsed::TooShort };
        let length =
            if id == FMT { Some(FMT_LENGTH) } else { formats[usize::from(id)].as_ref().map(|format| format.length) };
        let Some(length) = length.filter(|_| [first, second] == SYNC) else { return Parsed::Damage };
        let Some(body) = bytes.get(3..length) else { return Parsed::TooShort };
        match &formats[usize::from(id)] {
            _ if id == FMT => formats[usize::from(body[0])] = Some(format(body)).filter(|format| format.length >= 3),
            Some(format) => reader.add(&format.name, &Record { fields: &format.fields, bytes: body }),
            None => {}
        }
        Parsed::Record(length)
    })?;
    reader.finish()
}

fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes.split(|&byte| byte == 0).next().unwrap_or_default()).into_owned()
}

fn format(body: &[u8]) -> Format {
    let (mut fields, mut offset) = (Vec::new(), 0);
    for (code, name) in text(&body[6..22]).bytes().zip(text(&body[22..]).split(',')) {
        let (number, scale) = match code {
            b'b' => (Number::Signed(1), 1.0),
            b'B' | b'M' => (Number::Unsigned(1), 1.0),
            b'h' => (Number::Signed(2), 1.0),
            // The last is a half float, which nothing that is read uses.
            b'H' | b'g' => (Number::Unsigned(2), 1.0),
            b'i' => (Number::Signed(4), 1.0),
            b'I' => (Number::Unsigned(4), 1.0),
            b'q' => (Number::Signed(8), 1.0),
            b'Q' => (Number::Unsigned(8), 1.0),
            b'c' => (Number::Signed(2), 0.01),
            b'C' => (Number::Unsigned(2), 0.01),
            b'e' => (Number::Signed(4), 0.01),
            b'E' => (Number::Unsigned(4), 0.01),
            b'L' => (Number::Signed(4), 1e-7),
            b'f' => (Number::Float, 1.0),
            b'd' => (Number::Double, 1.0),
            _ => {
                offset += match code {
                    b'n' => 4,
                    b'N' => 16,
                    _ => 64,
                };
                continue;
            }
        };
        fields.push((name.to_owned(), Field { offset, number, scale }));
        offset += number.size();
    }
    Format { name: text(&body[2..6]), length: body[1].into(), fields }
}

impl Reader {
    fn add(&mut self, name: &str, record: &Record) {
        let time =
            || Some(record.get("TimeUS") * 1e-6).filter(|time| time.is_finite()).unwrap_or(record.get("TimeMS") * 1e-3);
        match name {
            "EV" => {
                let states =
                    [(DISARMED, Some(true)), (LAND_COMPLETE, Some(true)), (NOT_LANDED, Some(false)), (ARMED, None)];
                if let Some((_, landed)) =
                    states.into_iter().find(|state| state.0 == record.get("Id") && time().is_finite())
                {
                    self.track.landed.push((time(), landed));
                }
            }
            "ORGN" if record.get("Type") == 0.0 => {
                self.track.origin =
                    track::origin(Sphere::ArduPilot, record.all(["Lat", "Lng", "Alt"])).or(self.track.origin);
            }
            "PARM" if record.bytes.windows(14).any(|name| name == b"AHRS_EKF_TYPE\0") => {
                self.flown_by = Some(record.get("Value"))
            }
            "GUIP" if !WITHOUT_POSITION.contains(&record.get("Type")) => {
                self.guided.push((time(), record.all(["pY", "pX", "pZ"]).into()));
            }
            "PSCN" => self.target[0] = record.get("TPN"),
            "PSCE" => self.target[1] = record.get("TPE"),
            "PSCD" => {
                let [north, east] = std::mem::replace(&mut self.target, [f64::NAN; 2]);
                self.track.set_points.push((time(), DVec3::new(east, north, -record.get("TPD"))));
            }
            _ => {
                let Some(estimator) = ESTIMATORS.iter().position(|&other| other == name) else { return };
                if record.get("C") > 0.0 {
                    return;
                }
                let mut row = track::row(time(), record.all(["PN", "PE", "PD"]), Some(record.all(["VN", "VE", "VD"])));
                row.attitude = Some(track::euler(record.all(["Roll", "Pitch", "Yaw"]).map(f64::to_radians)).to_array());
                self.estimates[estimator].push(track::from_ned(row));
            }
        }
    }

    fn finish(mut self) -> Result<Track> {
        let in_use = self.flown_by.and_then(|kind| [3.0, 2.0, 1.0].iter().position(|&other| other == kind));
        let estimator = in_use.into_iter().chain(0..ESTIMATORS.len()).find(|&index| self.estimates[index].len() > 1);
        let Some(estimator) = estimator else {
            return Err(Error::invalid(
                "the DataFlash log has no XKF1, NKF1 or EKF1 records; it is cut off before them, or LOG_BITMASK lacks \
                 the attitude",
            ));
        };
        self.track.rows = std::mem::take(&mut self.estimates[estimator]);
        self.prefer_guided();
        Ok(Track { source: format!("ArduPilot's {}", ESTIMATORS[estimator]), ..self.track })
    }

    /// A stream of set-points says what was asked. The controller's target is already smoothed to what it can do.
    fn prefer_guided(&mut self) {
        const MIN_STREAM: usize = 50;
        const NEAR: f64 = 3.0;
        let rows = &self.track.rows;
        let near = |scale: &DVec3| {
            let is_near = |&&(time, point): &&(f64, DVec3)| {
                let row = rows.get(rows.partition_point(|row| row.time < time));
                row.is_some_and(|row| (point * scale).distance(row.position.into()) < NEAR)
            };
            self.guided.iter().filter(is_near).count()
        };
        let scales = [0.01, 1.0].into_iter().flat_map(|unit| [-unit, unit].map(|up| DVec3::new(unit, unit, up)));
        if let Some(scale) = scales.max_by_key(near).filter(|scale| near(scale) >= MIN_STREAM) {
            self.track.set_points = Series::default();
            self.guided.iter().for_each(|&(time, point)| self.track.set_points.push((time, point * scale)));
        }
    }
}
