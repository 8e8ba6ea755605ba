// Calls to the console, each with its secret.

/** @typedef {Record<string, string | number | boolean | (string | number)[]>} Values */

// It is kept for this address, so that a new tab can still order a return.
if (location.hash.length > 1) {
  localStorage.setItem("secret", location.hash.slice(1));
  history.replaceState(null, "", "/");
}
addEventListener("hashchange", () => location.reload());
const secret = () => encodeURIComponent(localStorage.getItem("secret") ?? "");

/** Enough for reading files and tiles, and for nothing else. */
const half = () => secret().slice(0, 32);

/** The console said no, or did not answer; then the status is 0. */
export class Refusal extends Error {
  /** @param {number} status @param {string} message */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/** @param {Values} values */
const encode = (values) =>
  new URLSearchParams(
    Object.entries(values).flatMap(([name, value]) => [value].flat().map((one) => [name, String(one)])),
  );

/** @param {string} target @param {RequestInit} request */
async function call(target, request) {
  const [response, answer] = await fetch(`/api/${target}`, {
    ...request,
    headers: { "X-Hoverglean-Secret": secret() },
  })
    .then(async (reply) => [reply, await reply.json()])
    .catch(() => {
      throw new Refusal(0, "The console does not answer. Check that it still runs in its terminal.");
    });
  if (!response.ok) throw new Refusal(response.status, answer.error);
  return answer;
}

/** @param {string} route @param {Values} values @param {AbortSignal} [signal] */
export const get = (route, values = {}, signal) => call(`${route}?${encode(values)}`, { signal });

/** @param {string} route @param {Values} values */
export const post = (route, values = {}) => call(route, { method: "POST", body: encode(values) });

/** @param {string} file its name in the working folder @param {Blob} body @param {string} original a file that makes the copy needless, if it is the same */
export const upload = (file, body, original) =>
  call(`import?${encode({ file, original })}`, { method: "POST", body });

/** @param {string} path */
export const fileAddress = (path) =>
  `/files/${half()}/${path.split("/").filter(Boolean).map(encodeURIComponent).join("/")}`;

/** @param {string} file */
export const tileAddress = (file) => `/tiles/${half()}/{z}/{x}/{y}?${encode({ file })}`;

/** @param {string} ticket it works once */
export const exportAddress = (ticket) => `/exports/${half()}/${ticket}`;
