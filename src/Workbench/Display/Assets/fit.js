// Changes a figure's layout so that it can be read at a given width.

const narrowBelow = 560;
const defaultHeight = 450;
const lineHeight = 16;
const ruler = document.createElement("canvas").getContext("2d");

function linesOf(text, pixels, fontSize) {
  ruler.font = `${fontSize}px system-ui, sans-serif`;
  const lines = [];
  for (const word of text.split(/ (?!%)/)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && ruler.measureText(longer).width <= pixels) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

// Text with tags of its own is left as it is.
const wrapped = (text, pixels, fontSize = 12) =>
  typeof text !== "string" || text.includes("<") ? text : linesOf(text, pixels, fontSize).join("<br>");

function marginsOf(layout) {
  return { l: 80, r: 80, t: 100, b: 80, ...layout.template?.layout?.margin, ...layout.margin };
}

function plottedHeight(layout) {
  const margin = marginsOf(layout);
  return layout.height - margin.t - margin.b;
}

function setPlottedHeight(layout, pixels) {
  const before = plottedHeight(layout);
  if (layout.legend?.y > 1) layout.legend.y = 1 + ((layout.legend.y - 1) * before) / pixels;
  layout.height += pixels - before;
}

// Sets the panels one below the other, each with the titles of its axes.
function stack(layout, panels) {
  const gap = 95;
  const heights = panels.map((panel) => Math.min(300, (panel.top - panel.bottom) * plottedHeight(layout)));
  const total = heights.reduce((sum, height) => sum + height + gap, -gap);
  const xAxes = panels.flatMap((panel) => [...panel.xAxes]);
  const yAxes = panels.flatMap((panel) => [...panel.yAxes]);

  let top = 1;
  for (const [index, panel] of panels.entries()) {
    const bottom = Math.max(0, top - heights[index] / total);
    for (const axis of panel.xAxes) {
      Object.assign(axis, { domain: [0, 1], title: { ...axis.title, text: titleOf(axis, xAxes) } });
    }
    for (const axis of panel.yAxes) {
      Object.assign(axis, { domain: [bottom, top], title: { ...axis.title, text: titleOf(axis, yAxes) } });
    }
    if (panel.heading) Object.assign(panel.heading, { x: 0, y: top, xanchor: "left" });
    top = bottom - gap / total;
  }
  setPlottedHeight(layout, total);
}

// plotly.js would slant long names, and let them take the room of the data.
function wrapNames(axis, names, pixels) {
  if (axis.type !== "category" || axis.tickvals) return;
  const tickvals = [...new Set(names)].filter((name) => typeof name === "string");
  const ticktext = tickvals.map((name) => wrapped(name, pixels));
  if (ticktext.some((text, index) => text !== tickvals[index])) Object.assign(axis, { tickvals, ticktext });
}

// Beside a panel with the same names, the names would stand among its data.
function nameRowsOnce(panels) {
  const namesOf = (panel) => [...new Set(panel.traces.flatMap((trace) => trace.y ?? []))].join();
  for (const panel of panels) {
    const repeats = (other) => other.left < panel.left && other.top === panel.top && namesOf(other) === namesOf(panel);
    for (const axis of panel.yAxes) {
      if (axis.type === "category" && panels.some(repeats)) axis.showticklabels = false;
    }
  }
}

function wrapTexts(figure) {
  const layout = figure.layout;
  const margin = marginsOf(layout);
  const across = layout.width - Math.max(margin.l, 70) - margin.r;
  const wrapTitle = (owner, pixels) => {
    if (owner?.title?.text) owner.title.text = wrapped(owner.title.text, pixels, 14);
  };

  let headingLines = 1;
  for (const panel of panelsOf(figure)) {
    const width = (panel.right - panel.left) * across;
    const height = (panel.top - panel.bottom) * plottedHeight(layout);
    for (const axis of panel.xAxes) wrapTitle(axis, width);
    for (const axis of panel.yAxes) {
      wrapTitle(axis, height + 50);
      wrapNames(axis, panel.traces.flatMap((trace) => trace.y ?? []), Math.min(260, 0.4 * layout.width));
    }
    if (panel.heading) {
      panel.heading.text = wrapped(panel.heading.text, width);
      panel.heading.align = panel.heading.xanchor;
      if (panel.top > 0.999) headingLines = Math.max(headingLines, panel.heading.text.split("<br>").length);
    }
  }
  if (layout.legend?.y > 1) layout.legend.y += ((headingLines - 1) * lineHeight) / plottedHeight(layout);

  for (const owner of [layout.coloraxis, ...figure.data]) wrapTitle(owner?.colorbar, plottedHeight(layout));
  for (const trace of figure.data) trace.name = wrapped(trace.name, across - 50);
}

function fit(figure, width) {
  const layout = figure.layout;
  layout.width = Math.min(width, layout.width ?? width);
  layout.height ??= defaultHeight;
  const legendStandsAbove = layout.legend?.orientation === "h";

  if (layout.width < narrowBelow) {
    const margin = marginsOf(layout);
    layout.margin = { ...margin, l: Math.min(margin.l, 45), r: Math.min(margin.r, 15) };
    if (!legendStandsAbove) layout.legend = { ...layout.legend, orientation: "h", x: 0, y: 1.03, yanchor: "bottom" };

    const panels = panelsOf(figure);
    if (panels.some((panel) => panel.left > 0)) stack(layout, panels);

    // A label for each month or row has no room here.
    for (const axis of panels.flatMap((panel) => [...panel.xAxes])) {
      if (axis.dtick === "M1") Object.assign(axis, { dtick: "M3", ticklabelmode: "instant" });
      else if (axis.type === "category") delete axis.dtick;
    }
  }
  nameRowsOnce(panelsOf(figure));
  wrapTexts(figure);
  return figure;
}
