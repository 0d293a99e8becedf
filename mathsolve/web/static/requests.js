// Talking to the server. Every failure becomes a Refusal.

export class Refusal extends Error {
  constructor(status, { line, cause, remedy }) {
    super(`${cause[0].toUpperCase()}${cause.slice(1)}. ${remedy}`.trim());
    Object.assign(this, { status, note: { line, cause, remedy } });
  }
}

async function answered(address, options) {
  const response = await fetch(address, options).catch(() => {
    const remedy = "Start mathsolve serve again. Your text is still here.";
    throw new Refusal(0, { line: 0, cause: "the server does not answer", remedy });
  });
  if (!response.ok) throw new Refusal(response.status, (await response.json()).error);
  return response;
}

export const send = (path, body) =>
  answered(path, { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) });

export const post = async (path, body = {}) => (await send(path, body)).json();

export const get = async (path, query = {}) => (await answered(`${path}?${new URLSearchParams(query)}`)).json();
