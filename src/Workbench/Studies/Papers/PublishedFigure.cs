using System.Globalization;

namespace Workbench;

/// <summary>Why a figure cannot count for or against a paper.</summary>
internal enum CheckKind
{
    /// <summary>It describes data that the run was given.</summary>
    Input,

    /// <summary>The method has a free number to match it.</summary>
    Construction,
}

/// <summary>A published value or range, where it stands, and how far a run may be from it.</summary>
/// <param name="Id">The id of the result that it stands beside.</param>
/// <param name="What">The figure in words.</param>
/// <param name="Source">Where it stands in the paper.</param>
/// <param name="Tolerance">In the figure's unit, for figures near zero.</param>
/// <param name="RelativeTolerance">As a share of the published value. It adds to the other.</param>
/// <param name="Value">The published value.</param>
/// <param name="Range">The published range, in place of a value.</param>
/// <param name="Check">Set if agreement says nothing about the paper.</param>
internal sealed record PublishedFigure(
    string Id,
    string What,
    string Source,
    double Tolerance = 0,
    double RelativeTolerance = 0,
    double? Value = null,
    double[]? Range = null,
    CheckKind? Check = null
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

    /// <summary>How far a value lies off, in words; null if it is within the tolerance.</summary>
    public string? DescribeMiss(double value)
    {
        var (low, high) = Bounds;
        var nearest = Math.Clamp(value, low, high);
        var distance = Math.Abs(value - nearest);
        var allowed = Tolerance + RelativeTolerance * Math.Abs(nearest);
        if (distance <= allowed)
            return null;

        var side = value < nearest ? "below" : "above";
        var kind = low == high ? "value" : "range";
        return $"{Digits(distance)} {side} the published {kind}, with a tolerance of {Digits(allowed)}.";
    }

    // Small figures need more decimals than a table gives them, or a narrow miss would read like a tie.
    private static string Digits(double number) =>
        number < 0.01 ? number.ToString("0.#####", CultureInfo.InvariantCulture) : CellText.Of(number);
}
