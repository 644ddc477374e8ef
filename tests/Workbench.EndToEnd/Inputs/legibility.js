// Lists what a reader could not make out: labels of figures that overlap or are cut, and a page that is too wide.
() => {
  const faults = [];
  if (document.documentElement.scrollWidth > innerWidth + 1) faults.push("The page is wider than the window.");

  const labels = ".infolayer text, .shapelayer text, .xaxislayer-above text, .yaxislayer-above text, .modebar-group";
  const isSlanted = (label) => /rotate\((?!-?(0|90)\b)/.test(label.getAttribute("transform") ?? "");
  for (const figure of document.querySelectorAll(".wb-figure.js-plotly-plot")) {
    const frame = figure.getBoundingClientRect();
    const boxes = [...figure.querySelectorAll(labels)]
      .filter((label) => !label.closest(".rangeslider-rangeplot") && !label.textContent.startsWith("Synthetic"))
      .map((label) => ({ label, box: label.getBoundingClientRect(), text: label.textContent }))
      .filter(({ box }) => box.width > 0);
    const report = (what) => faults.push(`${figure.ariaLabel}: ${what}`);

    if (figure.querySelector(".legend .scrollbar[height]:not([height='0'])")) report("the legend is cut");
    for (const [index, { label, box, text }] of boxes.entries()) {
      const beyond = Math.max(frame.left - box.left, box.right - frame.right, frame.top - box.top, box.bottom - frame.bottom);
      if (beyond > 2) report(`"${text}" is cut`);

      for (const other of boxes.slice(index + 1)) {
        const across = Math.min(box.right, other.box.right) - Math.max(box.left, other.box.left);
        const down = Math.min(box.bottom, other.box.bottom) - Math.max(box.top, other.box.top);
        const areSlantedAlike = isSlanted(label) && isSlanted(other.label);
        if (across > 2 && down > 4 && !areSlantedAlike) report(`"${text}" overlaps "${other.text}"`);
      }
    }
  }
  return faults;
}
