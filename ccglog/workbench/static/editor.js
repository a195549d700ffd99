// The grammar's text, with its errors and warnings at their lines. Only the lines in view are painted.

import { $, element, refill } from "./page.js";

const LINE = 20;
const TOKENS = new RegExp(
  [
    /("[^"]*")/,
    /(%.*)/,
    /((?<=:=|⊢|-->|⇒|^[^\s:]+\s*=(?!>)|^\([^\s()]+\))[^:%⇒]*)/,
    /(![^\s();{%\\]+|(?<=[\s.(\[,¬∧∨→])[\p{L}\p{N}_~-]+[′'](?!\p{L}{4}))/u,
    /(^(?:feature|family|paradigm|spelling|repeat)(?=\s+[^\s:,⊢]))/,
  ].map((each) => each.source).join("|"),
  "gu",
);
const KINDS = ["", "comment", "category", "constant", "constant"];

const area = $("grammar");
let lines = [];
let worst = new Map();
let listed = [];
let sought = 0;

export function setText(text) {
  area.value = text;
  area.setSelectionRange(0, 0);
  textChanged();
  showProblems([]);
}

// The warnings stay until new ones come, so that the list does not flicker.
export const dropErrors = () => showProblems(listed.filter((problem) => problem.severity !== "error"));

export function showProblems(problems) {
  listed = problems;
  worst = new Map(problems.toReversed().map((problem) => [problem.line, problem]));
  const item = ({ severity, line, column, message }, number) => {
    const heading = element("b", {}, line ? `Line ${line}, ${severity}: ` : `${severity}: `);
    const properties = { className: severity, "data-key": number, onclick: () => line && goTo(line, column || 1) };
    return element("li", {}, element("button", properties, heading, message));
  };
  refill($("problems"), ...problems.map(item));
  paint();
}

// Marks a line and puts the caret there. It selects nothing, so that a stray key destroys nothing.
export function goTo(line, column = 1) {
  const text = lines[line - 1] ?? "";
  const start = lines.slice(0, line - 1).reduce((total, each) => total + each.length + 1, 0);
  const before = [...text].slice(0, Math.max(column - 1, 0)).join("").length;
  area.setSelectionRange(start + before, start + before);
  area.focus({ preventScroll: true });
  area.scrollTop = (line - 0.5) * LINE - area.clientHeight / 2;
  area.scrollLeft = Math.max(before * 7.5 - area.clientWidth * 0.7, 0);
  area.scrollIntoView({ block: "nearest" });
  sought = line;
  paint();
}

function textChanged() {
  lines = area.value.split("\n");
  sought = 0;
  $("gutter").style.setProperty("--digits", Math.max(String(lines.length).length, 2));
  paint();
}

function coloured(text) {
  const pieces = [];
  let end = 0;
  for (const found of text.matchAll(TOKENS)) {
    const className = KINDS[found.slice(1).findIndex((group) => group !== undefined)];
    pieces.push(text.slice(end, found.index), element("span", { className }, found[0]));
    end = found.index + found[0].length;
  }
  return [...pieces, text.slice(end)];
}

function paintedLine(text, problem, isSought) {
  if (problem?.severity !== "error" || !problem.column) {
    return element("div", { className: isSought ? "sought" : (problem?.severity ?? "") }, ...coloured(text));
  }
  const letters = [...text];
  const [, spot, rest] = letters.slice(problem.column - 1).join("").match(/^(\s?\S*)(.*)$/s);
  const before = letters.slice(0, problem.column - 1).join("");
  return element("div", { className: "error" }, before, element("span", { className: "spot" }, spot || "\u00a0"), rest);
}

function paint() {
  const first = Math.max(Math.floor(area.scrollTop / LINE), 0);
  const shown = lines.slice(first, first + Math.ceil(area.clientHeight / LINE) + 2);
  const problem = (offset) => worst.get(first + offset + 1);
  const number = (_, offset) =>
    element("div", { className: problem(offset)?.severity ?? "", title: problem(offset)?.message ?? "" }, `${first + offset + 1}`);
  const numbers = element("div", {}, ...shown.map(number));
  $("gutter").replaceChildren(numbers);
  $("painted").replaceChildren(...shown.map((text, offset) => paintedLine(text, problem(offset), first + offset + 1 === sought)));
  numbers.style.top = $("painted").style.top = `${first * LINE - area.scrollTop}px`;
  $("painted").style.left = `${-area.scrollLeft}px`;
  $("painted").style.width = `${area.scrollWidth}px`;
}

area.addEventListener("input", textChanged);
area.addEventListener("scroll", paint);
new ResizeObserver(paint).observe(area);
