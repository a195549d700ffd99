// The grammar that is open. Edits live in this browser until they are saved.

import { setText } from "./editor.js";
import { $, download, recall, remember, toast } from "./page.js";
import { tell } from "./server.js";

export let opened;
// The version of the file that the edits began from.
let base;

const isEdited = () => $("grammar").value !== opened.text;

export async function open(id) {
  opened = await tell("open", { document: id });
  const draft = recall(`draft:${opened.id}`);
  base = draft.base ?? opened.version;
  setText(draft.text ?? opened.text);
  showState();
}

export function keepDraft() {
  if (!isEdited()) base = opened.version;
  remember(`draft:${opened.id}`, isEdited() ? { text: $("grammar").value, base } : {});
  showState();
}

function showState() {
  const outdated = isEdited() && opened.writable && base !== opened.version;
  $("edited").textContent = outdated ? "edited here and on disk" : isEdited() ? "edited" : "";
  $("save").hidden = !opened.writable;
  $("save").disabled = $("revert").disabled = !isEdited();
  document.title = `${isEdited() ? "• " : ""}${opened.name} – ccglog`;
}

// Follows changes that another editor made to the file. Says whether the text changed.
export async function followFile() {
  if (!opened?.writable) return false;
  const now = await tell("open", { document: opened.id });
  if (now.id !== opened.id || now.version === opened.version) return false;
  const edited = isEdited();
  opened = now;
  if (!edited) {
    const top = $("grammar").scrollTop;
    setText(now.text);
    $("grammar").scrollTop = top;
  }
  keepDraft();
  return !edited;
}

export async function revert() {
  if (!confirm(`Discard your edits to ${opened.name}?`)) return;
  remember(`draft:${opened.id}`, {});
  await open(opened.id);
}

export const downloadGrammar = () => download(opened.name, $("grammar").value);

export async function save(overwrite = false) {
  if (!opened.writable) return downloadGrammar();
  if (!isEdited()) return;
  const text = $("grammar").value;
  const file = opened;
  try {
    base = (await tell("save", { document: file.id, text, version: base, overwrite })).version;
  } catch (error) {
    if (error.status !== 409) throw error;
    if (confirm(`${file.name} has changed on disk since you began to edit it. Overwrite it?`)) await save(true);
    return;
  }
  Object.assign(file, { text, version: base });
  keepDraft();
  toast(`Saved ${file.name}`);
}
