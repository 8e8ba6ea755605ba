// The Data view's export and publish. They open inside its panel, since a dialog would cover Return.

import { exportAddress, get, post } from "./api.js";
import { byId, control, make, option, reason, rebuild, say, setText } from "./dom.js";
import { oneAtATime, shown } from "./selection.js";

const POLL_MILLIS = 400;
/** How many polls to wait for the browser to begin a download. */
const DOWNLOAD_POLLS = 25;
const KINDS = /** @type {const} */ (["export", "publish"]);
/** Never the password. */
const REMEMBERED = ["to", "user", "name"];

let awaited = 0;
let folderName = "";
let pollTimer = 0;
/** A refusal stays until the next try, in place of how the last run ended. */
const refused = { export: "", publish: "" };

const memory = () => `publish ${folderName}/${shown.source.site}`;

/** @param {"export" | "publish"} kind @param {Delivery | null} run */
function showRun(kind, run) {
  const running = run?.stage === "running";
  const status = byId(`${kind}-status`);
  const progress =
    running &&
    (run.sensors ? `${run.records} records so far, at sensor ${run.sensor} of ${run.sensors}.` : "Starting.");
  say(status, refused[kind] || [progress, run?.message].filter(Boolean).join(" "));
  const look = { running: "", done: "verdict good", stopped: "note", failed: "fault" };
  status.className = look[refused[kind] ? "failed" : (run?.stage ?? "running")];
  Object.assign(byId(`${kind}-progress`), {
    hidden: !running,
    value: run?.sensor ?? 0,
    max: run?.sensors || 1,
  });
  control(`${kind}-start`).disabled = running;
  setText(byId(`${kind}-open`), `${kind === "export" ? "Export" : "Publish"}${running ? " (running)" : ""}`);
}

/** Shows what runs, even if another tab started it, until it ends. */
export const watchDeliveries = oneAtATime(async () => {
  clearTimeout(pollTimer);
  /** @type {Record<"export" | "publish", Delivery | null>} */
  const runs = await get("deliveries");
  for (const kind of KINDS) showRun(kind, runs[kind]);
  byId("publish-stop").hidden = runs.publish?.stage !== "running";
  // Once it has begun, a run that breaks off must go on from there.
  if (runs.publish?.records && runs.publish.stage !== "running") control("publish-again").checked = false;
  awaited = runs.export ? 0 : awaited - 1;
  if (awaited > 0 || KINDS.some((kind) => runs[kind]?.stage === "running")) {
    pollTimer = window.setTimeout(watchDeliveries, POLL_MILLIS);
  }
});

const starts = {
  async export() {
    const values = { format: control("export-format").value, since: control("export-since").value };
    const { ticket } = await post("export", { ...shown.source, ...values });
    make("a", { href: exportAddress(ticket), download: "" }).click();
    awaited = DOWNLOAD_POLLS;
  },
  async publish() {
    const typed = (/** @type {string[]} */ names) =>
      Object.fromEntries(names.map((name) => [name, control(`publish-${name}`).value]));
    const values = typed([...REMEMBERED, "password", "certificate", "since"]);
    const again = control("publish-again").checked;
    control("publish-password").value = "";
    await post("publish", {
      ...shown.source,
      ...values,
      again,
      homeAssistant: control("publish-assistant").checked,
    });

    // Only now, since the console refuses an address with a password in it.
    localStorage.setItem(memory(), JSON.stringify(typed(REMEMBERED)));
  },
};

function warnOfPlainPassword() {
  byId("publish-plain").hidden =
    !control("publish-password").value || !/^\s*mqtt:/i.test(control("publish-to").value);
}

/** @param {string} folder the working one @param {string[]} certificates */
export function offerDeliveries(folder, certificates) {
  folderName = folder;
  rebuild(byId("publish-certificate"), certificates, () => [
    option("", "Public authorities"),
    ...certificates.map((file) => option(file, file)),
  ]);
}

/** Call it when another site is shown. */
export function recallBroker() {
  const kept = JSON.parse(localStorage.getItem(memory()) ?? "{}");
  for (const name of REMEMBERED) control(`publish-${name}`).value = kept[name] ?? "";
  // A folder and its flights subfolder are one site.
  const names = [folderName, ...shown.source.site.split("/")].filter((name) => !/^(flights)?$/i.test(name));
  control("publish-name").placeholder = names.at(-1) ?? "";
}

for (const kind of KINDS) {
  byId(`${kind}-open`).onclick = () => {
    for (const other of KINDS) {
      const open = other === kind && Boolean(byId(other).hidden);
      byId(other).hidden = !open;
      byId(`${other}-open`).ariaPressed = String(open);
    }
  };
  byId(`${kind}-start`).onclick = async () => {
    refused[kind] = "";
    showRun(kind, null);
    await starts[kind]().catch((error) => {
      refused[kind] = reason(error);
      showRun(kind, null);
    });
    warnOfPlainPassword();
    await watchDeliveries();
  };
  // There is no form, since sending one invites a browser to save the password.
  byId(kind).onkeydown = (event) => {
    if (event.key === "Enter" && event.target instanceof HTMLInputElement) byId(`${kind}-start`).click();
  };
}
byId("publish").oninput = warnOfPlainPassword;
byId("publish-stop").onclick = () => post("stop-publishing");
