//! Fences as users and their files give them, and their way into the map's metres.

mod geojson;
mod kml;

use crate::geo::{self, GeoPoint, Level, Place, Spot};
use crate::mission::Mission;
use crate::text::{excerpt, read_text};
use glam::DVec2;
use sightpath::{Error, Fence, Keep, Result};
use std::path::{Path, PathBuf};

const MAX_BYTES: usize = 32 << 20;
const MAX_CORNERS: usize = 2_000_000;
/// In degrees. An edge that is straight in degrees is split this finely, and so is followed to a few millimetres.
const LONGEST_EDGE: f64 = 0.003;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Shape {
    /// One or more polygons, each with its outside first and then its holes.
    Polygons(Vec<Vec<Vec<Spot>>>),
    Circle(Spot, f64),
}

impl Shape {
    fn looks_like_degrees(&self) -> bool {
        let Self::Polygons(parts) = self else { return false };
        let corners = parts.iter().flatten().flatten().map(|corner| corner.in_map(None).ok());
        corners.collect::<Option<Vec<_>>>().is_some_and(|corners| geo::look_like_degrees(&corners))
    }
}

/// What may be left open, for the scenario or the defaults to say.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Terms {
    pub keep: Option<Keep>,
    pub floor: Option<Level>,
    pub ceiling: Option<Level>,
    pub name: Option<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Zone {
    pub shape: Shape,
    pub terms: Terms,
}

/// One item of `map.fences`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum FenceSpec {
    Given(Zone),
    /// These terms take the place of the file's own.
    File(PathBuf, Terms),
}

/// What a file holds.
#[derive(Default)]
struct Found {
    zones: Vec<Zone>,
    /// The names of what encloses no area.
    skipped: Vec<String>,
}

impl FenceSpec {
    pub fn fences(&self, place: Option<&Place>, warn: &mut dyn FnMut(&str)) -> Result<Vec<Fence>> {
        let (path, given) = match self {
            Self::Given(zone) => {
                if zone.shape.looks_like_degrees() {
                    warn(
                        "a fence's x and y look like degrees, but are read as metres; give each as `{ lat = …, lon = … }`",
                    );
                }
                return zone.fences(place);
            }
            Self::File(path, terms) => (path, terms),
        };
        let Found { zones, skipped } = read(path, given.keep)?;
        if let Some(first) = skipped.first() {
            let (file, count, first) = (path.display(), skipped.len(), excerpt(first));
            warn(&format!(
                "{file}: points and lines enclose nothing, so {count} are not fences; the first is {first:?}"
            ));
        }
        let placed = |Zone { shape, terms }: Zone| {
            let terms = Terms {
                keep: given.keep.or(terms.keep),
                floor: given.floor.or(terms.floor),
                ceiling: given.ceiling.or(terms.ceiling),
                name: terms.name.or(given.name.clone()),
            };
            Zone { shape, terms }.fences(place).map_err(|error| error.within(path.display()))
        };
        Ok(zones.into_iter().map(placed).collect::<Result<Vec<_>>>()?.concat())
    }
}

fn read(path: &Path, keep: Option<Keep>) -> Result<Found> {
    if path.extension().is_some_and(|end| end.eq_ignore_ascii_case("kmz")) {
        return Err(
            Error::invalid("a KMZ file is a zip archive; unzip it, and give the .kml inside").within(path.display())
        );
    }
    parse(&read_text(path, MAX_BYTES)?, keep).map_err(|error| error.within(path.display()))
}

fn parse(text: &str, keep: Option<Keep>) -> Result<Found> {
    let found = match text.trim_start().chars().next() {
        Some('<') => kml::read(text, keep.unwrap_or(Keep::Out))?,
        _ if Mission::is_one(text) => Found { zones: Mission::parse(text)?.zones, skipped: Vec::new() },
        Some('{') => geojson::read(text)?,
        _ => return Err(Error::invalid("this is not a fence file of a known kind; give GeoJSON, KML or a .plan")),
    };
    if found.zones.is_empty() {
        return Err(Error::invalid("it holds no polygon and no circle; draw the fence as one, or drop the file"));
    }
    Ok(found)
}

