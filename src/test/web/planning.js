// What a user does in the Plan view, for PlanningIT: node planning.js NAME ADDRESS FOLDER

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { see, shoot, withPage } from "./browser.js";

const [name, address, folder] = process.argv.slice(2);

const settled = (page) => page.evaluate(async () => (await import("/mission.js")).settled());
const unfold = (page, section) =>
  page.locator(`#section-${section}`).evaluate((one) => one.setAttribute("open", ""));

async function type(page, id, value) {
  await page.fill(`[id="${id}"]`, value);
  await page.press(`[id="${id}"]`, "Enter");
  await settled(page);
}

async function choose(page, section, id, value) {
  await unfold(page, section);
  await page.selectOption(`[id="${id}"]`, value);
  await settled(page);
}

async function pick(page, button, file) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.click(button)]);
  await Promise.all([page.waitForResponse("**/api/edit"), chooser.setFiles(`${folder}/${file}`)]);
  await settled(page);
}

async function startAgain(page) {
  await page.click("#new");
  await see(page, "#start", "What do you have?");
}

/** Whatever the view shows as a fault or a warning. */
const amiss = (page) =>
  page
    .locator(".panel[data-view=plan] :is(.fault, .note, .verdict:not(.good)):not([hidden])")
    .allTextContents();

async function planWell(page) {
  assert.deepEqual(await amiss(page), []);
  await page.click("#plan");
  await page.locator("#result-actions:visible, #mission-fault:visible").waitFor({ timeout: 180_000 });
  assert.deepEqual(await amiss(page), []);
}

/** PlanningIT plans it, which is quicker than the page. */
async function leaveForPlanning(page, label) {
  assert.deepEqual(await amiss(page), [], label);
  const { file, text } = await page.evaluate(async () => (await import("/mission.js")).mission);
  writeFileSync(`${folder}/${file}.${label}.preset`, text);
}

/** Each that the form offers for this mission, by itself. */
async function tryEachPreset(page) {
  for (const section of ["goal", "radio", "vehicle"]) {
    const menu = page.locator(`#preset-${section}`);
    const others = await menu.evaluate((one) =>
      [...one.options].filter((o) => o.value && !o.selected).map((o) => o.value),
    );
    for (const preset of others) {
      await choose(page, section, `preset-${section}`, preset);
      assert.equal(await menu.inputValue(), preset);
      await leaveForPlanning(page, preset);
      await page.click("#undo");
      await settled(page);
    }
  }
}

/** Where a listed sensor is on the page. */
const spot = (page, index) =>
  page.evaluate(async (row) => {
    const { map } = await import("/map.js");
    const { x, y } = map.latLngToContainerPoint((await import("/sensorlist.js")).listed()[row].at);
    const frame = map.getContainer().getBoundingClientRect();
    return { x: frame.x + x, y: frame.y + y };
  }, index);

const degrees = async (page, axis) => Number(await page.inputValue(`#sensor-${axis}`));

async function examples(page) {
  await see(page, "#start", "What do you have?");
  await shoot(page, "start");
  // The final plan is held back, so that the draft stays to be looked at.
  let release;
  const held = new Promise((resolve) => {
    release = resolve;
  });
  await page.route("**/api/plan?*", (route) => held.then(() => route.continue()));
  await page.click("[data-example=probes]");
  await see(page, "#section-sensors summary", "20 in a list");
  await page.click("#plan");
  await see(page, "#draft", "cannot be flown yet");
  await page.locator(".drafting path.route").waitFor({ state: "attached" });
  assert.ok(await page.locator("#to-fly").isHidden());
  await shoot(page, "draft");
  release();
  await page.locator("#result-actions").waitFor({ timeout: 180_000 });
  assert.equal(await page.locator(".drafting").count(), 0);
  assert.deepEqual(await amiss(page), []);
  await see(page, "#records", "3,360 records are waiting, 168 in each");
  await see(page, "#likely", "20 of 20 sensors will be fully downloaded");
  await page.selectOption("#sensor-menu", { index: 2 });
  // The picture is for the manual, which has no use for a temporary folder's name.
  await page.locator("#headline").evaluate((line) => line.style.setProperty("visibility", "hidden"));
  await shoot(page, "remote-site");
  await tryEachPreset(page);

  await startAgain(page);
  await page.click("[data-example=field]");
  await see(page, "#section-sensors summary", "1500");
  await leaveForPlanning(page, "as it is");

  await startAgain(page);
  await page.click("[data-example=lorawan]");
  await see(page, "#section-radio summary", "LoRaWAN EU868");
  await planWell(page);
  await tryEachPreset(page);
}

