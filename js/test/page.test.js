// The built page in Chromium. Screenshots go to the build's folder "screenshots".
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { after, before, test } from "node:test";
import { chromium } from "playwright-core";
import { preview } from "vite";
import { build, endlessPair, example, root } from "./support.js";

const desktop = { viewport: { width: 1280, height: 860 } };
const phone = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true };
const blankTile = `<svg xmlns="http://www.w3.org/2000/svg" width="256" height="256"/>`;

let server;
let browser;

before(async () => {
  const served = { host: "127.0.0.1", port: 0 };
  server = await preview({
    root: `${root}js/page`,
    build: { outDir: `${build}/site` },
    preview: served,
  });
  const executablePath =
    process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
  browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
});

after(async () => {
  await browser?.close();
  await server?.close();
});

/** Any request to another host is answered here, and listed in `outside`. */
function onPage(name, device, body) {
  test(name, async () => {
    const context = await browser.newContext(device);
    const [address] = server.resolvedUrls.local;
    const [outside, faults] = [[], []];
    await context.route(
      (url) => url.origin !== new URL(address).origin,
      (route) => {
        outside.push(route.request().url());
        return route.fulfill({ contentType: "image/svg+xml", body: blankTile });
      },
    );
    context.on("request", (request) => request.method() === "GET" || faults.push(request.url()));
    const page = await context.newPage();
    page.on("pageerror", (error) => faults.push(error));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    try {
      await page.goto(address);
      await body(page, outside);
      assert.deepEqual([...faults, ...outside], []);
    } finally {
      await context.close();
    }
  });
}

const shows = (page, selector, hasText) => page.locator(selector, { hasText }).first().waitFor();
const press = (page, name) => page.getByRole("button", { name }).first().click();
const shoot = (page, name, fullPage) =>
  page.screenshot({ path: `${build}/screenshots/${name}.png`, fullPage });

function choose(page, side, name, content) {
  const file = { name, mimeType: "application/octet-stream", buffer: Buffer.from(content) };
  return page.setInputFiles(`#track-${side} input[type=file]`, file);
}

/** In pixels. It grows as the map zooms in, and moves as it pans. */
async function startsOnMap(page) {
  const [a, b] = await Promise.all(
    ["A starts", "B starts"].map((text) => page.getByText(text, { exact: true }).boundingBox()),
  );
  return { x: a.x, apart: Math.abs(a.x - b.x) };
}

onPage("an example shows the distance and where the tracks part", desktop, async (page) => {
  await shoot(page, "empty");
  await press(page, "A detour");
  await shows(page, "#headline", "79% shared within 25 m");
  assert.equal(await page.textContent("#distance"), "189 m");
  assert.match(await page.textContent("#reading"), /^189 m long, at 3\.\d+ km$/);
  await shoot(page, "detour");

  const before = await startsOnMap(page);
  await press(page, "a detour of 747 m");
  assert.ok((await startsOnMap(page)).apart > 2 * before.apart);
  await shoot(page, "detour-close");

  await page.fill("#exact", "200");
  await page.keyboard.press("Enter");
  await shows(page, "#headline", "within 200 m");
  assert.equal(await page.getByRole("button", { name: "detour of" }).count(), 0);
  await page.selectOption("#mode", "whole");
  await shows(page, "#meaning", "only tells how far apart they start");
});

onPage("the other examples, and a track that runs backwards", desktop, async (page) => {
  await press(page, "Two coasts");
  await shows(page, "#headline", "within 5000 m");
  await shoot(page, "coasts");
  await press(page, "Laps");
  await shows(page, "#hint", /B follows all of A \d+ times/);
  await shoot(page, "laps");
  await press(page, "A detour");
  await shows(page, "#headline", "79%");
  await page.check("#reverse");
  await shows(page, "#hint", "B runs against A. Without “Reverse B”");
});

onPage("dropped files are compared, and the result is saved", desktop, async (page) => {
  const files = ["monday", "saturday"].map((day) => [
    `${day}.gpx`,
    example(`runs/${day}.gpx`).toString(),
  ]);
  const dataTransfer = await page.evaluateHandle((all) => {
    const transfer = new DataTransfer();
    all.forEach(([name, text]) => transfer.items.add(new File([text], name)));
    return transfer;
  }, files);
  await page.dispatchEvent("#map", "drop", { dataTransfer });
  await shows(page, "#headline", "shared within");
  await shoot(page, "dropped");
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    press(page, "Save as GeoJSON"),
  ]);
  const { features } = JSON.parse(readFileSync(await download.path()));
  const first = features.find((one) => one.properties.curve === "B").geometry.coordinates[0];
  const [, lat, lon] = files[1][1].match(/lat="(.*?)" lon="(.*?)"/);
  assert.deepEqual(first, [Number(lon), Number(lat)]);
});

