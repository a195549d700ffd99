// Keeps what the user chose, and asks the server again after every change.

import { showChart } from "./chart.js";
import { showComparison } from "./comparison.js";
import { dropErrors, showProblems } from "./editor.js";
import * as files from "./files.js";
import { $, element, option, recall, remember, toast } from "./page.js";
import { roomInEms, showReadings, showWhy } from "./readings.js";
import { ask, nextTurn, tell, wasOvertaken } from "./server.js";
import { showSwitches } from "./switches.js";

const PAUSE = 120;
const PAGEFUL = 10;

const start = await tell("start");
// How things are shown is the same for every grammar. What is asked is kept for each.
const look = { theme: "", mode: "grammar", view: "proof", features: "values", all_lfs: false, first_order: false, fit: true, macros: "plain", ...recall("look") };
let asked;
let limit = PAGEFUL;
let span = null;
let loaded = null;
let room = 0;
let timer;

const isWide = () => look.mode === "wide";
const view = () => (isWide() && look.view === "chart" ? "proof" : look.view);
const examples = () => (isWide() ? start.wide_examples : files.opened.examples);
const askedKey = () => `asked:${isWide() ? "wide" : files.opened.id}`;

function recallAsked() {
  const { sentence, goal } = examples()[0] ?? { sentence: "", goal: "" };
  const usual = { sentence, other: "", goal, preset: "", changes: {}, unknown_words: false };
  asked = { ...usual, normal_form: start.normal_form, ...recall(askedKey()) };
  const listed = (each, number) => option(number, `${each.starred ? "* " : ""}${each.sentence}`);
  $("examples").replaceChildren(option("", "Examples"), ...examples().map(listed));
  $("examples").hidden = !examples().length;
  showChoices();
}

function showChoices() {
  for (const [name, value] of Object.entries({ ...look, view: view(), ...asked })) {
    const control = $(name)?.matches("input, select, textarea") && $(name);
    if (control) control[control.type === "checkbox" ? "checked" : "value"] = value;
    for (const radio of document.getElementsByName(name)) radio.checked = radio.value === value;
  }
  document.documentElement.dataset.theme = look.theme;
  document.body.classList.toggle("wide", isWide());
  $("semantics").hidden = !isWide();
  $("other").placeholder = isWide() ? "A sentence that may follow from those above" : "Compare with a second sentence";
  fitSentence();
}

function fitSentence() {
  $("sentence").style.height = "auto";
  $("sentence").style.height = `${$("sentence").scrollHeight + 2}px`;
}

function setStatus(text, failed = false) {
  $("status").textContent = text;
  $("status").classList.toggle("failed", failed);
}

function changed(pause = 0) {
  remember("look", look);
  remember(askedKey(), asked);
  const { goal, normal_form, unknown_words } = asked;
  const choices = [goal && `goal ${goal}`, normal_form && "normal form", unknown_words && "unknown words"];
  $("choices").textContent = choices.filter(Boolean).join(" · ");
  nextTurn();
  $("results").setAttribute("aria-busy", true);
  clearTimeout(timer);
  timer = setTimeout(update, pause);
}

function askAnew(changes, pause = 0) {
  Object.assign(asked, changes);
  [limit, span] = [PAGEFUL, null];
  changed(pause);
}

function retype({ sentence, goal = asked.goal }) {
  askAnew({ sentence, goal });
  showChoices();
}

async function update() {
  room = roomInEms();
  const query = {
    ...asked,
    wide: isWide(),
    first_order: isWide() && look.first_order,
    document: files.opened.id,
    grammar: isWide() ? "" : $("grammar").value,
    tree: view() === "tree",
    features: look.features,
    lfs: look.all_lfs ? "all" : "last",
    width: look.fit ? room : 0,
    limit,
  };
  try {
    const usable = isWide() || (await loadGrammar(query));
    $("results").classList.toggle("stale", !usable);
    $("results").inert = !usable;
    if (usable) await parse(query);
    else setStatus("The grammar has an error.", true);
  } catch (error) {
    if (wasOvertaken(error)) return;
    for (const part of $("results").children) part.replaceChildren();
    setStatus(error.message, true);
  }
  $("results").setAttribute("aria-busy", false);
  if (!isWide() && loaded?.usable && !loaded.warned) await warn(query);
}

async function warn(query) {
  try {
    showProblems((await ask("warnings", query)).problems);
  } catch (error) {
    if (wasOvertaken(error)) return;
    showProblems([{ severity: "warning", message: `the grammar could not be checked: ${error.message}` }]);
  }
  if (loaded) loaded.warned = true;
}

