// The typeset solution, which follows the text and keeps the last one that solved.

import { $, element, handOver } from "./page.js";
import { post, send } from "./requests.js";

const PAUSE_MS = 90;
const ERROR_PAUSE_MS = 450;
const SLOW_MS = 700;
const SUPERSEDED = 410;

const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

function setStatus(state, text) {
  Object.assign($("#status"), { textContent: text }).dataset.state = state;
  $("#stop").hidden = state !== "busy";
}

const paper = () => $("#paper").contentDocument.querySelector("main");

export class Preview {
  #draft;
  #mark;
  #request = 0;
  #timer;
  #variant = null;

  /** `draft` gives the {name, text} to solve, and `mark` shows notes in the editor. */
  constructor(draft, mark) {
    this.#draft = draft;
    this.#mark = mark;
    paper().onclick = (event) => {
      const link = event.target.closest("a[href]");
      if (!link) return;
      event.preventDefault();
      if (/^https?:/.test(link.getAttribute("href"))) open(link.href, "_blank", "noopener,noreferrer");
    };
  }

  /** Another file has been opened. */
  restart() {
    paper().replaceChildren();
    this.#showVariant(null);
    return this.solve();
  }

  /** Solve once the typing pauses. */
  schedule() {
    this.#request++;
    this.#after(PAUSE_MS, () => this.solve());
  }

  async solve() {
    const request = this.#request + 1;
    try {
      await this.#solve(null);
    } catch (error) {
      // Half of what is typed is wrong until it is finished, so an error waits a little longer.
      if (request === this.#request) this.#after(ERROR_PAUSE_MS, () => this.#fail(error));
    }
  }

  async nextVariant() {
    try {
      await this.#solve(this.#variant === null ? 0 : this.#variant + 1);
    } catch (error) {
      if (error.note?.line) return this.#fail(error);
      this.solve();
      throw error;
    }
  }

  async download(format) {
    const response = await send("/download", { ...this.#draft(), variant: this.#variant, format });
    const header = response.headers.get("Content-Disposition");
    const encoded = /filename\*=UTF-8''([^;]+)/.exec(header);
    handOver(await response.blob(), encoded ? decodeURIComponent(encoded[1]) : /filename="?([^"]+)/.exec(header)[1]);
  }

  #after(delay, action) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(action, delay);
  }

  async #solve(variant) {
    const request = ++this.#request;
    this.#after(SLOW_MS, () => setStatus("busy", "Solving…"));
    try {
      const solved = await post("/preview", { ...this.#draft(), variant });
      if (request === this.#request) this.#show(solved);
    } catch (error) {
      if (request === this.#request) throw error;
    }
  }

  #show({ html, warnings, checks, variant }) {
    clearTimeout(this.#timer);
    Object.assign(paper(), { innerHTML: html, className: "" });
    this.#mark(warnings, "warning");
    this.#showVariant(variant);
    const warned = warnings.length ? ` · ${counted(warnings.length, "warning")}` : "";
    setStatus(warned ? "warned" : "solved", `Solved · ${counted(checks, "self-check")} passed${warned}`);
  }

  #showVariant(variant) {
    this.#variant = variant?.place ?? null;
    $("#variant").hidden = !variant;
    const values = variant?.values.map(([name, value]) => `${name} = ${value}`).join(", ");
    $("#variant span").replaceChildren(element("b", {}, "Variant: "), values ?? "");
  }

  #fail(error) {
    clearTimeout(this.#timer);
    paper().className = "stale";
    this.#mark([error.note ?? { line: 0, cause: error.message, remedy: "" }], "error");
    this.#showVariant(null);
    const outcome = error.status === SUPERSEDED ? "Stopped" : "Not solved";
    setStatus("failed", paper().firstChild ? `${outcome} · showing the last solution that worked` : outcome);
  }
}
