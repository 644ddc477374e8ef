using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Workbench;

/// <summary>A unit as files spell it, and how to get from it to the workbench's own.</summary>
/// <param name="Unit">The workbench's unit for the quantity.</param>
/// <param name="Factor">Multiplies a stored value.</param>
/// <param name="Offset">Is added after the factor.</param>
/// <param name="IsEnergy">Whether a value is an amount for its step, to be divided by the step's hours.</param>
internal sealed record StoredUnit(Unit Unit, double Factor = 1, double Offset = 0, bool IsEnergy = false)
{
    /// <summary>The ways to write a power of ten before a unit, as in "1000 kW", "0.1 m/s" and "thousand MWh".</summary>
    public const string MultiplePattern =
        @"1(?:[., ']?000)+|10+|0[.,]0*1|1/10+|10\^-?[0-9]|'?000s?|(?:thousands?|millions?|tenths)(?: of)?|tsd\.?|mio\.?";

    private static readonly Regex Multiplied = new(
        $@"^(?:in[ _]|[x×] ?)?(?:(?<multiple>{MultiplePattern})[ _]?)?(?<unit>[^0-9 ].*)$",
        Patterns.AnyCase
    );

    private static readonly Regex Per = new("/|[ _]per[ _]", Patterns.AnyCase);

    /// <summary>The part of the factor that stands before the unit's name, as in "1000 kW".</summary>
    public double Multiple { get; private init; } = 1;

    /// <summary>Null unless the whole text is understood.</summary>
    public static StoredUnit? Parse(string text)
    {
        if (Named(text) is { } named)
            return named;

        var match = Multiplied.Match(text.Trim());
        var rest = match.Groups["unit"].Value;
        if ((Named(rest) ?? Quotient(rest)) is not { } unit)
            return null;

        var multiple = MultipleIn(match.Groups["multiple"].Value.ToLowerInvariant());
        return unit with { Factor = unit.Factor * multiple, Multiple = multiple };
    }

    public static StoredUnit Of(string? text, string place)
    {
        if (text is null)
        {
            throw new WorkbenchException(
                $"{place}: the file names no unit. "
                    + "Set Unit, for example to \"MW\", \"MWh\", \"m/s\", \"K\" or \"capacity factor\"."
            );
        }

        return Parse(text)
            ?? throw new WorkbenchException(
                $"{place}: '{text}' is no unit that is understood in full. Set Unit to W, kW, MW, GW, their hours (MWh), "
                    + "m/s, km/h, W/m2, J/m2, K, degC, Pa, hPa, kg/m3, %, capacity factor or ratio."
            );
    }

    private static double MultipleIn(string words) =>
        words switch
        {
            "" => 1,
            ['t', 'e', ..] => 0.1,
            ['t' or '\'', ..] or ['0', '0', ..] => 1e3,
            ['m', ..] => 1e6,
            ['1', '0', '^', .. var power] => Math.Pow(10, int.Parse(power, CultureInfo.InvariantCulture)),
            ['1', '/', ..] or ['0', ..] => 1 / Math.Pow(10, words.Count('0')),
            _ => Math.Pow(10, words.Count('0')),
        };

    /// <summary>Output for each unit of capacity, as in "kWh/kWp", or energy for a length of time, as in "GWh/day".</summary>
    private static StoredUnit? Quotient(string text)
    {
        if (Per.Split(text, 2) is not [var above, var below] || Named(above) is not { Unit: Unit.Megawatt } amount)
            return null;

        if (Named(below) is { Unit: Unit.Megawatt, IsEnergy: false } capacity)
            return amount with { Unit = Unit.CapacityFactor, Factor = amount.Factor / capacity.Factor };

        double? hours = Key(below) switch
        {
            "15min" => 0.25,
            "30min" => 0.5,
            "h" or "hour" => 1,
            "d" or "day" => 24,
            _ => null,
        };
        return amount.IsEnergy && hours is not null ? new(Unit.Megawatt, amount.Factor / hours.Value) : null;
    }

