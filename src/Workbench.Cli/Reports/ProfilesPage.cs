namespace Workbench.Cli;

/// <summary>The page beside an area's profiles: which file to use for what, and how far to trust it.</summary>
internal sealed class ProfilesPage(Profiles profiles, int samples, IReadOnlyList<string> notices)
{
    public const string FileName = "index.html";

    private const int FewestYearsToRank = 10;

    public string Render(Table scores, CancellationToken cancellationToken)
    {
        var title = $"Profiles of {profiles.Area.Title}, {profiles.Years}";
        string[] parts =
        [
            Html.PageAssets,
            $"<h1>{Html.Text(title)}</h1>",
            Page.SyntheticBanner(profiles.Provenance.IsSynthetic),
            "<h2>Which file to use for what</h2>",
            Files(),
            Html.List(Conventions()),
            "<h2>How far to trust them</h2>",
            Paragraph("Each observed year was predicted by models that learned from the others. An r of 1 is perfect."),
            Html.Table(scores),
            Paragraph("Do the files have the real extremes? The closer a ratio is to 1, the better."),
            Html.Table(profiles.Realism(cancellationToken: cancellationToken)),
            string.Concat(notices.Select(Html.Notice)),
            Html.List(Limits()),
            Years(cancellationToken),
            "<h2>What went in</h2>",
            Views.Render(profiles.Checks),
            Views.Render(profiles.Area),
        ];
        return Page.Render(title, string.Concat(parts));
    }

    private static string Paragraph(string text) => $"<p>{Html.Text(text)}</p>";

    private string Files()
    {
        var inPyPsa = samples > 0 ? "the first sample" : "the best estimate";
        var numbered = samples > 1 ? $"samples/1.csv to {samples}.csv" : "samples/1.csv";
        (string File, string Use)[] files =
        [
            (
                samples > 0 ? numbered : "samples (none was asked for)",
                "Whatever depends on rare hours: adequacy, storage, droughts, peaks and ramps. Each sample is the best estimate with real errors. Run your study on several, to see how much it depends on them."
            ),
            (
                "expected.csv",
                "Means, yearly energies, and the likeliest value of a given hour. This best estimate has too few calms and peaks, so do not size a system on it."
            ),
            (
                "observed.csv",
                "Checks of your own. These are the cleaned observations that the models learned from, with their gaps."
            ),
            ("pypsa", $"pypsa.Network(\"pypsa\") opens it. It holds {inPyPsa}."),
            (
                Names.List(profiles.Models.Select(model => $"{model.Name}.model")),
                "FittedModel.Load brings one back, for any weather of the same places. It has learned from all observed years."
            ),
        ];

        var items = files.Select(file => $"<dt><code>{Html.Text(file.File)}</code></dt><dd>{Html.Text(file.Use)}</dd>");
        return $"<dl>{string.Concat(items)}</dl>";
    }

    private IEnumerable<string> Conventions()
    {
        yield return "Times are UTC, and mark the start of each step. Wind and PV are capacity factors of the observed years' fleet.";
        if (profiles.Expected.Has("wind-offshore"))
            yield return "The column wind is on land, and wind-offshore at sea.";
        if (profiles.Level is { } level)
        {
            yield return $"Load is in MW at the level of {level.Year}, whose mean was {level.Megawatts:N0} MW. "
                + "In observed.csv each year is scaled to that mean. A modelled year's mean differs from it with the weather. "
                + "The saved model gives load over that level.";
        }

        yield return WeatherGaps.Rule;
    }

    private IEnumerable<string> Limits()
    {
        var estimated = profiles
            .Area.FoundCapacities.Where(found => found.Value.IsEstimate)
            .Select(found => found.Key)
            .Order()
            .ToList();
        if (estimated.Count > 0)
            yield return $"The capacity of {Names.List(estimated)} is an estimate, so the height of those capacity factors may be off by a sixth.";
        if (ColderThanObserved() is { } cold)
            yield return cold;

        yield return "The fleet and the consumers are those of the observed years. Taller turbines or more heat pumps would give other profiles.";
        yield return "A sample takes each fortnight's errors from another observed one, so it lacks errors that last for a season, and any drift of the weather data over the decades.";
        yield return "Samples of the same number belong together, also across countries: they take their errors from the same fortnights, wherever each series was observed then.";
    }

    private string? ColderThanObserved()
    {
        if (profiles.Models.FirstOrDefault(model => model.Name == "load") is not { } load)
            return null;

        var daily = load.Weather.Mean(WeatherVariable.Temperature).Resample(TimeSpan.FromDays(1));
        var coldestObserved = daily.InYears([.. load.ObservedYears]).Quantile(0);
        var inProfiles = daily.InYearRange(profiles.Years.First, profiles.Years.Last);
        var colderDays = inProfiles.Values.Count(degrees => degrees < coldestObserved);
        return colderDays == 0
            ? null
            : $"{colderDays} days are colder than any that the load's model learned from: down to {inProfiles.Quantile(0):0.0} °C, "
                + $"against {coldestObserved:0.0} °C. Their load is an extrapolation, and likelier too low than too high.";
    }

    private string Years(CancellationToken cancellationToken)
    {
        if (profiles.Years.Count < FewestYearsToRank || !profiles.Expected.Has("load"))
            return "";

        var ranking = profiles.RankYears(samples: 3, firstMonth: 7, cancellationToken: cancellationToken);
        return "<h2>How the years differ</h2>"
            + Paragraph(
                "If wind and PV gave 60 and 30 % of the load's energy, this is what would be left to serve in the hardest hours of each winter."
            )
            + Views.Render(ranking);
    }
}
