// Makes reports with the built command line, and uses them in Chromium.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const binary = resolve(import.meta.dirname, "..", process.env.CARGO_TARGET_DIR ?? "target", "debug/sightpath");
const folder = mkdtempSync(join(tmpdir(), "sightpath-report-"));
const executablePath = process.env.PATH.split(delimiter).map((path) => join(path, "chromium")).find(existsSync);
assert(executablePath, "install chromium, and put it on PATH");
const browser = await chromium.launch({
  executablePath,
  args: ["--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync", "--enable-unsafe-swiftshader"],
});
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

const save = (name, text) => writeFileSync(join(folder, name), text);
const read = (name) => readFileSync(join(folder, name), "utf8");

function sightpath(code, ...args) {
  const { status, stdout, stderr } = spawnSync(binary, args, { cwd: folder, encoding: "utf8" });
  assert.equal(status, code, stderr);
  return stdout + stderr;
}

/** Runs `use` on the page, which must log no fault and request nothing but itself. */
async function visit(name, use) {
  const page = await browser.newPage({ viewport: { width: 1100, height: 700 }, offline: true });
  const url = pathToFileURL(join(folder, name)).href;
  const faults = [];
  page.setDefaultTimeout(120_000);
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("request", (request) => request.url() !== url && faults.push(request.url()));
  await page.goto(url);
  assert.deepEqual(faults, []);
  await use(page);
  assert.deepEqual(faults, []);
  await page.close();
}

/** How many pixels of the 3D view, without its panels, have about this colour. */
async function pixels(page, colour) {
  const shot = await page.locator("#stage").screenshot({ style: ".card, .tag { visibility: hidden }" });
  return page.evaluate(async ([bytes, colour]) => {
    const image = await createImageBitmap(new Blob([Uint8Array.from(atob(bytes), (letter) => letter.charCodeAt(0))]));
    const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
    context.drawImage(image, 0, 0);
    const { data } = context.getImageData(0, 0, image.width, image.height);
    let count = 0;
    for (let at = 0; at < data.length; at += 4) count += colour.every((value, index) => Math.abs(data[at + index] - value) < 12);
    return count;
  }, [shot.toString("base64"), colour]);
}

const numbers = (text) => text.split(",").map(Number);
const assertNear = (found, wanted, within) => assert(wanted.every((value, index) => Math.abs(found[index] - value) <= within), `${found} is not ${wanted}`);

test("the slider follows the exported flight, and a switch hides the comparison", async () => {
  sightpath(0, "plan", "--example", "village", "--compare", "-o", "plan.html", "-o", "plan.csv");
  const [names, ...rows] = read("plan.csv").trim().split("\n").map((line) => line.split(","));
  const row = (...keys) => keys.map((key) => Number(rows[80][names.indexOf(key)]));
  await visit("plan.html", async (page) => {
    await page.fill("#time", String(row("t")));
    assertNear(numbers(await page.textContent("#position")), row("x", "y", "z"), 0.011);
    assertNear([parseFloat(await page.textContent("#speed"))], [Math.hypot(...row("vx", "vy", "vz"))], 0.011);
    const pink = [0xf7, 0x8f, 0xe0];
    assert((await pixels(page, pink)) > 200);
    await page.getByLabel("Without the constraint").uncheck();
    assert.equal(await pixels(page, pink), 0);
    assert.match(await page.textContent("#licences"), /three\.js authors[^]*Leon Sorokin/);
  });
});

test("violations stand out, and markup in a file's name stays text", async () => {
  const name = `</script><img src=x onerror="alert(1)"><!--<script>&amp;.csv`;
  mkdirSync(join(folder, "<"));
  save("empty.toml", "");
  save(name, `t,x,y,z\n${Array.from({ length: 50 }, (_, row) => `${row / 10},0,0,${row / 10}`).join("\n")}\n`);
  sightpath(1, "check", "empty.toml", name, "-o", "check.html");
  await visit("check.html", async (page) => {
    assert.equal(await page.textContent("#title"), `${name} · empty.toml`);
    assert.equal(await page.locator("img").count(), 0);
    assert.match(await page.textContent("#violations"), /visibility/);
    assert.equal(await page.textContent("#angle.bad"), "90.00°");
    assert((await pixels(page, [0xff, 0x4d, 0x5e])) > 200);
  });
});

test("thrust and tilt are plotted against their limits, with drag and wind", async () => {
  save("windy.toml", "vehicle = { drag = 0.5, max_tilt_deg = 20, max_thrust = 10.5 }\nroute.wind = [-8, 0, 0]");
  save("level.csv", `t,x,y,z\n${Array.from({ length: 50 }, (_, row) => `${row / 10},${row / 5},0,2`).join("\n")}\n`);
  sightpath(1, "check", "windy.toml", "level.csv", "-o", "windy.html");
  await visit("windy.html", async (page) => {
    // At 10 m/s of airspeed the drag is 5 m/s², against 9.80665 of gravity.
    assert.equal(await page.textContent("#thrust.bad"), "11.01 m/s²");
    assert.equal(await page.textContent("#tilt.bad"), "27.02°");
    assert.equal(await page.textContent("#angle.bad"), "27.02°");
    assert.match(await page.textContent("#plots"), /≤ 10\.5, upward ≥ 0\.98[^]*at most 20/);
    const { violations, track } = JSON.parse(await page.textContent("#data"));
    assert.deepEqual(violations.map(({ plot }) => plot).sort(), ["angle", "thrust", "tilt"]);
    for (const frame of ["body", "sensor"]) assertNear(track[20][frame], [0, 0.234, 0, 0.972], 0.001);
  });
});

