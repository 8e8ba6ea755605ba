// Collecting in the Fly view, for CollectingIT: node collecting.js NAME ADDRESS [MORE...]

import assert from "node:assert/strict";
import { see, shoot, withPage } from "./browser.js";

const [name, address, ...more] = process.argv.slice(2);
const HOSTILE = "<img src=x onerror=alert(1)>";

const row = (stage) => `#sensor-list .${stage}`;
const number = async (locator) => Number((await locator.textContent()).replace(/,/g, "").match(/\d+/)[0]);
const records = (page) => number(page.locator("#progress .figures strong").first());

async function choose(page, task) {
  await page.click("#tab-fly");
  await page.check(`#task-${task}`);
  await page.locator("#connect:enabled").waitFor();
}

async function useLink(page, link) {
  await page.getByLabel("Another link").check();
  await page.fill("#link-rows [name=link]", link);
}

async function takeOff(page) {
  await page.click("#connect");
  await page.check("#sure");
  await page.click("#yes");
}

/** The second visit must take only what the first one left. */
async function loggers(page) {
  await choose(page, "fly");
  await page.selectOption("[name=speed]", "20");
  await takeOff(page);
  await see(page, row("RUNNING"), /[1-9][\d,]* of 3,2\d\d/);
  await shoot(page, "downloads");
  await page.reload();
  await see(page, "#actions", "3 sensors downloaded, goal 3");
  await see(page, ".tally", "3 downloaded, goal 3");
  await see(page, row("DONE"), new RegExp(`${HOSTILE.replace(/[()]/g, "\\$&")}3,2\\d\\d records`));
  await page.locator(row("DONE")).filter({ hasText: HOSTILE }).click();
  await see(page, "#sensor-list small", /Id\s7 · -\d+\sdBm · .*soil_moisture\s[\d.]+\s%/);
  const first = await records(page);

  await page.click("#again");
  await page.selectOption("#later", "1d");
  await page.selectOption("[name=speed]", "50");
  await takeOff(page);
  await see(page, "#actions", "Goal met");
  await see(page, "#log", new RegExp(`The site folder flights has ${first} simulated records`));
  // A record every 20 minutes for a day, in each of three.
  assert.ok(Math.abs((await records(page)) - 216) <= 3, `${await records(page)} records`);
  await page.click("#to-review");
  await see(page, "#flights", `3 sensors · ${first.toLocaleString("en")} records`);
  await see(page.frameLocator("iframe"), "body", "soil_moisture");
}

async function lorawan(page) {
  await choose(page, "fly");
  await page.selectOption("[name=speed]", "50");
  await takeOff(page);
  await see(page, row("RUNNING"), /\d+ of about \d+/);
  await shoot(page, "lorawan");
  await see(page, "#actions", /Goal met: \d sensors downloaded, goal 3/);
  await see(page, row("DONE"), HOSTILE);
  assert.ok((await records(page)) > 3 * 140);
}

async function listen(page) {
  await choose(page, "listen");
  await page.selectOption("#listen-mission", "mission.yaml");
  await page.check("#prepare");
  await page.selectOption("#ground-rows select", "sim");
  await page.selectOption("[name=for]", "5min");
  await shoot(page, "listen-setup");
  await page.click("#connect");
  await see(page, "#actions", "010004B0");
  await see(page, "#actions", "Send these settings?");
  await page.click("#yes");
  await see(page, "#actions", "4 sensors heard");
  await see(page, "#log", "It is prepared.");

  // The real bridge and loggers, with the site's key.
  await page.click("#again");
  await page.selectOption("#listen-mission", "probes.yaml");
  await page.locator("#prepare").waitFor({ state: "hidden" });
  await page.locator("#connect:enabled").waitFor();
  await page.selectOption("#ground-rows select", "Another port or address");
  await page.fill("#ground-radio", more[0]);
  await page.selectOption("[name=for]", "");
  await page.click("#connect");
  await see(page, ".phase", "Listening");
  await see(page, "#sensor-counts", /^3 done$/);
  await see(page, row("DONE"), /onerror.* records.*dBm.*soil_temperature/);
  assert.ok(await page.locator("#return").isHidden());
  await shoot(page, "listen");
  await page.click("#stop");
  await see(page, "#actions", "3 sensors heard");
  await page.click("#to-review");
  await see(page, "#flights [aria-pressed=true]", "Listening · 3 sensors");
  await see(page.frameLocator("iframe"), "td", HOSTILE);
  assert.equal(await page.locator("#show-replay:visible, #resume").count(), 0);
  await shoot(page, "listen-report");
}

