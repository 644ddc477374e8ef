using System.Text.RegularExpressions;

namespace Workbench;

/// <summary>Finds the unit in a column's name. It is taken whole: "EUR/MWh" and "1000 kW" are not MWh and kW.</summary>
internal static class UnitWords
{
    private const string Money = @"eur|euro|usd|gbp|chf|ct|cents?|[€$£]|[gt]|kg|[a-z]*co2[a-z]*";

    private static readonly Regex Bracketed = new(@"[\[(（]([^\[\]()（）]+)[\])）]");

    private static readonly Regex AtEnd = new(
        $"(?<=^|[_ /,])(?<marked>(?:in|[x×])[ _]?(?:{StoredUnit.MultiplePattern})[ _]?)?"
            + "(?:[kMGT]?Wh?(?:/|[ _]per[ _])[^ _]+|[kMG]Wh?|TWh|(?-i:TW)|m/s|km/h|°C)$",
        Patterns.AnyCase
    );

    // What makes the power or energy that follows it a part of something else.
    private static readonly Regex BeforePart = new(
        $"(?:(?<![a-z])(?:{Money}|per|pro|1[., ']?000|0[.,]0*1)[ _/]*$)|(?<![a-z])(?:price|cost|preis|prix|precio)",
        Patterns.AnyCase
    );

    private static readonly Regex Scaling = new(
        @"thousand|million|(?<![a-z])(?:tsd|mio)(?![a-z])|'000|(?:(?<![a-z])x|[×*]) ?10+(?![0-9])|(?<![a-z])in 1[., ]?000",
        Patterns.AnyCase
    );

    // What loggers and buoys write in a row of units, beside the units that a series can have.
    private static readonly Regex OtherUnit = new(
        @"^[#(\[]?(?:ts|rn|yr|mo|dy|hr|mn|min|s|sec|°|degt?|degrees?|[cmk]?m|ft|n?mi|k?v|volts?|amps?|hz|rpm|[km]?var?)[)\]]?$",
        Patterns.AnyCase
    );

    private static readonly Regex PartlyPower = new("^[kMGT]W|(?i:Wh)$");

    // As in "Solar (100 MW)", which is more often the plant's size than the column's unit.
    private static readonly Regex Size = new("^[0-9][0-9., ]*[kMG]?Wp?$", Patterns.AnyCase);

    /// <summary>
    /// The unit, as in "Load [MW]", "solar_GW" or "mw". Where further words bear on it, the whole name, which is none.
    /// </summary>
    public static string? In(string name)
    {
        var brackets = Bracketed.Matches(name).Select(match => match.Groups[1].Value.Trim()).Reverse();
        var units = brackets.Where(text => text != "1" && StoredUnit.Parse(text) is not null).ToList();
        var ending = AtEnd.Match(name);

        var unit = units.Find(text => !Size.IsMatch(text));
        if (unit is null && ending.Success)
        {
            if (BeforePart.IsMatch(name[..ending.Index]))
                return name;
            unit = ending.Value;
        }

        if (unit is null)
            return brackets.FirstOrDefault(PartlyPower.IsMatch);
        return Scaling.IsMatch(name.Replace(unit, "", StringComparison.Ordinal)) ? name : unit;
    }

    /// <summary>Whether a text multiplies something by a power of ten, as "in thousands" does.</summary>
    public static bool SpeaksOfScale(string text) => Scaling.IsMatch(text);

    /// <summary>A column's name without a unit in brackets.</summary>
    public static string Strip(string name) =>
        Bracketed.Replace(name, match => IsUnit(match.Groups[1].Value) ? "" : match.Value).Trim();

    /// <summary>Whether a cell holds a unit and nothing else, perhaps in brackets.</summary>
    public static bool IsUnit(string cell) =>
        WithoutBrackets(cell) is var bare && StoredUnit.Parse(bare) is not null && !Size.IsMatch(bare);

    /// <summary>Whether half of some cells are units, and one at least is a unit that a series can have.</summary>
    public static bool AreMostlyUnits(List<string> cells) =>
        cells.Exists(IsUnit) && 2 * cells.Count(cell => IsUnit(cell) || OtherUnit.IsMatch(cell)) >= cells.Count;

    public static string WithoutBrackets(string unit) => unit.Trim('[', ']', '(', ')');
}
