// A figure as one PNG, with its caption above and its note below.

async function pictureOf({ figure, caption, note }, width, scale) {
  const element = document.body.appendChild(document.createElement("div"));
  element.dataset.figure = JSON.stringify(figure);
  await draw(element, width);
  const size = { width: element.layout.width, height: element.layout.height };
  const svg = await plotly.toImage(element, { format: "svg", ...size });
  plotly.purge(element);
  element.remove();

  const plot = new Image();
  await new Promise((onload, onerror) => Object.assign(plot, { onload, onerror, src: svg }));

  const above = caption ? linesOf(caption, 0.85 * width, 14) : [];
  const below = note ? linesOf(note, width - 20, 12) : [];
  const top = 1.25 * lineHeight * above.length;
  const canvas = document.createElement("canvas");
  canvas.width = scale * width;
  canvas.height = scale * (top + size.height + lineHeight * (below.length + 0.5));

  const pen = canvas.getContext("2d");
  pen.fillStyle = "white";
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.scale(scale, scale);
  pen.drawImage(plot, 0, top, size.width, size.height);
  pen.fillStyle = "#1d2329";
  pen.font = "bold 14px system-ui, sans-serif";
  above.forEach((line, index) => pen.fillText(line, 6, lineHeight * (1 + 1.25 * index)));
  pen.font = "12px system-ui, sans-serif";
  below.forEach((line, index) => pen.fillText(line, 6, top + size.height + lineHeight * (index + 1)));
  return canvas.toDataURL("image/png");
}
