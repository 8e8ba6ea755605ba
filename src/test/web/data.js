// What an owner does in the Data view, for DataViewIT and DataViewBenchmark: node data.js NAME ADDRESS [MORE...]

import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { see, shoot, withPage } from "./browser.js";

const [name, address, ...more] = process.argv.slice(2);
const HOSTILE = '<i>Well</i> "&amp;" <img src=x>';

/** Waits until the chart and the map show what was last asked for. */
async function settled(page) {
  const frames = () =>
    page.evaluate(
      () => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))),
    );
  await frames();
  await page.waitForFunction(() => !document.querySelector("#timeline [aria-busy]"));
  await frames();
}

const rows = (page) => page.locator("#sensor-rows tr:not(.spacer)");
const sortBy = (page, title) => page.locator("#sensor-head button", { hasText: title }).click();
const pixels = (page, selector) => page.locator(selector).evaluate((canvas) => canvas.toDataURL());

/** The shares of the chart's width, left to right, at which a line in the first colour begins and ends. */
const inkedSpans = (page) =>
  page.locator("#chart canvas").evaluate((canvas) => {
    const { data, width } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    const over = document.querySelector("#chart .u-over");
    const inked = new Set();
    for (let i = 0; i < data.length; i += 4) {
      if (data[i + 3] > 0 && data[i + 2] - data[i] > 60) inked.add((i / 4) % width);
    }
    return [...inked]
      .filter((x) => !inked.has(x - 1) || !inked.has(x + 1))
      .sort((a, b) => a - b)
      .map((x) => (x - over.offsetLeft) / over.clientWidth);
  });

async function dragAcrossChart(page, from, to) {
  const { x, y, width, height } = await page.locator("#chart .u-over").boundingBox();
  await page.mouse.move(x + from * width, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + to * width, y + height / 2, { steps: 3 });
  await page.mouse.up();
}

async function checkSensors(page) {
  await see(page, "#data-summary", "22 sensors, 1 silent");
  await see(page, "#data-summary", "3 flights");
  await sortBy(page, "Silent");
  assert.match(await rows(page).first().innerText(), /Beech row\s+4\s+2026-03-29\s+00:00.*silent/s);
  await sortBy(page, "Backlog");
  assert.match(await rows(page).first().innerText(), /Spring\s+18\s+2026-04-12\s+00:00\s+72\s+3.47\s+-112/);
  await page.fill("#sensor-search", "no position");
  assert.deepEqual(await rows(page).locator("td:nth-child(2) span").allInnerTexts(), [
    "900",
    "A840410000000001",
  ]);
  await page.fill("#sensor-search", "<i>well");
  assert.equal(await rows(page).locator("span").first().textContent(), HOSTILE);
  await see(page, "#charted", HOSTILE);
  await page.fill("#sensor-search", "");
  await sortBy(page, "Sensor");
}

async function chartAGap(page) {
  await page.click("#choose-all");
  await see(page, "#chart-note", "Choose sensors");
  await page.check("#charted-2");
  await settled(page);
  // Of 3024 records, those from 1008 to 1307 were overwritten.
  const ends = await inkedSpans(page);
  assert.equal(ends.length, 4, `${ends}`);
  for (const [i, share] of [0, 1007 / 3023, 1308 / 3023, 1].entries())
    assert.ok(Math.abs(ends[i] - share) < 0.01, `${ends}`);
  await page.click("#data-notes-title");
  await see(page, "#data-notes-list", "300 records");
  await page.click("#data-notes-title");

  const [detail] = await Promise.all([
    page.waitForResponse("**/api/series?*"),
    dragAcrossChart(page, 0.3, 0.35),
  ]);
  const [run] = (await detail.json()).series[0].runs;
  assert.equal(run[4] - run[2], 1_200_000, "a zoom brings every record");
  await settled(page);
  assert.ok(Math.abs((await inkedSpans(page)).at(-1) - 2 / 3) < 0.04);
  await page.click("#zoom-all");
}

