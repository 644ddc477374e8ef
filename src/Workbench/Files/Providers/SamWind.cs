namespace Workbench;

/// <summary>
/// SAM's wind resource (SRW): the place, a title, rows of names, units and heights, and a year without stamps.
/// </summary>
internal sealed class SamWind : Provider
{
    private const string Signature = @"^((Temperature|Pressure|Speed|Direction),?){2,}\n.*m/s.*\n[0-9][0-9.,]*$";
    private const string NoZone =
        "does not say in which zone its year starts, and UTC is taken. Set TimeZone for another.";
    private const int CommonYear = 2001;
    private const int HoursInYear = 8760;

    public override string Format => "srw";

    public override Dialect? Recognise(TextExcerpt text)
    {
        if (
            !text.Matches(Signature)
            || text.RowStarting("Temperature", "Pressure", "Speed", "Direction") is not (>= 1 and var names)
        )
        {
            return null;
        }

        var columns = text.Row(names).TakeWhile(name => name.Length > 0).ToList();
        var labels = columns.Select((name, column) => $"{name} at {text.Cell(names + 2, column)} m").ToList();
        var place = Math.Max(0, names - 2);
        int? year = Number(text.Cell(place, 4)) is >= 1900 and <= 2200 and var stated ? (int)stated : null;
        var zone = ZoneOf(text, place);
        return new(Format)
        {
            Site = SiteAt(text, text.Cell(place, 5), text.Cell(place, 6)),
            Header = new(labels, FirstDataRow: names + 3),
            Times = table => ThroughYear(table, year ?? CommonYear),
            StandInYear = year is null ? CommonYear : null,
            UsualZone = zone ?? "UTC",
            Notices = options => zone is null && options.TimeZone is null ? [NoZone] : [],
            Unit = name => text.Cell(names + 1, labels.IndexOf(name)),
            Meaning = name => WindSpeed("^speedat([0-9]{1,3})m$", Key(name)),
        };
    }

    // The ninth field is the zone in some files. The WIND Toolkit writes its step there, one hour, whatever the zone.
    private static string? ZoneOf(TextExcerpt text, int place) =>
        Number(text.Cell(place, 8)) is { } hours && hours != 1 && hours * 2 % 1 == 0 ? ZoneAt(hours) : null;

    private static TimeLayout ThroughYear(RawTable table, int year)
    {
        var hasLeapDay = DateTime.IsLeapYear(year) && table.Rows % (HoursInYear + 24) == 0;
        var hours = hasLeapDay ? HoursInYear + 24 : HoursInYear;
        Require.That(
            table.Rows % hours == 0,
            $"{table.Path} has {table.Rows:N0} rows and no stamps, and a year has {hours:N0} hours. "
                + "The file looks cut off; fetch it again."
        );

        var step = TimeAxis.Hour / (table.Rows / hours);
        var calendar = new DateTime(hasLeapDay ? year : CommonYear, 1, 1);
        return new([], row => WrittenTime.Of(calendar + row * step) with { Year = year });
    }
}
