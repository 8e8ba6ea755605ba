// The Fly view before a start: what to do, with which sorties, and over which links.

import { get, post } from "./api.js";
import { byId, clock, control, fill, labelled, make, notify, option, reason, say, setText } from "./dom.js";
import { groundRadio, loadDownload, loadListening } from "./ground.js";
import { forgetRadios, hookup, setFirstLink, showHookup } from "./hookup.js";
import { fit } from "./map.js";
import { radiosFor, setPorts, TUNNEL } from "./radios.js";
import { Scene } from "./scene.js";
import { counted } from "./stretch.js";

const SIMULATOR = "sim";
/** The button, what the task is for, and what pressing the button will not do. @type {Record<Flight["task"], [string, string, string]>} */
const TASKS = {
  fly: [
    "Upload and check",
    "Upload a plan, check the vehicle, and start it from here.",
    "Nothing arms until you confirm.",
  ],
  watch: [
    "Connect and watch",
    "Collect during a flight that you start from the transmitter or another program. The vehicle must already have the plan's mission.",
    "Nothing is uploaded, and no command is sent.",
  ],
  listen: [
    "Start listening",
    "Collect with no vehicle: on a bench, on a walk, or from a parked car.",
    "What you collect is stored beside the flights.",
  ],
  drain: [
    "Download",
    "Get what the bridge collected after the link was lost or the recording was stopped.",
    "No command is sent to the vehicle.",
  ],
};
const NETWORK = [
  ["udpin://0.0.0.0:14550", "UDP 14550", "A Wi-Fi link, or PX4's simulator"],
  ["tcpout://127.0.0.1:5760", "TCP 5760 on this computer", "ArduCopter's simulator"],
  ["", "Another link", "Type it below"],
];

export const setupLayers = L.featureGroup();
const form = /** @type {HTMLFormElement} */ (byId("setup"));
/** @type {Plan | undefined} */
let plan;
/** An unfinished flight whose recording is to go on. @type {StoredSortie | undefined} */
let takingUp;
let radiosKind = "";
/** Counts the loads, so that a slow answer cannot replace a later one. */
let turn = 0;

/** @param {string} name */
const values = (name) =>
  new FormData(form)
    .getAll(name)
    .map((value) => String(value).trim())
    .filter(Boolean);
const chosenSorties = () => values("sortie").map(Number);
const chosenVehicles = () => chosenSorties().map((number) => plan?.sorties[number - 1]?.vehicle ?? 0);
const task = () => /** @type {Flight["task"]} */ (values("task")[0] ?? "fly");
const flies = () => task() === "fly" || task() === "watch";
const isSimulated = () => task() === "fly" && values("choice")[0] === SIMULATOR;
const needsLink = () => flies() || (task() === "drain" && groundRadio() === TUNNEL[0]);

/** Shows the parts that the task and the choices so far call for. */
function layOut() {
  for (const part of form.querySelectorAll("[data-task]")) {
    part.toggleAttribute("hidden", !part.getAttribute("data-task")?.includes(task()));
  }
  const simulator = /** @type {HTMLInputElement | null} */ (
    form.querySelector(`[name=choice][value=${SIMULATOR}]`)
  );
  simulator?.parentElement?.toggleAttribute("hidden", task() !== "fly");
  byId("link-part").hidden = !needsLink();
  byId("sim-options").hidden = !isSimulated();
  byId("link-options").hidden = isSimulated();
  const radios = flies() ? hookup().radio : [groundRadio()];
  const simulated = isSimulated() || (radios.length > 0 && radios.every((radio) => radio === SIMULATOR));
  byId("later-row").hidden = !simulated || (plan?.sensorKind !== "loggers" && plan?.sensorKind !== "lorawan");
  byId("prepare-row").hidden = task() !== "listen" || plan?.sensorKind !== "lorawan";
}

