// The mission that is being edited. Its text is the truth: the console splices each change into it.

import { get, post, Refusal, upload } from "./api.js";

const MOST_UNDONE = 100;

/** Before a mission is chosen. @type {Mission} */
const NONE = { file: "", text: "", loraKeys: [], models: [], freeList: "" };

/** As the file is on the disk, and whether only its field and its sensor list have been touched since it was new. */
let origin = { saved: "", text: "", fresh: true };
export let mission = NONE;
/** The changes to its sensor list that are not saved. @type {ListDraft | undefined} */
let listDraft;
/** @type {{text: string, listDraft?: ListDraft, fresh: boolean}[]} */
let history = [];
let openings = 1;
/** Edits run in turn, each on the text that the last one left. @type {Promise<unknown>} */
let queue = Promise.resolve();
/** @type {(() => void)[]} */
const listeners = [];
/** One draft for each working folder. */
let draftKey = "";

/** @param {() => void} listener */
export const onChange = (listener) => listeners.push(listener);

/** @param {() => Promise<Mission>} step */
function inTurn(step) {
  const done = queue.then(async () => {
    mission = await step();
    const { file, text } = mission;
    localStorage.setItem(draftKey, JSON.stringify(isChosen() ? { origin, file, text, listDraft } : null));
    for (const listener of listeners) listener();
  });
  queue = done.catch(() => {});
  return done;
}

export const settled = () => queue;
export const isChosen = () => mission.file !== "";
export const isOnDisk = () => origin.saved !== "";
/** It counts the missions that have been shown. */
export const opened = () => openings;
export const canUndo = () => history.length > 0;

/** The changes to the sensor list that the mission now names. */
export const listChanges = () => (listDraft?.file === textAt("sensors.register") ? listDraft : undefined);

export const isUnsaved = () => mission.text !== origin.text || listChanges() !== undefined;

/** What tells the console which mission is meant, with all that is not saved. */
export const asRequest = () => ({
  file: mission.file,
  text: mission.text,
  register: listDraft ? JSON.stringify(listDraft) : "",
});

/** It changes whenever a plan would. */
export const version = () => `${mission.file}\n${mission.sensors?.digest}\n${mission.text}`;

/** @param {Mission} read */
function adopt(read) {
  origin = { saved: read.saved ?? "", text: read.text, fresh: !read.saved };
  listDraft = undefined;
  history = [];
  openings++;
  return read;
}

/** @param {string} file */
export const open = (file) => inTurn(async () => adopt(await get("mission", { file })));

export const close = () => inTurn(async () => adopt(NONE));

/** Reads the mission's files again, which another program may have changed. */
export const reread = () => inTurn(async () => (isChosen() ? post("edit", asRequest()) : mission));

/** Brings back the mission that the page last showed, with any changes that were not saved. @param {string} workingFolder */
export function restore(workingFolder) {
  draftKey = `draft ${workingFolder}`;
  const draft = JSON.parse(localStorage.getItem(draftKey) ?? "null");
  if (!draft) return close();
  if (draft.text === draft.origin.text && draft.origin.saved && !draft.listDraft)
    return open(draft.file).catch(close);
  ({ origin, listDraft } = draft);
  return inTurn(() => post("edit", { ...asRequest(), file: draft.file, text: draft.text })).catch(close);
}

/** A step that can be undone. Nothing of it is kept if the console refuses it. @param {import("./api.js").Values} values @param {ListDraft | undefined} draft @param {boolean} fresh */
async function change(values, draft, fresh) {
  const changed = await post("edit", {
    ...asRequest(),
    register: draft ? JSON.stringify(draft) : "",
    ...values,
    guess: fresh,
  });
  history = [...history.slice(-MOST_UNDONE), { text: mission.text, listDraft, fresh: origin.fresh }];
  listDraft = draft;
  origin.fresh = fresh;
  return changed;
}

/** Whether an edit only says where the site is, so that the other values can still be guessed from that. @param {[string, unknown]} edit */
const locates = ([key, value]) =>
  /^(field|crs$|sensors\.register$)/.test(key) ||
  (value === null && /^(docks|sensors\.(count|density))$/.test(key));

