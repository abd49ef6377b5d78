//! KML's polygons and closed lines.

use super::{Found, Shape, Terms, Zone};
use crate::geo::{Level, Spot};
use crate::text::excerpt;
use crate::xml;
use roxmltree::Node;
use sightpath::{Error, Keep, Result};

pub(super) fn read(text: &str, keep: Keep) -> Result<Found> {
    let (document, mut found) = (xml::parse(text)?, Found::default());
    if document.descendants().any(|node| xml::is(node, "NetworkLink")) {
        return Err(Error::invalid(
            "it links to another file, and nothing is downloaded; save the places themselves as KML",
        ));
    }
    for (placemark, number) in document.descendants().filter(|&node| xml::is(node, "Placemark")).zip(1..) {
        let name = xml::text_of(placemark, "name").unwrap_or_else(|| format!("placemark {number}"));
        let zones = zones(placemark, keep, &name).map_err(|error| error.within(format!("placemark {number}")))?;
        found.skipped.extend(zones.is_empty().then_some(name));
        found.zones.extend(zones);
    }
    Ok(found)
}

type Ring = Vec<(Spot, f64)>;

fn zones(placemark: Node, keep: Keep, name: &str) -> Result<Vec<Zone>> {
    let mut zones = Vec::<Zone>::new();
    for node in placemark.descendants() {
        let is_line = xml::is(node, "LineString")
            || xml::is(node, "LinearRing") && !node.ancestors().any(|above| xml::is(above, "Polygon"));
        if !is_line && !xml::is(node, "Polygon") {
            continue;
        }
        let rings: Vec<Ring> =
            node.descendants().filter(|&part| xml::is(part, "coordinates")).map(ring).collect::<Result<_>>()?;
        if is_line && !rings.iter().any(|ring| ring.len() > 3 && ring.first() == ring.last()) {
            continue;
        }
        let terms = Terms { ceiling: ceiling(node, &rings, keep), name: Some(name.to_owned()), ..Terms::default() };
        let polygon = rings.iter().map(|ring| ring.iter().map(|&(spot, _)| spot).collect()).collect();
        match zones.last_mut() {
            Some(Zone { shape: Shape::Polygons(parts), terms: same }) if *same == terms => parts.push(polygon),
            _ => zones.push(Zone { shape: Shape::Polygons(vec![polygon]), terms }),
        }
    }
    Ok(zones)
}

/// A shape that floats may be a lid or a floor, so a vehicle that is kept out may not pass over it.
fn ceiling(shape: Node, rings: &[Ring], keep: Keep) -> Option<Level> {
    let is_extruded =
        xml::text_of(shape, "extrude").is_some_and(|flag| flag == "1" || flag.eq_ignore_ascii_case("true"));
    let pick = if keep == Keep::In { f64::min } else { f64::max };
    let top = rings
        .iter()
        .flatten()
        .map(|&(_, altitude)| altitude)
        .reduce(pick)
        .filter(|&top| top != 0.0 && (is_extruded || keep == Keep::In))?;
    match xml::text_of(shape, "altitudeMode")?.to_ascii_lowercase().as_str() {
        "absolute" => Some(Level::AboveSea(top)),
        "relativetoground" | "relativetoseafloor" => Some(Level::AboveGround(top)),
        _ => None,
    }
}

fn ring(coordinates: Node) -> Result<Ring> {
    // Some writers put spaces around the commas.
    let text = Vec::from_iter(xml::text(coordinates).split(',').map(str::trim)).join(",");
    let corner =
        |tuple: &str| match tuple.split(',').map(|word| word.parse().ok()).collect::<Option<Vec<f64>>>().as_deref() {
            Some(&[lon, lat]) => Ok((Spot::at(lat, lon)?, 0.0)),
            Some(&[lon, lat, altitude]) if altitude.is_finite() => Ok((Spot::at(lat, lon)?, altitude)),
            _ => Err(Error::invalid(format!("`{}` is not a corner; give longitude,latitude,altitude", excerpt(tuple)))),
        };
    text.split_whitespace().map(corner).collect()
}
