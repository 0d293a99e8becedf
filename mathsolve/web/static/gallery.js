// The dialog of starters and library problems.

import { $, element, noticing } from "./page.js";
import { get } from "./requests.js";

const unpictured = [];

export const textOf = async ({ name, starter }) => (await get("/example", starter ? { name, starter } : { name })).text;

function filter() {
  const words = $("#gallery input").value.toLowerCase().split(/\s+/);
  for (const group of $("#gallery .groups").children) {
    const cards = [...group.querySelectorAll("button")];
    for (const card of cards) {
      const text = `${group.firstChild.textContent} ${card.textContent}`.toLowerCase();
      card.hidden = !words.every((word) => text.includes(word));
    }
    group.hidden = cards.every((card) => card.hidden);
  }
}

async function fill(chosen) {
  const groups = new Map();
  for (const card of (await get("/gallery")).cards) {
    if (!groups.has(card.group)) groups.set(card.group, element("div", { className: "group" }, element("h3", {}, card.group)));
    const onclick = noticing(async () => {
      $("#gallery").close();
      await chosen(card.name, await textOf(card));
    });
    const about = element("span", { className: "quiet" }, card.about || card.name);
    const button = element("button", { onclick }, element("b", {}, card.title), about);
    groups.get(card.group).append(button);
    if (!card.starter) unpictured.push([card.name, button]);
  }
  $("#gallery .groups").replaceChildren(...groups.values());
  $("#gallery input").oninput = filter;
  filter();
}

/** Each picture costs a solution, so they come one at a time, and only while the gallery is open. */
async function addPictures() {
  while ($("#gallery").open && unpictured.length) {
    const shown = unpictured.findIndex(([, button]) => !button.hidden && button.getBoundingClientRect().bottom > 0);
    const [[name, button]] = unpictured.splice(Math.max(shown, 0), 1);
    const { svg } = await get("/picture", { name }).catch(() => ({}));
    if (svg) button.append(element("img", { src: `data:image/svg+xml,${encodeURIComponent(svg)}`, alt: "" }));
  }
}

/** `chosen` is called with the name and the text of the problem that is picked. */
export async function showGallery(chosen) {
  $("#gallery").showModal();
  try {
    if (!$("#gallery .group")) await fill(chosen);
  } catch (error) {
    $("#gallery").close();
    throw error;
  }
  addPictures();
}
