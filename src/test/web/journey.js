// What an operator does, for JourneyIT: node journey.js NAME ADDRESS [MORE...]

import assert from "node:assert/strict";
import net from "node:net";
import { inked, see, shoot, withPage } from "./browser.js";

const [name, address, ...more] = process.argv.slice(2);

const plot = (label, corners) => ({
  type: "Feature",
  properties: { name: label },
  geometry: {
    type: "Polygon",
    coordinates: [
      [...corners, corners[0]].map(([east, north]) => [8.54 + east / 75_300, 47.397 + north / 111_200]),
    ],
  },
});
const FARM = JSON.stringify({
  type: "FeatureCollection",
  features: [
    plot("<i>North</i>", [
      [0, 20],
      [210, 0],
      [300, 90],
      [270, 250],
      [150, 260],
      [120, 190],
      [10, 180],
    ]),
    plot("South", [
      [0, -20],
      [200, -40],
      [200, -200],
      [0, -200],
    ]),
  ],
});

async function type(page, key, value) {
  const input = page.locator(`[id="key-${key}"]`);
  await input.fill(value);
  await Promise.all([page.waitForResponse("**/api/edit"), input.press("Enter")]);
}

/** Each choice must leave a channel and an antenna that suit it. It ends on a beam, which takes several stretches. */
async function tryRadios(page) {
  const value = (key) => page.inputValue(`[id="key-radio.${key}"]`);
  await page.click("#section-radio summary");
  await page.click("#section-antenna summary");
  await page.selectOption("#preset-radio", "The paper's radio (simulation only)");
  await see(page, "#section-radio summary", "the paper's");
  assert.equal(await value("beamwidth"), "90 deg");
  await page.selectOption("#preset-radio", "LoRa, open field");
  await see(page, "#section-antenna", "Lowest elevation");
  assert.equal(await value("frequency"), "869.525 MHz");
  for (const [region, frequency] of [
    ["IN865", ""],
    ["EU868", "869.525 MHz"],
  ]) {
    await page.selectOption('[id="key-radio.region"]', region);
    await see(page, "#section-radio summary", region);
    assert.equal(await value("frequency"), frequency);
  }
  await page.selectOption('[id="key-radio.antenna"]', "beam");
  await see(page, "#section-antenna", "Beam width");
  assert.equal(await value("beamwidth"), "90 deg");
  await page.click("#section-radio summary");
}

async function describeMission(page) {
  await see(page, "#start", "What do you have?");
  await page.evaluate((text) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], "farm.geojson"));
    dispatchEvent(new DragEvent("drop", { dataTransfer }));
  }, FARM);
  await see(page, "#offers", "<i>North</i>");
  await page.locator("path.offer").first().hover();
  await see(page, ".leaflet-tooltip", "<i>North</i>");
  await shoot(page, "choose");
  await page.locator("path.offer").first().click();
  await see(page, "#section-field", "farm.geojson, field 1");

  await page.click("#add-dock");
  await page.click("#map", { position: { x: 90, y: 610 } });
  await see(page, "#add-dock", "Add another");
  await page.click("#section-keep_out summary");
  await page.click("#add-circle");
  await page.click("#map", { position: { x: 520, y: 300 } });
  await page.locator("[id='key-keep_out.zones.0.radius']").waitFor();
  await page.locator("#draw-zone").press("Enter");
  for (const key of ["Space", "ArrowLeft", "Space", "ArrowDown", "Space"]) {
    await page.keyboard.press(key);
    await page.locator(".leaflet-pan-anim").waitFor({ state: "detached" });
  }
  await shoot(page, "draw");
  await page.keyboard.press("Enter");
  await see(page, "#section-keep_out", "Zone 2, drawn");

  await tryRadios(page);
  await type(page, "sensors.count", "240");
  await page.click("#section-limits summary");
  await type(page, "limits.ceiling", "70");
  await page.click("#section-vehicle summary");
  await page.selectOption("#preset-vehicle", "Small quadcopter");
  await see(page, "#section-vehicle summary", "18 min");
  await type(page, "vehicle.speed", "<i>fast</i>");
  await see(page, "[id='fault-vehicle.speed']", "<i>fast</i>");
  await shoot(page, "fault");
  await type(page, "vehicle.speed", "9");
  await see(page, "#section-vehicle summary", "9 m/s");
  await page.click("#section-listen summary");
  for (const way of ["hovering", "moving"]) {
    await page.selectOption("#key-listen", way);
    await see(page, "#section-listen summary", way);
  }
  await page.fill("#mission-name", "north");
  await page.click("#save");
  await see(page, "#save", "Saved");
}

