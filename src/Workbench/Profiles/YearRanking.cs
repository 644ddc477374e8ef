using System.Globalization;
using MathNet.Numerics.Distributions;

namespace Workbench;

/// <summary>Weather years by how hard they are. A year goes by the calendar year in which it starts.</summary>
public sealed class YearRanking : ITabular
{
    private const int FewestYears = 2;
    private const int MostYearsNeeded = 1_000_000;

    private readonly int _firstMonth;
    private readonly int _samples;

    private YearRanking(
        string measure,
        IReadOnlyDictionary<int, double> figures,
        int firstMonth,
        int samples,
        Provenance sources
    )
    {
        Measure = measure;
        Figures = figures;
        Provenance = sources;
        _firstMonth = firstMonth;
        _samples = samples;
    }

    /// <summary>What the figures are, with their unit.</summary>
    public string Measure { get; }

    /// <summary>Each year's figure, oldest first.</summary>
    public IReadOnlyDictionary<int, double> Figures { get; }

    /// <summary>The year with the highest figure.</summary>
    public int Hardest => HardestFirst[0];

    /// <summary>The year with the median figure; of two, the harder.</summary>
    public int Typical => HardestFirst[(Figures.Count - 1) / 2];

    internal Provenance Provenance { get; }

    internal string Note
    {
        get
        {
            var month = CultureInfo.InvariantCulture.DateTimeFormat.GetMonthName(_firstMonth);
            var input = _samples > 0 ? $"each the mean of {_samples} samples" : "on the best estimate";
            return $"{Figures.Count} years from {month}, {input}. The hardest is {Label(Hardest)}, and the typical {Label(Typical)}.";
        }
    }

    private List<int> HardestFirst => [.. Figures.Keys.OrderByDescending(year => Figures[year])];

    /// <summary>The mean of the years' figures, with an interval for the luck of the years.</summary>
    public Estimate Mean() => Estimate.OverYears(Figures.Keys, year => Figures[year]);

    /// <summary>Once in how many years one as hard as this recurs: of n years, rank k once in (n + 1) / k.</summary>
    /// <remarks>For the hardest, that says little more than that it was the worst on record.</remarks>
    public double ReturnPeriod(int year)
    {
        Require.That(Figures.ContainsKey(year), $"The ranking has no year {year}. It has {Names.Years(Figures.Keys)}.");
        var asHard = Figures.Values.Count(figure => figure >= Figures[year]);
        return (Figures.Count + 1.0) / asHard;
    }

    /// <summary>How many years it takes until the 95 % interval of their mean reaches no further than a margin.</summary>
    /// <param name="margin">In the measure's unit. To show that the mean is below a limit, take its distance from that.</param>
    /// <remarks>It takes Student's interval, for independent years that scatter as these do.</remarks>
    public int YearsNeeded(double margin)
    {
        Require.Positive(margin);
        var scatter = Math.Sqrt(Stats.Variance([.. Figures.Values]) * Figures.Count / (Figures.Count - 1));
        var upperTail = (1 + Estimate.Confidence) / 2;
        bool Suffice(int years) => StudentT.InvCDF(0, 1, years - 1, upperTail) * scatter / Math.Sqrt(years) <= margin;

        var withKnownScatter = Math.Pow(Normal.InvCDF(0, 1, upperTail) * scatter / margin, 2);
        Require.That(
            withKnownScatter < MostYearsNeeded,
            $"The years scatter by {scatter:G3}, so no record is long enough for a margin of {margin:G3}."
        );
        return Enumerable.InfiniteSequence(Math.Max(FewestYears, (int)withKnownScatter), 1).First(Suffice);
    }

    /// <summary>The years, the hardest first, with their figures and return periods.</summary>
    public Table ToTable()
    {
        var rows = HardestFirst.Select(year => new object[] { Label(year), Figures[year], ReturnPeriod(year) });
        return new("Weather years, the hardest first", ["Year", Measure, "Return period (years)"], rows, Provenance)
        {
            Note = Note,
        };
    }

    /// <inheritdoc/>
    public override string ToString() => $"{Measure}: {Note}";

    internal static YearRanking Of(
        Profiles profiles,
        YearMeasure measure,
        int samples,
        int firstMonth,
        CancellationToken cancellationToken
    )
    {
        Require.Between(samples, 0, ProfileFiles.MostSamples);
        Require.Between(firstMonth, 1, 12);
        var years = profiles.Years.Each.SkipLast(firstMonth == 1 ? 0 : 1).ToList();
        Require.That(
            years.Count >= FewestYears,
            $"A ranking needs two whole years, and the profiles are for {profiles.Years}."
        );

        double FigureOf(ProfileSet all, int year)
        {
            var start = TimeAxis.NewYear(year).AddMonths(firstMonth - 1);
            var figure = measure.Of(all.Between(start, start.AddYears(1)));
            Require.That(double.IsFinite(figure), $"The measure '{measure.Name}' gives {figure} for {year}.");
            return figure;
        }

        Dictionary<int, double> FiguresOf(int sample, CancellationToken _)
        {
            var all = sample == 0 ? profiles.Expected : profiles.Sample(sample);
            return years.ToDictionary(year => year, year => FigureOf(all, year));
        }

        List<int> numbers = samples == 0 ? [0] : [.. Enumerable.Range(1, samples)];
        var bySample = Work.Map("Ranking the weather years", numbers, FiguresOf, cancellationToken);

        var sources = profiles.Provenance.Without(trait => samples > 0 && trait is BestEstimate);
        var means = new YearlyFigures(years, year => bySample.Average(figures => figures[year]), sources);
        return new(measure.Name, means, firstMonth, samples, sources);
    }

    internal string Label(int year) => _firstMonth == 1 ? $"{year}" : $"{year}/{(year + 1) % 100:00}";
}
