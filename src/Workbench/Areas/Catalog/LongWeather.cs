namespace Workbench;

/// <summary>What an area was opened from.</summary>
/// <param name="Entry">Its description.</param>
/// <param name="Folder">Where the paths in that start.</param>
/// <param name="Store">Where its pinned files are.</param>
/// <param name="IsBuiltIn">Whether the description is the catalog's, and not a user's.</param>
/// <param name="Country">The built-in country, if it is one.</param>
internal sealed record AreaOrigin(AreaFile Entry, string Folder, FileStore Store, bool IsBuiltIn, Country? Country);

/// <summary>Finds weather for the years that an area's usual weather lacks, or says what would give it.</summary>
internal static class LongWeather
{
    private const int FirstYearOfEra5 = 1940;

    private static int LastYear => DateTime.UtcNow.Year - 1;

    public static Area For(Area area, YearRange years, CancellationToken cancellationToken)
    {
        if (area.Origin is { Country: { } country } origin && area.Data == DataKind.Full)
        {
            // The years are known beforehand, so the usual weather need not be fetched.
            RequireEra5(years);
            if (years.First >= origin.Entry.Weather!.From!.Value.Year)
                return area;

            var entry = new CountryArea(country).Full(LastYear, years.First);
            var fetched = Open(area, entry, entry.Weather!, cancellationToken);
            return area.WithWeatherOf(
                fetched,
                [$"For the years from {years.First}: {entry.Notes[0]}"],
                isCoarser: false
            );
        }

        if (area.HasWeather && area.Weather.Axis.WholeYears()?.Covers(years) == true)
            return area;
        if (area.Origin?.Entry is not { LongWeather: { } described } usual)
            throw Lacks(area, years, area);

        var longer = Open(area, usual, described, cancellationToken);
        if (!longer.WeatherYears.Covers(years))
            throw Lacks(area, years, longer);

        var sites = Names.List(longer.Weather.Sites.Select(site => site.Name));
        var note =
            $"For {longer.WeatherYears}, the models get other weather than the usual, at: {sites}. Checks and capacities keep the usual.";
        return area.WithWeatherOf(longer, [note], isCoarser: true);
    }

    public static void RequireEra5(YearRange years) =>
        Require.That(
            new YearRange(FirstYearOfEra5, LastYear).Covers(years),
            $"No weather covers {years}: the whole years of ERA5 are {FirstYearOfEra5} to {LastYear}."
        );

    private static Area Open(Area area, AreaFile entry, WeatherEntry weather, CancellationToken cancellationToken)
    {
        var origin = area.Origin!;
        var weatherAlone = new AreaFile(entry.Version, entry.Name, entry.TimeZone)
        {
            Weather = weather,
            Outline = entry.Outline,
            Synthetic = entry.Synthetic,
            Sources = entry.Sources,
        };

        var inputs = new AreaInputs(weatherAlone, origin.Folder, origin.Store);
        origin.Store.Fetch(inputs.PinnedFiles(), $"the long weather for {area.Title}", cancellationToken);
        var reader = new AreaReader(weatherAlone, inputs, cancellationToken);
        reader.AnnounceNeeds();
        return reader.Read(area.Data);
    }

    private static WorkbenchException Lacks(Area area, YearRange years, Area longest)
    {
        var has = longest.HasWeather ? longest.Weather.Axis.WholeYears() : null;
        var problem = $"The weather of '{area.Name}' covers {has?.ToString() ?? "no whole year"}, and not {years}.";
        return new($"{problem} {Remedy(area, years)}");
    }

    private static string Remedy(Area area, YearRange years)
    {
        if (!new YearRange(FirstYearOfEra5, LastYear).Covers(years))
            return $"Nor does any reanalysis that can be fetched: ERA5's whole years are {FirstYearOfEra5} to {LastYear}.";
        if (area.Origin is { IsBuiltIn: false })
            return "In the area file, add files for those years, widen the weather's from and until, or add a longWeather.";

        var country = Country.Find(area.Calendar.Country ?? "");
        var name = country?.Code ?? "a built-in country";
        var onSample = Names.List(Country.All.Where(one => one.HasLongWeather).Select(one => one.Code));
        return $"With --data full, {name} reaches from {FirstYearOfEra5} to {LastYear}, through Open-Meteo and with no key. "
            + $"On the sample data, {onSample} reach from {CountryWeather.CityYears}.";
    }
}