/**
 * Without a mission, it starts a new one.
 * @param {Edits | (() => Edits)} changes a function sees the edits that came before it
 * @param {() => ListDraft | undefined} [redraft] the changes to the sensor list from now on
 */
export const edit = (changes, redraft) =>
  inTurn(async () => {
    const starts = !isChosen();
    if (starts) mission = adopt(await get("mission"));
    const edits = {
      ...(starts ? { field: null, docks: null } : {}),
      ...(typeof changes === "function" ? changes() : changes),
    };
    const value = Object.values(edits).map((one) => JSON.stringify(one));
    const draft = redraft ? redraft() : listDraft;
    const fresh = origin.fresh && Object.entries(edits).every(locates);
    try {
      return await change({ key: Object.keys(edits), value, strict: draft !== listDraft }, draft, fresh);
    } finally {
      if (starts) [mission, history] = [NONE, []];
    }
  });

/** @param {string} text */
export const replaceText = (text) => inTurn(() => change({ text }, listDraft, false));

export const undo = () =>
  inTurn(async () => {
    const last = history.pop();
    if (!last) return mission;
    listDraft = last.listDraft;
    origin.fresh = last.fresh;
    return post("edit", { ...asRequest(), text: last.text });
  });

/** With its closing slash, if it is not the working folder. */
export const folder = () => mission.file.replace(/[^/]*$/, "");

/** It stays in its folder, since its paths are relative to that. @param {string} name */
export const rename = (name) =>
  inTurn(async () => {
    const file =
      folder() +
      name
        .trim()
        .replace(/[/\\]/g, "-")
        .replace(/(?<!\.ya?ml)$/i, ".yaml");
    const renamed = await post("edit", { ...asRequest(), file });
    if (file !== mission.file) origin = { ...origin, saved: "" };
    return renamed;
  });

export const save = () =>
  inTurn(async () => {
    const { saved } = await post("save", { ...asRequest(), saved: origin.saved });
    origin = { saved, text: mission.text, fresh: false };
    [listDraft, history] = [undefined, []];
    return post("edit", asRequest());
  });

/** The value at a dotted key. @param {string} key @returns {Tree | undefined} */
export const at = (key) =>
  key
    .split(".")
    .reduce(
      (tree, step) =>
        typeof tree === "object" ? /** @type {Record<string, Tree>} */ (tree)[step] : undefined,
      mission.tree,
    );

/** Empty unless it is a single value. @param {string} key */
export function textAt(key) {
  const value = at(key);
  return typeof value === "string" ? value : "";
}

const MAX_FILE_BYTES = 32 << 20;
const CONFLICT = 409;

/**
 * Copies files into a folder that is named for their content, so that none replaces another and a
 * shapefile's parts stay together. A file that is there already is used where it is.
 * @param {File[]} files @param {string} under @returns {Promise<string[]>} their paths from there
 */
export async function importFiles(files, under = folder()) {
  const large = files.find((file) => file.size > MAX_FILE_BYTES);
  if (large)
    throw new Error(
      `${large.name} is larger than the limit of 32 MB. Imagery goes straight into the console's folder.`,
    );
  const digest = new Uint32Array(await crypto.subtle.digest("SHA-256", await new Blob(files).arrayBuffer()));
  const stem = `imports/${digest[0]?.toString(16).padStart(8, "0")}`;
  for (let copy = 1; ; copy++) {
    const own = copy === 1 ? `${stem}/` : `${stem}-${copy}/`;
    try {
      for (const file of files) {
        const { isOriginal } = await upload(
          under + own + file.name,
          file,
          files.length === 1 ? under + file.name : "",
        );
        if (isOriginal) return [file.name];
      }
      return files.map((file) => own + file.name);
    } catch (error) {
      // An earlier copy has been edited since.
      if (!(error instanceof Refusal && error.status === CONFLICT)) throw error;
    }
  }
}
