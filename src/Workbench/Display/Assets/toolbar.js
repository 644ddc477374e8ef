// A figure's toolbar, with our buttons for SVG and for the plotted data.

function wordButton(word, name, click) {
  const font = `font-size="13" font-weight="bold" font-family="sans-serif"`;
  const text = `<text y="15" ${font} textLength="28">${word}</text>`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 28 20">${text}</svg>`;
  return { name, click, icon: { svg } };
}

// plotly.js's settings for a figure.
function configFor(caption) {
  const fileName = caption.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "-").replace(/^-|-$/g, "") || "figure";

  function saveCsv(element) {
    const figure = element.dataset.figure ? JSON.parse(element.dataset.figure) : element;
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([toCsv(figure, caption)], { type: "text/csv" }));
    link.download = `${fileName}.csv`;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60000);
  }

  function saveSvg(element) {
    const { width, height } = element.layout;
    plotly.downloadImage(element, { format: "svg", filename: fileName, width, height });
  }

  return {
    displaylogo: false,
    displayModeBar: true,
    typesetMath: false,
    toImageButtonOptions: { filename: fileName, scale: 2 },
    modeBarButtonsToRemove: ["select2d", "lasso2d", "autoScale2d"],
    modeBarButtonsToAdd: [
      wordButton("SVG", "Download as SVG", saveSvg),
      wordButton("CSV", "Download the plotted data as CSV", saveCsv),
    ],
  };
}

// plotly.js makes its buttons for the mouse alone.
function openToKeyboard(element) {
  for (const button of element.querySelectorAll(".modebar-btn:not([tabindex])")) {
    button.tabIndex = 0;
    button.setAttribute("role", "button");
    button.setAttribute("aria-label", button.dataset.title);
    button.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      event.stopPropagation();
      button.click();
    });
  }
}