async function start(page) {
  await page.click("#connect");
  await see(page, "#actions", "Arm and take off now");
  assert.ok(await page.locator("#yes").isDisabled(), "one click must not arm");
  await page.reload();
  await see(page, ".checks", "read back and verified");
  await shoot(page, `checklist-${name}`);
  await page.check("#sure");
  await page.click("#yes");
}

const tally = async (page) => Number(await page.textContent("#tally"));

/** Returns how many pixels the sensors cover at the end. */
async function replay(page, heard) {
  await page.click("#show-replay");
  await see(page, "#moment strong", /^0$/);
  assert.equal(await inked(page), 0);
  await page.locator("#time").press("End");
  await see(page, "#moment strong", new RegExp(`^${heard}$`));
  return inked(page);
}

async function whole(page) {
  await describeMission(page);
  await page.click("#plan");
  await page.click("#cancel");
  await see(page, "#notice", "cancelled");
  await page.click("#notice-close");
  await page.click("#plan");
  await page.locator("#result-actions").waitFor({ timeout: 180_000 });
  await see(page, "#result", "meets its goal of 90 % of the sensors");
  await see(page, "#result .figures", /\d+legs/);
  await page.locator("path.stretch").first().waitFor({ state: "attached" });
  await page.reload();
  await see(page, "#result", "meets its goal");
  await shoot(page, "plan");

  await page.click("#to-fly");
  await see(page, "#fly-sorties", "Sortie 1");
  await see(page, "#links", "<i>A radio</i>");
  await page.selectOption("[name=speed]", "50");
  await shoot(page, "setup");
  await start(page);
  await see(page, "#log", "Leg 1 of");
  await page.reload();
  await see(page, "#log", "Leg 1 of");
  await shoot(page, "fly");
  await see(page, "#actions", /completed every .*leg.* and landed/);
  await see(page, ".phase", "Disarmed");
  await see(page, "#progress", /(\d+)\/\1legs/);
  await see(page, ".tally", /^\d+ heard, goal 216$/);
  await shoot(page, "landed");
  const heard = await tally(page);
  assert.ok(heard > 190 && (await inked(page)) > 20 * heard);

  await page.click("#to-review");
  await see(page.frameLocator("iframe"), "body", new RegExp(`${heard} (of \\d+ )?sensors`));
  await shoot(page, "report");
  assert.ok((await replay(page, heard)) > 20 * heard);
  await page.selectOption("#rate", "50");
  await page.click("#play");
  await see(page, "#clock", /^[1-9]:/);
  await page.click("#play");
  await shoot(page, "replay");
  await Promise.all([
    page.waitForResponse((reply) => reply.headers()["content-type"] === "image/png"),
    page.selectOption("#imagery", "farm.mbtiles"),
  ]);
  await see(page, ".leaflet-control-attribution", "Survey <img src=x");
}

async function silence(page) {
  const [relayPort, vehiclePort] = more.map(Number);
  let cut = false;
  const relay = net.createServer((near) => {
    const far = net.connect(vehiclePort, "127.0.0.1");
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      from
        .on("data", (bytes) => cut || to.write(bytes))
        .on("close", () => to.destroy())
        .on("error", () => {})
        .unref();
    }
  });
  relay.listen(relayPort, "127.0.0.1").unref();
  await page.keyboard.press("Alt+2");
  await see(page, "#fly-sorties", "Sortie 1");
  await page.click("#search");
  await see(page, "#links", "A vehicle was heard here");
  await shoot(page, "link");
  await start(page);
  await see(page, ".phase", "at hover");
  await page.reload();
  await page.locator("#return").waitFor();
  await see(page, "#headline", "SIMULATED SENSORS");
  await page.keyboard.press("Alt+1");
  cut = true;
  await see(page, "#alarm", "NO TELEMETRY");
  await page.keyboard.press("Alt+2");
  await see(page, ".pin.lost", "?");
  await shoot(page, "silence");
  cut = false;
  await page.locator("#alarm").waitFor({ state: "hidden" });
  await page.keyboard.press("Alt+3");
  await page.keyboard.press("Alt+r");
  await see(page, "#notice", "the vehicle is returning");
  await page.keyboard.press("Alt+2");
  await see(page, "#actions", "did not complete every hover");
  await page.route("**/api/state*", () => {});
  await see(page, "#alarm", "NO CONTACT WITH THE CONSOLE");
}