async function loadGrammar(query) {
  const key = JSON.stringify([query.document, query.grammar, query.preset, query.changes]);
  if (loaded?.key === key) return loaded.usable;
  const { problems, usable, switches, spec, goal } = await ask("load", query);
  loaded = { key, usable };
  if (usable) dropErrors();
  else showProblems(problems);
  if (usable) {
    $("spec").textContent = spec;
    $("goal").placeholder = goal;
    showSwitches(switches, (names, on) =>
      askAnew({ changes: { ...asked.changes, ...Object.fromEntries(names.map((name) => [name, on])) } }),
    );
  }
  return usable;
}

async function parse(query) {
  const charted = view() === "chart" && query.sentence.trim();
  const shown = { ...query, span: charted ? span : null };
  const reply = await ask("parse", shown);
  setStatus(reply.summary, reply.failed);
  const showMore = () => {
    limit += PAGEFUL;
    changed();
  };
  showReadings(reply, (name, details) => tell(name, { ...shown, ...details }), showMore, retype);
  if (!reply.failed || isWide()) $("why").replaceChildren();
  if (!charted) $("chart").replaceChildren();
  else await drawChart(query);
  if (reply.failed && !isWide()) showWhy(await ask("why", query), retype);
  if ((reply.failed && !isWide()) || !query.sentence.trim() || !query.other.trim()) $("comparison").replaceChildren();
  else await compare(query);
}

async function compare(query) {
  try {
    showComparison(await ask("compare", query));
  } catch (error) {
    if (wasOvertaken(error)) throw error;
    showComparison({ error: error.message });
  }
}

async function drawChart(query) {
  const chart = await ask("chart", query);
  if (chart.note) return $("chart").replaceChildren(element("p", { className: "note" }, chart.note));
  showChart(chart, span, (chosen) => {
    span = chosen;
    changed();
  });
}

async function openDocument(id) {
  await files.open(id);
  loaded = null;
  $("document").value = id;
  remember(`open:${start.first}`, { id });
  recallAsked();
  askAnew({});
}

function listen() {
  const valueOf = (control) => (control.type === "checkbox" ? control.checked : control.value);
  for (const name of ["sentence", "other", "goal", "normal_form", "unknown_words"]) {
    $(name).oninput = () => askAnew({ [name]: valueOf($(name)) }, PAUSE);
  }
  for (const control of document.querySelectorAll("header :is(input, select), #view :is(input, select)")) {
    control.onchange = () => {
      look[control.name || control.id] = valueOf(control);
      if (control.name === "mode") recallAsked();
      showChoices();
      changed();
    };
  }
  $("sentence").addEventListener("input", fitSentence);
  $("sentence").onkeydown = (event) => event.key !== "Enter" || event.isComposing;
  new ResizeObserver(() => {
    fitSentence();
    if (room && Math.abs(roomInEms() - room) > 1) changed(PAUSE);
  }).observe($("view"));
  $("preset").onchange = () => askAnew({ preset: $("preset").value, changes: {} });
  $("examples").onchange = () => $("examples").value && retype(examples()[$("examples").value]);
  $("examples").onblur = () => ($("examples").value = "");
  $("document").onchange = () => openDocument($("document").value);
  $("grammar").oninput = () => {
    files.keepDraft();
    askAnew({}, 2 * PAUSE);
  };
  $("save").onclick = () => files.save();
  $("download").onclick = files.downloadGrammar;
  $("revert").onclick = () => files.revert().then(() => askAnew({}));
  addEventListener("focus", async () => (await files.followFile()) && askAnew({}));
  addEventListener("keydown", (event) => {
    const jump = event.altKey && !event.ctrlKey && /^[gs]$/.test(event.key) && { g: "grammar", s: "sentence" }[event.key];
    const saving = (event.ctrlKey || event.metaKey) && !event.altKey && event.key === "s" && !isWide();
    if (jump || saving) event.preventDefault();
    if (jump) $(jump).focus();
    if (saving) files.save();
  });
}

addEventListener("unhandledrejection", (event) => toast(event.reason.message));
$("preset").append(option("", "the grammar's"), ...start.presets.map((name) => option(name)));
for (const [label, documents] of Map.groupBy(start.documents, (each) => (each.writable ? "Your file" : "Examples"))) {
  $("document").append(element("optgroup", { label }, ...documents.map((each) => option(each.id, each.name))));
}
const last = recall(`open:${start.first}`).id;
await openDocument(start.documents.some((each) => each.id === last) ? last : start.first);
listen();
