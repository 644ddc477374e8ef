using System.Collections.Concurrent;
using System.Globalization;
using PublicHoliday;

namespace Workbench;

/// <summary>A country's public holidays, as far as they are known.</summary>
internal sealed class NationalHolidays
{
    // Models make their calendar anew for every fold, and one notice is enough.
    private static readonly ConcurrentDictionary<string, bool> NoticesGiven = new();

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

    /// <summary>Says, once, if holidays are missing, and whether dates of the user's own stand in.</summary>
    public void NotifyIfIncomplete(bool hasOwnDates)
    {
        var lack = _known switch
        {
            null => $"No public holidays are known for {_country}.",
            PublicHolidayCountryCode.Ch when !hasOwnDates => "Only the four holidays of all cantons are known for CH.",
            _ => null,
        };
        var remedy = hasOwnDates
            ? "Only the dates that you listed count."
            : "List the missing dates as \"holidays\" in the area file, or they count as ordinary days.";
        if (lack is not null && NoticesGiven.TryAdd(lack + remedy, true))
            Work.Notify($"{lack} {remedy}");
    }

    public IEnumerable<DateOnly> In(int year)
    {
        if (_known is not { } code)
            return [];
        var dates = Listed(code, year).Select(DateOnly.FromDateTime);
        return code == PublicHolidayCountryCode.Hr && year is >= 2002 and <= 2019 ? OldCroatian(dates, year) : dates;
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
