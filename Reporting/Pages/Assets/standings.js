// The part of a run's page that is there only under sanctions.

function drawStandings({ steps, stretch_length, on_record, rows }, rounds) {
  const kind = (step) => (step === 0 ? "good" : steps[step - 1].suspend ? "suspended" : "watched");
  const stretch = ([step, hasViolation, hasFalseAlarm], i) => {
    const [first, last] = [i * stretch_length + 1, Math.min(rounds, (i + 1) * stretch_length)];
    const facts = [
      `${first === last ? `Round ${first}` : `Rounds ${first} to ${last}`}: ${steps[step - 1]?.name ?? "good"}`,
      hasViolation && "a violation",
      hasFalseAlarm && "a false alarm",
    ];
    const mark = hasViolation ? "×" : hasFalseAlarm ? "○" : "";
    return html("span", { class: kind(step), title: facts.filter(Boolean).join(", ") }, mark);
  };
  const totals = (row) =>
    `${plural(row.violations, "violation")}${row.false_alarms > 0 ? `, ${count(row.false_alarms)} of them false` : ""}. ` +
    `${plural(row.rounds_sanctioned, "round")} under sanctions, ${count(row.rounds_suspended)} of them suspended.`;

  byId("standings-section").hidden = false;
  byId("standings-note").textContent = [
    "Time runs to the right. Pale is good standing, orange a sanction, and dark a suspension.",
    "× marks a violation, and ○ a false alarm, which the platform cannot tell from one.",
    stretch_length > 1 ? `Each cell has the lowest step in ${count(stretch_length)} rounds.` : "",
    rows.length < on_record ? `These are the ${count(rows.length)} longest under sanctions, of ${count(on_record)}.` : "",
    "Anyone not shown was in good standing throughout.",
  ].join(" ");
  byId("standings").replaceChildren(
    ...rows.flatMap((row) => [
      html("p", {}, html("b", {}, row.id), " ", html("span", { class: "note" }, totals(row))),
      html("div", { class: "strip" }, row.stretches.map(stretch)),
    ]),
  );
}
