//! Gazebo's SDF: the collision shapes of a world or a model.

mod geometry;
mod model;
mod poses;
mod resources;

use super::{Shape, Steps, assemble, deliver};
use crate::bag::list;
use crate::map::{Declared, Sink, Source};
use geometry::Geometry;
use glam::{DAffine3, DVec3};
use model::{Library, Model};
use sightpath::Result;
use std::collections::BTreeSet;

/// The cosine of the steepest plane that is ground. Over a kilometre it rises by a decimetre.
const LEVEL: f64 = 1.0 - 5e-9;

#[derive(Default)]
struct World<'a> {
    shapes: Vec<(&'a Shape, DAffine3)>,
    ground: Option<f64>,
    /// The models that are drawn, but collide with nothing.
    ghosts: BTreeSet<String>,
    has_tilted_plane: bool,
    steps: Steps,
}

pub(in crate::map) fn read(source: Source<'_>, sink: &mut dyn Sink) -> Result<()> {
    let mut library = Library::new(source.control);
    let top = library.top(source.path)?;
    let mut world = World::default();
    world.add(&top, &top, (DAffine3::IDENTITY, "", 0))?;
    sink.declare(Declared { horizontal: Some(1.0), ..Declared::default() })?;
    library.warnings.into_iter().for_each(|warning| sink.warn(warning));
    if !world.ghosts.is_empty() {
        let names = list(world.ghosts.iter());
        sink.warn(format!("these models have visuals but no collision shapes, and are not obstacles: {names}"));
    }
    if world.has_tilted_plane {
        sink.warn("a plane that is not level ends at its <size> here, though not in Gazebo; make it a box".to_owned());
    }
    world.ground.map_or(Ok(()), |height| sink.ground(height))?;
    deliver(assemble(world.shapes.into_iter())?, sink)
}

impl<'a> World<'a> {
    /// `scope` is the model's name, with those around it, as a saved state has it.
    fn add(&mut self, model: &'a Model, top: &Model, (pose, scope, depth): (DAffine3, &str, usize)) -> Result<()> {
        let located = |error: sightpath::Error| error.within(format!("model `{}`", crate::text::excerpt(scope)));
        let scoped = |name: &str| if scope.is_empty() { name.to_owned() } else { format!("{scope}::{name}") };
        let scale = top.saved.get(scope).map_or(DAffine3::IDENTITY, |saved| DAffine3::from_scale(saved.scale));
        for collision in &model.collisions {
            let mut frame = |name: &str| model.frame(name, &mut self.steps, 0).map_err(located);
            let link = frame(&collision.link)?;
            let in_link = link.inverse() * frame(&collision.pose.relative_to)? * collision.pose.transform;
            let link = top.saved.get(&scoped(&collision.link)).map_or(pose * link, |saved| saved.pose);
            self.place(&collision.geometry, link * scale * in_link);
        }
        if model.has_visuals && model.collisions.is_empty() && model.instances.is_empty() {
            self.ghosts.insert(scope.to_owned());
        }
        for instance in &model.instances {
            self.steps.take(depth)?;
            let (name, own) = (scoped(&instance.name), model.pose_of(instance, &mut self.steps, 0).map_err(located)?);
            self.add(
                &instance.model,
                top,
                (top.saved.get(&name).map_or(pose * own, |saved| saved.pose), &name, depth + 1),
            )?;
        }
        Ok(())
    }

    fn place(&mut self, geometry: &'a Geometry, pose: DAffine3) {
        let pose = pose * geometry.pose;
        // As in Gazebo's physics, a level plane has no end, whatever size it is drawn at.
        if geometry.is_plane && pose.transform_vector3(DVec3::Z).normalize_or_zero().z >= LEVEL {
            self.ground = Some(self.ground.map_or(pose.translation.z, |height| height.max(pose.translation.z)));
        } else {
            self.has_tilted_plane |= geometry.is_plane;
            self.shapes.push((&geometry.shape, pose));
        }
    }
}