function showLinkRows() {
  showHookup(flies() ? chosenVehicles() : [1], flies() && plan ? radiosFor(plan.sensorKind, true) : []);
  layOut();
}

/** @param {string} link */
function useLink(link) {
  showLinkRows();
  if (link !== SIMULATOR) setFirstLink(link);
}

/** @param {string} [found] a link to add to the list, and to choose */
export async function listLinks(found) {
  /** @type {{ports: {device: string, description: string}[]}} */
  const { ports } = await get("ports").catch((error) => {
    notify(reason(error));
    return { ports: [] };
  });
  setPorts(ports.map((port) => port.device));
  const chosen = found ?? values("choice")[0] ?? SIMULATOR;
  const links = [
    [SIMULATOR, "The simulator", "No vehicle is needed"],
    ...(found ? [[found, found, "A vehicle was heard here"]] : []),
    ...ports.map((port) => [`${port.device},57600`, port.device, port.description]),
    ...NETWORK.filter(([link]) => link !== found),
  ];
  fill(
    byId("links"),
    ...links.map(([value = "", title, detail]) =>
      make(
        "label",
        { className: "check" },
        make("input", {
          type: "radio",
          name: "choice",
          value,
          checked: value === chosen,
          onchange: () => useLink(value),
        }),
        make("span", {}, title, make("small", {}, detail)),
      ),
    ),
  );
  if (found) useLink(found);
}

function showChosen() {
  if (plan) new Scene(setupLayers, plan, flies() ? chosenSorties() : undefined);
  showLinkRows();
}

/** Each vehicle is offered its first sortie that has not flown. @param {Plan} loaded */
function offerSorties(loaded) {
  const all = loaded.sorties.map((sortie, index) => ({ ...sortie, number: index + 1 }));
  const sorties = all.filter((sortie) => !takingUp || sortie.number === Number(takingUp.sortie));
  const vehicles = [...new Set(sorties.map((sortie) => sortie.vehicle))].sort((a, b) => a - b);
  const done = loaded.flown?.length === all.length ? [] : (loaded.flown ?? []);
  const past = loaded.simulated ? "flown in simulation" : "flown";
  // The radio of another plan, least of all a simulated one, must not be taken for this one's.
  if (loaded.sensorKind !== radiosKind) forgetRadios();
  radiosKind = loaded.sensorKind;
  fill(
    byId("fly-sorties"),
    ...vehicles.map((vehicle) => {
      const own = sorties.filter((sortie) => sortie.vehicle === vehicle);
      const select = make(
        "select",
        { name: "sortie", onchange: showChosen },
        ...own.map(({ number, hovers, duration }) =>
          option(
            number,
            `Sortie ${number}: ${done.includes(number) ? past : `${counted(hovers)}, ${clock(duration)}`}`,
          ),
        ),
        vehicles.length > 1 && option("", "Stays on the ground"),
      );
      select.value = String(
        (own.find((sortie) => !done.includes(sortie.number)) ?? (vehicles.length > 1 ? undefined : own[0]))
          ?.number ?? "",
      );
      return labelled(`Vehicle ${vehicle}`, select);
    }),
  );
}

/** @param {string} [wanted] @returns {Promise<Plan>} */
async function loadPlan(wanted = control("fly-plan").value) {
  /** @type {Folder} */
  const { plans } = await get("folder");
  const files = [...new Set([wanted, ...plans].filter(Boolean))];
  fill(
    byId("fly-plan"),
    ...files.map((name) => option(name, name.replace(/^plans\/(?=.*\/)|\/plan\.json$/g, ""))),
  );
  if (!files[0]) throw new Error("There is no plan yet. Make one under Plan.");
  return get("plan", { plan: files[0] });
}

