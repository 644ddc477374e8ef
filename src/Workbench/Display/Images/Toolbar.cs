namespace Workbench;

/// <summary>The script that gives each figure's toolbar its buttons for SVG and for the plotted data.</summary>
internal static class Toolbar
{
    /// <summary>Defines <c>workbenchConfig(title)</c>, which gives plotly.js's settings for a figure.</summary>
    public const string Script = $$"""
        window.workbenchConfig = function (title) {
          const fileName = title.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "-").replace(/^-|-$/g, "") || "figure";

          // A coordinate is either listed, or given by its first value and its step.
          function coordinate(trace, axis, index) {
            if (trace[axis]) return trace[axis][index];
            const first = trace[axis + "0"] ?? 0;
            const offset = index * (trace["d" + axis] ?? 1);
            if (typeof first === "number") return first + offset;
            const start = Date.parse(first.replace(" ", "T") + "Z");
            return isNaN(start) ? first : new Date(start + offset).toISOString().replace(".000", "");
          }

          function points(trace) {
            if (trace.z) {
              return trace.z.flatMap((row, j) =>
                row.map((z, i) => ({ x: coordinate(trace, "x", i), y: coordinate(trace, "y", j), z })));
            }
            const lists = {
              label: trace.hovertext, below: trace.error_x?.arrayminus, above: trace.error_x?.array,
              lowerfence: trace.lowerfence, q1: trace.q1, median: trace.median,
              q3: trace.q3, upperfence: trace.upperfence,
            };
            return Array.from(trace.median ?? trace.y ?? trace.x ?? [], (_, i) => {
              const point = { x: coordinate(trace, "x", i) };
              if (!trace.median) point.y = coordinate(trace, "y", i);
              for (const [name, list] of Object.entries(lists)) if (Array.isArray(list)) point[name] = list[i];
              return point;
            });
          }

          function field(value) {
            if (typeof value !== "string") return value ?? "";
            let text = value.replace(/&lt;/g, "<").replace(/&gt;/g, ">").replace(/&amp;/g, "&");
            if (/^\s*[=+\-@]/.test(text)) text = "'" + text;
            return /[,;\t"\r\n]/.test(text) ? '"' + text.replace(/"/g, '""') + '"' : text;
          }

          function toCsv(figure) {
            const rows = figure.data.flatMap((trace, index) => {
              const panel = Number((trace.xaxis ?? "x").slice(1) || 1);
              return points(trace).map(point => ({ name: trace.name, trace: index + 1, panel, ...point }));
            });
            const columns = [...new Set(rows.flatMap(Object.keys))];
            const isSynthetic = figure.layout.annotations?.some(label => label.text === "{{Html.SyntheticLabel}}");
            const mark = isSynthetic ? "{{Saving.SyntheticMark}}" : "";
            const header = columns.map((name, index) => index === 0 ? name + mark : name);
            const lines = rows.map(row => columns.map(name => field(row[name])).join(","));
            return [header.join(","), ...lines, ""].join("\n");
          }

          function saveCsv(figure) {
            const link = document.createElement("a");
            link.href = URL.createObjectURL(new Blob([toCsv(figure)], { type: "text/csv" }));
            link.download = fileName + ".csv";
            link.click();
            setTimeout(() => URL.revokeObjectURL(link.href), 60000);
          }

          function saveSvg(figure) {
            const size = { width: figure.offsetWidth, height: figure.offsetHeight };
            window.workbenchPlotly.downloadImage(figure, { format: "svg", filename: fileName, ...size });
          }

          function button(word, name, click) {
            const font = `font-size="13" font-weight="bold" font-family="sans-serif"`;
            const text = `<text y="15" ${font} textLength="28">${word}</text>`;
            const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 28 20">${text}</svg>`;
            return { name, click, icon: { svg } };
          }

          return {
            responsive: true,
            displaylogo: false,
            typesetMath: false,
            toImageButtonOptions: { filename: fileName, scale: 2 },
            modeBarButtonsToAdd: [
              button("SVG", "Download as SVG", saveSvg),
              button("CSV", "Download the plotted data as CSV", saveCsv),
            ],
          };
        };
        """;
}
