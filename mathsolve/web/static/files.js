// The file that is open: opening, saving, and noticing when it changes on disk.

import { $, clearNotice, element, handOver, notify } from "./page.js";
import { get, post } from "./requests.js";

const CONFLICT = 409;

export class Files {
  name = "";
  #names = [];
  #only = "";
  #version = "";
  #clean = "";
  #saving = Promise.resolve();
  #source;
  #opened;

  /** `opened` is called whenever the editor has begun another file. */
  constructor(source, opened) {
    this.#source = source;
    this.#opened = opened;
  }

  get edited() {
    return this.#source.text !== this.#clean;
  }

  /** Open the file in the address, or else the first. False if there is none yet. */
  async begin() {
    await this.#list();
    const name = this.#names.find((each) => `#${encodeURIComponent(each)}` === location.hash) ?? this.#names[0];
    if (name) await this.open(name);
    return Boolean(name);
  }

  async open(name) {
    try {
      if (!this.#mayLeave()) return;
      const { text, version } = await get("/file", { name });
      this.#start(name, text, version);
    } finally {
      this.refresh();
    }
  }

  /** Begin a new file from this text. Where only one file is served, the text replaces its own. */
  async create(stem, text) {
    if (this.#only && this.name) return this.#source.replace(text);
    if (!this.#mayLeave()) return;
    await this.#list();
    this.#start(this.#only || this.#freeName(stem), text, "");
  }

  /** Saves wait for one another, since each needs the version that the one before has made. */
  save(name) {
    this.#saving = this.#saving.catch(() => {}).then(() => this.#write(name ?? this.name));
    return this.#saving;
  }

  async saveAs() {
    const name = prompt("Save under the name", this.#version ? this.#freeName(this.name.replace(/\.ya?ml$/i, "")) : this.name);
    if (name?.trim()) await this.save(name.trim().replace(/(?<!\.ya?ml)$/i, ".yaml"));
  }

  download() {
    handOver(new Blob([this.#source.text], { type: "application/yaml" }), this.name.split("/").pop());
  }

  /** Take up what another program has written, unless there are edits here to lose. */
  async lookAtDisk() {
    await this.#saving.catch(() => {});
    const [name, known] = [this.name, this.#version];
    await this.#list();
    if (!known || !this.#names.includes(name)) return;
    const disk = await get("/file", { name });
    if (name !== this.name || known !== this.#version || disk.version === known) return;
    if (this.edited) this.#offerChoices(`${name} has changed on disk, and you have edits here.`);
    else this.#adopt(disk);
  }

  refresh() {
    const names = [...new Set([...this.#names, this.name])].filter(Boolean);
    if (names.join("\n") !== [...$("#files").options].map((each) => each.value).join("\n")) {
      $("#files").replaceChildren(...names.map((name) => element("option", { value: name }, name)));
    }
    Object.assign($("#files"), { value: this.name, disabled: Boolean(this.#only) });
    $("#save-as").hidden = Boolean(this.#only);
    $("#saved").textContent = !this.#version ? "Not saved yet" : this.edited ? "Edited" : "Saved";
    document.title = `${this.edited ? "• " : ""}${this.name} – mathsolve`;
    const hash = `#${encodeURIComponent(this.name)}`;
    if (this.name && hash !== location.hash) history.replaceState(null, "", hash);
  }

  async #list() {
    ({ names: this.#names, only: this.#only } = await get("/files"));
    this.refresh();
  }

  #freeName(stem) {
    for (let count = 1; ; count++) {
      const name = count > 1 ? `${stem}-${count}.yaml` : `${stem}.yaml`;
      if (!this.#names.includes(name)) return name;
    }
  }

  #mayLeave() {
    return !this.edited || confirm(`Discard your edits to ${this.name}?`);
  }

  #start(name, text, version) {
    this.#source.start(text);
    this.#settle(name, this.#source.text, version);
    this.#opened();
  }

  #adopt({ text, version }) {
    this.#source.replace(text);
    this.#settle(this.name, this.#source.text, version);
  }

  #settle(name, text, version) {
    [this.name, this.#clean, this.#version] = [name, text, version];
    clearNotice();
    this.refresh();
  }

  async #write(name) {
    const [open, text] = [this.name, this.#source.text];
    try {
      const { version } = await post("/file", { name, text, version: name === open ? this.#version : "" });
      if (open === this.name) this.#settle(name, text, version);
      await this.#list();
    } catch (error) {
      if (error.status !== CONFLICT || name !== this.name) throw error;
      this.#offerChoices(`${name} has changed on disk, so your edits were not saved over it.`);
    }
  }

  #offerChoices(message) {
    notify(message, {
      "Load the version on disk": async () => this.#adopt(await get("/file", { name: this.name })),
      ...(this.#only ? { "Download mine": () => this.download() } : { "Save mine as…": () => this.saveAs() }),
    });
  }
}
