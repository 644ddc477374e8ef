namespace Workbench;

/// <summary>
/// An area's wind, PV and load in every weather year: the best estimate, the observations, and any number of samples.
/// <code>
/// ```csharp
/// var profiles = Profiles.Of(Catalog.Open("FR"), new() { Years = new(1980, 2019) });
/// var sample = profiles.Sample(1);
/// var peak = sample.ResidualLoad(wind: 100_000, pv: 100_000).Quantile(1);
/// profiles.Save("france", samples: 3);
/// ```
/// </code>
/// </summary>
/// <remarks>Count extremes on samples. The best estimate is closest in each hour, and so has too few of them.</remarks>
public sealed class Profiles : ITabular
{
    private readonly ProfileBasis _basis;
    private readonly List<ProfileModel> _models;

    private Profiles(ProfileBasis basis, List<ProfileModel> models, string? climate = null)
    {
        _basis = basis;
        _models = models;
        Climate = climate;
        Expected = Gather(model => model.Expected);
        Observed = new(basis.Targets.Series.Select(InOutputUnit));
        Provenance = Provenance.Of(Expected.Select(series => series.Provenance));
    }

    /// <summary>The area as the models saw it: cleaned, and with the weather that they learned from.</summary>
    public Area Area => _basis.Area;

    /// <summary>The faults that the observations had as they were given.</summary>
    public AreaCheck Checks => _basis.Checks;

    /// <summary>The weather years.</summary>
    public YearRange Years => _basis.Years;

    /// <summary>The best estimate of each hour. No observed year comes from a model that learned from it.</summary>
    public ProfileSet Expected { get; }

    /// <summary>The observations that the models learned from, with each year's load at the level of the profiles.</summary>
    public ProfileSet Observed { get; }

    /// <summary>The sources behind the profiles.</summary>
    public Provenance Provenance { get; }

    internal IReadOnlyList<ProfileModel> Models => _models;

    internal LoadLevel? Level => _basis.Targets.Level;

    internal IReadOnlyList<string> LeftOut => _basis.Targets.LeftOut;

    /// <summary>How the load's climate was changed, if it was.</summary>
    internal string? Climate { get; }

    /// <summary>Checks and cleans an area, validates the recommended models by year, and runs them over every weather year.</summary>
    /// <param name="area">The area. A series needs two years that have weather too, or it is left out.</param>
    /// <param name="options">The years, the cleaning, your own models and the seed.</param>
    /// <param name="cancellationToken">Stops the work. Models that are finished stay in the cache.</param>
    /// <remarks>The load has the mean of its last observed year.</remarks>
    public static Profiles Of(Area area, ProfileOptions? options = null, CancellationToken cancellationToken = default)
    {
        var basis = ProfileBasis.Of(area, options ?? new(), cancellationToken);
        ProfileModel Learn(TimeSeries target) => basis.Learn(target, cancellationToken);

        var models = Work.InTurn($"Modelling {area.Title}", basis.Targets.Series, Learn, cancellationToken);
        return new(basis, models);
    }

    /// <summary>Hours as they could have been: the best estimate with real errors, from other years' like fortnights.</summary>
    /// <param name="number">Which sample, from 1.</param>
    /// <remarks>All series, and all areas with the same seed, take their errors from the same fortnights if they have them.</remarks>
    public ProfileSet Sample(int number) => Gather(model => Sampled(model, model.Expected, number));

    /// <summary>A series' observations beside its out-of-sample predictions: PV by day, and load over its yearly mean.</summary>
    public Comparison Validation(string series) => ModelOf(series).Scored;

    /// <summary>The band around a series that should hold a share of the hours. A year's own errors do not set its band.</summary>
    public PredictionInterval Interval(string series, double coverage = 0.9)
    {
        var model = ModelOf(series);
        var band = BandAround(model.Expected, model, coverage);
        return new(InOutputUnit(band.Modelled), InOutputUnit(band.Low), InOutputUnit(band.High), coverage);
    }

    /// <summary>The same profiles with the load of a climate that is some degrees warmer.</summary>
    /// <remarks>Wind and PV stay: their models read the temperature as a sign of fronts and clouds, and not as a cause.</remarks>
    public Profiles Warmer(double degrees, CancellationToken cancellationToken = default) =>
        WithLoadIn(weather => weather.Warmer(degrees), $"{degrees:0.##} °C are added", cancellationToken);

    /// <summary>The same profiles with the load of every year in the climate of the weather's last. It needs twenty years.</summary>
    public Profiles WithoutWarming(CancellationToken cancellationToken = default) =>
        WithLoadIn(weather => weather.WithoutWarming(), "the warming trend is taken out", cancellationToken);

