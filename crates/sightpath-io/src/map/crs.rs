//! The coordinate system and units of a LAS or GeoTIFF file, from its well-known text (WKT 1 or 2) or its GeoTIFF keys.

use super::las::bytes_at;
use super::{Declared, Sink};
use crate::geo::Crs;
use crate::text::excerpt;
use sightpath::Result;

const FOOT: f64 = 0.3048;
const SURVEY_FOOT: f64 = 1200.0 / 3937.0;
const MAX_DEPTH: usize = 32;
const GEOCENTRIC_CODES: [u16; 2] = [4936, 4978];
const FLAT: &[&str] = &["PROJCS", "PROJCRS", "PROJECTEDCRS", "LOCAL_CS", "ENGCRS", "ENGINEERINGCRS", "GEOCCS"];
const ROUND: &[&str] = &["GEOGCS", "GEOGCRS", "GEOGRAPHICCRS", "GEODCRS", "GEODETICCRS"];
const VERTICAL: &[&str] = &["VERT_CS", "VERTCS", "VERTCRS", "VERTICALCRS"];
const MERCATOR_CODES: [u16; 3] = [3395, 3785, 3857];

/// The contents of the records that describe the coordinate system; empty where a file has none.
#[derive(Default)]
pub(super) struct Projection {
    pub wkt: Vec<u8>,
    pub keys: Vec<u8>,
    pub doubles: Vec<u8>,
}

pub(super) fn declare(projection: &Projection, sink: &mut dyn Sink) -> Result<()> {
    let (wkt, keys) =
        (projection.in_wkt(|root| Some(root.declared())).unwrap_or_default(), projection.declared_by_keys());
    if projection.is_mercator() && projection.system().is_none() {
        sink.warn(
            "it is in a Mercator projection, which stretches level distances by 1 / cos(latitude), so true clearances \
             are smaller than planned ones; reproject it, to UTM for example"
                .into(),
        );
    }
    if let Some(name) = projection.name() {
        sink.detail("crs", name);
    }
    let differ = |a: Option<f64>, b: Option<f64>| a.zip(b).is_some_and(|(a, b)| (a / b - 1.0).abs() > 1e-3);
    if differ(wkt.horizontal, keys.horizontal) || differ(wkt.vertical, keys.vertical) {
        sink.warn("its WKT and its GeoTIFF keys give different units, and the WKT is believed; check its size".into());
    }
    let declared = projection.declared();
    let implies_metres =
        wkt.vertical.or(projection.key(4099).and_then(length_of_unit)).is_none() && keys.vertical == Some(1.0);
    if implies_metres && differ(declared.horizontal, keys.vertical) {
        sink.warn(
            "its vertical system is one in metres, though x and y are not. Such files are often mislabelled: check \
             its heights, and set map.metres_per_unit if they share the level unit"
                .into(),
        );
    }
    let described = projection.wkt.iter().any(u8::is_ascii_alphabetic)
        || [3072, 3076].into_iter().any(|id| projection.key(id).is_some_and(|code| code != 0));
    if described && declared.horizontal.is_none() && !declared.degrees && !declared.geocentric {
        let system = projection.name().map(|name| format!(", in {name},")).unwrap_or_default();
        sink.warn(format!("its unit{system} is not understood; unless that is metres, set map.metres_per_unit"));
    }
    sink.declare(declared)
}

impl Projection {
    fn in_wkt<T>(&self, read: impl Fn(&Node) -> Option<T>) -> Option<T> {
        read(&Node::parse(&mut String::from_utf8_lossy(&self.wkt).as_ref(), 0)?)
    }

    fn code(&self) -> Option<u16> {
        // The geographic system of a projected file is only its base.
        let is_projected = self.key(1024) == Some(1) || self.key(3072).is_some_and(|code| code != 0);
        self.key(if is_projected { 3072 } else { 2048 }).filter(|code| (1..32767).contains(code))
    }

    fn name(&self) -> Option<String> {
        self.in_wkt(|root| root.values.first().map(|name| excerpt(name)))
            .or(self.code().map(|code| format!("EPSG:{code}")))
    }

