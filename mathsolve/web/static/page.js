// Small parts of the page: elements, the notice bar, the divider and handing over a file.

export const $ = (selector) => document.querySelector(selector);

export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function clearNotice() {
  $("#notice").hidden = true;
}

/** Show a message with a button for each of `actions`, which maps labels to functions. */
export function notify(message, actions = {}) {
  const buttons = Object.entries({ ...actions, Dismiss() {} }).map(([label, action]) =>
    element("button", { onclick: noticing(() => (clearNotice(), action())) }, label),
  );
  $("#notice span").textContent = message;
  $("#notice div").replaceChildren(...buttons);
  $("#notice").hidden = false;
}

/** An event handler whose failure is shown in the notice bar. */
export const noticing = (action) => async (event) => {
  try {
    await action(event);
  } catch (error) {
    notify(error.message);
  }
};

export function handOver(blob, name) {
  const link = element("a", { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function makeDividerMovable() {
  const divider = $("#divider");
  const moveTo = (x) => $("main").style.setProperty("--split", `${Math.min(80, Math.max(20, (100 * x) / innerWidth))}%`);
  divider.onpointerdown = (event) => (event.preventDefault(), divider.setPointerCapture(event.pointerId));
  divider.onpointermove = (event) => divider.hasPointerCapture(event.pointerId) && moveTo(event.clientX);
  divider.onkeydown = (event) => moveTo(divider.offsetLeft + ({ ArrowLeft: -30, ArrowRight: 30 }[event.key] ?? 0));
}
