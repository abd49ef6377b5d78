//! From SDF's elements to models. A file that is included many times is read once.

use super::geometry::Geometry;
use super::poses::{Pose, is_true};
use super::resources::{self, Resource};
use crate::map::world::{Shape, fixed};
use crate::text::{excerpt, read_all, unreadable};
use crate::xml::{self, children, is, text_of};
use glam::{DAffine3, DVec3};
use roxmltree::Node;
use sightpath::{Control, Error, Result, Stage};
use std::collections::{BTreeSet, HashMap};
use std::fs::File;
use std::path::{Path, PathBuf};
use std::rc::Rc;

const MAX_BYTES: usize = 64 << 20;
const MAX_INCLUDE_DEPTH: usize = 16;
const MAX_NAME_BYTES: usize = 256;

/// A model, or a world.
#[derive(Default)]
pub(super) struct Model {
    pub is_world: bool,
    pub has_visuals: bool,
    /// Its links, joints and frames.
    pub frames: HashMap<String, Pose>,
    pub collisions: Vec<Collision>,
    pub instances: Vec<Instance>,
    pub instance_names: HashMap<String, usize>,
    /// The instances whose frames count as its own.
    pub merged: Vec<usize>,
    /// A world's `<state>`, by the scoped names of models and links.
    pub saved: HashMap<String, Saved>,
}

pub(super) struct Collision {
    pub link: String,
    pub pose: Pose,
    pub geometry: Geometry,
}

/// A model in its place.
#[derive(Clone, Default)]
pub(super) struct Instance {
    pub name: String,
    pub pose: Pose,
    /// The frame of the model that `pose` is of.
    pub placement_frame: String,
    pub model: Rc<Model>,
}

pub(super) struct Saved {
    /// In the world's frame.
    pub pose: DAffine3,
    pub scale: DVec3,
}

pub(super) struct Library<'a> {
    pub control: &'a Control,
    models: HashMap<PathBuf, Instance>,
    pub shapes: HashMap<PathBuf, Rc<Shape>>,
    /// The files that are being read, the outermost first.
    pub open: Vec<PathBuf>,
    pub warnings: BTreeSet<String>,
}

impl<'a> Library<'a> {
    pub fn new(control: &'a Control) -> Self {
        Self { control, models: HashMap::new(), shapes: HashMap::new(), open: Vec::new(), warnings: BTreeSet::new() }
    }

    /// A file's world, or a world with the file's model in it.
    pub fn top(&mut self, path: &Path) -> Result<Model> {
        self.with_file(path, |library, root| {
            let mut worlds = children(root, "world");
            let (world, another) = (worlds.next(), worlds.next());
            if another.is_some() {
                return Err(Error::invalid("it has several worlds; save the one that you fly in as a file of its own"));
            }
            let mut model = Model { is_world: true, ..library.model(world.unwrap_or(root))? };
            for state in world.iter().flat_map(|&world| children(world, "state")).take(1) {
                save(state, "", &mut model.saved)?;
            }
            Ok(model)
        })
    }

    fn with_file<T>(&mut self, path: &Path, read: impl FnOnce(&mut Self, Node) -> Result<T>) -> Result<T> {
        let path = path.canonicalize().map_err(unreadable)?;
        if self.open.contains(&path) || self.open.len() == MAX_INCLUDE_DEPTH {
            return Err(Error::invalid(format!(
                "its includes make a loop, or go over {MAX_INCLUDE_DEPTH} deep; break the loop"
            )));
        }
        let text = xml::lenient(&read_all(File::open(&path).map_err(unreadable)?, MAX_BYTES)?);
        if text.contains("<xacro:") {
            return Err(Error::invalid("it has xacro macros; expand them with `xacro` first"));
        }
        let document = xml::parse(&text)?;
        if !["sdf", "gazebo"].iter().any(|name| is(document.root_element(), name)) {
            return Err(Error::invalid("it is not SDF; convert a URDF robot with `gz sdf -p`"));
        }
        document.descendants().try_for_each(|element| self.screen(element))?;
        self.open.push(path);
        let result = read(self, document.root_element());
        self.open.pop();
        result
    }

    /// Tells of what moves or adds shapes in Gazebo, and is not read here.
    fn screen(&mut self, element: Node) -> Result<()> {
        let has = |name: &str| element.descendants().any(|inner| is(inner, name));
        if is(element, "experimental_params") && ["collision", "geometry", "pose"].into_iter().any(has) {
            return Err(Error::invalid("its <experimental:params> are not read; expand them with `gz sdf -p`"));
        } else if is(element, "insertions") && has("collision") {
            return Err(Error::invalid("its state's <insertions> are not read; move their models into the <world>"));
        } else if is(element, "pose") && element.attribute("frame").is_some_and(|frame| !frame.is_empty()) {
            self.warnings.insert("the `frame` of a <pose> is ignored; name it `relative_to` if it is meant".to_owned());
        }
        Ok(())
    }

