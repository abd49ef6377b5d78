//! Finds the files that a world names, on this machine alone.

use crate::map::world::unescaped;
use crate::text::read_text;
use crate::xml::{self, children, text};
use sightpath::{Error, Result};
use std::env;
use std::path::{Path, PathBuf};

const VARIABLES: [&str; 5] =
    ["GZ_SIM_RESOURCE_PATH", "IGN_GAZEBO_RESOURCE_PATH", "GAZEBO_MODEL_PATH", "GAZEBO_RESOURCE_PATH", "SDF_PATH"];
/// How many folders up from a file its models may lie.
const LEVELS: usize = 4;

pub(super) enum Resource {
    File(PathBuf),
    /// These two come with Gazebo, and nearly every world includes them.
    GroundPlane,
    Sun,
}

/// `open` are the files that lead to it, the outermost first.
pub(super) fn model(uri: &str, open: &[PathBuf]) -> Result<Resource> {
    let model_file = |path: PathBuf| if path.is_dir() { described(&path) } else { path.is_file().then_some(path) };
    if let Some(path) = candidates(uri, open).into_iter().find_map(model_file) {
        return Ok(Resource::File(path));
    }
    match unescaped(uri).trim_end_matches('/').rsplit('/').next().unwrap_or_default().to_lowercase().as_str() {
        "ground_plane" | "ground plane" => Ok(Resource::GroundPlane),
        "sun" => Ok(Resource::Sun),
        _ => Err(missing()),
    }
}

pub(super) fn file(uri: &str, open: &[PathBuf]) -> Result<PathBuf> {
    candidates(uri, open).into_iter().find(|path| path.is_file()).ok_or_else(missing)
}

/// All of it, as the name is at its end.
pub(super) fn shown(uri: &str) -> String {
    uri.chars().filter(|c| !c.is_control()).take(300).collect()
}

fn missing() -> Error {
    Error::invalid(
        "it was not found, and nothing is downloaded; put its model in a folder `models` beside the world, or name the \
         folder that holds it in GZ_SIM_RESOURCE_PATH",
    )
}

/// The newest SDF that a model's `model.config` names.
fn described(folder: &Path) -> Option<PathBuf> {
    let configured = || {
        let path = Some(folder.join("model.config")).filter(|path| path.is_file())?;
        let config = xml::lenient(&read_text(&path, 1 << 20).ok()?);
        let document = xml::parse(&config).ok()?;
        let version = |node: &roxmltree::Node| {
            Vec::from_iter(
                node.attribute("version").unwrap_or_default().split('.').map(|part| part.parse::<u32>().ok()),
            )
        };
        children(document.root_element(), "sdf").max_by_key(version).map(|node| folder.join(text(node)))
    };
    configured().into_iter().chain([folder.join("model.sdf")]).find(|path| path.is_file())
}

fn candidates(uri: &str, open: &[PathBuf]) -> Vec<PathBuf> {
    let (scheme, rest) = uri.split_once("://").unwrap_or(("", uri));
    let rest = unescaped(rest);
    let (mut found, mut relative) = (Vec::new(), PathBuf::from(&rest));
    if rest.is_empty() {
        return found;
    } else if scheme.starts_with("http") {
        // As in `HOST/1.0/OWNER/models/NAME/VERSION/files/PATH`, whose end is optional.
        let [host, _, owner, "models", name, tail @ ..] = &Vec::from_iter(rest.split('/'))[..] else { return found };
        let inner = PathBuf::from_iter(tail.iter().skip(2));
        for cache in fuel_caches() {
            let model = cache.join(host).join(owner.to_lowercase()).join("models").join(name.to_lowercase());
            let version = tail.first().filter(|version| version.parse::<u32>().is_ok());
            found.extend(
                version.map(|version| model.join(version)).or_else(|| newest(&model)).map(|path| path.join(&inner)),
            );
        }
        relative = Path::new(name).join(inner);
    }
    let folders = || open.iter().rev().filter_map(|file| file.parent());
    let beside = folders().take(1).filter(|_| ["", "file"].contains(&scheme)).map(Path::to_owned);
    let named =
        VARIABLES.into_iter().filter_map(env::var_os).flat_map(|paths| Vec::from_iter(env::split_paths(&paths)));
    let near = folders()
        .flat_map(|folder| folder.ancestors().take(LEVELS))
        .flat_map(|folder| [folder.join("models"), folder.to_owned()]);
    let stock = env::home_dir().map(|home| home.join(".gazebo/models"));
    let roots = beside.chain(named.filter(|root| !root.as_os_str().is_empty())).chain(near).chain(stock);
    found.extend(roots.map(|root| root.join(&relative)));
    // A model names its own meshes by its name, though its folder may have another, as in Fuel's cache.
    let inner = PathBuf::from_iter(relative.iter().skip(1));
    let is_model =
        |folder: &&Path| scheme == "model" && inner.extension().is_some() && folder.join("model.config").is_file();
    found.extend(folders().take(1).filter(is_model).map(|folder| folder.join(&inner)));
    found
}

fn fuel_caches() -> impl Iterator<Item = PathBuf> {
    let usual =
        env::home_dir().into_iter().flat_map(|home| [".gz/fuel", ".ignition/fuel"].map(|cache| home.join(cache)));
    env::var_os("GZ_FUEL_CACHE_PATH").map(PathBuf::from).into_iter().chain(usual)
}

fn newest(model: &Path) -> Option<PathBuf> {
    let versions = model.read_dir().ok()?.flatten().filter_map(|entry| entry.file_name().to_str()?.parse::<u32>().ok());
    versions.max().map(|version| model.join(version.to_string()))
}
