// The editor of the problem's text, with its completion and the messages under it.

import * as cm from "./codemirror.js";
import { $, element } from "./page.js";
import { post } from "./requests.js";

async function completions({ state, pos, explicit }) {
  if (!explicit && !/([\p{L}\p{N}_-]|\{\{)$/u.test(state.sliceDoc(Math.max(pos - 2, 0), pos))) return null;
  const around = { before: state.sliceDoc(0, pos), after: state.sliceDoc(pos) };
  const { typed, options } = await post("/complete", around).catch(() => ({ typed: "", options: [] }));
  if (!explicit && !typed && !around.before.endsWith("{{")) return null;
  const starts = (option) => option.label.toLowerCase().startsWith(typed.toLowerCase());
  if (!explicit && options.some((option) => option.insert === typed)) return null;
  return {
    from: pos - typed.length,
    options: options.filter(starts).map(({ label, kind, detail, insert }) => (
      { label, detail, apply: insert, boost: kind === "function" ? -50 : 0 }
    )),
  };
}

const acceptSelectedOrFirst = (view) =>
  cm.acceptCompletion(view) || (cm.moveCompletionSelection(true)(view) && cm.acceptCompletion(view));

export class Source {
  #view;
  #extensions;

  constructor(changed) {
    this.#extensions = [
      cm.EditorView.cspNonce.of($("script[nonce]").nonce),
      cm.EditorView.contentAttributes.of({ "aria-label": "Problem file" }),
      cm.EditorView.lineWrapping,
      cm.EditorView.updateListener.of((update) => update.docChanged && changed()),
      cm.lintGutter(),
      cm.lineNumbers(),
      cm.history(),
      cm.drawSelection(),
      cm.highlightActiveLine(),
      cm.highlightSelectionMatches(),
      cm.bracketMatching(),
      cm.yaml(),
      cm.syntaxHighlighting(cm.classHighlighter),
      // Nothing is selected at first, so that Enter after a name of the author's own starts a new line.
      cm.autocompletion({ override: [completions], icons: false, selectOnOpen: false }),
      cm.keymap.of([
        { key: "Tab", run: acceptSelectedOrFirst },
        cm.indentWithTab,
        ...cm.defaultKeymap,
        ...cm.historyKeymap,
        ...cm.searchKeymap,
      ]),
    ];
    this.#view = new cm.EditorView({ parent: $("#editor"), extensions: this.#extensions });
  }

  get text() {
    return this.#view.state.doc.toString();
  }

  /** Begin another file, with no history. */
  start(text) {
    this.#view.setState(cm.EditorState.create({ doc: text, extensions: this.#extensions }));
    this.#view.focus();
  }

  /** Replace the text in a way that can be undone. */
  replace(text) {
    this.#view.dispatch({ changes: { from: 0, to: this.#view.state.doc.length, insert: text } });
    this.#view.focus();
  }

  /** Show notes of the form {line, cause, remedy}. Line 0 stands for the whole file. */
  mark(notes, severity) {
    const diagnostics = notes.filter((note) => note.line).map((note) => {
      const { from, to, text } = this.#line(note.line);
      return { from: from + Math.max(text.search(/\S/), 0), to, severity, message: `${note.cause}\n${note.remedy}`.trim() };
    });
    this.#view.dispatch(cm.setDiagnostics(this.#view.state, diagnostics));
    $("#messages").replaceChildren(...notes.map((note) => element("li", {}, this.#message(note, severity))));
  }

  #line(number) {
    return this.#view.state.doc.line(Math.min(number, this.#view.state.doc.lines));
  }

  #message({ line, cause, remedy }, severity) {
    const onclick = () => {
      if (line) this.#view.dispatch({ selection: { anchor: this.#line(line).to }, scrollIntoView: true });
      this.#view.focus();
    };
    const head = line ? `Line ${line}: ` : severity === "error" ? "Error: " : "Warning: ";
    const parts = [element("b", {}, head), cause, element("span", { className: "quiet" }, remedy)];
    return element("button", { className: severity, onclick }, ...parts);
  }
}