    pub fn is_mercator(&self) -> bool {
        let name = self.name().unwrap_or_default().to_ascii_lowercase().replace(['_', '-'], " ");
        ["pseudo mercator", "web mercator", "world mercator"].iter().any(|words| name.contains(words))
            || self.code().is_some_and(|code| MERCATOR_CODES.contains(&code))
    }

    /// Whether it names a vertical system that counts from the sea, and not from an ellipsoid.
    pub fn counts_from_sea(&self) -> bool {
        let is_named =
            self.in_wkt(|root| Some(!root.find(VERTICAL)?.values.first()?.to_ascii_lowercase().contains("ellipsoid")));
        is_named.unwrap_or(self.key(4096).is_some_and(|code| matches!(code, 1024..4900 | 5100..32767)))
    }

    pub fn system(&self) -> Option<Crs> {
        if self.declared().geocentric {
            return Some(Crs::geocentric());
        }
        let described = self.in_wkt(|root| {
            // Its many spellings agree in little but the name.
            let web = root
                .values
                .first()
                .is_some_and(|name| ["Pseudo", "Web_Mercator"].iter().any(|word| name.contains(word)));
            let code = root.code().or((web && self.is_mercator()).then_some(3857));
            code.and_then(Crs::from_code).or_else(|| Crs::from_wkt(&String::from_utf8_lossy(&self.wkt)))
        });
        described.or_else(|| Crs::from_code(self.code()?))
    }

    pub fn declared(&self) -> Declared {
        let (wkt, keys) = (self.in_wkt(|root| Some(root.declared())), self.declared_by_keys());
        let (geocentric, wkt) = (wkt.unwrap_or(keys).geocentric, wkt.unwrap_or_default());
        Declared {
            up: None,
            horizontal: wkt.horizontal.or(keys.horizontal),
            vertical: wkt.vertical.or(keys.vertical),
            degrees: wkt.degrees || keys.degrees && wkt.horizontal.is_none(),
            geocentric,
        }
    }

    /// A GeoTIFF key's value, or its index among the doubles.
    pub fn key(&self, id: u16) -> Option<u16> {
        let short = |entry: &[u8], at| u16::from_le_bytes(bytes_at(entry, at));
        self.keys.chunks_exact(8).skip(1).find(|entry| short(entry, 0) == id).map(|entry| short(entry, 6))
    }

    fn declared_by_keys(&self) -> Declared {
        let [model, geographic, projected, unit, unit_size, vertical, vertical_unit] =
            [1024, 2048, 3072, 3076, 3077, 4096, 4099].map(|id| self.key(id).filter(|&code| code != 0 || id == 3077));
        let custom = unit_size.and_then(|index| self.doubles.chunks_exact(8).nth(index.into()));
        let custom = custom.map(|bytes| f64::from_le_bytes(bytes_at(bytes, 0))).filter(is_length);
        let geocentric = model == Some(3) || self.code().is_some_and(|code| GEOCENTRIC_CODES.contains(&code));
        let degrees = model.map_or(geographic.is_some() && projected.or(unit).is_none(), |model| model == 2);
        let horizontal = unit
            .and_then(length_of_unit)
            .or(custom)
            .or(projected.and_then(|code| feet_of_system(code).or(Crs::unit_of(code))));
        Declared {
            up: None,
            horizontal: horizontal.filter(|_| !degrees),
            vertical: vertical_unit.and_then(length_of_unit).or(vertical.and_then(unit_of_heights)),
            degrees: degrees && !geocentric,
            geocentric,
        }
    }
}

fn is_length(metres: &f64) -> bool {
    (1e-6..=1e6).contains(metres)
}

fn length_of_unit(code: u16) -> Option<f64> {
    match code {
        1025 => Some(0.001),
        1033 => Some(0.01),
        9001 => Some(1.0),
        9002 => Some(FOOT),
        9003 => Some(SURVEY_FOOT),
        9005 => Some(0.304_797_265_4),
        9036 => Some(1000.0),
        _ => None,
    }
}

/// Many files name a State Plane system by its code alone, and leave the unit implied.
fn feet_of_system(code: u16) -> Option<f64> {
    let lists = include_str!("systems_in_feet.txt").split("\n\n").skip(1);
    let holds = |range: &str| {
        let (first, last) = range.split_once('-').unwrap_or((range, range));
        first.parse().is_ok_and(|first: u16| first <= code) && last.parse().is_ok_and(|last: u16| code <= last)
    };
    lists.zip([FOOT, SURVEY_FOOT]).find(|(list, _)| list.split_whitespace().any(holds)).map(|(_, metres)| metres)
}

