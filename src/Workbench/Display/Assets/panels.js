// Finds the panels of a figure: each pair of axes that a trace is drawn on.

const axisKey = (name) => `${name[0]}axis${name.slice(1)}`;

function panelsOf(figure) {
  const layout = figure.layout;
  const panels = new Map();
  for (const trace of figure.data) {
    const x = layout[axisKey(trace.xaxis ?? "x")] ?? {};
    const y = layout[axisKey(trace.yaxis ?? "y")] ?? {};
    const [left, right] = (x.overlaying ? layout[axisKey(x.overlaying)] : x)?.domain ?? [0, 1];
    const [bottom, top] = (y.overlaying ? layout[axisKey(y.overlaying)] : y)?.domain ?? [0, 1];
    const place = `${left} ${top}`;
    if (!panels.has(place)) {
      const standsAbove = (label) =>
        label.yref === "paper" &&
        label.yanchor === "bottom" &&
        Math.abs(label.y - top) < 1e-6 &&
        label.x >= left &&
        label.x <= right;
      const heading = layout.annotations?.find(standsAbove);
      panels.set(place, { left, right, bottom, top, heading, xAxes: new Set(), yAxes: new Set(), traces: [] });
    }

    const panel = panels.get(place);
    panel.xAxes.add(x);
    panel.yAxes.add(y);
    panel.traces.push(trace);
  }
  return [...panels.values()].sort((one, other) => other.top - one.top || one.left - other.left);
}

// In a grid, only the panels at the edge have a title. The others have an empty one.
function titleOf(axis, itsKind) {
  const own = axis.title?.text;
  return own === "" ? (itsKind.find((other) => other.title?.text)?.title.text ?? "") : (own ?? "");
}
