// Who lied, and who was fined. A row is one product in one store.

function drawBreaches(breaches, { strategies, isOneRound, link, fines }) {
  const who = (store, product) => [link(store), product ? ` · ${product}` : ""];
  const ofMore = (listed, all, file) =>
    listed.length < all ? `These are the ${count(listed.length)} largest of ${count(all)}; ${file} has them all.` : "";
  const conduct = ({ name }, times, absences, last) => {
    if (isOneRound) return last;
    if (absences === times) return `sat out ${plural(times, "round")}`;
    const satOut = absences > 0 ? `, and sat out ${count(absences)}` : "";
    return `${name.replace("(", " (")} in ${plural(times - absences, "round")}${satOut}`;
  };

  byId("liars-more").textContent = ofMore(breaches.liars, breaches.liar_count, "retailers.csv");
  drawTable(
    "liars",
    ["retailer", "what it did", "#against the truth"],
    breaches.liars
      .toSorted((a, b) => b[5] - a[5])
      .map(([store, product, strategy, times, absences, earned, last]) => () => [
        who(store, product),
        conduct(strategies[strategy], times, absences, last),
        signed(earned),
      ]),
    { ifEmpty: "Everyone told the truth and kept their contracts." },
  );

  const named = new Set(breaches.liars.filter((liar) => liar[3] > liar[4]).map((liar) => strategies[liar[2]]));
  byId("strategies").replaceChildren(
    ...[...named]
      .filter(({ summary }) => summary && !isOneRound)
      .map(({ name, summary }) => html("p", { class: "note" }, html("b", {}, name), `: ${summary}`)),
  );

  byId("violations-more").textContent = ofMore(breaches.fined, breaches.fined_count, "violations.csv");
  drawTable(
    "violations",
    ["retailer", "units in breach", "#fines"],
    breaches.fined.map(([store, product, kinds, fine]) => () => [
      who(store, product),
      kinds.map(([kind, units]) => html("div", {}, `${words(kind)}: ${count(units)}`)),
      money(fine),
    ]),
    { ifEmpty: "None.", total: ["all", "", money(fines)] },
  );
}
