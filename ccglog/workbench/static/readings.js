// Readings as pictures, and the reasons when there are none.

import { goTo } from "./editor.js";
import { $, arrowKeys, download, drawn, element, link, refill, toast } from "./page.js";

// A picture shrinks this far to fit. Then it is split into parts, or else it scrolls.
const SMALLEST = 0.75;
const EM = 16;
const PADDING = 42;

export const roomInEms = () => Math.max(Math.floor(($("results").clientWidth - PADDING) / SMALLEST / EM), 1);

// `more(name, details)` asks the server about the same sentence. `showMore` raises the limit.
export function showReadings(reply, more, showMore, retype) {
  refill(
    $("readings"),
    ...reply.notes.map((note) => element("p", { className: "note" }, note)),
    ...reply.readings.map((reading, number) => card(reading, (name, details) => more(name, { ...details, reading: number }), retype)),
    reply.more && element("button", { onclick: showMore }, "Show more"),
  );
}

function card(reading, more, retype) {
  const picture = drawn("div", "picture", reading.picture);
  const inspector = element("p", { className: "inspector", "aria-live": "polite" });
  const svg = picture.firstElementChild;
  svg.setAttribute("role", "group");
  svg.style.minWidth = `${(svg.getAttribute("width") - EM) * SMALLEST}px`;
  enliven([...svg.querySelectorAll("[data-step]")], async (step) => {
    const { line, formula, type, source } = await more("step", { step: Number(step.dataset.step) });
    const where = line ? link(`${source}, line ${line}`, () => goTo(line)) : element("span", { className: "quiet" }, source);
    inspector.replaceChildren(drawn("span", "", formula), type && ` \u2003type ${type}`, " \u2003", where);
  });

  const written = (format, bare) => more("export", { format, bare, width: 0, macros: $("macros").value });
  const saver = (format) => async () => {
    const { name, text } = await written(format, false);
    download(name, text);
  };
  const copy = async () => {
    await navigator.clipboard.writeText((await written("latex", true)).text);
    toast("Copied the derivation as LaTeX");
  };
  const actions = element(
    "span",
    { className: "actions end" },
    element("button", { onclick: saver("svg"), title: "Download as SVG" }, "SVG"),
    element("button", { onclick: saver("latex"), title: "Download as a LaTeX document" }, "LaTeX"),
    element("button", { onclick: copy, title: "Copy the bare derivation" }, "Copy LaTeX"),
  );
  const heading = element(
    "div",
    { className: "bar" },
    element("h2", {}, reading.title),
    reading.probability !== null && element("meter", { value: reading.probability, "aria-label": "probability" }),
    element("span", { className: "quiet" }, reading.facts.join(" · ")),
    actions,
  );
  return element("article", { className: "card reading" }, heading, picture, inspector, reading.arcs && arcs(reading.arcs), paraphrases(more, retype));
}

// They are generated when the list is first opened. A click on one parses it.
function paraphrases(more, retype) {
  const list = element("div", { "aria-live": "polite" }, element("p", { className: "quiet" }, "Generating…"));
  const details = element("details", { className: "paraphrases grammar-only" }, element("summary", {}, "Paraphrases"), list);
  const fill = async () => {
    const { sentences, notes } = await more("paraphrases").catch((error) => ({ sentences: [], notes: [error.message] }));
    list.replaceChildren(
      element("ul", {}, ...sentences.map((sentence) => element("li", {}, link(sentence, () => retype({ sentence }))))),
      ...notes.map((note) => element("p", { className: "note" }, note)),
    );
  };
  details.addEventListener("toggle", fill, { once: true });
  return details;
}

function arcs(markup) {
  const picture = drawn("div", "picture arcs", markup);
  const svg = picture.firstElementChild;
  svg.style.minWidth = `${(svg.getAttribute("width") - EM) * SMALLEST}px`;
  const key = "Arrows go from a word to its arguments. Those below pass through control (dotted) or extraction (dashed).";
  return element("details", { open: true }, element("summary", {}, "Dependencies"), picture, element("p", { className: "quiet" }, key));
}

// A click on a step shows its LF, and one on a word also goes to its entry.
function enliven(steps, inspect) {
  const words = steps.filter((step) => step.querySelector(".word"));
  const ordered = [...words, ...steps.filter((step) => !words.includes(step))];
  const choose = (step) => {
    steps.forEach((each) => each.classList.toggle("chosen", each === step));
    inspect(step);
  };
  for (const step of steps) {
    const activate = () => {
      choose(step);
      if (words.includes(step) && step.dataset.line) goTo(Number(step.dataset.line));
    };
    step.addEventListener("click", activate);
    step.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      (event.key === "Enter" ? activate : choose)(step);
    });
  }
  arrowKeys(ordered, (step, key) => ordered[ordered.indexOf(step) + (/Right|Down/.test(key) ? 1 : -1)]);
}

export function showWhy({ reasons, suggestion }, retype) {
  const item = ({ message, lines, kind }) =>
    element(
      "li",
      {},
      message,
      ...lines.map((line) => link(`line ${line}`, () => goTo(line))),
      kind === "suggestion" && link("use it", () => retype({ sentence: suggestion })),
    );
  const list = element("ul", {}, ...reasons.map(item));
  refill($("why"), reasons.length && element("div", { className: "card" }, element("h2", {}, "Why not"), list));
}
