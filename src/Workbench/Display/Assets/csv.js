// The plotted data of a figure as CSV, with a row for each point. The columns are named by the axes' titles.
// A trace's `meta` can give it a `name` that the legend does not show, `columns` where its coordinates are not its data,
// or mark it as `decoration`.

// A coordinate is either listed, or given by its first value and its step.
function coordinate(trace, axis, index) {
  if (trace[axis]) return trace[axis][index];
  const first = trace[`${axis}0`] ?? 0;
  const offset = index * (trace[`d${axis}`] ?? 1);
  if (typeof first === "number") return first + offset;
  const start = Date.parse(`${first.replace(" ", "T")}Z`);
  return isNaN(start) ? first : new Date(start + offset).toISOString().replace(".000", "");
}

function rowsOfColumns(columns) {
  const lists = Object.entries(columns).filter(([, list]) => Array.isArray(list));
  const count = Math.max(0, ...lists.map(([, list]) => list.length));
  return Array.from({ length: count }, (_, row) => Object.fromEntries(lists.map(([name, list]) => [name, list[row]])));
}

function pointsOf(trace, { x, y, z }) {
  if (trace.meta?.columns) return rowsOfColumns(trace.meta.columns);
  if (trace.z) {
    return trace.z.flatMap((row, j) =>
      row.map((value, i) => ({ [x]: coordinate(trace, "x", i), [y]: coordinate(trace, "y", j), [z]: value })),
    );
  }

  const along = (axis) => Array.from(trace.y ?? trace.x ?? [], (_, index) => coordinate(trace, axis, index));
  if (trace.meta?.isBand) {
    const half = trace.x.length / 2;
    const [low, high] = [trace.y.slice(0, half), trace.y.slice(half).reverse()];
    return rowsOfColumns({ [x]: trace.x.slice(0, half), [`${y}, low`]: low, [`${y}, high`]: high });
  }
  if (trace.median) {
    const parts = ["lowerfence", "q1", "median", "q3", "upperfence"].map((part) => [`${y}, ${part}`, trace[part]]);
    return rowsOfColumns({ [x]: trace.x, ...Object.fromEntries(parts) });
  }
  if (trace.values) return rowsOfColumns({ label: trace.labels, value: trace.values });

  const isSample = ["histogram", "box", "violin"].includes(trace.type);
  return rowsOfColumns({
    [x]: isSample ? trace.x : along("x"),
    [y]: isSample ? trace.y : along("y"),
    [`${x}, bar below`]: trace.error_x?.arrayminus,
    [`${x}, bar above`]: trace.error_x?.array,
    [`${y}, bar below`]: trace.error_y?.arrayminus,
    [`${y}, bar above`]: trace.error_y?.array,
    label: trace.hovertext,
  });
}

function field(value) {
  if (typeof value !== "string") return value ?? "";
  let text = value.replace(/&lt;/g, "<").replace(/&gt;/g, ">").replace(/&amp;/g, "&");
  if (/^\s*[=+\-@]/.test(text)) text = `'${text}`;
  return /[,;\t"\r\n]/.test(text) ? `"${text.replace(/"/g, '""')}"` : text;
}

function toCsv(figure, caption) {
  const layout = figure.layout;
  const panels = panelsOf(figure);
  const axesOf = (direction) => Object.keys(layout).filter((key) => key.startsWith(`${direction}axis`));
  const title = (direction, trace) => {
    const axis = layout[axisKey(trace[`${direction}axis`] ?? direction)] ?? {};
    return titleOf(axis, axesOf(direction).map((key) => layout[key])) || direction;
  };

  const rows = figure.data.flatMap((trace, index) => {
    if (trace.meta?.decoration) return [];
    const panel = panels.find((candidate) => candidate.traces.includes(trace));
    const [x, y] = [title("x", trace), title("y", trace)];
    const z = (trace.colorbar ?? layout.coloraxis?.colorbar)?.title?.text ?? "z";
    const about = {
      name: trace.meta?.name || trace.name || panel.heading?.text || caption,
      trace: index + 1,
      panel: panel.heading?.text ?? panels.indexOf(panel) + 1,
    };
    return pointsOf(trace, { x, y: x === y ? `${y}, up` : y, z }).map((point) => ({ ...about, ...point }));
  });

  const columns = [...new Set(rows.flatMap(Object.keys))];
  const isSynthetic = layout.annotations?.some((label) => label.text === words.syntheticLabel);
  const header = columns.map((name, index) => field(index === 0 && isSynthetic ? name + words.syntheticMark : name));
  const lines = rows.map((row) => columns.map((name) => field(row[name])).join(","));
  return [header.join(","), ...lines, ""].join("\n");
}
