// The readings against time, each over the band that is allowed.
import uPlot from "uplot";
import { $, add, colours, data, sample } from "./report.js";

/** A band's top is null where there is no limit. `part` names a second curve, to which the band's bottom applies. */
function quantities() {
  const { vehicle, sensor } = data;
  const [low, high] = [sensor.vertical[0] + sensor.margin, sensor.vertical[1] - sensor.margin].map((angle) => (angle * 180) / Math.PI);
  const short = (value) => Number(value.toFixed(2));
  const view = `${sensor.also.length ? "main sensor:" : sensor.constrains ? "allowed" : "not enforced:"} ${short(low)}° to ${short(high)}°`;
  const atMost = (limit) => (limit === null ? "no limit" : `at most ${short(limit)}`);
  const [least, most] = vehicle.thrust;
  const thrust = `${most === null ? "" : `≤ ${short(most)}, `}upward ≥ ${short(least)}`;
  return [
    { key: "angle", name: "View angle", unit: "°", band: [low, high], limit: view },
    { key: "speed", name: "Speed", unit: " m/s", band: [0, vehicle.speed], limit: atMost(vehicle.speed) },
    { key: "acceleration", name: "Acceleration", unit: " m/s²", band: [0, vehicle.acceleration], limit: atMost(vehicle.acceleration) },
    { key: "thrust", part: "upward", name: "Thrust", unit: " m/s²", band: vehicle.thrust, limit: thrust },
    { key: "tilt", name: "Tilt", unit: "°", band: [0, vehicle.tilt], limit: atMost(vehicle.tilt) },
    { key: "clearance", name: "Clearance", unit: " m", band: [vehicle.radius, 3 * vehicle.radius], limit: `at least ${short(vehicle.radius)}, measured to ${short(3 * vehicle.radius)}` },
  ];
}

function shade(chart, { key, band }) {
  const { ctx, bbox } = chart;
  const [bottom, top] = band.map((value) => (value === null ? bbox.top : chart.valToPos(value, "y", true)));
  ctx.save();
  ctx.fillStyle = "#6ee7b01c";
  ctx.fillRect(bbox.left, top, bbox.width, bottom - top);
  ctx.fillStyle = "#6ee7b080";
  if (["angle", "thrust", "clearance"].includes(key)) ctx.fillRect(bbox.left, bottom, bbox.width, 1);
  if (key !== "clearance" && band[1] !== null) ctx.fillRect(bbox.left, top, bbox.width, 1);
  ctx.fillStyle = `${colours.bad}55`;
  for (const violation of data.violations.filter(({ plot }) => plot === key)) {
    const [from, to] = [violation.from, violation.to].map((time) => chart.valToPos(time, "x", true));
    ctx.fillRect(from - 1, bbox.top, to - from + 2, bbox.height);
  }
  ctx.restore();
}

function plot(quantity, seek) {
  const { key, part, name, unit, band, limit } = quantity;
  const section = add($("plots"), "section");
  const heading = add(section, "h2", { textContent: name });
  add(heading, "small", { textContent: limit, title: limit });
  const readout = add(heading, "output", { id: key });
  const holder = add(section, "div");

  const times = data.track.map((row) => row.t);
  const other = data.comparison ?? data.planned;
  const otherValues = times.map((time) => (other && time <= other.at(-1).t ? sample(other, time).reading(key) : null));
  const axis = { stroke: "#97a5b8", font: "10px system-ui, sans-serif", grid: { stroke: "#222b38", width: 1 }, ticks: { show: false }, gap: 3 };
  const range = (_, least, most) => {
    const [low, high] = [Math.min(least ?? band[0], key === "angle" ? band[0] : 0), Math.max(most ?? 0, band[1] ?? 1)];
    return [low < 0 ? low - 0.1 * (high - low) : low, high + 0.1 * (high - low)];
  };
  const options = {
    width: 300,
    height: 100,
    padding: [6, 14, 0, 0],
    legend: { show: false },
    cursor: { show: false },
    scales: { x: { time: false }, y: { range } },
    axes: [{ ...axis, size: 22, space: times[0] > 1e4 ? 130 : 45, values: (_, ticks) => ticks.map((tick) => `${tick} s`) }, { ...axis, size: 30, space: 20 }],
    series: [
      {},
      { stroke: data.comparison ? colours.comparison : colours.planned, width: 1.5, points: { show: false } },
      { stroke: colours.track, width: 2, points: { show: false } },
      ...(part ? [{ stroke: colours.track, width: 1, dash: [4, 3], points: { show: false } }] : []),
    ],
    hooks: { drawAxes: [(chart) => shade(chart, quantity)] },
  };
  const curves = (part ? [key, part] : [key]).map((column) => data.track.map((row) => row[column]));
  const chart = new uPlot(options, [times, otherValues, ...curves], holder);
  new ResizeObserver(() => chart.setSize({ width: holder.clientWidth, height: holder.clientHeight })).observe(holder);
  const now = add(chart.over, "div", { className: "now" });
  chart.over.onpointerdown = chart.over.onpointermove = (event) => event.buttons === 1 && seek(chart.posToVal(event.offsetX, "x"));
  return {
    showOther: (show) => chart.setSeries(1, { show }),
    showTime(time, pose) {
      const value = pose.reading(key);
      const capped = key === "clearance" && value >= band[1] - 1e-3;
      readout.textContent = value === null ? "at rest" : `${capped ? "≥ " : ""}${value.toFixed(2)}${unit}`;
      readout.className = value !== null && (pose.reading(part ?? key) < band[0] - 1e-3 || value > (band[1] ?? Infinity) + 1e-3) ? "bad" : "";
      now.style.left = `${(100 * (time - times[0])) / (times.at(-1) - times[0])}%`;
    },
  };
}

export const makePlots = (seek) => quantities().map((quantity) => plot(quantity, seek));
