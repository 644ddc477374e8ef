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
        var listed = _known is { } code ? Listed(code, year).Select(DateOnly.FromDateTime) : [];
        return HolidayCorrections.Apply(_country.ToUpperInvariant(), year, listed);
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
