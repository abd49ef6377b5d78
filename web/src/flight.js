// All that depends on time: the vehicle, what it has found, the plots and the slider.
import { Box3, Group, Vector3 } from "three";
import { makePlots } from "./plots.js";
import { $, add, colours, data, local, pasteable, sample } from "./report.js";
import { ball, dots, fieldsOfView, line, outline, quadrotor } from "./shapes.js";
import { showSight } from "./sight.js";

const { track, violations, vehicle } = data;
const path = (rows) => rows.map((row) => local(row.at));

function stretch(from, to) {
  return [sample(track, from).at, ...path(track.filter(({ t }) => from < t && t < to)), sample(track, to).at];
}

function drawTrack() {
  const group = line(path(track), colours.track, 4);
  track.forEach((row, first) => {
    if (!row.blind || track[first - 1]?.blind) return;
    const end = track.findIndex((later, index) => index > first && !later.blind);
    group.add(line(path(track.slice(first, end < 0 ? undefined : end)), colours.blind, 5));
  });
  for (const { from, to } of violations) {
    group.add(line(stretch(from, to), colours.bad, 7), ball(sample(track, from).at, colours.bad, 0.3 * vehicle.radius));
  }
  return group;
}

/** Returns what moves the obstacles and uncovers their points. */
function drawHidden(layer) {
  const boxes = data.hidden.map(({ box }) => outline(new Box3(...box.map(local)), colours.found, 0.45));
  const found = dots(data.found.map(([, point]) => local(point)), colours.found);
  if (boxes.length) {
    layer("Hidden obstacles", `${colours.found}80`, new Group().add(...boxes));
    layer("Found so far", colours.found, found);
  }
  return (time) => {
    data.hidden.forEach(({ velocity, during: [from, until] }, index) => {
      boxes[index].position.copy(new Vector3(...velocity).multiplyScalar(Math.max(0, Math.min(time, until) - from)));
    });
    found.geometry.setDrawRange(0, data.found.findLastIndex(([when]) => when <= time) + 1);
  };
}

function poseVehicle(model, pose, frame = "body") {
  model.position.copy(pose.at);
  model.quaternion.copy(pose.turn(frame));
}

export function showFlight(stage, layer) {
  const [first, last] = [track[0].t, track.at(-1).t];
  const plots = makePlots(seek);
  const model = quadrotor(colours.track);
  const ghost = quadrotor(colours.comparison);
  const [view, tintView] = fieldsOfView(7 * vehicle.radius);
  const showOther = (show) => plots.forEach((plot) => plot.showOther(show));
  stage.scene.add(model);
  layer(data.label, colours.track, drawTrack());
  if (data.lattice) layer("Lattice path", colours.lattice, line(data.lattice.map(local), colours.lattice, 1.2));
  if (data.planned) layer("Planned", colours.planned, line(path(data.planned), colours.planned, 2), true, showOther);
  if (data.comparison) {
    const overlay = line(path(data.comparison), colours.comparison, 3).add(ghost);
    layer(`Without the constraint (${data.comparison.at(-1).t.toFixed(1)} s)`, colours.comparison, overlay, true, showOther);
  }
  layer("Field of view", colours.view, view);
  const showHidden = data.hidden && drawHidden(layer);
  const showSeen = data.sight && showSight(layer);
  const markRail = (from, to, colour) => {
    const percent = (span) => `${(100 * span) / (last - first)}%`;
    Object.assign(add($("rail"), "i").style, { left: percent(from - first), width: percent(to - from), background: colour });
  };
  for (const [name, spans] of [["Swept unseen", data.unseen], ["Held back by sight", data.sight?.held]]) {
    if (!spans?.length) continue;
    layer(name, colours.unseen, new Group().add(...spans.map(([from, to]) => line(stretch(from, to), colours.unseen, 6))));
    spans.forEach(([from, to]) => markRail(from, Math.min(to, last), colours.unseen));
  }

  let now;
  function seek(time) {
    now = Math.min(last, Math.max(first, time));
    const pose = sample(track, now);
    poseVehicle(model, pose);
    poseVehicle(view, pose, "sensor");
    if (data.comparison) poseVehicle(ghost, sample(data.comparison, now));
    tintView(violations.some(({ plot, from, to }) => plot === "angle" && from <= now && now <= to) ? colours.bad : colours.view);
    showHidden?.(now);
    showSeen?.(now);
    plots.forEach((plot) => plot.showTime(now, pose));
    $("time").value = now - first;
    $("clock").textContent = `${now.toFixed(2)} s`;
    $("position").textContent = pasteable(pose.at);
    if ($("follow").checked) stage.centre(pose.at);
    stage.redraw();
  }

  let playing = 0;
  function play(wanted) {
    cancelAnimationFrame(playing);
    $("play").textContent = wanted ? "Pause" : "Play";
    const began = performance.now();
    playing = wanted && requestAnimationFrame(() => {
      seek(now + (performance.now() - began) / 1000);
      play(now < last);
    });
  }

  Object.assign($("time"), { min: 0, max: last - first, oninput: () => seek(first + $("time").valueAsNumber) });
  $("follow").onchange = () => seek(now);
  $("play").onclick = () => {
    if (now >= last) seek(first);
    play(!playing);
  };
  for (const { kind, text, from, to } of violations) {
    const button = add($("violations"), "button", { onclick: () => seek((from + to) / 2) });
    add(button, "b", { textContent: kind.replace("_", " ") });
    button.append(` ${text ?? `at ${from.toFixed(2)} s`}`);
    markRail(from, to, colours.bad);
  }
  seek(violations.length ? (violations[0].from + violations[0].to) / 2 : first);
}