onPage("tiles are fetched only for a base map", desktop, async (page, outside) => {
  await press(page, "A detour");
  await shows(page, "#headline", "79%");
  assert.deepEqual(outside, []);
  await page.check("#base");
  await page.waitForFunction(
    () =>
      document.querySelector(".leaflet-tile-loaded") &&
      !document.querySelector(".leaflet-tile:not(.leaflet-tile-loaded)"),
  );
  assert.deepEqual(
    new Set(outside.splice(0).map((url) => new URL(url).host)),
    new Set(["tile.openstreetmap.org"]),
  );
  const worker = page.workers().at(-1);
  assert.equal(
    await worker.evaluate(() =>
      fetch(location.origin).then(
        () => "sent",
        () => "refused",
      ),
    ),
    "refused",
  );
  await page.uncheck("#base");
  await press(page, "Laps");
  await shows(page, "#hint", "times");
});

onPage("a bad file gets the reader's message, and names stay text", desktop, async (page) => {
  const markup = "<img src=x onerror=alert(1)>";
  await choose(
    page,
    "a",
    `${markup}.csv`,
    `id,x,y\n${markup},0,0\n${markup},100,0\nb,0,5\nb,9,5\n`,
  );
  await choose(page, "b", `${markup}.txt`, `x,y\n0,0\n20,${markup}\n50,50\n100,0\n`);
  await shows(page, "#track-b .problem", `${markup}.txt:3: column "y" holds`);
  await shows(page, "#track-b .problem", "(“Skip invalid” drops such rows)");
  await shoot(page, "bad-file");
  await page.check("#track-b [name=skipInvalid]");
  await shows(page, "#distance", /^50$/);
  assert.equal(await page.textContent("#track-a option"), `${markup} (1 of 2)`);
  assert.equal(await page.locator("img").count(), 0);
  await shows(page, "#headline", "shared");
  await shoot(page, "plane");
  await page.selectOption("#track-a .curves", { index: 1 });
  await shows(page, "#distance", /^91.1$/);
  await page.click("#track-a summary");
  await page.selectOption("#track-a [name=geo]", "false");
  await shows(page, "#distance", /^91.1$/);
  await page.selectOption("#track-a [name=geo]", "");

  await choose(page, "b", "drive.csv", example("drive.csv"));
  await shows(page, "#problem", "drive.csv holds longitudes and latitudes");
  assert.equal(await page.textContent("#distance"), "");
});

onPage("a track across the antimeridian is drawn in one piece", desktop, async (page) => {
  await choose(page, "a", "a.csv", "lon,lat\n179.9,-17\n-179.9,-17\n");
  await choose(page, "b", "b.csv", "lon,lat\n-179.99,-17\n-179.95,-16.98\n-179.9,-17\n");
  await shows(page, "#headline", "shared");
  assert.match(await page.textContent(".leaflet-control-scale"), /^\d km$/);
  await shoot(page, "antimeridian");
});

onPage("long work can be stopped, and the page goes on", desktop, async (page) => {
  for (const [k, numbers] of endlessPair(300_000).entries()) {
    const rows = Array.from(numbers, (x, n) => x.toFixed(5) + (n % 2 === 0 ? "," : "\n"));
    await choose(page, "ab"[k], "jumps.csv", `x,y\n${rows.join("")}`);
  }
  await page.locator("#measure").waitFor();
  await press(page, "Stop");
  await shows(page, "#status", "Stopped.");
  await page.waitForFunction(() => document.body.ariaBusy === "false");
  await shoot(page, "stopped");
  await press(page, "Laps");
  await shows(page, "#headline", "within 10 m");
});

onPage("the keyboard reaches everything", desktop, async (page) => {
  const tabTo = async (selector) => {
    for (
      let k = 0;
      !(await page.evaluate((one) => document.activeElement.matches(one), selector));
      ++k
    ) {
      assert.ok(k < 40, `the keyboard does not reach ${selector}`);
      await page.keyboard.press("Tab");
    }
  };
  await tabTo("#track-a input[type=file]");
  await Promise.all([page.waitForEvent("filechooser"), page.keyboard.press("Space")]);
  await tabTo("#examples button");
  await page.keyboard.press("Enter");
  await shows(page, "#headline", "within 25 m");
  await tabTo("#map");
  const before = await startsOnMap(page);
  await page.keyboard.press("ArrowRight");
  await page.waitForFunction(() => !document.querySelector(".leaflet-pan-anim"));
  assert.ok((await startsOnMap(page)).x < before.x - 50);
  await tabTo("#place");
  await page.keyboard.press("Home");
  await shows(page, "#reading", /at 6\d\d m$/);
  await tabTo("#radius");
  await page.keyboard.press("ArrowRight");
  await shows(page, "#headline", "within 30 m");
  await tabTo("#save");
  await tabTo("#findings button");
  await shoot(page, "keyboard");
});

onPage("it fits a phone's screen", phone, async (page) => {
  await page.getByRole("button", { name: "A detour" }).tap();
  await shows(page, "#headline", "79%");
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  assert.equal((await page.locator("#map").boundingBox()).width, 360);
  await shoot(page, "phone", true);
});
