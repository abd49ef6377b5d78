// What the vehicle had seen: the space, the stop that it was committed to, and where it saw too little.
import { Group } from "three";
import { colours, data, local } from "./report.js";
import { ball, dots, line } from "./shapes.js";

/** Returns what brings the seen space and the committed stop up to a time. */
export function showSight(layer) {
  const { seen, courses } = data.sight;
  const space = dots(seen.map(([, point]) => local(point)), colours.seen, 2);
  const committed = new Group();
  layer("Seen space", colours.seen, space);
  layer("Committed stop", colours.stop, committed);
  let shown;
  return (time) => {
    space.geometry.setDrawRange(0, seen.findLastIndex(([when]) => when <= time) + 1);
    const course = courses.findLast(({ t }) => t <= time + 1e-6) ?? courses[0];
    if (course === shown) return;
    shown = course;
    committed.traverse((part) => [part.geometry, part.material].forEach((owned) => owned?.dispose()));
    const [ahead, stop] = [course.ahead, course.stop].map((points) => points.map(local));
    committed.clear().add(line(ahead, colours.stop, 4.5), line(stop, colours.stop, 8), ball(stop.at(-1), colours.stop, data.vehicle.radius, 0.3));
  };
}
