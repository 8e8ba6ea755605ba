// A page in headless Chromium that may show no error and reach nothing but its console.

import assert from "node:assert/strict";
import { execSync } from "node:child_process";
import { chromium } from "playwright-core";

export async function withPage(address, journey, device = {}) {
  const browser = await chromium.launch({
    executablePath: execSync("command -v chromium").toString().trim(),
    args: ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });
  const faults = [];
  let fail;
  const faulted = new Promise((resolve) => {
    fail = (fault) => resolve(faults.push(fault));
  });
  const context = await browser.newContext({ viewport: { width: 1366, height: 768 }, ...device });
  const origin = new URL(address).origin;
  context.on(
    "request",
    (request) =>
      /^data:/.test(request.url()) ||
      request.url().startsWith(`${origin}/`) ||
      fail(`An outside request: ${request.url()}`),
  );
  context.on(
    "console",
    (message) => message.type() === "error" && fail(`${message.text()} at ${message.location().url}`),
  );
  context.on("weberror", (error) => fail(error.error().stack));
  const page = await context.newPage();
  page.setDefaultTimeout(60_000);
  try {
    await page.goto(address);
    await Promise.race([journey(page), faulted]);
    assert.equal(
      await page.locator("body i:not([class]), body img:not([alt])").count(),
      0,
      "outside text became markup",
    );
  } catch (error) {
    await shoot(page, "failure");
    throw error;
  } finally {
    await browser.close();
    if (faults.length) console.error(faults.join("\n"));
  }
  assert.deepEqual(faults, []);
}

export const shoot = (page, name) => page.screenshot({ path: `target/screenshots/${name}.png` });

/** Waits until an element shows some text. */
export const see = (page, selector, text) =>
  page.locator(selector).filter({ hasText: text }).first().waitFor();

/** How many pixels the heard sensors cover. */
export const inked = (page) =>
  page.locator("canvas.heard").evaluate(async (canvas) => {
    await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return data.filter((value, index) => index % 4 === 3 && value > 0).length;
  });
