// Talking to the server, under this page's own link.

import { byId } from "./dom.js";
import { holdTaps } from "./taps.js";

export const base = location.pathname.replace(/\/$/, "");

/** The room's own address, under whatever path a proxy publishes it. */
export const root = new URL("..", import.meta.url).href;

const retryMs = 1000;

// The server repeats its view as often.
const callInMs = 10000;
const silenceMs = 25000;

// A view comes at once after connecting, and after a request. A stalled network gives no other sign.
const replyMs = 3000;
const requestMs = 8000;

let [reconnection, warning] = [0, 0];
let connect = () => {};

/** @param {number} ms */
function reconnectIn(ms) {
  clearTimeout(reconnection);
  reconnection = setTimeout(connect, ms);
}

/** @param {boolean} isOffline */
function setOffline(isOffline) {
  clearTimeout(warning);
  byId("offline").hidden = !isOffline;
}

/**
 * Keeps a page up to date, through lost connections and restarts. A hidden tab lets its connection go, as a browser
 * allows only six to one server.
 * @template View
 * @param {(view: View) => void} show
 */
export function follow(show) {
  /** @type {EventSource | undefined} */
  let source;
  connect = () => {
    source?.close();
    clearTimeout(reconnection);
    clearTimeout(warning);
    if (document.hidden) return;
    const opened = source = new EventSource(`${base}/view`);
    warning = setTimeout(() => setOffline(true), replyMs);
    reconnectIn(callInMs);
    opened.onmessage = event => {
      setOffline(false);
      reconnectIn(silenceMs);
      show(JSON.parse(event.data));
    };
    opened.onerror = () => {
      // A browser gives up only if it is refused, and the page then says why.
      if (opened.readyState === EventSource.CLOSED) reloadIfGone();
      opened.close();
      setOffline(true);
      reconnectIn(retryMs);
    };
  };
  document.addEventListener("visibilitychange", connect);
  connect();
}

/** Tells the host that this page is still being looked at. */
export function callIn() {
  setInterval(() => document.hidden || send("here").catch(() => false), callInMs);
}

/**
 * @param {string} action
 * @param {string} [body]
 */
const send = (action, body) =>
  fetch(`${base}/${action}`, { method: "POST", body, signal: AbortSignal.timeout(requestMs) });

/**
 * Shows a message at the top of the screen, or with no text takes it away.
 * @param {string} text
 */
export function say(text, isProblem = true) {
  Object.assign(byId("problem"), { textContent: text, className: isProblem ? "toast" : "toast pending" });
}

function reloadIfGone() {
  fetch(location.pathname).then(response => response.status === 404 && location.reload(), () => false);
}

/**
 * Says in the page why a request failed, if it did.
 * @param {string} action
 * @param {object} details
 * @returns {Promise<boolean>} Whether it was taken.
 */
export async function post(action, details = {}) {
  let problem = "";
  say("Sending…", false);
  reconnectIn(replyMs);
  try {
    const response = await send(action, JSON.stringify(details));
    if (!response.ok) problem = (await response.json()).error;
  } catch {
    problem = "That may not have reached the server. It is safe to try again.";
  }
  say(problem);
  return problem === "";
}

/**
 * A button's request. What it brings about may put another button in its place, so a second click is ignored.
 * @param {string} action
 * @param {object} [details]
 */
export function act(action, details) {
  holdTaps();
  void post(action, details).then(holdTaps);
}
