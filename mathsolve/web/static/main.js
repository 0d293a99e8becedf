// Joining the editor, the files and the preview to the controls of the page.

import { Files } from "./files.js";
import { showGallery, textOf } from "./gallery.js";
import { $, makeDividerMovable, noticing } from "./page.js";
import { Preview } from "./preview.js";
import { post } from "./requests.js";
import { Source } from "./source.js";

// The frame that shows the solution is ready only when the whole page is.
if (document.readyState !== "complete") await new Promise((loaded) => addEventListener("load", loaded));

const source = new Source(() => {
  files.refresh();
  preview.schedule();
});
const files = new Files(source, () => preview.restart());
const preview = new Preview(
  () => ({ name: files.name, text: source.text }),
  (notes, severity) => source.mark(notes, severity),
);
const gallery = () => showGallery((name, text) => files.create(name, text));
const save = noticing(() => files.save());

function saveOnKey(event) {
  if (!(event.ctrlKey || event.metaKey) || event.key !== "s") return;
  event.preventDefault();
  save();
}

$("#files").onchange = noticing(() => files.open($("#files").value));
$("#save").onclick = save;
$("#save-as").onclick = noticing(() => files.saveAs());
$("#open-gallery").onclick = noticing(gallery);
$("#gallery .head button").onclick = () => $("#gallery").close();
$("#new-variant").onclick = noticing(() => preview.nextVariant());
$("#variant button").onclick = () => preview.solve();
$("#stop").onclick = noticing(() => post("/cancel"));
$("#formats").onclick = noticing(({ target }) => {
  const button = target.closest("button");
  if (!button) return;
  $("#formats").hidePopover();
  return button.dataset.format ? preview.download(button.dataset.format) : files.download();
});
for (const frame of [window, $("#paper").contentWindow]) frame.addEventListener("keydown", saveOnKey);
addEventListener("focus", noticing(() => files.lookAtDisk()));
addEventListener("beforeunload", (event) => files.edited && event.preventDefault());
makeDividerMovable();

await noticing(async () => {
  if (await files.begin()) return;
  await files.create("column", await textOf({ name: "column", starter: true }));
  await gallery();
})();
