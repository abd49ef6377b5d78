//! GeoJSON (RFC 7946), with buildings' heights and the layers and circles of ED-318's drone zones.

use super::{Found, Shape, Terms, Zone};
use crate::geo::{Crs, Level, Spot};
use crate::text::excerpt;
use serde_json::Value;
use sightpath::{Error, Result};

pub(super) fn read(text: &str) -> Result<Found> {
    let root: Value = serde_json::from_str(text)
        .map_err(|error| Error::invalid(format!("not valid JSON: {error}; mend it, or export it again")))?;
    let mut reader = Reader { crs: declared_system(&root)?, found: Found::default() };
    let features = root["features"].as_array().map_or(std::slice::from_ref(&root), Vec::as_slice);
    for (feature, number) in features.iter().zip(1..) {
        let properties = &feature["properties"];
        let name = property(properties, "name");
        let name = [name, &name[0]["text"], property(properties, "identifier")].into_iter().find_map(Value::as_str);
        let name = name.map_or_else(|| format!("feature {number}"), str::to_owned);
        let geometry = feature.get("geometry").unwrap_or(feature);
        reader
            .add(geometry, &Value::Null, properties, &name)
            .map_err(|error| error.within(format!("feature {number}")))?;
    }
    Ok(reader.found)
}

/// Files from before the RFC may name a system, as GIS programs still do.
fn declared_system(root: &Value) -> Result<Option<Crs>> {
    let Some(name) = root["crs"]["properties"]["name"].as_str().filter(|name| !name.ends_with("CRS84")) else {
        return Ok(None);
    };
    let crs = name
        .rsplit(':')
        .next()
        .and_then(|code| code.parse().ok())
        .filter(|&code| Crs::unit_of(code).is_none_or(|unit| unit == 1.0));
    let unknown = || {
        Error::invalid(format!("its coordinate system {:?} is not read; export it in WGS 84, EPSG:4326", excerpt(name)))
    };
    crs.and_then(Crs::from_code).map(Some).ok_or_else(unknown)
}

fn property<'a>(properties: &'a Value, name: &str) -> &'a Value {
    let mut all = properties.as_object().into_iter().flatten();
    all.find(|(key, _)| key.eq_ignore_ascii_case(name)).map_or(&Value::Null, |(_, value)| value)
}

/// OpenStreetMap has its numbers as text, some with a unit.
fn metres(value: &Value, name: &str) -> Result<Option<f64>> {
    let number = value.as_f64().or_else(|| value.as_str()?.trim().trim_end_matches('m').trim().parse().ok());
    if number.is_none() && !value.is_null() {
        return Err(Error::invalid(format!(
            "its {name} is {}; give a number of metres, or none",
            excerpt(&value.to_string())
        )));
    }
    Ok(number)
}

fn layer_limit(layer: &Value, side: &str) -> Result<Option<Level>> {
    let word = |key: &str| layer[key].as_str().map(str::to_ascii_uppercase);
    let unit = match word("uom").as_deref() {
        None | Some("M") => 1.0,
        Some("FT") => 0.3048,
        Some(other) => return Err(Error::invalid(format!("its layer's unit is {:?}; give m or ft", excerpt(other)))),
    };
    let Some(value) = metres(&layer[side], side)? else { return Ok(None) };
    match word(&format!("{side}Reference")).as_deref() {
        Some("AGL") => Ok(Some(Level::AboveGround(value * unit))),
        Some("AMSL") => Ok(Some(Level::AboveSea(value * unit))),
        _ => Err(Error::invalid(format!(
            "its layer's {side}Reference is not AGL or AMSL; convert the limit to one of them"
        ))),
    }
}

fn list<T>(value: &Value, read: impl Fn(&Value) -> Result<T>) -> Result<Vec<T>> {
    let wrong = || Error::invalid("its coordinates are not nested as its type needs; export it again");
    value.as_array().ok_or_else(wrong)?.iter().map(read).collect()
}

struct Reader {
    crs: Option<Crs>,
    found: Found,
}

impl Reader {
    /// `layer` is that of the collection around it.
    fn add(&mut self, geometry: &Value, layer: &Value, properties: &Value, name: &str) -> Result<()> {
        let (coordinates, layer) = (&geometry["coordinates"], geometry.get("layer").unwrap_or(layer));
        let ring = |ring: &Value| list(ring, |position| self.spot(position));
        let radius = || metres(geometry["extent"].get("radius").unwrap_or(property(properties, "radius")), "radius");
        let is_closed = coordinates.as_array().is_some_and(|line| line.len() > 3 && line.first() == line.last());
        let shape = match geometry["type"].as_str().unwrap_or_default().to_ascii_lowercase().as_str() {
            "geometrycollection" => {
                return geometry["geometries"]
                    .as_array()
                    .into_iter()
                    .flatten()
                    .try_for_each(|part| self.add(part, layer, properties, name));
            }
            "polygon" => Some(Shape::Polygons(vec![list(coordinates, ring)?])),
            "multipolygon" => Some(Shape::Polygons(list(coordinates, |polygon| list(polygon, ring))?)),
            "linestring" if is_closed => Some(Shape::Polygons(vec![vec![ring(coordinates)?]])),
            "point" => radius()?
                .map(|radius| self.spot(coordinates).map(|centre| Shape::Circle(centre, radius)))
                .transpose()?,
            "multipoint" | "linestring" | "multilinestring" => None,
            _ if geometry.is_null() => None,
            _ => return Err(Error::invalid("it has no geometry of a GeoJSON type; export the file as GeoJSON")),
        };
        let Some(shape) = shape else {
            self.found.skipped.push(name.to_owned());
            return Ok(());
        };
        // Many sources write an unknown height as zero, or as less.
        let height = metres(property(properties, "height"), "height")?.filter(|&height| height > 0.0);
        let (floor, ceiling) = (layer_limit(layer, "lower")?, layer_limit(layer, "upper")?);
        let keep = property(properties, "keep")
            .as_str()
            .is_some_and(|side| side.trim().eq_ignore_ascii_case("in"))
            .then_some(sightpath::Keep::In);
        let terms =
            Terms { keep, floor, ceiling: ceiling.or(height.map(Level::AboveGround)), name: Some(name.to_owned()) };
        self.found.zones.push(Zone { shape, terms });
        Ok(())
    }

    fn spot(&self, position: &Value) -> Result<Spot> {
        let wrong = || {
            Error::invalid(format!("{} is not a position; give [longitude, latitude]", excerpt(&position.to_string())))
        };
        let (x, y) = position[0].as_f64().zip(position[1].as_f64()).ok_or_else(wrong)?;
        self.crs
            .as_ref()
            .map_or_else(|| Spot::at(y, x), |crs| crs.to_earth([x, y, 0.0]).map(Spot::Earth).ok_or_else(wrong))
    }
}