test("a simulated flight leans as it truly did", () => {
  sightpath(0, "fly", "--start", "0,0,2", "--goal", "8,0,2", "--rate", "25", "-o", "true.html", "-o", "true.tum");
  const { track } = JSON.parse(read("true.html").match(/id="data"[^>]*>([^<]*)/)[1]);
  const poses = read("true.tum").trim().split("\n").slice(1).map((line) => line.split(" ").map(Number));
  assert.equal(track.length, poses.length);
  track.forEach((row, index) => assertNear(row.body, poses[index].slice(4), 0.001));
});

test("a simulated flight uncovers obstacles as they were found", async () => {
  sightpath(0, "fly", "--example", "surprise", "-o", "fly.html");
  await visit("fly.html", async (page) => {
    const orange = [0xff, 0x9f, 0x43];
    assert.equal(await pixels(page, orange), 0);
    await page.fill("#time", "10");
    assert((await pixels(page, orange)) > 200);
    assert(await page.getByLabel("Planned").isChecked());
  });
});

test("a simulated flight replays the seen space, the committed stop and what held it back", async () => {
  save("pocket.toml", `vehicle.radius = 0.5
    sensor.preset = "d435"
    route = { start = [0, 0, 2], goal = [14, 0, 2] }
    map.bounds = { min = [-5, -3, 1], max = [20, 3, 9] }
    simulation = { body_radius = 0.3, hidden = [{ min = [7, -9, 0], max = [7.3, 9, 4] }] }`);
  sightpath(0, "fly", "pocket.toml", "-o", "sight.html");
  await visit("sight.html", async (page) => {
    const [seen, stop, held] = [[0x3f, 0x9f, 0x7c], [0xb6, 0xff, 0x5c], [0xa8, 0x55, 0xf7]];
    const atFirst = await pixels(page, seen);
    await page.fill("#time", "16");
    const later = await pixels(page, seen);
    assert(later > 3 * atFirst + 30, `${atFirst}, ${later}`);
    for (const [name, colour] of [["Committed stop", stop], ["Held back by sight", held]]) {
      assert((await pixels(page, colour)) > 10, name);
      await page.getByLabel(name).uncheck();
      assert.equal(await pixels(page, colour), 0);
    }
  });
});

test("a check colours what was swept unseen, and a whole-body plan has none", async () => {
  for (const isWhole of [false, true]) {
    sightpath(0, "plan", "--example", "ascent", "--set", `planner.whole_body=${isWhole}`, "-o", "ascent.csv");
    sightpath(0, "check", "--example", "ascent", "ascent.csv", "-o", "ascent.html");
    await visit("ascent.html", async (page) => assert.equal((await pixels(page, [0xa8, 0x55, 0xf7])) > 200, !isWhole));
  }
});

test("a failure is drawn and touches no other output; clicks are exact at UTM size", async () => {
  save("utm.toml", `map.boxes = [{ min = [512290, 5403690, 300], max = [512310, 5403710, 331.37] }]
    vehicle.radius = 0.5
    route = { start = [512280.13, 5403700.21, 331], goal = [512320.13, 5403700.21, 331], via = [[512300, 5403700.21, 331]] }`);
  save("kept.csv", "kept");
  sightpath(1, "plan", "utm.toml", "-o", "utm.html", "-o", "kept.csv");
  assert.equal(read("kept.csv"), "kept");
  await visit("utm.html", async (page) => {
    assert.equal(await page.textContent("#verdict"), "No flight: goal blocked");
    assert(await page.getByText("Blocked by an obstacle").isVisible());
    // From the top, the middle of the view is the middle of the route. A 32-bit float would be off by 0.21 m.
    await page.click("#top");
    const { x, y, width, height } = await page.locator("#stage canvas").boundingBox();
    await page.mouse.click(x + width / 2, y + height / 2);
    assert.equal(await page.textContent("#surface"), "512300.13,5403700.21,331.37");
    assert.equal(await page.inputValue("#point"), "512300.13,5403700.21,332.37");
    await page.fill("#cut", "-10");
    await page.mouse.click(x + width / 2, y + height / 2);
    assert.equal(await page.textContent("#surface"), "512300.13,5403700.21,321.00");
    assert.equal(await page.textContent("#doubt"), "Too near to something solid.");
  });
});

test("flags that would write no report are refused", () => {
  assert.match(sightpath(2, "plan", "--example", "wall", "--compare"), /add -o report\.html/);
  assert.match(sightpath(2, "fly", "--example", "wall", "--commanded", "a.html"), /give the \.html file to -o/);
  save("empty.toml", "");
  assert.match(sightpath(2, "check", "empty.toml", "a.csv", "-o", "b.csv"), /end the name in \.html/);
});

const shared = process.env.SIGHTPATH_SHARED;
test("the largest public map is under 10 MB", { skip: !shared && "SIGHTPATH_SHARED is not set" }, async () => {
  sightpath(0, "plan", resolve(shared, "scenarios/campus.toml"), "-o", "campus.html");
  assert(statSync(join(folder, "campus.html")).size < 10e6);
  await visit("campus.html", async (page) => assert.match(await page.textContent("#notes"), /Voxels are drawn at 0\.2 m/));
});