/// The codes from 5000 to 5199 name only a datum or an ellipsoid, and those from 32767 are the writer's own.
fn unit_of_heights(code: u16) -> Option<f64> {
    feet_of_system(code).or(matches!(code, 1024..5000 | 5200..32767).then_some(1.0))
}

/// `KEYWORD[value, ..., child, ...]`.
struct Node<'a> {
    keyword: String,
    values: Vec<&'a str>,
    children: Vec<Node<'a>>,
}

impl<'a> Node<'a> {
    fn parse(text: &mut &'a str, depth: usize) -> Option<Self> {
        let (keyword, rest) = text.split_once(['[', '(']).filter(|_| depth < MAX_DEPTH)?;
        let mut node = Self { keyword: keyword.trim().to_ascii_uppercase(), values: Vec::new(), children: Vec::new() };
        *text = rest;
        loop {
            *text = text.trim_start_matches(|c: char| c == ',' || c.is_whitespace());
            if let Some(rest) = text.strip_prefix([']', ')']) {
                *text = rest;
                // ESRI writes the vertical system after the horizontal one, with nothing around the two.
                if depth == 0 {
                    *text = text.trim_start_matches(',');
                    node.children.extend(Self::parse(text, 1));
                }
                return Some(node);
            } else if let Some(quoted) = text.strip_prefix('"') {
                let (value, rest) = quoted.split_once('"')?;
                node.values.push(value);
                *text = rest;
            } else {
                let (value, rest) = text.split_at(text.find([',', '[', '(', ']', ')'])?);
                if rest.starts_with(['[', '(']) {
                    node.children.push(Self::parse(text, depth + 1)?);
                } else {
                    node.values.push(value.trim());
                    *text = rest;
                }
            }
        }
    }

    /// The outermost node with one of these keywords. The target of a bound system is not the file's.
    fn find(&self, keywords: &[&str]) -> Option<&Self> {
        if keywords.contains(&self.keyword.as_str()) {
            return Some(self);
        }
        self.children.iter().filter(|child| child.keyword != "TARGETCRS").find_map(|child| child.find(keywords))
    }

    fn geocentric(&self) -> Option<&Self> {
        let is_cartesian = |axes: &Self| axes.values.first().is_some_and(|kind| kind.eq_ignore_ascii_case("cartesian"));
        self.find(&["GEOCCS"])
            .or(self.find(&["GEODCRS", "GEODETICCRS"]).filter(|system| system.find(&["CS"]).is_some_and(is_cartesian)))
    }

    /// The EPSG code of its level part.
    fn code(&self) -> Option<u16> {
        let system = self.find(FLAT).or(self.find(ROUND))?;
        let is_code =
            |node: &&Self| matches!(&*node.keyword, "AUTHORITY" | "ID") && node.values.first() == Some(&"EPSG");
        system.children.iter().find(is_code)?.values.get(1)?.parse().ok()
    }

    fn declared(&self) -> Declared {
        let flat = self.find(FLAT).or(self.geocentric());
        Declared {
            up: None,
            horizontal: flat.and_then(Self::unit),
            vertical: self.find(VERTICAL).and_then(Self::unit),
            degrees: flat.is_none() && self.find(ROUND).is_some(),
            geocentric: self.geocentric().is_some(),
        }
    }

    /// The length of a system's unit, given for the whole of it or for its axes.
    fn unit(&self) -> Option<f64> {
        let axes = self.children.iter().filter(|child| child.keyword == "AXIS").flat_map(|axis| &axis.children);
        let unit = self.children.iter().chain(axes).find(|node| matches!(&*node.keyword, "UNIT" | "LENGTHUNIT"))?;
        let name = unit.values.first()?.to_ascii_lowercase();
        let metres = unit.values.get(1)?.parse().ok().filter(is_length)?;
        // Some writers name a foot and give its length as 1.
        Some(match metres == 1.0 && ["foot", "feet", "ft"].iter().any(|word| name.contains(word)) {
            true if name.contains("us") || name.contains("survey") => SURVEY_FOOT,
            true => FOOT,
            false => metres,
        })
    }
}