#[cfg(fuzzing)]
pub(crate) fn fuzz(text: &str) {
    let place = Place::at(GeoPoint::default());
    parse(text, None).iter().flat_map(|found| &found.zones).for_each(|zone| drop(zone.fences(Some(&place))));
}

impl Zone {
    pub fn fences(&self, place: Option<&Place>) -> Result<Vec<Fence>> {
        let name = self.terms.name.as_deref();
        self.unnamed(place)
            .map(|fences| fences.into_iter().map(|fence| fence.named(name.unwrap_or_default())).collect())
            .map_err(|error| name.map_or(error.clone(), |name| error.within(format!("{:?}", excerpt(name)))))
    }

    fn unnamed(&self, place: Option<&Place>) -> Result<Vec<Fence>> {
        let keep = self.terms.keep.unwrap_or(Keep::Out);
        let mut room = MAX_CORNERS;
        let mut rings = |polygon: &[Vec<Spot>]| {
            polygon.iter().map(|ring| ring_in_map(ring, place, &mut room)).collect::<Result<Vec<_>>>()
        };
        let fences = match &self.shape {
            Shape::Circle(centre, radius) => vec![Fence::circle(centre.in_map(place)?, *radius, keep)?],
            // To be in one part is enough.
            Shape::Polygons(parts) if keep == Keep::In => {
                let parts = parts.iter().map(|part| rings(part).and_then(with_holes_inside));
                vec![Fence::polygon(parts.collect::<Result<Vec<_>>>()?.concat(), keep)?]
            }
            Shape::Polygons(parts) => {
                parts.iter().map(|part| Fence::polygon(rings(part)?, keep)).collect::<Result<_>>()?
            }
        };
        let (mut z, mut heights) = ([None; 2], [None; 2]);
        for (side, level) in [self.terms.floor, self.terms.ceiling].into_iter().enumerate() {
            match level {
                Some(Level::Z(value)) => z[side] = Some(value),
                Some(Level::AboveSea(alt)) => z[side] = Some(geo::required(place)?.z_of(alt)),
                // What stands on the ground has no way under it, however the ground is guessed.
                Some(Level::AboveGround(height)) => {
                    heights[side] = Some(height).filter(|&height| side == 1 || height > 0.0)
                }
                None => {}
            }
        }
        fences.into_iter().map(|fence| fence.between(z[0], z[1])?.above_ground(heights[0], heights[1])).collect()
    }
}

/// A hole that lies outside would count as a further part to fly in.
fn with_holes_inside(rings: Vec<Vec<[f64; 2]>>) -> Result<Vec<Vec<[f64; 2]>>> {
    if let [outside, holes @ ..] = &rings[..]
        && !holes.is_empty()
    {
        let outside = Fence::polygon(vec![outside.clone()], Keep::In)?;
        if let Some([x, y]) = holes.iter().flatten().find(|&&corner| outside.depth(corner, 1.0).0 < -0.1) {
            return Err(Error::invalid(format!(
                "a hole lies outside its polygon, at {x:.2},{y:.2}; move it, or make it a part of a MultiPolygon"
            )));
        }
    }
    Ok(rings)
}

/// `room` is how many corners may yet be made.
fn ring_in_map(ring: &[Spot], place: Option<&Place>, room: &mut usize) -> Result<Vec<[f64; 2]>> {
    let mut corners = Vec::new();
    for (&from, &to) in ring.iter().zip(ring.iter().cycle().skip(1)) {
        corners.push(from.in_map(place)?);
        let (Spot::Earth(from), Spot::Earth(to)) = (from, to) else { continue };
        let step = DVec2::new((to.lon - from.lon + 540.0) % 360.0 - 180.0, to.lat - from.lat);
        let parts = (step.length() / LONGEST_EDGE).ceil() as usize;
        *room = room
            .checked_sub(parts)
            .ok_or_else(|| Error::too_large(format!("it has over {MAX_CORNERS} corners; simplify it")))?;
        for part in 1..parts {
            let at = DVec2::new(from.lon, from.lat) + step * part as f64 / parts as f64;
            corners.push(
                Spot::Earth(GeoPoint { lat: at.y, lon: (at.x + 540.0) % 360.0 - 180.0, alt: 0.0 }).in_map(place)?,
            );
        }
    }
    Ok(corners)
}
