using System.Globalization;

namespace Workbench;

/// <summary>The values for which a claim holds: all on one side of a limit, or all between two.</summary>
/// <param name="Low">The lower limit, or minus infinity.</param>
/// <param name="High">The upper limit, or infinity.</param>
/// <param name="IsStrict">Whether a limit itself is left out.</param>
internal sealed record Condition(double Low, double High, bool IsStrict)
{
    private const double Open = double.PositiveInfinity;

    public IEnumerable<double> Limits => new[] { Low, High }.Where(double.IsFinite);

    public static Condition Parse(string text)
    {
        var plain = text.Trim().Replace("≤", "<=", StringComparison.Ordinal);
        plain = plain.Replace("≥", ">=", StringComparison.Ordinal).Replace('−', '-');
        Condition? condition = plain switch
        {
            ['<', '=', .. var limit] => new(-Open, Number(limit), IsStrict: false),
            ['>', '=', .. var limit] => new(Number(limit), Open, IsStrict: false),
            ['<', .. var limit] => new(-Open, Number(limit), IsStrict: true),
            ['>', .. var limit] => new(Number(limit), Open, IsStrict: true),
            _ when plain.Split(" to ") is [var low, var high] => new(Number(low), Number(high), IsStrict: false),
            _ => null,
        };
        if (condition is not null && condition.Low <= condition.High)
            return condition;

        throw new WorkbenchException(
            $"'{text}' is not a condition. Write it as \"< 1.05\", \">= 0.74\" or \"0.9 to 1.1\", with a decimal point."
        );
    }

    /// <summary>Whether all, none or some of an interval meets the condition.</summary>
    public ClaimOutcome Judge(double low, double high)
    {
        if (Meets(low) && Meets(high))
            return ClaimOutcome.Holds;

        var spansCondition = low <= Low && high >= High;
        return Meets(low) || Meets(high) || spansCondition ? ClaimOutcome.Unclear : ClaimOutcome.Fails;
    }

    public bool Meets(double value) => IsStrict ? value > Low && value < High : value >= Low && value <= High;

    public override string ToString()
    {
        if (double.IsInfinity(Low))
            return $"{(IsStrict ? '<' : '≤')} {High}";
        if (double.IsInfinity(High))
            return $"{(IsStrict ? '>' : '≥')} {Low}";
        return $"{Low} to {High}";
    }

    private static double Number(string text)
    {
        var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        return isNumber && double.IsFinite(number) ? number : double.NaN;
    }
}
