// Lays out the page, and draws what does not depend on time.
import { Box3, Plane, Raycaster, Vector3 } from "three";
import plotStyle from "uplot/dist/uPlot.min.css";
import { showFlight } from "./flight.js";
import layout from "./layout.html";
import { $, add, colours, data, global, grids, local, pasteable } from "./report.js";
import { ball, floor, line, outline } from "./shapes.js";
import { fences, terrain } from "./airspace.js";
import { Solids } from "./solids.js";
import { Stage } from "./stage.js";
import style from "./style.css";

add(document.head, "style", { textContent: plotStyle + style });
document.body.insertAdjacentHTML("afterbegin", layout);
document.querySelector("aside").append($("licences"));

const { route, blockage, outcome } = data;
const { radius } = data.vehicle;
const stage = new Stage($("stage"));
const solids = new Solids();
const note = (text) => add($("notes"), "p", { textContent: text });

const stops = [route.start, ...(route.via ?? []), route.goal].map(local);
const flown = [data.track, data.planned].flatMap((rows) => rows ?? []).map((row) => local(row.at));
const focus = new Box3().setFromPoints([...stops, ...flown]).expandByScalar(5 * radius);
const bounds = data.bounds && new Box3(...data.bounds.map(local));
const land = data.terrain && terrain();
const whole = new Box3().setFromPoints([...stops, ...flown]).union(solids.extent).union(bounds ?? focus).union(land?.geometry.boundingBox ?? new Box3());

function writeSummary() {
  document.title = [data.title, outcome.verdict].filter(Boolean).join(": ");
  $("title").textContent = data.title;
  Object.assign($("verdict"), { textContent: outcome.verdict, className: outcome.tone });
  $("message").textContent = outcome.message;
  for (const [name, value] of data.facts) {
    const fact = add($("facts"), "div");
    add(fact, "dt", { textContent: name });
    add(fact, "dd", { textContent: value });
  }
  data.notes.forEach(note);
  const cells = new Set(grids.map(({ cell }) => `${Number(cell.toFixed(3))} m`).reverse());
  if (cells.size) note(`Voxels are drawn at ${[...cells].join(" near the route, and elsewhere at ")}.`);
  if (!stage.renderer) $("hint").textContent = "The 3D view needs WebGL 2, which this browser does not offer.";
}

/** Puts an object on the stage, behind a switch. */
function layer(name, colour, object, shown = true, onSwitch = () => {}) {
  const label = add($("switches"), "label");
  const box = add(label, "input", { type: "checkbox", checked: shown });
  add(label, "i").style.background = colour;
  label.append(name);
  stage.scene.add(object);
  box.onchange = () => {
    onSwitch((object.visible = box.checked));
    stage.redraw();
  };
  box.onchange();
}

function mark(at, text, colour, below = false) {
  const marker = ball(at, colour, 0.3 * radius);
  stage.scene.add(marker);
  stage.label(marker, text, colour, below);
}

function drawRoute() {
  const [start, goal] = data.label === "Checked flight" ? ["Start", "End"] : ["Start", "Goal"];
  const names = stops.map((_, index) => (index === 0 ? start : index === stops.length - 1 ? goal : `Via ${index}`));
  const blocked = blockage && local(blockage.point);
  stops.forEach((stop, index) => mark(stop, names[index], blocked?.equals(stop) ? colours.bad : colours.good, !blockage));
  if (!data.track) layer("Straight route", colours.lattice, line(stops, colours.lattice, 1.2));
  if (!blockage) return;
  const cause = { obstacle: "an obstacle", unknown: "unknown space", fill: "the fill below the scan", mesh: "a mesh", fence: "a fence", height: "a limit on height" }[blockage.by];
  stage.scene.add(ball(blocked, colours.bad, radius, 0.35), line([blocked, local(blockage.at)], colours.bad, 3));
  mark(local(blockage.at), `Blocked by ${cause}`, colours.bad, true);
  if (!blockage.free) return;
  const free = local(blockage.free);
  stage.scene.add(ball(free, colours.good, radius, 0.25), line([blocked, free], colours.good, 2));
  note("The green ball is the nearest free point.");
}

