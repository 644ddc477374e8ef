// Draws each figure that is on the page or comes onto it, and again when its width changes.

// What a page of A4 or of US Letter has between its margins.
const printedWidth = 680;
const drawnWidths = new WeakMap();
const figures = document.getElementsByClassName("wb-figure");
let isPrinting = false;

async function draw(element, width) {
  if (width === 0 || drawnWidths.get(element) === width) return;
  const before = drawnWidths.get(element);
  if (!before) element.textContent = "";

  // An update would leave the legend where the other layout had it.
  const wasNarrow = before < narrowBelow;
  const isNarrow = width < narrowBelow;
  if (before && wasNarrow !== isNarrow) plotly.purge(element);
  drawnWidths.set(element, width);

  const { data, layout } = fit(JSON.parse(element.dataset.figure), width);
  const wanted = plottedHeight(layout);

  // A swipe must scroll the page. The toolbar still turns zooming on.
  if (isNarrow || matchMedia("(pointer: coarse)").matches) layout.dragmode = false;
  layout.uirevision = "keep the reader's zoom";
  await plotly.react(element, data, layout, configFor(element.getAttribute("aria-label") ?? ""));

  // A long legend and slanted labels take their room from the data, so the figure grows by as much.
  for (let round = 0; round < 3 && element._fullLayout._size.h < 0.85 * wanted; round++) {
    await plotly.relayout(element, { height: element.layout.height + wanted - element._fullLayout._size.h });
  }
  openToKeyboard(element);
}

const resizing = new ResizeObserver((entries) =>
  requestAnimationFrame(() => {
    for (const { target } of entries) {
      if (!isPrinting) draw(target, target.clientWidth);
    }
  }),
);

function drawNew() {
  for (const element of figures) {
    if (!element.dataset.figure || drawnWidths.has(element)) continue;
    drawnWidths.set(element, 0);
    resizing.observe(element);
    draw(element, element.clientWidth);
  }
}

function redraw(widthOf) {
  for (const element of figures) {
    if (drawnWidths.has(element)) draw(element, widthOf(element));
  }
}

addEventListener("beforeprint", () => {
  isPrinting = true;
  redraw(() => printedWidth);
});
addEventListener("afterprint", () => {
  isPrinting = false;
  redraw((element) => element.clientWidth);
});
new MutationObserver(drawNew).observe(document.documentElement, { childList: true, subtree: true });
drawNew();
