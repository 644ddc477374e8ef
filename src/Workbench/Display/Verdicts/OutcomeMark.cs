namespace Workbench;

/// <summary>Each outcome's colour and shape. The shapes tell them apart without the colours.</summary>
internal static class OutcomeMark
{
    public static string Colour(ClaimOutcome outcome) =>
        outcome switch
        {
            ClaimOutcome.Holds => "#009E73",
            ClaimOutcome.Fails => "#D55E00",
            ClaimOutcome.Unclear => "#0072B2",
            _ => "#888888",
        };

    /// <summary>
    /// SVG of about 12 by 12 units around the origin: a disc, a cross, a triangle, a ring or a square.
    /// </summary>
    public static string Shape(ClaimOutcome outcome)
    {
        var filled = $"fill=\"{Colour(outcome)}\"";
        var stroked = $"fill=\"none\" stroke=\"{Colour(outcome)}\"";
        return outcome switch
        {
            ClaimOutcome.Holds => $"<circle r=\"5.5\" {filled}/>",
            ClaimOutcome.Fails => $"<path d=\"M-5 -5L5 5M-5 5L5 -5\" {stroked} stroke-width=\"3\"/>",
            ClaimOutcome.Unclear => $"<path d=\"M0 -6L6.5 5H-6.5Z\" {filled}/>",
            ClaimOutcome.Untested => $"<circle r=\"5\" {stroked} stroke-width=\"1.5\"/>",
            _ => $"<path d=\"M-5 -5H5V5H-5Z\" {stroked} stroke-width=\"1.5\" stroke-dasharray=\"3 2\"/>",
        };
    }
}
