namespace Workbench;

/// <summary>
/// A paper's figures, and how far a run's data allows a verdict on them: an entry of <c>data/published</c>.
/// </summary>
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
    public Judgement Judge(string id, double value, Area area)
    {
        if (area.Provenance.IsSynthetic)
            return new(Verdict.Synthetic);
        if (Figure(id) is not { } figure)
            return new(Verdict.New);
        if (!area.Name.Equals(Area, StringComparison.OrdinalIgnoreCase))
            return new(Verdict.OtherData, $"The paper studied another area than {area.Title}.");

        var caveat = area.Data == DataKind.Sample ? Caveats.FirstOrDefault(one => one.Concerns(id)) : null;
        if (caveat is { Comparable: false })
            return new(Verdict.OtherData, caveat.Note);

        var (low, high) = figure.Bounds;
        var miss = value - Math.Clamp(value, low, high);
        if (Math.Abs(miss) <= figure.Tolerance)
            return new(Verdict.Agrees, caveat?.Note);

        return new(Verdict.Differs, $"{DescribeMiss(figure, miss)} {caveat?.Note}".Trim());
    }

    public PublishedFigure? Figure(string id) => Figures.FirstOrDefault(figure => figure.Id == id);

    private static string DescribeMiss(PublishedFigure figure, double miss)
    {
        var distance = Html.Cell(Math.Abs(miss));
        var side = miss < 0 ? "below" : "above";
        var (low, high) = figure.Bounds;
        var kind = low == high ? "value" : "range";
        return FormattableString.Invariant(
            $"{distance} {side} the published {kind}, with a tolerance of {figure.Tolerance}."
        );
    }
}

/// <summary>A verdict, and what a reader should know about it.</summary>
internal sealed record Judgement(Verdict Verdict, string? Reason = null);

/// <summary>
/// A published value or range, where it stands, and the tolerance that was chosen for it before any run.
/// </summary>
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

/// <summary>
/// A note on the results whose id starts with one of <paramref name="Ids"/>, and whether they can be judged at all.
/// </summary>
internal sealed record Caveat(IReadOnlyList<string> Ids, bool Comparable, string Note)
{
    public bool Concerns(string id) => Ids.Any(start => id.StartsWith(start, StringComparison.Ordinal));
}
