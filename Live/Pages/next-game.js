// The host's form for the next game's rules.

import { confirmThen } from "./confirm.js";
import { byId, element, fill } from "./dom.js";
import { keepTyped, numberIn } from "./fields.js";
import { act } from "./server.js";

/** @import { HostView } from "./views.d.ts" */

const form = byId("again", HTMLFormElement);
const mechanism = byId("mechanism", HTMLSelectElement);
const fine = byId("fine", HTMLInputElement);
const audits = byId("audits", HTMLInputElement);
const fineCap = byId("fine-cap", HTMLInputElement);
const rounds = byId("rounds", HTMLInputElement);
const sanctions = byId("sanctions", HTMLInputElement);
const newDraws = byId("new-draws", HTMLInputElement);
let gameInForm = 0;

// Reading the fields marks those that are not valid.
form.oninput = typedRules;

/** @param {HostView} view */
export function showNextGame({ market: { stage }, game, started, mechanisms, rules }) {
  if (gameInForm !== game) {
    fill(mechanism, ...mechanisms.map(name => element("option", { selected: name === rules.mechanism }, name)));
    fine.value = rules.fine;
    audits.value = `${Number((100 * rules.audit_probability).toFixed(6))}`;
    fineCap.value = rules.fine_cap === "none" ? "" : rules.fine_cap;
    rounds.value = `${rules.rounds}`;
    sanctions.checked = rules.sanctions;
    for (const field of [mechanism, fine, audits, fineCap, rounds, sanctions, newDraws]) keepTyped(field, `${game}`);
    typedRules();
    gameInForm = game;
  }
  form.onsubmit = event => {
    event.preventDefault();
    const setUp = () => act("again", { game, ...typedRules() });
    if (!started) confirmThen(`Skip game ${game}?`, "It has not been played.", "Skip it", setUp);
    else if (stage.phase !== "finished") confirmThen(`End game ${game} here?`, "That is final.", "End it", setUp);
    else setUp();
  };
}

function typedRules() {
  const isDeterrent = fine.value.trim().toLowerCase() === "deterrent";
  const percent = numberIn(audits, "percent");
  const isUncapped = ["", "none"].includes(fineCap.value.trim().toLowerCase());
  fine.setCustomValidity("");
  fineCap.setCustomValidity("");
  return {
    mechanism: mechanism.value,
    fine: isDeterrent ? "deterrent" : `${numberIn(fine, "decimal")}`,
    audit_probability: percent / 100,
    fine_cap: isUncapped ? "none" : `${numberIn(fineCap, "decimal")}`,
    rounds: numberIn(rounds, "whole"),
    sanctions: sanctions.checked,
    new_draws: newDraws.checked,
  };
}
