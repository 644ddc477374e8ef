using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Workbench;

/// <summary>Checks on settings, whose errors name the setting and its value. NaN passes none of them.</summary>
internal static class Require
{
    public static void That([DoesNotReturnIf(false)] bool condition, string message)
    {
        if (!condition)
            throw new WorkbenchException(message);
    }

    public static double Between(
        double value,
        double low,
        double high,
        [CallerArgumentExpression(nameof(value))] string name = ""
    ) => value >= low && value <= high ? value : throw Refuse(name, value, $"lie between {low} and {high}");

    public static double Positive(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value > 0 && double.IsFinite(value) ? value : throw Refuse(name, value, "be above zero");

    public static double NotNegative(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value >= 0 && double.IsFinite(value) ? value : throw Refuse(name, value, "be zero or more");

    private static WorkbenchException Refuse(string name, double value, string rule) =>
        new($"{name} is {value}, but it must {rule}.");
}