async function field(page) {
  await pick(page, "#start-boundary", "paddock.geojson");
  await see(page, "#section-radio summary", "US915");
  await see(page, "#section-listen summary", "moving");
  await see(page, "#section-vehicle summary", "25 min");
  await shoot(page, "field");
  await leaveForPlanning(page, "as it is");
  await tryEachPreset(page);

  await startAgain(page);
  await page.fill("#start-where", "52.1, 5.2");
  await page.click("#start-draw");
  await page.keyboard.press("Escape");
  await page.click("#start-draw");
  for (const [x, y] of [
    [500, 200],
    [850, 220],
    [800, 500],
    [520, 480],
  ])
    await page.mouse.click(x, y);
  await page.click("#tool-finish");
  await see(page, "#section-field", "Drawn on the map");
  await see(page, "#section-radio summary", "EU868");
  await planWell(page);
}

async function editByMouseAndKeyboard(page) {
  const first = await spot(page, 0);
  await page.mouse.click(first.x + 3, first.y);
  assert.equal(await page.inputValue("#sensor-name"), "Müller");
  await type(page, "sensor-name", "<i>Gate</i>; east");
  await see(page, "#sensor-menu", "<i>Gate</i>; east");

  const second = await spot(page, 1);
  await page.mouse.move(second.x, second.y);
  await page.mouse.down();
  await page.mouse.move(second.x - 40, second.y, { steps: 4 });
  await page.mouse.up();
  await settled(page);
  assert.ok(Math.abs((await spot(page, 1)).x - (second.x - 40)) < 2, "it follows, and the map stays");
  const lat = await degrees(page, "lat");
  await page.locator(".pin.handle").press("Shift+ArrowUp");
  await settled(page);
  assert.ok((await degrees(page, "lat")) > lat);

  for (const undone of [true, false]) {
    await page.selectOption("#sensor-menu", { index: 2 });
    await page.locator(".pin.handle").press("Delete");
    await see(page, "#section-sensors summary", "3 in a list");
    if (undone) await page.keyboard.press("Control+z");
    if (undone) await see(page, "#section-sensors summary", "4 in a list");
  }
  await page.click("#notice-close");
  await page.locator("#add-sensors").press("Enter");
  await page.keyboard.press("Space");
  await page.keyboard.press("Enter");
  await see(page, "#section-sensors summary", "4 in a list");
  await type(page, "sensor-name", "Étang");
}

async function list(page) {
  const file = `${folder}/probes.csv`;
  const original = readFileSync(file, "latin1");
  await see(page, "#start-tables", "probes.csv");
  await pick(page, "#start-list", "probes.csv");
  await see(page, "#section-listen summary", "moving");
  await leaveForPlanning(page, "as it is");
  await tryEachPreset(page);
  await editByMouseAndKeyboard(page);
  await page.reload();
  await see(page, "#sensor-menu", "Étang");

  await choose(page, "logging", "sensor-kind", "records");
  await page.click("#add-value");
  await type(page, "key-sensors.records.values.1.name", "soil_temperature");
  await type(page, "key-sensors.records.waiting", "2");
  await page.click("#make-key");
  await see(page, "#keys-state", "The site key is there");
  await planWell(page);
  await see(page, "#records", "576 records are waiting");
  await page.locator("#pick-keys").scrollIntoViewIfNeeded();
  await shoot(page, "records");
  assert.equal(readFileSync(file, "latin1"), original, "only Save writes");

  writeFileSync(file, original.replace("clay", "loam"), "latin1");
  await page.evaluate(() => dispatchEvent(new Event("focus")));
  await see(page, "#list-conflict", "changed by another program");
  await page.locator("#keep-both").scrollIntoViewIfNeeded();
  await shoot(page, "conflict");
  await page.click("#keep-both");
  await page.click("#save");
  await see(page, "#save", "Saved");
}

