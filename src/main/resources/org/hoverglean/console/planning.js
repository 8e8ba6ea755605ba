// Asking for a plan, and following the planner from its first draft to the final plan.

import { get, post } from "./api.js";
import { byId, notify, setText } from "./dom.js";
import { planner } from "./form.js";
import { asRequest, version } from "./mission.js";

/** @typedef {{id: string, file: string, notes: string[], running?: boolean, draft?: Plan, plan?: Plan, fault?: Fault}} Outcome */

/** The planning that this page asked for, and of which version of the mission. @type {{id: string, version: string} | null} */
let asked = JSON.parse(localStorage.getItem("asked") ?? "null");
/** What has come of it so far. @type {Outcome | undefined} */
let outcome;
let following = "";

/** That, while the mission is still as it was planned. */
export const current = () => (asked?.version === version() && outcome?.id === asked.id ? outcome : undefined);

export const wasPlanned = () =>
  outcome?.plan !== undefined && asked?.version.split("\n", 1)[0] === asRequest().file;

/** The plan.json of the mission as it stands, if it has been planned. */
export const plannedFile = () => (current()?.plan ? current()?.file : undefined);

/** Starts the planner's process, so that it is quick by the time that it is asked. */
export const warmUp = () => post("warm").catch(() => {});

/** @param {Outcome} next */
function report(next) {
  outcome = next;
  dispatchEvent(new Event("planning"));
}

/** The console answers as soon as there is news. @param {Planning} first */
async function follow(first) {
  const { id, plan: file } = first;
  let planning = first;
  let seen = 0;
  if (planning.stage === "running") report({ id, file, notes: [], running: true });
  while (planning.stage === "running") {
    const news = await get("planning", { drafts: seen });
    if (news.planning?.id !== id) return report({ id, file, notes: [] });
    planning = news.planning;
    seen = planning.drafts;
    if (news.draft) report({ id, file, notes: [], running: true, draft: news.draft });
  }
  const { notes, fault, stage } = planning;
  const plan = stage === "done" ? await get("plan", { plan: file }) : undefined;
  if (asked?.id !== id) return;
  showProgress(planning);
  report({ id, file, notes, fault, plan });
  if (plan) dispatchEvent(new Event("planned"));
}

/** @param {Planning} [planning] */
function showProgress(planning) {
  const running = planning?.stage === "running" && (planning.id !== outcome?.id || Boolean(outcome.running));
  const focused = document.activeElement === byId(running ? "plan" : "cancel");
  byId("planning").hidden = !running;
  byId("plan").hidden = running;
  if (focused) byId(running ? "cancel" : "plan").focus();
  if (running) setText(byId("planning-step"), `${planning.step} ${planning.seconds} s`);
}

/** @param {Planning} [planning] */
export function showPlanning(planning) {
  showProgress(planning);
  if (!planning || planning.id !== asked?.id || planning.id === following) return;
  following = planning.id;
  follow(planning).catch((error) => {
    // The next state takes it up again, unless the plan itself cannot be read.
    if (!error.status) following = "";
    else
      report({
        id: planning.id,
        file: planning.plan,
        notes: [],
        fault: { key: "", line: 0, message: error.message },
      });
  });
}

export async function startPlanning() {
  const planned = version();
  const planning = await post("plan", {
    ...asRequest(),
    method: planner.method.value,
    hovers: planner.hovers.value,
    at: planner.at.value && new Date(planner.at.value).toISOString(),
  });
  asked = { id: planning.id, version: planned };
  localStorage.setItem("asked", JSON.stringify(asked));
  showPlanning(planning);
}

byId("cancel").onclick = async () => {
  await post("cancel");
  const { planning } = await get("planning");
  if (planning?.stage === "cancelled") notify("The planning was cancelled.");
  return warmUp();
};
