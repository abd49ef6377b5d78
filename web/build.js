// Bundles the viewer into the files that sightpath-io embeds. With --check, fails if those are stale.
import { readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

process.chdir(import.meta.dirname);
const { outputFiles } = await build({
  entryPoints: ["src/main.js"],
  bundle: true,
  minify: true,
  write: false,
  target: "es2022",
  legalComments: "none",
  loader: { ".css": "text", ".html": "text" },
});
const viewer = `// Built by web/build.js. For three.js and uPlot, see LICENSES.txt.\n${outputFiles[0].text}`;
if (viewer.length > 1e6) throw new Error("the viewer is over 1 MB");
if (/<\/script|<!--/i.test(viewer)) throw new Error("the viewer cannot stand inside a script element");

const licences = Object.entries(JSON.parse(readFileSync("package.json")).dependencies)
  .map(([name, version]) => `${name} ${version}\n\n${readFileSync(`node_modules/${name}/LICENSE`, "utf8").trim()}\n`)
  .join("\n\n");

for (const [name, text] of Object.entries({ "viewer.js": viewer, "LICENSES.txt": licences })) {
  const path = `../crates/sightpath-io/assets/${name}`;
  if (!process.argv.includes("--check")) writeFileSync(path, text);
  else if (readFileSync(path, "utf8") !== text) throw new Error(`${name} is stale; run \`npm run build\` in web/`);
}
