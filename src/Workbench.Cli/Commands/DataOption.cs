using System.CommandLine;

namespace Workbench.Cli;

/// <summary>The <c>--data</c> option of the commands that start kernels.</summary>
internal sealed class DataOption : Option<string>
{
    public DataOption()
        : base("--data")
    {
        Description =
            "sample (real public data), demo (synthetic), full (each paper's own extent), "
            + "or auto: sample if it can be had, else demo";
        HelpName = "KIND";
        DefaultValueFactory = _ => Storage.Setting("WORKBENCH_DATA") ?? "auto";
    }

    /// <summary>Reads the option, and says what it will mean, before the slow steps begin.</summary>
    public DataKind Announce(ParseResult given)
    {
        var kind = DataKinds.Parse(given.GetRequiredValue(this));
        var meaning = kind switch
        {
            DataKind.Demo => "demo. It is synthetic, and reproduces nothing.",
            DataKind.Full => DescribeFull(),
            _ => DescribeSample(fallsBackToDemo: kind == DataKind.Auto),
        };
        Terminal.Line($"Data: {meaning}");
        return kind;
    }

    private static string DescribeFull()
    {
        const string Origin =
            "full, from the services or from your files below the folder 'downloads' (WORKBENCH_DOWNLOADS).";
        var papers = Catalog.CdsJobsByPaper().Where(paper => paper.Value > 0).ToList();
        if (papers.Count == 0)
            return Origin;

        var lines = papers.Select(paper =>
            $"\n  {paper.Key}: {Roughly.Count(paper.Value, "job")}, {CdsOrder.DurationOf(paper.Value)}"
        );
        return $"{Origin} Each paper's own weather still needs, at the Climate Data Store:{string.Concat(lines)}";
    }

    private static string DescribeSample(bool fallsBackToDemo)
    {
        var store = FileStore.Default;
        var files = Dataset.All.SelectMany(dataset => dataset.Files).ToList();
        var missing = files.FindAll(file => !File.Exists(store.PathOf(file)));
        if (missing.Count == 0)
            return "sample, real public data from the cache.";

        var obstacle = store.Probe(missing[0]);
        if (obstacle is null)
            return "sample, real public data, fetched as it is needed.";
        if (!fallsBackToDemo)
            return $"sample, as far as the cache has it: {obstacle}";
        if (missing.Count == files.Count)
            return $"demo, which is synthetic, since the sample data cannot be had: {obstacle}";
        return $"sample where the cache has it, and otherwise synthetic demo data: {obstacle}";
    }
}
