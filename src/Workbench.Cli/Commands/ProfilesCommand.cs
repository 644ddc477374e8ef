using System.CommandLine;

namespace Workbench.Cli;

/// <summary><c>workbench profiles</c>: an area's wind, PV and load for every weather year, as files.</summary>
internal sealed class ProfilesCommand : Command
{
    private readonly Argument<string> _area = new("AREA")
    {
        Description = "A country's code or name, a built-in area, or an area file",
    };

    private readonly Option<string> _years = new("--years")
    {
        Description = "The weather years, as in 1980..2019; by default those of the area's usual weather",
        HelpName = "FIRST..LAST",
    };

    private readonly Option<int> _samples = new("--samples")
    {
        Description = "How many samples with real errors to write",
        HelpName = "N",
        DefaultValueFactory = _ => 1,
    };

    private readonly DataOption _data = new()
    {
        Description =
            "sample (real public data), full (from the services), demo (synthetic), or auto: sample if it can be had, else demo",
    };

    private readonly Option<string> _output = new("--out")
    {
        Description = "The folder for the files. Those of an earlier run are replaced, and your own stay",
        HelpName = "DIR",
        Required = true,
    };

    public ProfilesCommand()
        : base(
            "profiles",
            "Write an area's hourly wind, PV and load for every weather year, with samples for extremes."
        )
    {
        Add(_area);
        Add(_years);
        Add(_samples);
        Add(_data);
        Add(_output);
        SetAction((given, cancellationToken) => Task.Run(() => Write(given, cancellationToken), cancellationToken));
    }

    private static void Record(Profiles profiles)
    {
        var results = new Results(profiles.Area);
        foreach (var model in profiles.Models)
            results.AddScore(model.Name, model.Scored.Score());
        if (profiles.Level is { } level)
            results.Add("load.level", level.Megawatts, "The mean load in MW");
    }

    private static void Print(Profiles profiles, Table scores)
    {
        Terminal.Line($"{profiles}. Out of sample:");
        string[] Row(string series) => [series, $"{scores[series, "r"]:0.000}", $"{scores[series, "RMSE"]:0.0000}"];
        Terminal.Table(["Series", "r", "RMSE"], scores.RowNames.Select(Row));

        if (profiles.Provenance.IsSynthetic)
            Terminal.Line("The data is synthetic, and says nothing about any country.");
    }

    private void Write(ParseResult given, CancellationToken cancellationToken)
    {
        var name = given.GetRequiredValue(_area);
        var years = YearRange.Parse(given.GetValue(_years) ?? "");
        var samples = (int)Require.Between(given.GetValue(_samples), 0, ProfileFiles.MostSamples, "--samples");
        var kind = DataKinds.Parse(given.GetRequiredValue(_data));
        var folder = Path.GetFullPath(given.GetRequiredValue(_output));
        Require.That(!File.Exists(folder), $"--out must name a folder, and {folder} is a file.");

        var parameters = new Dictionary<string, string>
        {
            ["area"] = name,
            ["years"] = given.GetValue(_years) ?? "",
            ["samples"] = $"{samples}",
        };
        using var run = Run.Start(
            new()
            {
                Folder = folder,
                Parameters = parameters,
                Data = kind,
            }
        );
        run.IsSilentOnFailure = true;

        var area = Catalog.OpenFor(name, kind, years, cancellationToken);
        var profiles = Profiles.Of(area, new() { Years = years }, cancellationToken);
        profiles.Save(run.Folder!, samples, cancellationToken);
        Record(profiles);

        var scores = profiles.ToTable();
        var page = new ProfilesPage(profiles, samples, run.Notices).Render(scores, cancellationToken);
        Storage.WriteText(Path.Combine(run.Folder!, ProfilesPage.FileName), page);
        run.Finish();

        Print(profiles, scores);
        Terminal.Line($"Which file to use for what: {Path.Combine(folder, ProfilesPage.FileName)}");
    }
}
