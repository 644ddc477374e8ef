using System.Globalization;
using PublicHoliday;

namespace Workbench;

/// <summary>A country's public holidays, as far as they are known.</summary>
internal sealed class NationalHolidays
{
    private readonly string _country;
    private readonly PublicHolidayCountryCode? _known;

    public NationalHolidays(string country)
    {
        var code = CountryCodes.Find(country);
        var isKnown =
            Enum.TryParse(code ?? country, ignoreCase: true, out PublicHolidayCountryCode known)
            && country.All(char.IsLetter);
        Require.That(
            isKnown || code is not null,
            $"'{country}' is not a country. Use its ISO code, such as HU or HUN, "
                + "or leave the country out and list its holidays yourself."
        );
        _country = code ?? country;
        _known = isKnown ? known : null;
    }

    /// <summary>Says, once in a run, if holidays are missing, and whether dates of the user's own stand in.</summary>
    public void NotifyIfIncomplete(bool hasOwnDates)
    {
        var lack = _known switch
        {
            null when _country == "BG" => null,
            null => $"No public holidays are known for {_country}.",
            PublicHolidayCountryCode.Ch when !hasOwnDates => "Only the four holidays of all cantons are known for CH.",
            _ => null,
        };
        var remedy = hasOwnDates
            ? "Only the dates that you listed count."
            : "List the missing dates as \"holidays\" in the area file, or they count as ordinary days.";
        if (lack is not null)
            Work.NotifyOnce($"{lack} {remedy}");
    }

    public IEnumerable<DateOnly> In(int year)
    {
        if (_known is not { } code)
            return _country == "BG" ? Bulgarian(year) : [];
        var dates = Listed(code, year).Select(DateOnly.FromDateTime);
        return code == PublicHolidayCountryCode.Hr && year is >= 2002 and <= 2019 ? OldCroatian(dates, year) : dates;
    }

    // The package lacks Bulgaria. Days that the government moves in a single year are left out.
    private static IEnumerable<DateOnly> Bulgarian(int year)
    {
        (int Month, int Day)[] everyYear =
        [
            (1, 1),
            (3, 3),
            (5, 1),
            (5, 6),
            (5, 24),
            (9, 6),
            (9, 22),
            (12, 24),
            (12, 25),
            (12, 26),
        ];
        var easter = OrthodoxEaster(year);
        var aroundEaster = Enumerable.Range(-2, 4).Select(easter.AddDays);
        return everyYear.Select(date => new DateOnly(year, date.Month, date.Day)).Concat(aroundEaster);
    }

    // Gauss's rule gives the date in the Julian calendar.
    private static DateOnly OrthodoxEaster(int year)
    {
        var toFullMoon = (19 * (year % 19) + 15) % 30;
        var toSunday = (2 * (year % 4) + 4 * (year % 7) + 6 * toFullMoon + 6) % 7;
        return new DateOnly(year, 3, 22, new JulianCalendar()).AddDays(toFullMoon + toSunday);
    }

    // The package gives the list of 2020 for every year. That reform moved Statehood Day from 25 June to 30 May, and
    // put 18 November in the place of 8 October.
    private static IEnumerable<DateOnly> OldCroatian(IEnumerable<DateOnly> since2020, int year)
    {
        var corpusChristi = DateOnly.FromDateTime(CroatiaPublicHoliday.CorpusChristi(year));
        DateOnly[] added = [new(year, 5, 30), new(year, 11, 18)];
        DateOnly[] dropped = [new(year, 6, 25), new(year, 10, 8)];
        return [.. since2020.Except(added), .. dropped, corpusChristi];
    }

    private IList<DateTime> Listed(PublicHolidayCountryCode code, int year)
    {
        try
        {
            return PublicHolidayFactory.GetPublicHolidayForCountry(code).PublicHolidays(year);
        }
        catch (Exception error) when (error.GetBaseException() is CultureNotFoundException)
        {
            throw new WorkbenchException(
                $"The holidays of '{_country}' need named cultures, which InvariantGlobalization forbids. "
                    + "Set PredefinedCulturesOnly to false in the project, or "
                    + "DOTNET_SYSTEM_GLOBALIZATION_PREDEFINED_CULTURES_ONLY=0 in the environment. "
                    + "Or leave the country out and list its holidays yourself.",
                error
            );
        }
    }
}