/** Reads what the chosen task works on. @param {string} [wanted] a plan's file or a flight's folder; by default the chosen one, or the newest */
async function load(wanted) {
  const own = ++turn;
  const [label, hint, promise] = TASKS[task()];
  plan = undefined;
  control("connect").disabled = true;
  fill(byId("fly-sorties"));
  setupLayers.clearLayers();
  say(
    byId("taking-up"),
    takingUp
      ? `This continues the recording of ${takingUp.folder}. Nothing is uploaded, and no command is sent.`
      : "",
  );
  setText(byId("connect"), takingUp ? "Continue recording" : label);
  setText(byId("task-hint"), hint);
  setText(byId("setup-hint"), promise);
  say(byId("setup-fault"), "");
  layOut();
  try {
    const loaded = await (flies()
      ? loadPlan(wanted)
      : task() === "listen"
        ? loadListening()
        : loadDownload(wanted));
    if (own !== turn) return;
    plan = loaded;
    if (flies()) offerSorties(loaded);
    control("connect").disabled = false;
    showChosen();
    fit(setupLayers);
  } catch (error) {
    if (own === turn) say(byId("setup-fault"), reason(error));
  }
}

/** @param {Flight["task"]} name @param {string} [wanted] @param {StoredSortie} [unfinished] */
function setTask(name, wanted, unfinished) {
  control(`task-${name}`).checked = true;
  takingUp = unfinished;
  return load(wanted);
}

/** @param {string} [file] @param {StoredSortie} [unfinished] */
export async function choosePlan(file, unfinished) {
  await setTask("fly", file, unfinished);
  if (unfinished) await listLinks(unfinished.link);
}

/** @param {StoredSortie} sortie */
export async function offerDownload(sortie) {
  await setTask("drain", sortie.folder);
  await listLinks(sortie.link);
}

/** @param {Flight} ended */
export const repeatSetup = (ended) =>
  setTask(ended.task, ended.task === "drain" ? ended.folder : ended.plan || undefined);

/** A plan that is being set up is left as it is. @param {string} [newest] the file of the plan that was made last */
export const enterSetup = (newest) => (flies() && plan ? undefined : load(flies() ? newest : undefined));

export const chosenPlan = () => (flies() ? plan : undefined);

addEventListener("planned", () => {
  plan = undefined;
});

for (const id of ["tasks", "fly-plan", "listen-mission", "drain-flight"])
  byId(id).onchange = () => setTask(task());
form.oninput = layOut;
byId("ports").onclick = byId("ground-ports").onclick = () =>
  listLinks().then(() => (flies() ? showLinkRows() : load()));
byId("search").onclick = async () => {
  const search = control("search");
  const label = search.textContent;
  Object.assign(search, { disabled: true, textContent: "Searching…" });
  say(byId("setup-fault"), "");
  await post("search").then(
    ({ link }) => listLinks(link),
    (error) => say(byId("setup-fault"), reason(error)),
  );
  Object.assign(search, { disabled: false, textContent: label });
};

/** What is hidden is not sent. */
function request() {
  const shown = [...form.querySelectorAll("[name]")].filter((field) => !field.closest("[hidden]"));
  const fields = Object.fromEntries(
    shown.map((field) => String(field.getAttribute("name"))).map((name) => [name, values(name)]),
  );
  const linked = needsLink() && !isSimulated() ? hookup() : {};
  return flies()
    ? { ...fields, ...linked, sim: isSimulated(), watch: task() === "watch", folder: takingUp?.folder ?? "" }
    : { ...fields, ...linked, radio: groundRadio() };
}

form.onsubmit = async (event) => {
  event.preventDefault();
  if (flies() && !chosenSorties().length)
    return say(byId("setup-fault"), "Every vehicle stays on the ground. Choose a sortie for one.");
  control("connect").disabled = true;
  try {
    await post(flies() ? "fly" : task(), request());
    say(byId("setup-fault"), "");
    // Each of these is meant for one run.
    control("later").value = "";
    control("discard").checked = control("prepare").checked = false;
  } catch (error) {
    say(byId("setup-fault"), reason(error));
  }
  control("connect").disabled = false;
};