async function pickOnMap(page) {
  const at = await page.evaluate(async () => {
    const [{ map }, { shown }] = await Promise.all([import("/map.js"), import("/selection.js")]);
    return map.latLngToContainerPoint(shown.sensors.get("5").at);
  });
  await page.click("#map", { position: at });
  await see(page, ".leaflet-tooltip", `${HOSTILE}: `);
  assert.ok(await page.isChecked("#charted-5"));
  for (const id of [4, 11, 16]) await page.check(`#charted-${id}`);
}

/** A map that comes late must not replace the one asked for after it. */
async function slide(page) {
  await settled(page);
  const before = await pixels(page, "canvas.surface");
  const held = new Promise((resolve) => page.route("**/api/map?*quick=false", resolve, { times: 1 }));
  await page.fill("#map-time", "0");
  const late = await held;
  await see(page, "#map-clock", "2026-03-01 00:00");
  await page.fill("#map-time", "645");
  await see(page, "#map-clock", "2026-03-28");
  const next = new Promise((resolve) => page.route("**/api/map?*quick=false", resolve, { times: 1 }));
  await late.continue();
  const last = await next;
  assert.match(await page.textContent("#map-clock"), /2026-03-28/);
  await last.continue();
  await settled(page);
  assert.notEqual(await pixels(page, "canvas.surface"), before);
  await page.click("#map-play");
  await see(page, "#map-clock", /2026-03-(29|3)|2026-04/);
  await page.click("#map-play");
  await page.fill("#map-time", "645");
  await settled(page);
  await page.click("#rescale");
}

async function otherQuantities(page) {
  await page.selectOption("#quantity", "value");
  await see(page, "#chart-note", "have no value");
  await see(page, "#map-note", "No sensor with a position");
  await page.fill("#sensor-search", "900");
  await page.check("#charted-900");
  await page.locator("#chart-note").waitFor({ state: "hidden" });
  await page.uncheck("#charted-900");
  await page.fill("#sensor-search", "");
  await page.selectOption("#quantity", "soil_temperature (degC)");
  await page.selectOption("#map-layer", "error");
  await see(page, "#scale-most", "degC");
  await page.click("#zoom-in");
  await settled(page);
  await shoot(page, "data-error");
  await page.click("#zoom-all");
  await page.selectOption("#map-layer", "estimate");
  await page.selectOption("#quantity", "soil_moisture (%)");
}

async function download(page, elsewhere) {
  await page.click("#export-open");
  await page.fill("#export-since", "2026-04-25");
  const [file] = await Promise.all([page.waitForEvent("download"), page.click("#export-start")]);
  await file.saveAs(`${elsewhere}/${file.suggestedFilename()}`);
  await see(page, "#export-status", "Exported 2761 values of 1393 records");
}

async function publish(page, port, user, password) {
  await page.click("#publish-open");
  const fields = { to: `mqtts://127.0.0.1:${port}`, user, name: "meadow", since: "2026-04-25" };
  for (const [field, text] of Object.entries(fields)) await page.fill(`#publish-${field}`, text);
  const attempt = async (typed, outcome) => {
    await page.fill("#publish-password", typed);
    await page.press("#publish-password", "Enter");
    await see(page, "#publish-status", outcome);
    assert.equal(await page.inputValue("#publish-password"), "");
    assert.doesNotMatch(await page.textContent("#publish-status"), /--/);
  };
  await attempt(password, "certificate file");
  await page.selectOption("#publish-certificate", "authority.pem");
  await attempt("wrong", "password");
  await shoot(page, "data-publish");
  await attempt(password, "Published 1393 records");
  await attempt(password, "every record");
  const kept = await page.evaluate(() =>
    JSON.stringify([localStorage, sessionStorage, document.body.outerHTML]),
  );
  assert.ok(kept.includes(fields.to) && !kept.includes(password));

  // All 80,000 records would take 40 s.
  await page.fill("#publish-since", "");
  await page.fill("#publish-name", "stopped");
  await attempt(password, /[1-9]\d* records so far, at sensor \d+ of 22/);
  await page.click("#publish-stop");
  await see(page, "#publish-status", "Stopped");
}

