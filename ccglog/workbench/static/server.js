// Requests. Each belongs to a turn, and the server drops a page's older turns when a newer one arrives.

const page = crypto.randomUUID();
let turn = 0;
let running = new AbortController();

export function nextTurn() {
  turn += 1;
  running.abort();
  running = new AbortController();
}

export const wasOvertaken = (error) => error.name === "AbortError";

// `ask` is given up at the next turn; `tell` is not.
export const ask = (name, body) => post(name, { ...body, page, turn }, running.signal);
export const tell = (name, body = {}) => post(name, body);

async function post(name, body, signal) {
  const headers = { "Content-Type": "application/json" };
  let response;
  try {
    response = await fetch(`/api/${name}`, { method: "POST", headers, body: JSON.stringify(body), signal });
  } catch (error) {
    throw wasOvertaken(error) ? error : new Error("The server does not answer. Is ccglog serve still running?");
  }
  const reply = await response.json().catch(() => ({ error: `${response.status} ${response.statusText}` }));
  signal?.throwIfAborted();
  if (!response.ok) throw Object.assign(new Error(reply.error), { status: response.status });
  return reply;
}
