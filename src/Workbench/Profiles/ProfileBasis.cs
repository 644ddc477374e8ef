namespace Workbench;

/// <summary>What an area's profiles are made from: its weather for the asked years, and its checked observations.</summary>
internal sealed record ProfileBasis(
    Area Area,
    AreaCheck Checks,
    ProfileTargets Targets,
    YearRange Years,
    ProfileOptions Options
)
{
    private const double LeastGoodCorrelation = 0.85;

    public static ProfileBasis Of(Area given, ProfileOptions options, CancellationToken cancellationToken)
    {
        using var subject = new NoticeSubject(given.Title);
        var reaching = given.WithWeatherFor(options.Years, cancellationToken);
        var years = options.Years ?? reaching.WeatherYears;

        var checks = reaching.Check(cancellationToken);
        var area = options.Clean ? checks.Clean() : reaching;
        NotifyOfWhatIsLeft(checks, options.Clean);

        var targets = ProfileTargets.Of(area, AtMostHourly(area.Weather));
        targets.LeftOut.ForEach(Work.Notify);
        var names = targets.Series.ConvertAll(series => series.Name);
        if (options.Models.Keys.Except(names).FirstOrDefault() is { } unknown)
        {
            throw new WorkbenchException(
                $"There is a model for '{unknown}', but the profiles are of: {Names.List(names)}."
            );
        }

        return new(area, checks, targets, years, options);
    }

    public ProfileModel Learn(TimeSeries target, CancellationToken cancellationToken)
    {
        using var subject = new NoticeSubject(Area.Title);
        var weather = AtMostHourly(target.Name == "load" ? Area.HomeWeather : Area.Weather);
        var method = Options.Models.GetValueOrDefault(target.Name)?.Invoke(weather)
            ?? RecommendedFor(target.Name, weather);
        var model = ProfileModel.Learn(method, weather, target, Years, cancellationToken);

        var correlation = model.Scored.Score().R;
        if (correlation < LeastGoodCorrelation)
        {
            Work.Notify(
                $"This weather explains {target.Name} only roughly (r = {correlation:0.00}). Its samples have a real "
                    + "spread, but say little about any given day."
            );
        }

        var missingSteps = model.Expected.Axis.Count - Stats.Count(model.Expected.Data);
        if (missingSteps > 0)
        {
            Work.Notify($"'{target.Name}' lacks {missingSteps:N0} steps, in which its model has no inputs.");
        }

        return model;
    }

    private Pipeline RecommendedFor(string name, Weather weather) =>
        name switch
        {
            "load" => Recommended.Load(weather, Area.Calendar, Options.Seed),
            "pv" => Recommended.Pv(weather, Options.Seed),
            _ => Recommended.Wind(weather, Options.Seed),
        };

    private static Weather AtMostHourly(Weather weather) =>
        weather.Axis.Step < TimeAxis.Hour ? weather.Resample(TimeAxis.Hour) : weather;

    private static void NotifyOfWhatIsLeft(AreaCheck checks, bool isCleaned)
    {
        foreach (var check in checks.Checks)
        {
            var learns = $"The model learns from '{check.Series.Name}'";
            foreach (var warning in check.Warnings)
                Work.NotifyOnce($"{learns}. {warning}");
            if (!isCleaned && check.SureFaults.Count > 0)
                Work.NotifyOnce($"{learns} with its faults: {SeriesCheck.Count(check.SureFaults)}.");
        }
    }
}