/** The recording is stopped in the middle of a download, and the bridge goes on alone. */
async function stopped(page) {
  await choose(page, "fly");
  await useLink(page, more[0]);
  await takeOff(page);

  await see(page, "#log", "The site's key is from site.key.");

  await see(page, row("RUNNING"), /[1-9][\d,]* of 3,2\d\d/);
  await page.click("#stop");
  await page.click("#confirm-yes");
  await see(page, "#log", "Download from the bridge");
  await see(page, row("BROKEN_OFF"), / of 3,2\d\dbroken off/);
  await shoot(page, "broken-off");
}

async function drain(page) {
  await page.click("#tab-review");
  await page.click("#flight-actions button:has-text('Download from the bridge')");
  await see(page, "#drain-flight", "unfinished");
  await see(page, "#links :checked + span", more[0]);
  await shoot(page, "drain-setup");
  await page.click("#connect");
  await see(page, "#actions", "Downloaded from the bridge");
  await see(page, "#log", /Downloaded \d{3,} records/);
  await see(page, "#sensor-counts", /^3 done$/);
  assert.ok((await records(page)) >= 3 * 3240);
  await shoot(page, "drain");
}

async function watch(page) {
  await choose(page, "watch");
  assert.ok(await page.getByLabel("The simulator").isHidden());
  await useLink(page, more[0]);
  await page.selectOption("#link-rows select", "sim");
  await page.fill("[name=forward]", more[1]);
  await page.click("#connect");
  await see(page, "#log", "Watching.");
  await see(page, ".card", "only recording");
  assert.ok(await page.locator("#return").isHidden());
  await shoot(page, "watch");
  await see(page, "#actions", "3 sensors downloaded, goal 3");
  await see(page, row("DONE"), HOSTILE);
}

/** Nothing scrolls sideways or is cut off, and whatever can be pressed is large enough for a finger. */
async function assertFits(page, picture) {
  await shoot(page, picture);
  const faults = await page.evaluate(() => {
    const shown = (selector) =>
      [...document.querySelectorAll(selector)].filter((part) => part.checkVisibility());
    const named = (part, fault) => `${part.id || part.className || part.textContent || part.name}: ${fault}`;
    const small = shown("button, select, input, summary, a").filter((part) => {
      const { width, height } = (
        part.matches("[type=radio], [type=checkbox]") ? (part.closest("label") ?? part) : part
      ).getBoundingClientRect();
      return Math.min(width, height) < 44;
    });
    const wide = shown("html, header, main, .panel, .scroll, .bottom, #sensor-list").filter(
      (part) => part.scrollWidth > part.clientWidth + 1,
    );
    const outside = shown("#return, #connect, #actions button, #confirm button").filter((part) => {
      const { left, right, top, bottom } = part.getBoundingClientRect();
      return (
        !part.contains(document.elementFromPoint((left + right) / 2, (top + bottom) / 2)) ||
        right > innerWidth ||
        bottom > innerHeight
      );
    });
    return [
      ...small.map((part) => named(part, "too small")),
      ...wide.map((part) => named(part, "too wide")),
      ...outside.map((part) => named(part, "out of reach")),
    ];
  });
  assert.deepEqual(faults, [], picture);
}

async function turnAbout(page, picture) {
  for (const [width, height] of [
    [1280, 800],
    [800, 560],
    [800, 1180],
  ]) {
    await page.setViewportSize({ width, height });
    await assertFits(page, `tablet-${picture}-${width}x${height}`);
  }
}

async function tablet(page) {
  await page.tap("#tab-fly");
  await page.locator("#connect:enabled").waitFor();
  await turnAbout(page, "setup");
  await page.tap("#connect");
  await page.locator("#sure").waitFor();
  await turnAbout(page, "checklist");
  await page.tap("label:has(#sure)");
  await page.tap("#yes");
  await see(page, row("DONE"), "records");
  await turnAbout(page, "fly");

  await page.tap("#tab-review");
  await page.tap("#return");
  await page.tap("#return");
  await assertFits(page, "tablet-return");
  await page.tap("#confirm-no");
  await page.tap("#tab-fly");
  assert.doesNotMatch(await page.textContent("#log"), /commanded a return/, "two taps must not be enough");
  await page.tap("#return");
  await page.tap("#confirm-yes");
  await see(page, "#notice", "commanded a return");
  await page.tap("#notice-close");
  await page.tap("#to-review");
  await page.locator("iframe").waitFor();
  await turnAbout(page, "report");
  await page.tap("#show-replay");
  await page.locator("#play").waitFor();
  await assertFits(page, "tablet-replay");
  for (const tab of await page.locator("nav button:not(#tab-fly, #tab-review)").all()) {
    await tab.tap();
    await page.waitForTimeout(500);
    await shoot(page, `tablet-${await tab.textContent()}`.toLowerCase());
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  }
}

await withPage(
  address,
  { loggers, lorawan, listen, stopped, drain, watch, tablet }[name],
  name === "tablet" ? { viewport: { width: 800, height: 1180 }, hasTouch: true, isMobile: true } : {},
);
