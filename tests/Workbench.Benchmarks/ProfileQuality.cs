namespace Workbench.Benchmarks;

/// <summary>How good the profiles of the built-in countries are, on the sample data.</summary>
internal static class ProfileQuality
{
    private const double WorthMore = 0.85;

    /// <summary>Samples over observations, for each measure of <see cref="Profiles.Realism"/>.</summary>
    public static void Extremes()
    {
        using var quiet = Run.Start(new() { OnNotice = _ => { }, Data = DataKind.Sample });
        var tables = new List<Table>();
        Console.WriteLine(
            "\nSamples over observed on the real sample, and in brackets the best estimate over observed."
        );

        foreach (var code in Catalog.Countries)
        {
            var table = Profiles.Of(Catalog.Open(code)).Realism();
            tables.Add(table);
            Console.WriteLine($"{code}  {string.Join("  ", table.RowNames.Select(row => Ratios([table], row)))}");
        }

        Console.WriteLine("Medians, in the same order:");
        foreach (var row in tables.SelectMany(table => table.RowNames).Distinct())
            Console.WriteLine($"{Ratios(tables, row)}  {row}");
    }

    /// <summary>The correlation out of sample of each country's series, from the five cells of forty years alone.</summary>
    public static void FiveCells()
    {
        using var quiet = Run.Start(new() { OnNotice = _ => { }, Data = DataKind.Sample });
        var cells = Catalog.Open("FR").WithWeatherFor(CountryWeather.CityYears);
        Console.WriteLine("\nr out of sample on the five cells, on the real sample.");

        foreach (var code in Catalog.Countries)
        {
            var country = Catalog.Open(code).WithWeatherOf(cells, notes: [], isCoarser: true);
            var observedYears = new YearRange(2015, 2018);

            // Wind is the hardest, and few countries pass it.
            var weather = cells.Weather.InYearRange(observedYears.First, observedYears.Last);
            var wind = Recommended.Wind(weather).CrossValidateByYear(country.Check().Clean().Wind).Score().R;
            if (wind < WorthMore)
            {
                Console.WriteLine($"{code}  wind {wind:0.000}");
                continue;
            }

            var profiles = Profiles.Of(country, new() { Years = observedYears });
            var scores = profiles.Models.Select(model => $"{model.Name} {model.Scored.Score().R:0.000}");
            Console.WriteLine($"{code}  {string.Join("  ", scores)}");
        }
    }

    private static string Ratios(IEnumerable<Table> tables, string row)
    {
        double Median(string column) =>
            Stats.Quantile(
                Stats.Sorted(tables.Where(table => table.RowNames.Contains(row)).Select(table => table[row, column])),
                0.5
            );

        return $"{Median("Samples / observed"):0.00} ({Median("Best estimate / observed"):0.00})";
    }
}
