using System.Text.RegularExpressions;

namespace Workbench;

/// <summary>The exports of ENTSO-E's Transparency Platform, old and new: intervals in a zone that is named.</summary>
internal sealed class EntsoeCsv : Provider
{
    public override string Format => "entsoe-csv";

    public override Dialect? Recognise(TextExcerpt text)
    {
        if (!text.Matches(@"^(Area,)?(MTU\b|Time \((CET/CEST|EET/EEST|WET/WEST|UTC)\).*Total Load)"))
            return null;

        return new(Format)
        {
            DayFirst = true,
            DecimalComma = text.Grid.Separator == ',' ? false : null,
            StatedZone = text.Capture(@"(CET/CEST|EET/EEST|WET/WEST|\(UTC\))") is { } mark
                ? ZoneWords.In(mark)?.Zone
                : null,
            Alias = name => Regex.Replace(name, @"\s*- Actual Aggregated.*| \[MW\] - .*", ""),
        };
    }
}