    /// <summary>Ranks the weather years by how hard they are, to pick the typical and the hardest.</summary>
    /// <param name="measure">
    /// By default, the energy of the residual load above its 99 % quantile, where wind and PV give 60 and 30 % of the
    /// load's energy.
    /// </param>
    /// <param name="samples">A year's figure is the mean over so many samples. With 0 it is that of the best estimate.</param>
    /// <param name="firstMonth">The month in which a year starts. With 7, no winter is cut in two.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public YearRanking RankYears(
        YearMeasure? measure = null,
        int samples = 10,
        int firstMonth = 1,
        CancellationToken cancellationToken = default
    ) =>
        YearRanking.Of(
            this,
            measure ?? YearMeasure.PeakResidualEnergy(Sample(1)),
            samples,
            firstMonth,
            cancellationToken
        );

    /// <summary>Extremes, ramps and persistence in the observed hours: as observed, in the best estimate, and in samples.</summary>
    public Table Realism(int samples = 10, CancellationToken cancellationToken = default)
    {
        ProfileSet SampleOfObservedHours(int number, CancellationToken _) =>
            Gather(model => Sampled(model, model.HeldOut.Modelled, number));

        var numbers = Enumerable.Range(1, (int)Require.Positive(samples)).ToList();
        var sampled = Work.Map("Sampling the observed years", numbers, SampleOfObservedHours, cancellationToken);
        var observed = Gather(model => model.HeldOut.Observed);
        var estimated = Gather(model => model.HeldOut.Modelled.AsRealistic());
        return RealismTable.Of(Area.Title, observed, estimated, sampled, cancellationToken);
    }

    /// <summary>Writes <c>expected.csv</c>, <c>observed.csv</c>, <c>samples/1.csv</c> and so on, the models, and a folder for PyPSA.</summary>
    public void Save(string folder, int samples = 1, CancellationToken cancellationToken = default) =>
        ProfileFiles.Write(this, folder, samples, cancellationToken);

    /// <summary>Each series' scores out of sample, and how many hours its 90 % interval holds.</summary>
    public Table ToTable()
    {
        object[] Row(ProfileModel model)
        {
            var scored = model.Scored;
            var r = scored.Estimate(score => score.R);
            var coverage = BandAround(model.HeldOut.Modelled, model, coverage: 0.9).Score(scored.Observed).Coverage;
            var years = Names.Years(model.ObservedYears);
            return [model.Name, years, r.Value, r.Low, r.High, scored.Score().Rmse, coverage];
        }

        string[] columns = ["Series", "Observed", "r", "r, low", "r, high", "RMSE", "Coverage"];
        return new(
            $"Profiles of {Area.Title} for {Years}: scores out of sample",
            columns,
            _models.Select(Row),
            Provenance
        )
        {
            Note =
                "Low and high are the ends of a 95 % interval. RMSE is a share of the capacity, or of the mean load. "
                + "PV is scored by day. Coverage is the share of hours inside the band that should hold 90 %.",
        };
    }

    /// <inheritdoc/>
    public override string ToString() =>
        $"Profiles of {Area.Title} for {Years}: {Names.List(_models.Select(model => model.Name))}";

    private static PredictionInterval BandAround(TimeSeries modelled, ProfileModel model, double coverage)
    {
        var tail = (1 - Require.Between(coverage, 0.01, 0.999)) / 2;
        var low = model.Errors.Quantile(modelled, tail).Named("low");
        var high = model.Errors.Quantile(modelled, 1 - tail).Named("high");
        return new(modelled, low, high, coverage);
    }

    private TimeSeries Sampled(ProfileModel model, TimeSeries modelled, int number)
    {
        Require.That(number >= 1, $"Samples are numbered from 1, so there is no sample {number}.");
        return model.Errors.Sample(modelled, new(_basis.Options.Seed, number));
    }

    private ProfileSet Gather(Func<ProfileModel, TimeSeries> series) =>
        new(_models.Select(model => InOutputUnit(series(model)).Named(model.Name)));

    private TimeSeries InOutputUnit(TimeSeries series) =>
        series.Unit == Unit.Ratio ? series.ToMegawatts(Level!.Megawatts) : series;

    private ProfileModel ModelOf(string series) =>
        _models.Find(model => model.Name == series)
        ?? throw new WorkbenchException($"There is no '{series}' in: {this}. {string.Join(' ', LeftOut)}".TrimEnd());

    private Profiles WithLoadIn(Func<Weather, Weather> change, string inWords, CancellationToken cancellationToken)
    {
        var load = ModelOf("load").In(change, Years, cancellationToken);
        var models = _models.ConvertAll(model => model.Name == "load" ? load : model);
        return new(_basis, models, Climate is null ? inWords : $"{Climate}, and {inWords}");
    }
}
