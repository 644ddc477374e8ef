using System.Globalization;

namespace Workbench;

/// <summary>Amounts in the words of an estimate.</summary>
internal static class Roughly
{
    public static string Time(TimeSpan span) =>
        span switch
        {
            { TotalDays: >= 2 } => Count(span.TotalDays, "day"),
            { TotalHours: >= 2 } => Count(span.TotalHours, "hour"),
            { TotalMinutes: >= 2 } => Count(span.TotalMinutes, "minute"),
            _ => Count(Math.Max(1, span.TotalSeconds), "second"),
        };

    public static string Count(double amount, string thing)
    {
        var rounded = Math.Round(amount).ToString("N0", CultureInfo.InvariantCulture);
        return rounded == "1" ? $"1 {thing}" : $"{rounded} {thing}s";
    }
}
