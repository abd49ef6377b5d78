// The page's data, and how to read it. All that is drawn is relative to `origin`, as a GPU's floats are too short for UTM.
import { Quaternion, Vector3 } from "three";

export const $ = (id) => document.getElementById(id);
export const data = JSON.parse($("data").textContent);
export const grids = JSON.parse($("voxels").textContent);
export const colours = {
  track: "#4cc9f0",
  bad: "#ff4d5e",
  blind: "#ffc857",
  lattice: "#e8eef6",
  comparison: "#f78fe0",
  planned: "#c9b8ff",
  found: "#ff9f43",
  view: "#ffe28a",
  good: "#6ee7b0",
  seen: "#3f9f7c",
  stop: "#b6ff5c",
  unseen: "#a855f7",
  ground: "#5d7561",
};

const origin = new Vector3(...data.route.start).round();
export const local = (point) => new Vector3(...point).sub(origin);
export const global = (point) => point.clone().add(origin);
/** As `--start` and `--goal` take it. */
export const pasteable = (point) => global(point).toArray().map((value) => value.toFixed(2).replace(/^-0\.00$/, "0.00")).join(",");

/** Users' text only ever enters the page here or by `textContent`, so it is never markup. */
export function add(parent, tag, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

/** The pose and readings at a time, held at the ends. */
export function sample(rows, time) {
  let [low, high] = [0, rows.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (rows[middle].t <= time) low = middle;
    else high = middle;
  }
  const [a, b] = [rows[low], rows[high]];
  const share = Math.min(1, Math.max(0, (time - a.t) / (b.t - a.t) || 0));
  const turn = (key) => new Quaternion(...a[key]).normalize().slerp(new Quaternion(...b[key]).normalize(), share);
  const reading = (key) => (a[key] == null || b[key] == null ? null : a[key] + share * (b[key] - a[key]));
  return { at: local(a.at).lerp(local(b.at), share), turn, reading };
}
