using System.Text.Json;
using Plotly.NET;

namespace Workbench;

/// <summary>
/// A Plotly chart with its caption and sources. It draws itself as a cell's last value, with no network.
/// </summary>
public sealed class Figure
{
    internal const string Placeholder = "To draw this figure, trust the notebook and run its first cell.";

    private const int DefaultWidth = 800;
    private const int DefaultHeight = 450;
    private const int SmallestSide = 100;
    private const int LargestSide = 16_000;

    private readonly GenericChart _chart;
    private readonly string? _note;

    internal Figure(GenericChart chart, string title, Provenance provenance, string? note = null)
    {
        if (provenance.IsSynthetic)
            Theme.LabelAsSynthetic(GenericChart.getLayout(chart));

        _chart = chart;
        Title = title;
        Provenance = provenance;
        _note = note;
    }

    /// <summary>A copy of the Plotly.NET chart. It draws itself too. To change the figure, use <see cref="With"/>.</summary>
    public GenericChart Chart => ChartCopy.Of(_chart);

    /// <summary>The caption.</summary>
    public string Title { get; }

    /// <summary>The sources behind the figure.</summary>
    public Provenance Provenance { get; }

    /// <summary>A figure of any Plotly.NET chart, in the workbench's look where the chart has no other.</summary>
    /// <param name="chart">The chart, which is copied.</param>
    /// <param name="title">The caption.</param>
    /// <param name="sources">The data behind it, for the credits and the label of synthetic data.</param>
    public static Figure From(GenericChart chart, string title, params IEnumerable<Provenance> sources) =>
        new(Themed(chart, DefaultHeight), title, Provenance.Of(sources));

    /// <summary>Figures as panels in one row, each under its caption.</summary>
    public static Figure SideBySide(string title, params IReadOnlyList<Figure> figures)
    {
        Require.That(figures.Count > 0, "There is no figure to set side by side.");
        var row = PanelRow.Of(figures, height: figures.Max(figure => figure.OwnHeight()));
        return From(row, title, figures.Select(figure => figure.Provenance));
    }

    /// <summary>The same figure with another caption.</summary>
    public Figure Titled(string title) => new(_chart, title, Provenance, _note);

    /// <summary>The figure with its chart changed by Plotly.NET. This one stays as it is.</summary>
    public Figure With(Func<GenericChart, GenericChart> change) =>
        new(Themed(change(Chart), OwnHeight()), Title, Provenance, _note);

    /// <summary>Saves the figure by the file's ending: as .svg, .pdf or .png, and otherwise as a web page.</summary>
    /// <remarks>A web page opens with no network. The others need Chrome, Edge or Chromium on this machine.</remarks>
    public void Save(string path)
    {
        if (FigureImage.IsImage(path))
            Save(path, DefaultWidth, OwnHeight());
        else
            SavePage(path);
    }

    /// <summary>Saves the figure as .svg, .pdf or .png of a given size, without its caption.</summary>
    /// <param name="path">The file, whose ending chooses the format.</param>
    /// <param name="width">In pixels, of which an inch has 96: a column of 90 mm is 340 wide.</param>
    /// <param name="height">In pixels.</param>
    /// <param name="scale">Makes a PNG this many times finer: 3.125 gives 300 dots an inch.</param>
    /// <remarks>It is drawn by a Chrome, Edge or Chromium that is already installed. Nothing is downloaded.</remarks>
    public void Save(string path, int width, int height, double scale = 1)
    {
        Require.That(FigureImage.IsImage(path), $"{path} must end in .svg, .pdf or .png to be saved at a given size.");
        Require.Between(width, SmallestSide, LargestSide, "The width in pixels");
        Require.Between(height, SmallestSide, LargestSide, "The height in pixels");
        Require.Between(scale, 1, LargestSide / (double)Math.Max(width, height));
        new FigureImage(ChartAsJson(), Title, new(width, height, scale)).Save(path, InstalledBrowser.Find());
    }

    /// <inheritdoc/>
    public override string ToString() => Title;

    // The page's script finds the element and draws it. So a copy of the HTML draws too, and no script is left to show
    // as text where a viewer refuses to run it.
    internal string ToHtml()
    {
        var about = $"class=\"wb-figure\" role=\"figure\" aria-label=\"{Html.Text(Title)}\"";
        var undrawn = $"<span class=\"wb-undrawn\">{Placeholder}</span>";
        return Html.Box(Title, Provenance, $"<div {about} data-figure='{ChartAsJson()}'>{undrawn}</div>", _note);
    }

    private static GenericChart Themed(GenericChart chart, int height)
    {
        var copy = ChartCopy.Of(chart);
        Theme.Apply(GenericChart.getLayout(copy), height);
        return copy;
    }

    private void SavePage(string path)
    {
        var head =
            $"<head><meta charset=\"utf-8\"><title>{Html.Text(Title)}</title>"
            + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">"
            + $"<link rel=\"icon\" href=\"data:,\">{Html.PageAssets}</head>";
        var credits = $"<div class=\"wb\"><div class=\"wb-note\">{Html.Credits(Provenance)}</div></div>";
        var body = $"<body style=\"font-family: sans-serif\">{ToHtml()}{credits}</body>";
        Storage.WriteText(path, $"<!DOCTYPE html><html lang=\"en\">{head}{body}</html>");
    }

    private int OwnHeight() => PlotlySettings.Get(GenericChart.getLayout(_chart), "height") as int? ?? DefaultHeight;

    // Written again by an encoder that escapes <, & and ', so that no text can end a script or an attribute.
    private string ChartAsJson()
    {
        using var parsed = JsonDocument.Parse(GenericChart.toFigureJson(_chart));
        return JsonSerializer.Serialize(parsed.RootElement);
    }
}