    private static StoredUnit? Named(string text)
    {
        var key = Key(text);
        return key switch
        {
            "w" => new(Unit.Megawatt, 1e-6),
            "kw" or "kwp" => new(Unit.Megawatt, 1e-3),
            "mw" or "mwp" or "maw" => new(Unit.Megawatt),
            "gw" => new(Unit.Megawatt, 1e3),
            "tw" => new(Unit.Megawatt, 1e6),
            "wh" or "kwh" or "mwh" or "gwh" or "twh" or "wh/m2" or "kwh/m2" => Energy(key),
            "m/s" or "mps" or "m/sec" or "meters/second" or "metres/second" => new(Unit.MetresPerSecond),
            "km/h" => new(Unit.MetresPerSecond, 1 / 3.6),
            "kn" or "knots" => new(Unit.MetresPerSecond, 1852 / 3600.0),
            "mph" or "mp/h" => new(Unit.MetresPerSecond, 0.44704),
            "w/m2" => new(Unit.WattsPerSquareMetre),
            "kw/m2" => new(Unit.WattsPerSquareMetre, 1e3),
            "j/m2" => new(Unit.WattsPerSquareMetre, 1 / 3600.0, IsEnergy: true),
            "kj/m2" => new(Unit.WattsPerSquareMetre, 1e3 / 3600, IsEnergy: true),
            "j/cm2" => new(Unit.WattsPerSquareMetre, 1e4 / 3600, IsEnergy: true),
            "mj/hr" => new(Unit.WattsPerSquareMetre, 1e6 / 3600),
            "mj/m2/day" => new(Unit.WattsPerSquareMetre, 1e6 / 86_400),
            "kw-hr/m2/day" => new(Unit.WattsPerSquareMetre, 1e3 / 24),
            "mj/m2" => new(Unit.WattsPerSquareMetre, 1e6 / 3600, IsEnergy: true),
            "c" or "°c" or "degc" or "celsius" => new(Unit.Celsius),
            "degreec" or "degreesc" or "degreescelsius" or "degreecelsius" => new(Unit.Celsius),
            "k" or "kelvin" or "degk" => new(Unit.Celsius, Offset: -273.15),
            "°f" or "degf" => new(Unit.Celsius, 5 / 9.0, Offset: -160 / 9.0),
            "pa" => new(Unit.Pascal),
            "hpa" or "mbar" => new(Unit.Pascal, 100),
            "atm" => new(Unit.Pascal, 101_325),
            "kpa" => new(Unit.Pascal, 1000),
            "kg/m3" => new(Unit.KilogramsPerCubicMetre),
            "capacityfactor" or "cf" or "p.u." or "pu" => new(Unit.CapacityFactor),
            "%" => new(Unit.CapacityFactor, 0.01),
            "ratio" or "1" or "kg/kg" or "kgkg-1" => new(Unit.Ratio),
            _ => null,
        };
    }

    /// <summary>One spelling for many: "W m**-2" and "W/m²" both become "w/m2".</summary>
    private static string Key(string text)
    {
        // With invariant globalization, Normalize leaves all as it is.
        var plain = text.Replace('²', '2').Replace('³', '3').Replace('¹', '1').Replace('⁻', '-').Replace("℃", "°C");
        var lowerCase = plain.Replace('\u00A0', ' ').Normalize(NormalizationForm.FormKC).ToLowerInvariant();
        var compact = string.Concat(lowerCase.Where(c => c is not (' ' or '*' or '^' or '_' or '·')));
        var hyphened = compact.Replace('−', '-');
        return hyphened.Replace("cm-2", "/cm2").Replace("m-2", "/m2").Replace("m-3", "/m3").Replace("s-1", "/s");
    }

    private static StoredUnit Energy(string key)
    {
        var power = Parse(key.Replace("h", ""))!;
        return power with { IsEnergy = true };
    }
}
