using Deedle;
using Microsoft.Data.Analysis;
using Plotly.NET;

namespace Workbench;

/// <summary>How each value that a cell can end in shows itself.</summary>
internal static class Views
{
    private const int PreviewRows = 10;

    /// <summary>The library's own types, and those of other libraries that it hands out.</summary>
    public static IEnumerable<Type> Types =>
        [
            .. typeof(Views).Assembly.GetExportedTypes().Where(IsShown),
            typeof(Markup),
            typeof(GenericChart),
            typeof(DataFrame),
            typeof(Frame<,>),
            typeof(Series<,>),
            .. ListsOfShown,
        ];

    // The kernel would draw each item in a cell of a table, 40 pixels wide.
    private static Type[] ListsOfShown =>
        [typeof(IEnumerable<TimeSeries>), typeof(IEnumerable<Figure>), typeof(IEnumerable<Table>)];

    public static string Render(object value) =>
        value switch
        {
            Markup markup => markup.Html,
            Figure figure => figure.ToHtml(),
            GenericChart chart => Figure.From(chart, "").ToHtml(),
            Table table => Html.Table(table),
            Results results => ResultsView.Render(results),
            TestedClaim claim => ClaimView.Box("", [claim.Entry], open: true),
            Estimate estimate => RenderEstimate(estimate),
            Comparison comparison => Html.Table(comparison.Scores()),
            ComparisonReport report => RenderReport(report),
            Turbine turbine => RenderCurve(turbine),
            PowerCurve curve => RenderCurve(new Turbine($"{curve}", curve)),
            WindChain chain => TextBox("Wind chain", Provenance.Of(chain.Fleet.Provenance, chain.CalibratedOn), chain),
            SeriesCheck check => check.Plot().ToHtml() + (check.Faults.Count > 0 ? Html.Table(check.ToTable()) : ""),
            YearRanking ranking => ranking.Plot().ToHtml(),
            ITabular tabular => Html.Table(tabular.ToTable()),
            TimeSeries series => series.Plot().ToHtml(),
            IEnumerable<TimeSeries> several => RenderSeries([.. several]),
            IEnumerable<Figure> or IEnumerable<Table> => string.Concat(((IEnumerable<object>)value).Select(Render)),
            Area area => AreaView.Render(area),
            ExampleDownloads example => Preformatted("operator.csv", example.Provenance, $"{example}"),
            Weather weather => TextBox("Weather", weather.Provenance, weather),
            FittedModel model => TextBox("Fitted model", model.Provenance, model),
            Provenance provenance => Html.Box("Sources", provenance, Html.Credits(provenance)),
            Capacity capacity => Html.Table(TableOf(capacity)),
            DataFrame frame => Html.Table(Preview(frame)),
            IFrame frame => Html.Table(frame.Apply(new DeedlePreview())),
            Deedle.Internal.IFsiFormattable deedle => Preformatted("", Provenance.None, deedle.Format()),
            _ => TextBox(value.GetType().Name, Provenance.None, value),
        };

    private static bool IsShown(Type type) =>
        type is { IsClass: true, IsAbstract: false } && !type.IsAssignableTo(typeof(Exception));

    private static string TextBox(string title, Provenance provenance, object value) =>
        Html.Box(title, provenance, Html.Text(value.ToString()));

    private static string Preformatted(string title, Provenance provenance, string text) =>
        Html.Box(title, provenance, $"<pre>{Html.Text(text)}</pre>");

    private static string RenderEstimate(Estimate estimate)
    {
        var sources = estimate.Provenance;
        var note =
            sources.Sources.Count > 0
                ? $"Computed from: {sources}."
                : "Computed from bare numbers, of no known source.";
        return Html.Box("Estimate", sources, Html.Text($"{estimate}"), note);
    }

    private static string RenderSeries(List<TimeSeries> several)
    {
        var figures = several.GroupBy(series => series.Unit).Select(same => same.Plot().ToHtml());
        return several.Count == 0 ? Html.Text("No series.") : string.Concat(figures);
    }

    private static string RenderCurve(Turbine turbine) => WindFigures.PlotCurves([turbine]).ToHtml();

    private static string RenderReport(ComparisonReport report)
    {
        var tables = report.Tables.Select(table => Html.Table(table));
        var figures = report.Figures.Select(figure => figure.ToHtml());
        return string.Concat(tables.Concat(figures));
    }

    private static Table TableOf(Capacity capacity)
    {
        var rows = capacity.Points.Select(point => new object[] { point.Time, point.Megawatts });
        var title = capacity.IsEstimate ? "Estimated capacity" : "Installed capacity";
        return new(title, ["Time (UTC)", "MW"], rows, capacity.Provenance);
    }

    private static Table Preview(DataFrame frame)
    {
        string[] columns = ["", .. frame.Columns.Select(column => column.Name)];
        var rows = frame.Rows.Take(PreviewRows).Select((row, index) => row.Prepend(index));
        return Preview($"Data frame of {frame.Rows.Count} rows", columns, rows, frame.Rows.Count);
    }

    private static Table Preview(string title, string[] columns, IEnumerable<IEnumerable<object?>> rows, long count)
    {
        var table = new Table(title, columns, rows);
        return count > PreviewRows ? table.Noted($"… The first {PreviewRows} of {count} rows.") : table;
    }

    private sealed class DeedlePreview : IFrameOperation<Table>
    {
        public Table Invoke<TRowKey, TColumnKey>(Frame<TRowKey, TColumnKey> frame)
        {
            IEnumerable<object?> Row(TRowKey key)
            {
                var cells = frame.Rows[key].GetAllValues();
                return cells.Select(cell => cell.HasValue ? cell.Value : null).Prepend(key);
            }

            string[] columns = ["", .. frame.ColumnKeys.Select(key => $"{key}")];
            var rows = frame.RowKeys.Take(PreviewRows).Select(Row);
            return Preview($"Frame of {frame.RowCount} rows", columns, rows, frame.RowCount);
        }
    }
}
