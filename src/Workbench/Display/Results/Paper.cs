namespace Workbench;

/// <summary>A paper's figures, and how far a run's data allows a verdict on them: an entry of <c>data/published</c>.</summary>
/// <param name="Version">The format's version.</param>
/// <param name="Citation">The paper.</param>
/// <param name="Area">The area that the paper studied.</param>
/// <param name="Figures">What it published.</param>
/// <param name="Caveats">How the sample data differs from the paper's.</param>
internal sealed record Paper(
    int Version,
    string Citation,
    string Area,
    IReadOnlyList<PublishedFigure> Figures,
    IReadOnlyList<Caveat> Caveats
)
{
    public (Verdict Verdict, string? Reason) Judge(string id, double value, Area area)
    {
        if (area.Provenance.IsSynthetic)
            return (Verdict.Synthetic, null);
        if (Figure(id) is not { } figure)
            return (Verdict.New, null);
        if (!area.Name.Equals(Area, StringComparison.OrdinalIgnoreCase))
            return (Verdict.OtherData, $"The paper studied another area than {area.Title}.");
        var caveat =
            area.Data == DataKind.Sample
                ? Caveats.FirstOrDefault(one => one.Ids.Any(start => id.StartsWith(start, StringComparison.Ordinal)))
                : null;
        if (caveat is { Comparable: false })
            return (Verdict.OtherData, caveat.Note);

        var (low, high) = figure.Bounds;
        var off = value - Math.Clamp(value, low, high);
        if (Math.Abs(off) <= figure.Tolerance)
            return (Verdict.Agrees, caveat?.Note);
        return (
            Verdict.Differs,
            FormattableString
                .Invariant(
                    $"{Html.Cell(Math.Abs(off))} {(off < 0 ? "below" : "above")} the published {(low == high ? "value" : "range")}, with a tolerance of {figure.Tolerance}. {caveat?.Note}"
                )
                .Trim()
        );
    }

    public PublishedFigure? Figure(string id) => Figures.FirstOrDefault(figure => figure.Id == id);
}

/// <summary>A published value or range, where it stands, and the tolerance that was chosen for it before any run.</summary>
internal sealed record PublishedFigure(
    string Id,
    string What,
    string Source,
    double Tolerance,
    double? Value = null,
    double[]? Range = null
)
{
    public (double Low, double High) Bounds =>
        (Value, Range) switch
        {
            ({ } value, null) => (value, value),
            (null, [var low, var high]) when low <= high => (low, high),
            _ => throw new WorkbenchException(
                $"The published figure '{Id}' needs either a value or a range [low, high]."
            ),
        };
}

/// <summary>A note on the results whose id starts with one of <paramref name="Ids"/>, and whether they can be judged at all.</summary>
internal sealed record Caveat(IReadOnlyList<string> Ids, bool Comparable, string Note);