/** The page's own CPU time for each frame of a pan, which other work on the computer does not lengthen. */
async function panMillis(page) {
  const frames = 60;
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable", { timeDomain: "threadTicks" });
  const busy = async () =>
    (await session.send("Performance.getMetrics")).metrics.find((metric) => metric.name === "TaskDuration")
      .value;
  const before = await busy();
  await page.evaluate(async (count) => {
    const { map } = await import("/map.js");
    for (let frame = 0; frame < count; frame++) {
      map.panBy([frame % 2 ? -5 : 5, 0], { animate: false });
      await new Promise(requestAnimationFrame);
    }
  }, frames);
  return ((1000 * ((await busy()) - before)) / frames).toFixed(1);
}

async function crowd(page) {
  await page.click("#tab-fly");
  await see(page, "#fly-sorties", "Sortie 1");
  await page.selectOption("[name=speed]", "50");
  await start(page);
  await page.locator("#to-review").waitFor();
  const heard = Number(await page.textContent("#progress .figures strong"));
  assert.ok(heard >= 10_000, `${heard} sensors`);
  assert.ok((await inked(page)) > heard);
  assert.ok((await page.locator("#map *").count()) < 300, "a sensor must not be an element");
  await shoot(page, "crowd");
  console.log(`${heard} sensors: ${await panMillis(page)} ms of CPU for each frame of a pan`);
  await page.click("#to-review");
  await page.locator("iframe").waitFor();
  assert.ok((await replay(page, heard)) > heard);
}

/** The request goes no further than the browser, so none of these links is opened. */
async function fleet(page) {
  await page.route("**/api/fly", (route) => route.fulfill({ json: {} }));
  const box = (kind, place) => page.locator(`#link-rows [name=${kind}]`).nth(place);
  const radio = async (place, text) => {
    await page.locator("#link-rows select").nth(place).selectOption("Another port or address");
    await box("radio", place).fill(text);
  };
  const sortie = (place) => page.locator("[name=sortie]").nth(place);
  const sent = async () => {
    const [request] = await Promise.all([page.waitForRequest("**/api/fly"), page.click("#connect")]);
    const body = new URLSearchParams(request.postData());
    return ["link", "radio", "system"].map((kind) => body.getAll(kind).join(","));
  };
  await page.click("#tab-fly");
  await see(page, "#fly-sorties", "Sortie 3");
  await page.getByLabel("/dev/example").check();
  assert.deepEqual(await sent(), ["/dev/example,57600", "sim", ",,"]);

  await radio(0, "tunnel");
  await radio(2, "/dev/bridge");
  await box("system", 1).fill("7");
  const ofAll = ["/dev/example,57600", "tunnel,tunnel,/dev/bridge", ",7,"];
  assert.deepEqual(await sent(), ofAll);
  await shoot(page, "fleet");

  const first = await sortie(0).inputValue();
  await sortie(0).selectOption("");
  assert.deepEqual(await sent(), ["/dev/example,57600", "tunnel,/dev/bridge", "7,"]);
  await sortie(0).selectOption(first);
  assert.deepEqual(await sent(), ofAll);

  await radio(0, "");
  assert.equal((await sent())[1], "", "the third vehicle's radio must not become everyone's");
}

async function register(page) {
  await page.click("#start-missions button");
  await page.click("#section-field summary");
  await see(page, "#section-field", "None is needed with a sensor list");
  await type(page, "sensors.loss", "12");
  await see(page, "#section-listen summary", "hovering");
  await page.click("#save");
  await see(page, "#save", "Saved");
  await page.click("#plan");
  await see(page, "#likely", "3 of 4 sensors");
  await see(page, "#worst-sensors", "4 (<i>Well</i>): chance 0 %; left out because the signal is too weak");
  assert.equal(await page.locator("path.disk").count(), 0);

  const field = await page.locator("#map").boundingBox();
  const well = await page.evaluate(async () =>
    (await import("/map.js")).map.latLngToContainerPoint([47.398, 8.545]),
  );
  await page.mouse.move(field.x + well.x, field.y + well.y);
  await see(page, ".leaflet-tooltip", "4 (<i>Well</i>)");
  await shoot(page, "register");
}

await withPage(address, { whole, silence, crowd, fleet, register }[name]);
