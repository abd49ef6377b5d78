//! Poses, each of which may be relative to any frame of its model.

use super::model::{Instance, Model};
use crate::map::world::{Steps, fixed, numbers};
use crate::text::excerpt;
use crate::xml::{children, text};
use glam::{DAffine3, DQuat, EulerRot};
use roxmltree::Node;
use sightpath::{Error, Result};

#[derive(Clone, Default)]
pub(super) struct Pose {
    /// Empty for the model's own frame.
    pub relative_to: String,
    pub transform: DAffine3,
}

impl Pose {
    /// That of an element, which is in the frame `usual` unless it names another.
    pub fn of(element: Node, usual: &str) -> Result<Self> {
        let Some(pose) = children(element, "pose").next() else {
            return Ok(Self { relative_to: usual.to_owned(), ..Self::default() });
        };
        let relative_to = pose.attribute("relative_to").filter(|name| !name.is_empty()).unwrap_or(usual).to_owned();
        Ok(Self { relative_to, transform: transform(pose).map_err(|error| error.within("<pose>"))? })
    }
}

fn transform(pose: Node) -> Result<DAffine3> {
    let text = text(pose);
    if numbers(&text)?.is_empty() {
        return Ok(DAffine3::IDENTITY);
    } else if pose.attribute("rotation_format") == Some("quat_xyzw") {
        let [x, y, z, turn @ ..] = fixed::<7>(&text)?;
        return Ok(DAffine3::from_rotation_translation(DQuat::from_array(turn).normalize(), [x, y, z].into()));
    }
    let [x, y, z, angles @ ..] = fixed::<6>(&text)?;
    let [roll, pitch, yaw] = if is_true(pose.attribute("degrees")) { angles.map(f64::to_radians) } else { angles };
    Ok(DAffine3::from_rotation_translation(DQuat::from_euler(EulerRot::ZYX, yaw, pitch, roll), [x, y, z].into()))
}

pub(super) fn is_true(text: Option<&str>) -> bool {
    text.is_some_and(|text| text.trim() == "1" || text.trim().eq_ignore_ascii_case("true"))
}

impl Model {
    /// A link, joint, frame or nested model, in this model's frame.
    pub fn frame(&self, name: &str, steps: &mut Steps, depth: usize) -> Result<DAffine3> {
        self.find_frame(name, steps, depth)?.ok_or_else(|| {
            Error::invalid(format!(
                "a pose is relative to `{}`, which is not in its model; correct the name",
                excerpt(name)
            ))
        })
    }

    fn find_frame(&self, name: &str, steps: &mut Steps, depth: usize) -> Result<Option<DAffine3>> {
        steps.take(depth)?;
        if let Some(pose) = self.frames.get(name) {
            return Ok(Some(self.frame(&pose.relative_to, steps, depth + 1)? * pose.transform));
        } else if name.is_empty() || name == "__model__" || name == "world" && self.is_world {
            return Ok(Some(DAffine3::IDENTITY));
        }
        let (outer, inner) = name.split_once("::").unwrap_or((name, ""));
        let named = self.instance_names.get(outer).map(|&index| (&self.instances[index], inner));
        let merged = self.merged.iter().map(|&index| (&self.instances[index], name));
        for (instance, name) in named.into_iter().chain(merged) {
            if let Some(frame) = instance.model.find_frame(name, steps, depth + 1)? {
                return Ok(Some(self.pose_of(instance, steps, depth + 1)? * frame));
            }
        }
        Ok(None)
    }

    pub fn pose_of(&self, instance: &Instance, steps: &mut Steps, depth: usize) -> Result<DAffine3> {
        let placed = self.frame(&instance.pose.relative_to, steps, depth + 1)? * instance.pose.transform;
        Ok(placed * instance.model.frame(&instance.placement_frame, steps, depth + 1)?.inverse())
    }
}
