//! Which columns of a text cloud are x, y and z, and in what unit.

use crate::map::Declared;
use crate::table::Heading;
use crate::text::excerpt;
use sightpath::{Error, Result};

/// Names in lower case without punctuation. Of two columns for one axis, that in the earlier tier is taken.
const TIERS: [[&str; 3]; 3] = [
    ["x points0", "y points1", "z points2"],
    ["easting east", "northing north", "elevation elev up"],
    ["e", "n", "height altitude alt h rl level"],
];
/// Words that say nothing beside an axis, as in `pos_x` and `X coordinate`.
const FILLERS: [&str; 12] =
    ["position", "pos", "point", "pt", "p", "coordinate", "coord", "cartesian", "utm", "field", "local", "world"];
const DEGREES: [&str; 6] = ["lat", "latitude", "lon", "long", "lng", "longitude"];
const UNITS: [(&str, f64); 6] = [
    ("m metre metres meter meters", 1.0),
    ("cm", 0.01),
    ("mm", 0.001),
    ("km", 1000.0),
    ("ft feet foot", 0.3048),
    ("usft ftus ussurveyfeet ussurveyfoot", 1200.0 / 3937.0),
];
/// Columns that are no coordinate, and often come first.
const OTHERS: &str = "id index idx i no nr num number pid pointid pointno pointnumber point pt row fid objectid name \
    unnamed0 t time timestamp gpstime intensity r g b red green blue depth down";
pub(super) const NAME_THEM: &str = "name the columns in a first line, with x, y and z among them";

pub(super) struct Columns {
    pub indices: [usize; 3],
    /// How many names the header has, if it names the axes.
    pub named: Option<usize>,
    pub declared: Declared,
    pub warning: Option<String>,
}

impl Columns {
    /// From the lines above the first row, which has `width` cells.
    pub fn find(headings: &[Heading], width: usize) -> Result<Self> {
        let at = |heading: &Heading, error: Error| error.within(format!("line {}", heading.line));
        // A row of units or a title may stand between the names and the numbers.
        for (position, heading) in headings.iter().enumerate().rev() {
            let units = headings.get(position + 1).map_or(&[][..], |next| &next.cells);
            if let Some(columns) = Self::by_name(names(heading), units).map_err(|error| at(heading, error))? {
                return Ok(columns);
            }
        }
        let mut warning = None;
        if let Some(heading) = headings.iter().rfind(|heading| !heading.is_comment && heading.cells.len() == width) {
            let first = &heading.cells[..width.min(3)];
            if let Some(name) = first.iter().find(|name| name.is_empty() || is_among(OTHERS, &plain(name))) {
                let message = format!("column `{}` is among the first three, but is no coordinate", excerpt(name));
                return Err(at(heading, Error::invalid(format!("{message}; {NAME_THEM}"))));
            }
            let names = excerpt(&first.join(", "));
            warning = Some(format!("the first three columns ({names}) are read as x, y and z; if not, {NAME_THEM}"));
        }
        Ok(Self { indices: [0, 1, 2], named: None, declared: Declared::default(), warning })
    }

    fn by_name(names: &[String], unit_row: &[String]) -> Result<Option<Self>> {
        let parsed: Vec<_> = names.iter().map(|name| Name::parse(name)).collect();
        let best = [0, 1, 2].map(|axis| {
            let of_axis = || parsed.iter().flatten().filter(|name| name.axis == axis);
            let tier = of_axis().map(|name| name.tier).min();
            let is_best = |name: &Name| name.axis == axis && Some(name.tier) == tier;
            (0..names.len()).filter(|&column| parsed[column].as_ref().is_some_and(is_best)).collect::<Vec<_>>()
        });
        let in_degrees = names.iter().filter(|name| words(name).any(|word| DEGREES.contains(&word.as_str())));
        if in_degrees.count() >= 2 && (best[0].is_empty() || best[1].is_empty()) {
            return Err(Error::invalid(
                "the columns are latitude and longitude, in degrees; project the cloud to metres, such as UTM",
            ));
        }
        if best.iter().filter(|columns| !columns.is_empty()).count() < 2 {
            return Ok(None);
        }
        let (mut indices, mut units) = ([0; 3], [None; 3]);
        for (axis, letter) in ["x", "y", "z"].into_iter().enumerate() {
            let [column] = best[axis][..] else {
                let count = if best[axis].is_empty() { "no" } else { "more than one" };
                return Err(Error::invalid(format!("the header has {count} column for {letter}; {NAME_THEM}")));
            };
            indices[axis] = column;
            let stated = parsed[column].as_ref().map_or("", |name| &name.unit);
            units[axis] = match stated {
                "" => unit_row.get(column).filter(|_| unit_row.len() >= 3).and_then(|cell| unit(&plain(cell))),
                _ => Some(unit(stated).ok_or_else(|| {
                    let name = excerpt(&names[column]);
                    Error::invalid(format!("column `{name}` is not in m, cm, mm, km, ft or US ft; convert it to one"))
                })?),
            };
        }
        if units[0] != units[1] {
            return Err(Error::invalid("x and y do not state the same unit; give both the same"));
        }
        // A unit on z alone must not be taken for that of x and y.
        let declared =
            Declared { horizontal: units[0].or(units[2].map(|_| 1.0)), vertical: units[2], ..Declared::default() };
        Ok(Some(Self { indices, named: Some(names.len()), declared, warning: None }))
    }
}

struct Name {
    axis: usize,
    tier: usize,
    /// Empty if none is stated.
    unit: String,
}

impl Name {
    fn parse(name: &str) -> Option<Self> {
        let (stem, bracketed) = name.split_once(['[', '(']).unwrap_or((name, ""));
        let mut words: Vec<_> = words(stem).filter(|word| !FILLERS.contains(&word.as_str())).collect();
        let has_stem = words.len() > 1;
        let suffix = words.pop_if(|word| has_stem && unit(word).is_some());
        let stem = words.concat();
        let bare = FILLERS.iter().flat_map(|filler| [stem.strip_prefix(filler), stem.strip_suffix(filler)]).flatten();
        let stems: Vec<_> = bare.filter(|rest| is_among("x y z", rest)).chain([stem.as_str()]).collect();
        let (tier, axis) = TIERS.iter().enumerate().find_map(|(tier, axes)| {
            Some((tier, axes.iter().position(|names| stems.iter().any(|stem| is_among(names, stem)))?))
        })?;
        Some(Self { axis, tier, unit: suffix.unwrap_or_else(|| plain(&bracketed.replace('°', "deg"))) })
    }
}

/// Without a label such as `Columns:`.
fn names(heading: &Heading) -> &[String] {
    let label = heading.cells.iter().rposition(|cell| cell.ends_with(':'));
    &heading.cells[label.map_or(0, |last| last + 1)..]
}

fn unit(name: &str) -> Option<f64> {
    UNITS.iter().find(|(names, _)| is_among(names, name)).map(|unit| unit.1)
}

fn is_among(names: &str, name: &str) -> bool {
    names.split_whitespace().any(|known| known == name)
}

fn words(text: &str) -> impl Iterator<Item = String> {
    text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).map(str::to_lowercase)
}

fn plain(text: &str) -> String {
    words(text).collect()
}
