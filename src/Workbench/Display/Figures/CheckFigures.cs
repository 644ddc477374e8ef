namespace Workbench;

/// <summary>The figure of a check against the weather.</summary>
public static class CheckFigures
{
    private static readonly string[] Symbols =
    [
        "square",
        "diamond",
        "triangle-up",
        "x",
        "star",
        "cross",
        "hourglass",
        "pentagon",
    ];

    // No blue, which is the expected series'.
    private static readonly string[] Colours =
    [
        Palette.Modelled,
        "#009E73",
        Palette.Pv,
        Palette.Load,
        "#882255",
        "#661100",
        "#999933",
        "#555555",
    ];

    /// <summary>
    /// The daily means of the series and of what the weather lets one expect, with each fault marked above.
    /// </summary>
    public static Figure Plot(this SeriesCheck check)
    {
        static TimeSeries Daily(TimeSeries series) => series.Resample(TimeSpan.FromDays(1), minimumCoverage: 0.5);

        var hours = check.Expected.Axis;
        var observed = Daily(check.Series.Between(hours.Start, hours.End)).Named("observed");
        var expected = Daily(check.Expected);
        var canvas = new Canvas("Day (UTC)", Canvas.Quantity(check.Series.Name, check.Series.Unit))
            .Series(expected, Palette.Translucent(Palette.Wind, 0.5))
            .Series(observed, Palette.Observed, more: new { line = new { width = 0.8 } });

        var top = Math.Max(observed.Quantile(1), expected.Quantile(1));
        var lanes = check.Faults.GroupBy(fault => (fault.Kind, MayBeReal: fault.Doubt is not null));
        foreach (var (lane, faults) in lanes.OrderBy(same => same.Key).Index())
            Mark(canvas, [.. faults], height: top * (1.06 + 0.06 * lane), check.Series.Unit);

        var title = $"{Canvas.Capitalised(check.Series.Name)} against the weather: {check.Tally}";
        return canvas.Done(
            title,
            check.Expected.Provenance,
            $"Daily means. Point at a mark for the fault's time and size. {check.Assessment}"
        );
    }

    // A line from each fault's start to its end, with a gap before the next.
    private static void Mark(Canvas canvas, List<Fault> faults, double height, Unit unit)
    {
        var kind = faults[0].Kind;
        var mayBeReal = faults[0].Doubt is not null;
        var colour = mayBeReal ? Palette.Translucent(Colours[(int)kind], 0.4) : Colours[(int)kind];
        string Label(Fault fault) =>
            $"{fault.SizeInWords(unit)}, {fault.Hours:N0} h from {Names.Time(fault.From)}: {Mending.Remedy(fault)}";

        var trace = new
        {
            x = faults.SelectMany(fault => new[] { Names.Time(fault.From), Names.Time(fault.Until), null }).ToArray(),
            y = Canvas.Round(faults.SelectMany(_ => new[] { height, height, double.NaN })),
            hovertext = faults.SelectMany(fault => Enumerable.Repeat(Canvas.Text(Label(fault)), 3)).ToArray(),
            hoverinfo = "text",
            mode = "lines+markers",
            line = new { color = colour, width = 5 },
            marker = new
            {
                color = colour,
                size = 8,
                symbol = Symbols[(int)kind],
            },
        };
        canvas.Add("scatter", mayBeReal ? $"{Fault.Word(kind)}, may be real" : Fault.Word(kind), panel: 0, trace);
    }
}
