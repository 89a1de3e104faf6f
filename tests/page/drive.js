// Appended to a report by tests/suite/reports.rs. It presses `KEYS`, and leaves on the page what was shown after each.

const errors = [];
window.addEventListener("error", (event) => errors.push(event.message));

function shown() {
  const all = (selector, root = document) => [...root.querySelectorAll(selector)];
  const words = (node) => node && [...node.children].map((it) => it.textContent.trim()).filter(Boolean).slice(0, 2).join(" ");
  const text = (selector) => document.querySelector(selector)?.textContent;
  const [cells, cell] = [all(".cell"), document.querySelector(".cell.current")];
  const isBeside = (name) => name.style.gridRowStart === cell.style.gridRowStart;
  const stack = (card) => [card.querySelector(".status").textContent, ...all(".call", card).map(words)];
  const loop = document.querySelector(".loop");
  return {
    errors,
    title: document.title,
    images: document.images.length,
    message: text("#message"),
    lanes: all("#lanes .name").map((name) => name.textContent),
    lane: all("#lanes .name").find(isBeside)?.textContent,
    step: cells.indexOf(cell) + 1,
    line: words(document.querySelector(".line.current")),
    changed: all(".changes tr").map(words),
    stacks: Object.fromEntries(all(".actor").map((card) => [card.querySelector("b").textContent, stack(card)])),
    output: text(".output"),
    states: all(".term").map((term) => term.textContent),
    loop: Boolean(loop),
    loopStart: loop && loop.style.gridColumnStart - 1,
  };
}

window.addEventListener("load", () => {
  const seen = [shown()];
  for (const key of KEYS) {
    document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
    seen.push(shown());
  }
  const result = document.createElement("xmp");
  result.textContent = JSON.stringify(seen).replaceAll("<", "\\u003c");
  document.body.replaceChildren(result);
});
