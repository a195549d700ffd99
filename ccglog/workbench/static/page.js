// Small helpers for the page. Text goes in as text; only markup that ccglog drew goes through `drawn`.

export const $ = (id) => document.getElementById(id);

export function element(tag, properties = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(properties)) {
    if (name.includes("-")) made.setAttribute(name, value);
    else made[name] = value;
  }
  made.append(...children.filter(Boolean));
  return made;
}

export const drawn = (tag, className, markup) => element(tag, { className, innerHTML: markup });
export const link = (text, onclick) => element("button", { className: "link", onclick }, text);
export const option = (value, text = value) => element("option", { value }, text);

let toastTimer;
export function toast(message) {
  $("toast").textContent = message;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => ($("toast").textContent = ""), 4000);
}

export function download(name, text) {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

// Replaces a container's content, and keeps the keyboard's place in it by `data-key`.
export function refill(container, ...children) {
  const key = container.contains(document.activeElement) && document.activeElement.dataset.key;
  container.replaceChildren(...children.filter(Boolean));
  if (key) [...container.querySelectorAll("[data-key]")].find((each) => each.dataset.key === key)?.focus();
}

// Makes `items` one stop for the Tab key. `next(item, key)` says where an arrow key leads.
export function arrowKeys(items, next) {
  for (const item of items) {
    item.setAttribute("tabindex", item === items[0] ? 0 : -1);
    item.addEventListener("focus", () => items.forEach((each) => each.setAttribute("tabindex", each === item ? 0 : -1)));
    item.addEventListener("keydown", (event) => {
      if (!event.key.startsWith("Arrow") || event.altKey) return;
      event.preventDefault();
      next(item, event.key)?.focus();
    });
  }
}

export function recall(key) {
  try {
    return JSON.parse(localStorage.getItem(`ccglog:${key}`)) ?? {};
  } catch {
    return {};
  }
}

export function remember(key, value) {
  try {
    localStorage.setItem(`ccglog:${key}`, JSON.stringify(value));
  } catch {
    toast("This browser cannot keep your edits. Save or download them before you reload.");
  }
}