async function meadow(page) {
  const [folder, elsewhere, ...broker] = more;
  await page.keyboard.press("Alt+4");
  await see(page, "#data-empty", "no flights in this folder");
  await shoot(page, "data-empty");
  await page.click("#data-to-plan");
  cpSync(`${elsewhere}/flights`, `${folder}/flights`, { recursive: true });
  // So small a site is indexed before its progress could be seen.
  const indexing = { busy: true, version: "", indexed: [1, 3], fault: "" };
  await page.route(/api\/site(\?|$)/, async (route) =>
    route.fulfill({ response: await route.fetch(), json: indexing }),
  );
  await page.click("#tab-data");
  await see(page, "#data-step", "Indexing flight 2 of 3");
  await shoot(page, "data-indexing");
  await page.unrouteAll({ behavior: "wait" });

  await checkSensors(page);
  const ids = await page.locator("[id]").evaluateAll((all) => all.map((each) => each.id));
  assert.deepEqual(
    ids.filter((id, index) => ids.indexOf(id) !== index),
    [],
    "the views share one page",
  );
  await chartAGap(page);
  await pickOnMap(page);
  await slide(page);
  await page.mouse.move(0, 0);
  await shoot(page, "data");
  await otherQuantities(page);

  // A flight that arrives while the view is open changes nothing that was chosen.
  cpSync(`${elsewhere}/visit-4`, `${folder}/flights/visit-4`, { recursive: true });
  await see(page, "#data-summary", "4 flights");
  assert.equal(await page.locator("#charted button").count(), 5);
  await download(page, elsewhere);
  await publish(page, ...broker);

  await page.click("#publish-open");
  for (const height of [1280, 600]) {
    await page.setViewportSize({ width: 800, height });
    await page.click("#fit");
    await settled(page);
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= 800));
    await shoot(page, `data-800x${height}`);
  }
}

/** The CPU time of the page's thread for each of some frames, and the time from one to the next. */
async function perFrame(page, what, step) {
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable", { timeDomain: "threadTicks" });
  const metric = async (wanted) =>
    (await session.send("Performance.getMetrics")).metrics.find((each) => each.name === wanted).value;
  const frames = 120;
  const before = await metric("TaskDuration");
  const gaps = await page.evaluate(`(async () => {
    const { map } = await import("/map.js");
    const byId = (id) => document.getElementById(id);
    const times = [await new Promise(requestAnimationFrame)];
    for (let frame = 0; frame < ${frames}; frame++) {
      ${step};
      times.push(await new Promise(requestAnimationFrame));
    }
    return times.slice(1).map((time, i) => time - times[i]).sort((a, b) => a - b);
  })()`);
  const cpu = (1000 * ((await metric("TaskDuration")) - before)) / frames;
  const megabytes = (await metric("JSHeapUsedSize")) / 2 ** 20;
  const [median, worst] = [gaps[frames / 2], gaps.at(-1)].map(Math.round);
  console.log(
    `${what}: ${cpu.toFixed(1)} ms of CPU a frame; frames ${median} ms apart, at worst ${worst}; page heap ${Math.round(megabytes)} MB`,
  );
  await settled(page);
}

async function large(page) {
  await page.keyboard.press("Alt+4");
  await see(page, "#data-summary", "500 sensors");
  await settled(page);
  await shoot(page, "data-large");
  assert.ok((await page.locator("#data-panel *, #map *").count()) < 1500, "a sensor must not be an element");
  await perFrame(page, "pan the map", "map.panBy([frame % 2 ? -5 : 5, 0], { animate: false })");
  await perFrame(page, "scroll the table", 'byId("sensor-scroll").scrollTop += 60');
  await perFrame(
    page,
    "drag the slider",
    'byId("map-time").value = 8 * frame; byId("map-time").dispatchEvent(new Event("input"))',
  );
  const zoom = `document.querySelector(".u-over").dispatchEvent(new WheelEvent("wheel", { deltaY: frame % 40 < 20 ? -1 : 1, clientX: 900 }))`;
  await perFrame(page, "zoom a chart of 5 sensors", zoom);
  await page.click("#choose-all");
  await page.click("#choose-all");
  await settled(page);
  await perFrame(page, "zoom a chart of 40 sensors", zoom);
  await shoot(page, "data-large-40");
}

await withPage(address, { meadow, large }[name], { timezoneId: "UTC" });
