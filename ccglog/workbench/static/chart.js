// The chart as a triangle. A cell holds what the words from its row to its column can be.

import { $, arrowKeys, drawn, element, refill } from "./page.js";

const STEPS = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [-1, 0], ArrowDown: [1, 0] };

// `choose(span)` is called with a cell's [start, end], or with null when the chosen cell is clicked again.
export function showChart({ words, cells }, chosen, choose) {
  const buttons = new Map(cells.map((cell) => [`${cell.start},${cell.end}`, button(cell, chosen, choose)]));
  const cell = (start, end) => {
    const filled = buttons.get(`${start},${end}`);
    return element("td", { className: filled ? "cell filled" : "cell" }, filled);
  };
  const row = (word, start) =>
    element(
      "tr",
      {},
      element("th", { scope: "row", colSpan: start + 1 }, word),
      ...words.slice(start).map((_, offset) => cell(start, start + offset + 1)),
    );
  const top = element("tr", {}, element("td"), ...words.map((word) => element("th", { scope: "col" }, word)));
  arrowKeys([...buttons.values()], (from, key) => {
    let [start, end] = from.dataset.key.split(",").map(Number);
    do [start, end] = [start + STEPS[key][0], end + STEPS[key][1]];
    while (start >= 0 && start < end && end <= words.length && !buttons.has(`${start},${end}`));
    return buttons.get(`${start},${end}`);
  });
  const legend = "Each cell spans the words from its row to its column. Tinted cells are part of an answer. Choose one to see its derivations.";
  refill($("chart"), element("table", {}, top, ...words.map(row)), element("p", { className: "note" }, legend));
}

function button({ start, end, categories, others, used }, chosen, choose) {
  const pressed = String(chosen) === `${start},${end}`;
  return element(
    "button",
    {
      className: used ? "used" : "",
      "data-key": `${start},${end}`,
      "aria-pressed": pressed,
      onclick: () => choose(pressed ? null : [start, end]),
    },
    ...categories.map((markup) => drawn("span", "", markup)),
    others && element("span", { className: "quiet" }, `and ${others} more`),
  );
}