    fn model(&mut self, element: Node) -> Result<Model> {
        let mut model = Model::default();
        for child in element.children().filter(Node::is_element) {
            self.control.checkpoint(Stage::Load, 0)?;
            let place = || format!("<{}> `{}`", child.tag_name().name(), excerpt(&name(child)));
            self.add(child, &mut model)
                .map_err(|error| if is(child, "include") { error } else { error.within(place()) })?;
        }
        Ok(model)
    }

    fn add(&mut self, element: Node, model: &mut Model) -> Result<()> {
        let own_name = name(element);
        let usual_frame = match element.tag_name().name().to_ascii_lowercase().as_str() {
            "model" | "include" => {
                let instance = if is(element, "model") { self.instance(element)? } else { self.include(element)? };
                model.merged.extend(is_true(element.attribute("merge")).then_some(model.instances.len()));
                model.instance_names.insert(instance.name.clone(), model.instances.len());
                model.instances.push(instance);
                return Ok(());
            }
            "link" => {
                model.has_visuals |= children(element, "visual").next().is_some();
                for collision in children(element, "collision") {
                    let (link, pose) = (own_name.clone(), Pose::of(collision, &own_name)?);
                    model.collisions.extend(self.geometry(collision)?.map(|geometry| Collision {
                        link,
                        pose,
                        geometry,
                    }));
                }
                String::new()
            }
            "frame" => element.attribute("attached_to").unwrap_or_default().to_owned(),
            // Older files may give a joint the name of a link.
            "joint" if model.frames.contains_key(&own_name) => return Ok(()),
            "joint" => text_of(element, "child").unwrap_or_default(),
            "population" => {
                return Err(Error::invalid("it is not read; save the world from Gazebo, which places its models"));
            }
            "actor" => {
                self.warnings.insert("its actors move, and are not in the map".to_owned());
                return Ok(());
            }
            _ => return Ok(()),
        };
        model.frames.insert(own_name, Pose::of(element, &usual_frame)?);
        Ok(())
    }

    fn instance(&mut self, element: Node) -> Result<Instance> {
        let placement_frame = element.attribute("placement_frame").unwrap_or_default().to_owned();
        Ok(Instance {
            name: name(element),
            pose: Pose::of(element, "")?,
            placement_frame,
            model: Rc::new(self.model(element)?),
        })
    }

    fn include(&mut self, element: Node) -> Result<Instance> {
        let uri = text_of(element, "uri").unwrap_or_default();
        let mut instance =
            self.included(&uri).map_err(|error| error.within(format!("<include> `{}`", resources::shown(&uri))))?;
        if let Some(name) = text_of(element, "name") {
            instance.name = clipped(&name);
        }
        if children(element, "pose").next().is_some() {
            instance.pose = Pose::of(element, "")?;
        }
        instance.placement_frame = text_of(element, "placement_frame").unwrap_or(instance.placement_frame);
        Ok(instance)
    }

    fn included(&mut self, uri: &str) -> Result<Instance> {
        let path = match resources::model(uri, &self.open)? {
            Resource::File(path) => path,
            Resource::Sun => return Ok(Instance::default()),
            Resource::GroundPlane => {
                let plane = Collision {
                    link: String::new(),
                    pose: Pose::default(),
                    geometry: Geometry::plane(DVec3::Z, [100.0; 2]),
                };
                let model = Rc::new(Model { collisions: vec![plane], ..Model::default() });
                return Ok(Instance { name: "ground_plane".to_owned(), model, ..Instance::default() });
            }
        };
        if let Some(instance) = self.models.get(&path) {
            return Ok(instance.clone());
        }
        let instance = self.with_file(&path, |library, root| match children(root, "model").next() {
            Some(model) => library.instance(model),
            None if children(root, "world").next().is_some() => Err(Error::invalid("it is a world; include a model")),
            None => library.model(root).map(|model| Instance { model: Rc::new(model), ..Instance::default() }),
        })?;
        Ok(self.models.entry(path).or_insert(instance).clone())
    }
}

fn name(element: Node) -> String {
    clipped(element.attribute("name").unwrap_or_default())
}

fn clipped(name: &str) -> String {
    name[..name.floor_char_boundary(MAX_NAME_BYTES)].to_owned()
}

/// Gazebo saves where things were moved to here, and leaves their models as they were.
fn save(state: Node, scope: &str, saved: &mut HashMap<String, Saved>) -> Result<()> {
    for element in state.children().filter(|&child| is(child, "model") || is(child, "link")) {
        let scoped = format!("{scope}{}", name(element));
        save(element, &format!("{scoped}::"), saved)?;
        if children(element, "pose").next().is_some() {
            let scale = text_of(element, "scale").map_or(Ok([1.0; 3]), |text| fixed(&text))?.into();
            saved.insert(scoped, Saved { pose: Pose::of(element, "")?.transform, scale });
        }
    }
    Ok(())
}
