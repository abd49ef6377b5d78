//! The flight and its fences on Earth, as KML and GeoJSON.

use crate::geo::{GeoPoint, Place};
use crate::xml;
use serde_json::{Value, json};
use sightpath::{Fence, Keep, Result, State};
use std::io::{self, Write};

pub(super) struct Track<'a> {
    rows: Vec<(f64, GeoPoint)>,
    areas: Vec<Area<'a>>,
}

/// One polygon of a fence.
pub(super) struct Area<'a> {
    pub fence: &'a Fence,
    /// Closed, with the outside first and counter-clockwise, and the holes clockwise.
    pub rings: Vec<Vec<GeoPoint>>,
}

impl<'a> Track<'a> {
    pub fn new(states: impl Iterator<Item = State>, fences: &'a [Fence], place: &Place) -> Result<Self> {
        let rows = states.map(|state| Ok((state.time, place.to_earth(state.position)?))).collect::<Result<_>>()?;
        Ok(Self { rows, areas: areas(fences, place)? })
    }
}

pub(super) fn areas<'a>(fences: &'a [Fence], place: &Place) -> Result<Vec<Area<'a>>> {
    let mut areas = Vec::<Area>::new();
    for fence in fences {
        for (index, mut ring) in fence.rings().into_iter().enumerate() {
            ring.push(ring[0]);
            let twice_area: f64 = ring
                .windows(2)
                .map(|edge| (edge[0][0] - edge[1][0]) * (edge[0][1] + edge[1][1] - 2.0 * ring[0][1]))
                .sum();
            if twice_area < 0.0 {
                ring.reverse();
            }
            // The fence lies to the left of an outside, and to the right of a hole.
            let [from, to] = [ring[0], ring[1]].map(glam::DVec2::from);
            let is_hole = index > 0
                && fence.depth((from.midpoint(to) + (to - from).normalize().perp() * 1e-4).into(), 1.0).0 < 0.0;
            let z = fence.levels()[1].unwrap_or(0.0);
            let mut ring = ring.into_iter().map(|[x, y]| place.to_earth([x, y, z])).collect::<Result<Vec<_>>>()?;
            match areas.last_mut() {
                Some(area) if is_hole => {
                    ring.reverse();
                    area.rings.push(ring);
                }
                _ => areas.push(Area { fence, rings: vec![ring] }),
            }
        }
    }
    Ok(areas)
}

pub(super) fn write_kml(out: &mut impl Write, track: &Track) -> io::Result<()> {
    let tuple = |point: &GeoPoint| format!("{:.9},{:.9},{:.3}\n", point.lon, point.lat, point.alt);
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(out, r#"<kml xmlns="http://www.opengis.net/kml/2.2"><Document>"#)?;
    for (style, colour) in [("flight", "f0c94c"), ("in", "b0e76e"), ("out", "439fff")] {
        writeln!(out, r#"<Style id="{style}"><LineStyle><color>ff{colour}</color><width>3</width></LineStyle>"#)?;
        writeln!(out, "<PolyStyle><color>30{colour}</color></PolyStyle></Style>")?;
    }
    writeln!(out, "<Placemark><name>Flight</name><styleUrl>#flight</styleUrl>")?;
    writeln!(out, "<LineString><altitudeMode>absolute</altitudeMode><coordinates>")?;
    track.rows.iter().try_for_each(|(_, point)| out.write_all(tuple(point).as_bytes()))?;
    writeln!(out, "</coordinates></LineString></Placemark>")?;
    for Area { fence, rings } in &track.areas {
        writeln!(
            out,
            "<Placemark><name>{}</name><styleUrl>#{}</styleUrl><Polygon>",
            xml::escaped(fence.name()),
            side(fence)
        )?;
        if fence.levels()[1].is_some() {
            writeln!(out, "<extrude>1</extrude><altitudeMode>absolute</altitudeMode>")?;
        }
        for (index, ring) in rings.iter().enumerate() {
            let (tag, corners) = (
                if index == 0 { "outerBoundaryIs" } else { "innerBoundaryIs" },
                String::from_iter(ring.iter().map(tuple)),
            );
            writeln!(out, "<{tag}><LinearRing><coordinates>\n{corners}</coordinates></LinearRing></{tag}>")?;
        }
        writeln!(out, "</Polygon></Placemark>")?;
    }
    writeln!(out, "</Document></kml>")
}

fn side(fence: &Fence) -> &'static str {
    if fence.keep() == Keep::In { "in" } else { "out" }
}

pub(super) fn write_geojson(out: &mut impl Write, track: &Track) -> io::Result<()> {
    let rounded = |value: f64, scale: f64| (value * scale).round() / scale;
    let line = Value::from_iter(
        track
            .rows
            .iter()
            .map(|(_, point)| json!([rounded(point.lon, 1e9), rounded(point.lat, 1e9), rounded(point.alt, 1e3)])),
    );
    let times = Value::from_iter(track.rows.iter().map(|&(time, _)| rounded(time, 1e6)));
    let flight = json!({
        "type": "Feature",
        "properties": { "name": "Flight", "altitude_reference": "AMSL", "times": times },
        "geometry": { "type": "LineString", "coordinates": line },
    });
    let fences = track.areas.iter().map(|Area { fence, rings }| {
        let ring = |ring: &Vec<GeoPoint>| {
            Value::from_iter(ring.iter().map(|point| json!([rounded(point.lon, 1e9), rounded(point.lat, 1e9)])))
        };
        let sea = rings[0][0].alt - fence.levels()[1].unwrap_or(0.0);
        let [lower, upper] = fence.levels().map(|z| z.map(|z| rounded(sea + z, 1e3)));
        let layer =
            json!({ "lower": lower, "lowerReference": "AMSL", "upper": upper, "upperReference": "AMSL", "uom": "m" });
        json!({
            "type": "Feature",
            "properties": { "name": fence.name(), "keep": side(fence) },
            "geometry": { "type": "Polygon", "coordinates": Value::from_iter(rings.iter().map(ring)), "layer": layer },
        })
    });
    writeln!(
        out,
        "{}",
        json!({ "type": "FeatureCollection", "features": Value::from_iter([flight].into_iter().chain(fences)) })
    )
}
