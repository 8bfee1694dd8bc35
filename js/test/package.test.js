// The packed tarball, in a new project outside the checkout.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { diff, distance, read } from "frechet-curves";
import { build, example, root } from "./support.js";

const { version } = JSON.parse(readFileSync(`${root}js/package.json`));
const project = mkdtempSync(join(tmpdir(), "frechet-"));
const call = "distance([[0, 0], [100, 0]], [{ x: 0, y: 0 }, { x: 50, y: 50 }, { x: 100, y: 0 }])";

function run(program, ...words) {
  return execFileSync(program, words, { cwd: project, encoding: "utf8" });
}

function written(name, text) {
  writeFileSync(join(project, name), text);
  return name;
}

const tool = (name) => `${root}js/node_modules/.bin/${name}`;

before(() => {
  written("package.json", "{}");
  run("npm", "install", "--offline", "--no-audit", `${root}dist/frechet-curves-${version}.tgz`);
});
after(() => rmSync(project, { recursive: true }));

test("its version is the library's", () => {
  assert.ok(readFileSync(`${root}CMakeLists.txt`, "utf8").includes(`frechet VERSION ${version} `));
});

test("Node can import it, and require it", () => {
  const imported = `import { distance } from "frechet-curves"; console.log(${call});`;
  assert.equal(run("node", written("a.mjs", imported)), "50\n");
  assert.equal(
    run("node", written("a.cjs", `console.log(require("frechet-curves").${call});`)),
    "50\n",
  );
});

test("a bundler takes it without settings", () => {
  written("main.js", `import { distance } from "frechet-curves"; console.log(${call});`);
  const settings = `export default { build: { lib: { entry: "main.js", formats: ["iife"], name: "a", fileName: "a" } } };`;
  run(
    tool("vite"),
    "build",
    "--logLevel",
    "error",
    "--config",
    written("vite.config.mjs", settings),
  );
  assert.equal(run("node", "dist/a.iife.js"), "50\n");
});

test("its types take right calls and refuse wrong ones", () => {
  const source = `
    import { diff, distance, read } from "frechet-curves";
    export const far: number = ${call};
    export const away: number | null | undefined = diff(read("")[0], new Float32Array(), 5).sections[0]?.away;
    // @ts-expect-error
    distance("route.gpx", []);
    // @ts-expect-error
    distance([], [], { either_direction: true });`;
  const flags = ["--strict", "--noEmit", "--module", "nodenext", "--lib", "es2022"];
  assert.equal(run(tool("tsc"), ...flags, written("a.mts", source)), "");
});

test("the manual's example gives what its comments say", () => {
  const [, code] = readFileSync(`${root}docs/javascript.md`, "utf8").match(/```js\n(.*?)```/s);
  const checked = code.replaceAll(
    /^(.*); \/\/ (.*)$/gm,
    "assert.deepEqual($1, $2); console.log();",
  );
  const source = `import assert from "node:assert/strict"; process.chdir(${JSON.stringify(root)});\n${checked}`;
  assert.equal(run("node", written("manual.mjs", source)), "\n\n");
});

const skip = !existsSync(`${build}/frechet`) && "the command is not built: run make command";

test("it agrees with the command on the README's example", { skip }, () => {
  const files = [`${root}examples/routes.csv#harbour`, `${root}examples/drive.csv`];
  const pair = [read(example("routes.csv"))[0], read(example("drive.csv"))];
  // Each system has its own sines, which may differ in the last place.
  const printed = JSON.parse(run(`${build}/frechet`, "distance", ...files, "--json")).distance;
  assert.ok(Math.abs(distance(...pair) - printed) < 1e-8);
  const { headline, findings } = diff(...pair, 25, { report: true }).report;
  const lines = run(`${build}/frechet`, "diff", ...files, "25")
    .trim()
    .split("\n");
  assert.deepEqual([headline, ...findings.map((one) => one.sentence)], lines.toSpliced(1, 2));
});