async function lorawan(page) {
  const answers = [];
  page.on("response", (reply) => answers.push(reply.text().catch(() => "")));
  await pick(page, "#start-list", "loggers.geojson");
  await see(page, "#section-logging summary", "LoRaWAN");
  await planWell(page);
  await see(page, "#statements", "interval");
  await page.selectOption("#sensor-menu", { index: 0 });
  assert.ok(!(await page.isEditable("#sensor-name")));
  await page.click("#copy-list");
  await see(page, "#section-sensors", "a CSV copy of loggers.geojson");
  await page.click("#add-sensors");
  await page.keyboard.press("Space");
  await page.keyboard.press("Enter");
  await see(page, "[id='fault-sensors.register']", "dev_eui");
  await type(page, "sensor-dev_eui", "A840410000000003");
  await type(page, "sensor-interval", "10");
  await unfold(page, "logging");
  await pick(page, "#pick-keys", "elsewhere/secrets.csv");
  await see(page, "#keys-state", "no keys for sensor A840410000000003");
  await shoot(page, "lorawan");
  await page.click("#save");
  await see(page, "#save", "Saved");
  const seen = [await page.evaluate(() => JSON.stringify(localStorage)), ...(await Promise.all(answers))];
  assert.ok(!/5EC2E7/i.test(seen.join()), "a key reached the page");
}

async function touch(page) {
  const session = await page.context().newCDPSession(page);
  const stroke = async (...points) => {
    for (const [index, point] of points.entries())
      await session.send("Input.dispatchTouchEvent", {
        type: index ? "touchMove" : "touchStart",
        touchPoints: [point],
      });
    await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  };
  await page.fill("#start-where", "-35.36, 149.16");
  await shoot(page, "start-800");
  await page.click("#start-place");
  for (const [index, [across, down]] of [
    [0.5, 0.4],
    [0.2, 0.25],
    [0.8, 0.6],
    [0.3, 0.75],
  ].entries()) {
    const { x, y, width, height } = await page.locator("#map").boundingBox();
    await stroke({ x: x + across * width, y: y + down * height });
    await page.locator("#sensor-menu option").nth(index).waitFor({ state: "attached" });
  }
  await shoot(page, "place-800");
  await page.click("#tool-finish");
  await see(page, "#section-radio summary", "AU915");

  const { x, y } = await spot(page, 1);
  await stroke({ x: x + 15, y });
  await page.waitForFunction(() => document.getElementById("sensor-id")?.value === "2");
  await type(page, "sensor-name", "Dam");
  const lon = await degrees(page, "lon");
  await stroke(...[0, 20, 40, 60].map((pixels) => ({ x: x + pixels, y })));
  await page.waitForFunction((before) => Number(document.getElementById("sensor-lon").value) > before, lon);
  await planWell(page);
  await page.click("#save");
  await see(page, "#save", "Saved");
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 800);
  await shoot(page, "plan-800");
}

await withPage(
  address,
  (page) => {
    page.on("dialog", (dialog) => dialog.accept());
    return { examples, field, list, lorawan, touch }[name](page);
  },
  name === "touch" ? { viewport: { width: 800, height: 1100 }, hasTouch: true, isMobile: true } : {},
);
