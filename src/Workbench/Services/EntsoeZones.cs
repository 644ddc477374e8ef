namespace Workbench;

/// <summary>The EIC codes by which ENTSO-E knows countries.</summary>
internal static class EntsoeZones
{
    private const int CodeLength = 16;

    private static readonly Dictionary<string, string> OfCountries = new()
    {
        ["AL"] = "10YAL-KESH-----5",
        ["AT"] = "10YAT-APG------L",
        ["BA"] = "10YBA-JPCC-----D",
        ["BE"] = "10YBE----------2",
        ["BG"] = "10YCA-BULGARIA-R",
        ["BY"] = "10Y1001A1001A51S",
        ["CH"] = "10YCH-SWISSGRIDZ",
        ["CY"] = "10YCY-1001A0003J",
        ["CZ"] = "10YCZ-CEPS-----N",
        ["DE"] = "10Y1001A1001A83F",
        ["DK"] = "10Y1001A1001A65H",
        ["EE"] = "10Y1001A1001A39I",
        ["ES"] = "10YES-REE------0",
        ["FI"] = "10YFI-1--------U",
        ["FR"] = "10YFR-RTE------C",
        ["GB"] = "10YGB----------A",
        ["GE"] = "10Y1001A1001B012",
        ["GR"] = "10YGR-HTSO-----Y",
        ["HR"] = "10YHR-HEP------M",
        ["HU"] = "10YHU-MAVIR----U",
        ["IE"] = "10YIE-1001A00010",
        ["IT"] = "10YIT-GRTN-----B",
        ["LT"] = "10YLT-1001A0008Q",
        ["LU"] = "10YLU-CEGEDEL-NQ",
        ["LV"] = "10YLV-1001A00074",
        ["MD"] = "10Y1001A1001A990",
        ["ME"] = "10YCS-CG-TSO---S",
        ["MK"] = "10YMK-MEPSO----8",
        ["MT"] = "10Y1001A1001A93C",
        ["NL"] = "10YNL----------L",
        ["NO"] = "10YNO-0--------C",
        ["PL"] = "10YPL-AREA-----S",
        ["PT"] = "10YPT-REN------W",
        ["RO"] = "10YRO-TEL------P",
        ["RS"] = "10YCS-SERBIATSOV",
        ["SE"] = "10YSE-1--------K",
        ["SI"] = "10YSI-ELES-----O",
        ["SK"] = "10YSK-SEPS-----K",
        ["TR"] = "10YTR-TEIAS----W",
        ["UA"] = "10Y1001C--00003F",
        ["XK"] = "10Y1001C--00100H",
    };

    public static IEnumerable<string> Countries => OfCountries.Keys;

    /// <summary>The EIC code for a country's ISO code. An EIC code stands for itself.</summary>
    public static string CodeOf(string zone)
    {
        if (zone.Length == CodeLength)
            return zone;
        return OfCountries.GetValueOrDefault(CountryCodes.Find(zone) ?? "")
            ?? throw new WorkbenchException(
                $"'{zone}' is not a zone of ENTSO-E. Use an EIC code of {CodeLength} characters, "
                    + $"or one of {Names.List(Countries, most: OfCountries.Count)}."
            );
    }
}