function drawAirspace() {
  const MOST_NAMES = 12;
  if (land) layer("Terrain", colours.ground, land);
  for (const keepsIn of new Set(data.fences.map((fence) => fence.keepsIn))) {
    layer(keepsIn ? "Keep in" : "Keep out", keepsIn ? colours.good : colours.found, fences(keepsIn, [whole.min.z, focus.max.z]));
  }
  const names = [...new Set(data.fences.map((fence) => fence.name).filter(Boolean))];
  if (names.length) note(`Fences: ${names.slice(0, MOST_NAMES).join(", ")}${names.length > MOST_NAMES ? ` and ${names.length - MOST_NAMES} more` : ""}.`);
}

function offerCut() {
  const [low, high] = [whole.min.z, whole.max.z + 0.01];
  // A route that runs largely under a roof starts with the roof off.
  const along = flown.length ? flown.filter((_, index) => index % Math.ceil(flown.length / 20) === 0) : stops;
  const ceilings = along.map((point) => solids.ceiling(point)).filter(Number.isFinite);
  const highest = along.reduce((top, point) => Math.max(top, point.z), low);
  Object.assign($("cut"), { min: low, max: high, value: ceilings.length > along.length / 3 ? highest + radius : high });
  $("cut").oninput = () => {
    solids.cut.value = $("cut").valueAsNumber;
    $("height").textContent = `${global(new Vector3(0, 0, solids.cut.value)).z.toFixed(1)} m`;
    stage.redraw();
  };
  $("cut").oninput();
}

function offerViews() {
  const ahead = stops.at(-1).clone().sub(stops[0]).setZ(0);
  if (ahead.length() < radius) ahead.set(1, 0, 0);
  const side = new Vector3(ahead.normalize().y, -ahead.x, 0);
  const oblique = side.clone().addScaledVector(ahead, -0.35).setZ(0.8);
  // What blocks a point must not also hide it.
  if (blockage) oblique.addScaledVector(local(blockage.free ?? blockage.point).sub(local(blockage.at)).setZ(0).normalize(), 1.3);
  $("fit").onclick = () => stage.frame(focus, oblique);
  $("whole").onclick = () => stage.frame(whole, oblique);
  $("top").onclick = () => stage.frame(focus, new Vector3(0, -1e-6, 1));
  $("side").onclick = () => stage.frame(focus, side);
  $("fit").onclick();
}

/** A point on a surface is itself blocked, so the point to paste stands off it. */
function offerPicking() {
  const marker = ball(new Vector3(), colours.lattice, 0.3 * radius);
  const up = new Vector3(0, 0, 1);
  let hit;
  const show = () => {
    const point = marker.position.copy(hit.point).addScaledVector(hit.normal, $("standoff").valueAsNumber || 0);
    $("picked").hidden = false;
    $("surface").textContent = pasteable(hit.point);
    $("point").value = pasteable(point);
    const isOutside = bounds && !bounds.containsPoint(point);
    $("doubt").textContent = solids.clearance(point) < radius ? "Too near to something solid." : isOutside ? "Outside the bounds." : "";
    stage.scene.add(marker);
    stage.redraw();
  };
  Object.assign($("standoff"), { value: 2 * radius, oninput: show });
  $("copy").onclick = () => {
    $("point").select();
    // The clipboard API is refused in a notebook's frame; this is not.
    document.execCommand("copy");
  };
  stage.onClick((ray) => {
    const ground = ray.intersectPlane(new Plane(up, -whole.min.z), new Vector3());
    const [slope] = land ? new Raycaster(ray.origin, ray.direction).intersectObject(land) : [];
    const found = solids.hit(ray) ?? (slope && { point: slope.point, normal: up }) ?? (ground && { point: ground, normal: up });
    if (!found) return;
    hit = found;
    show();
  });
}

writeSummary();
const [grid, square] = floor(whole);
stage.scene.add(solids.mesh);
drawAirspace();
if (data.track) showFlight(stage, layer);
else $("timeline").hidden = true;
drawRoute();
if (bounds) layer("Bounds", "#64748b", outline(bounds, "#64748b", 0.6), !data.track);
layer(`Grid of ${square} m`, "#2c3849", grid);
offerCut();
offerViews();
offerPicking();
