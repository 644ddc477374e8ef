using Deedle;
using Microsoft.Data.Analysis;
using Plotly.NET;

namespace Workbench;

/// <summary>How each value that a cell can end in shows itself.</summary>
internal static class Views
{
    private const int Preview = 10;

    /// <summary>The library's own types, and those of other libraries that it hands out.</summary>
    public static IEnumerable<Type> Types =>
        [
            .. typeof(Views)
                .Assembly.GetExportedTypes()
                .Where(type => type is { IsClass: true, IsAbstract: false } && !type.IsAssignableTo(typeof(Exception))),
            typeof(Markup),
            typeof(GenericChart),
            typeof(DataFrame),
            typeof(Frame<,>),
            typeof(Series<,>),
        ];

    public static string Render(object value) =>
        value switch
        {
            Markup markup => markup.Html,
            Figure figure => figure.ToHtml(),
            GenericChart chart => new Figure(chart, "", Provenance.None).ToHtml(),
            Table table => Html.Table(table),
            Results results => results.ToHtml(),
            Comparison comparison => Html.Table(comparison.Scores()),
            ComparisonReport report => string.Concat(
                report
                    .Tables.Select(table => Html.Table(table))
                    .Concat(report.Figures.Select(figure => figure.ToHtml()))
            ),
            Turbine turbine => new[] { turbine }.PlotCurves().ToHtml(),
            PowerCurve curve => new[] { new Turbine($"{curve}", curve) }.PlotCurves().ToHtml(),
            WindChain chain => Html.Box(
                "Wind chain",
                Provenance.Of(chain.Fleet.Provenance, chain.CalibratedOn),
                Html.Text($"{chain}")
            ),
            ITabular tabular => Html.Table(tabular.ToTable()),
            TimeSeries series => series.Plot().ToHtml(),
            Area area => Describe(area),
            Weather weather => Html.Box("Weather", weather.Provenance, Html.Text(weather.ToString())),
            FittedModel model => Html.Box("Fitted model", model.Provenance, Html.Text(model.ToString())),
            Provenance provenance => Html.Box("Sources", provenance, Html.Credits(provenance)),
            Capacity capacity => Html.Table(
                new(
                    "Installed capacity",
                    ["Time (UTC)", "MW"],
                    capacity.Points.Select(point => new object[] { point.Time, point.Megawatts }),
                    capacity.Provenance
                )
            ),
            DataFrame frame => Html.Table(
                new(
                    $"Data frame of {frame.Rows.Count} rows",
                    ["", .. frame.Columns.Select(column => column.Name)],
                    frame.Rows.Take(Preview).Select((row, index) => row.Prepend(index))
                )
            ),
            IFrame frame => frame.Apply(new FrameView()),
            Deedle.Internal.IFsiFormattable deedle => Html.Box(
                "",
                Provenance.None,
                $"<pre>{Html.Text(deedle.Format())}</pre>"
            ),
            _ => Html.Box(value.GetType().Name, Provenance.None, Html.Text(value.ToString())),
        };

    private static string Describe(Area area)
    {
        var series = area
            .SeriesNames.Select(area.Series)
            .Select(one =>
                new object[]
                {
                    one.Name,
                    Names.Years(one.Years(minimumCoverage: 0.01)),
                    one.Unit.Symbol(),
                    one.Mean(),
                    100 * one.Coverage,
                }
            );
        return Html.Box(
            $"{area}",
            area.Provenance,
            Html.List([.. !area.HasWeather ? [] : new[] { $"Weather: {area.Weather}." }, .. area.Notes])
                + Html.Table(new("Series", ["Name", "Years", "Unit", "Mean", "Present (%)"], series, area.Provenance))
                + $"<div class=\"wb-note\">{Html.Credits(area.Provenance)}</div>"
        );
    }

    private sealed class FrameView : IFrameOperation<string>
    {
        public string Invoke<TRowKey, TColumnKey>(Frame<TRowKey, TColumnKey> frame) =>
            Html.Table(
                new(
                    $"Frame of {frame.RowCount} rows",
                    ["", .. frame.ColumnKeys.Select(key => $"{key}")],
                    frame
                        .RowKeys.Take(Preview)
                        .Select(key =>
                            frame
                                .Rows[key]
                                .GetAllValues()
                                .Select(cell => cell.HasValue ? cell.Value : null)
                                .Prepend(key)
                        )
                )
            );
    }
}
