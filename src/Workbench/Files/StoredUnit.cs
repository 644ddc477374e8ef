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
    private static readonly Regex Bracketed = new(@"[\[(]([^\[\]()]+)[\])]");
    private static readonly Regex Suffix = new(@"(?:^|[_ /])([kMG]Wh?)$", Patterns.AnyCase);

    public static StoredUnit? Parse(string text)
    {
        var key = Key(text);
        return key switch
        {
            "w" => new(Unit.Megawatt, 1e-6),
            "kw" => new(Unit.Megawatt, 1e-3),
            "mw" or "maw" or "mwh/h" => new(Unit.Megawatt),
            "gw" => new(Unit.Megawatt, 1e3),
            "wh" or "kwh" or "mwh" or "gwh" or "wh/m2" or "kwh/m2" => Energy(key),
            "m/s" or "mps" => new(Unit.MetresPerSecond),
            "km/h" => new(Unit.MetresPerSecond, 1 / 3.6),
            "kn" or "knots" => new(Unit.MetresPerSecond, 1852 / 3600.0),
            "mph" or "mp/h" => new(Unit.MetresPerSecond, 0.44704),
            "w/m2" => new(Unit.WattsPerSquareMetre),
            "kw/m2" => new(Unit.WattsPerSquareMetre, 1e3),
            "j/m2" => new(Unit.WattsPerSquareMetre, 1 / 3600.0, IsEnergy: true),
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

    /// <summary>The unit in a column's name, as in "Load [MW]", "solar_GW" or "mw".</summary>
    public static string? InName(string name)
    {
        var lastBracketFirst = Bracketed.Matches(name).Reverse();
        var matches = lastBracketFirst.Append(Suffix.Match(name)).Where(match => match.Success);
        var candidates = matches.Select(match => match.Groups[1].Value.Trim());
        return candidates.FirstOrDefault(text => text != "1" && Parse(text) is not null);
    }

    /// <summary>A column's name without a unit in brackets.</summary>
    public static string Strip(string name) =>
        Bracketed.Replace(name, match => Parse(match.Groups[1].Value) is null ? match.Value : "").Trim();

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
                $"{place}: the unit '{text}' is not known. Set Unit to W, kW, MW, GW, their hours (MWh), "
                    + "m/s, km/h, W/m2, J/m2, K, degC, Pa, hPa, kg/m3, %, capacity factor or ratio."
            );
    }

    /// <summary>One spelling for many: "W m**-2" and "W/m²" both become "w/m2".</summary>
    private static string Key(string text)
    {
        // With invariant globalization, Normalize leaves all as it is.
        var plain = text.Replace('²', '2').Replace('³', '3').Replace('¹', '1').Replace('⁻', '-').Replace("℃", "°C");
        var lowerCase = plain.Replace('\u00A0', ' ').Normalize(NormalizationForm.FormKC).ToLowerInvariant();
        var compact = string.Concat(lowerCase.Where(c => c is not (' ' or '*' or '^' or '_' or '·')));
        return compact.Replace('−', '-').Replace("m-2", "/m2").Replace("m-3", "/m3").Replace("s-1", "/s");
    }

    private static StoredUnit Energy(string key)
    {
        var power = Parse(key.Replace("h", ""))!;
        return power with { IsEnergy = true };
    }
}
