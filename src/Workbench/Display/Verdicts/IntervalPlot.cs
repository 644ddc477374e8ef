namespace Workbench;

/// <summary>A small SVG of a claim's interval over the shaded values that meet its condition.</summary>
internal sealed class IntervalPlot
{
    private const double Width = 170;
    private const double Middle = 11;

    // Of the span of all that is drawn, on either side.
    private const double Margin = 0.25;

    private readonly double _left;
    private readonly double _right;

    private IntervalPlot(IReadOnlyList<double> values)
    {
        var span = values.Max() - values.Min();
        var margin = Margin * (span > 0 ? span : 1);
        _left = values.Min() - margin;
        _right = values.Max() + margin;
    }

    /// <summary>The plot, or nothing if the claim has no interval.</summary>
    public static string Of(ClaimEntry claim)
    {
        if (claim is not { Estimate: { } estimate, Low: { } low, High: { } high })
            return "";

        var condition = Condition.Parse(claim.Condition);
        var plot = new IntervalPlot([estimate, low, high, .. condition.Limits]);
        var parts =
            plot.Shade(condition)
            + string.Concat(condition.Limits.Select(plot.Limit))
            + plot.Interval(low, high)
            + plot.Mark(estimate, claim.Outcome);
        var label = Html.Text($"{claim.Numbers()} against {claim.Condition}");
        return $"<svg class=\"wb-plot\" viewBox=\"0 0 {Width} 34\" role=\"img\" aria-label=\"{label}\">{parts}</svg>";
    }

    private double X(double value) => Math.Round(Width * Math.Clamp((value - _left) / (_right - _left), 0, 1), 1);

    private string Shade(Condition condition)
    {
        var left = X(condition.Low);
        var width = Math.Round(X(condition.High) - left, 1);
        var frame = $"<rect width=\"{Width}\" height=\"{2 * Middle}\" fill=\"none\" stroke=\"#8886\"/>";
        return frame + $"<rect x=\"{left}\" width=\"{width}\" height=\"{2 * Middle}\" fill=\"#009E7330\"/>";
    }

    private string Limit(double limit)
    {
        const string Font = "font-size=\"10\" text-anchor=\"middle\" fill=\"currentColor\"";
        var line = $"<path d=\"M{X(limit)} 0v{2 * Middle + 2}\" stroke=\"currentColor\" opacity=\".6\"/>";
        return line + $"<text x=\"{X(limit)}\" y=\"33\" {Font}>{limit}</text>";
    }

    private string Interval(double low, double high)
    {
        var path = $"M{X(low)} {Middle - 4}v8m0 -4H{X(high)}m0 -4v8";
        return $"<path d=\"{path}\" fill=\"none\" stroke=\"currentColor\" stroke-width=\"1.5\"/>";
    }

    private string Mark(double estimate, ClaimOutcome outcome) =>
        $"<g transform=\"translate({X(estimate)} {Middle}) scale(.8)\">{OutcomeMark.Shape(outcome)}</g>";
}
