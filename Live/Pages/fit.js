// Nobody scrolls a projector, and a figure that is cut off reads as another. So whole rows go on further pages.

import { element } from "./dom.js";
import { figure } from "./words.js";

// Enough for any class. Measuring more would slow down the screen of a market of thousands.
const mostPages = 25;

/** @param {HTMLElement} box */
const overflows = box => box.scrollHeight > box.clientHeight + 1 || box.scrollWidth > box.clientWidth + 1;

/**
 * Makes a box's text smaller until it fits. If it still does not, the box shows one page of its rows.
 * @param {HTMLElement} box
 * @param {number} smallest As a share of the text's usual size.
 * @param {number} page It goes round, in either direction.
 */
export function fitInto(box, smallest, page) {
  const rows = [...box.querySelectorAll("li, tbody tr")];
  const more = box.querySelector(".more") ?? box.appendChild(element("p", { className: "more soft" }));
  show(0, rows.length);
  box.style.fontSize = "";
  for (let size = 0.95; size >= smallest && overflows(box); size -= 0.05) box.style.fontSize = `${size}em`;
  if (!overflows(box) || rows.length === 0) return;

  /** @type {[number, number][]} */
  const pages = [];
  for (let start = 0; start < rows.length && pages.length < mostPages;) {
    const end = endOfPage(start);
    pages.push([start, end]);
    start = end;
  }
  show(...pages.at(page % pages.length) ?? [0, 0]);

  /** @param {number} start */
  function endOfPage(start) {
    let [fitting, tooMany] = [start + 1, rows.length + 1];
    while (tooMany - fitting > 1) {
      const tried = Math.floor((fitting + tooMany) / 2);
      show(start, tried);
      [fitting, tooMany] = overflows(box) ? [fitting, tried] : [tried, tooMany];
    }
    return fitting;
  }

  /**
   * @param {number} start
   * @param {number} end
   */
  function show(start, end) {
    rows.forEach((row, i) => row.toggleAttribute("hidden", i < start || i >= end));
    more.toggleAttribute("hidden", end - start === rows.length);
    more.textContent = `${figure(start + 1)} to ${figure(end)} of ${figure(rows.length)}`;
  }
}
