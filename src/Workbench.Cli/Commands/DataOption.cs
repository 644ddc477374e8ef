using System.CommandLine;

namespace Workbench.Cli;

/// <summary>The <c>--data</c> option of the commands that start kernels.</summary>
internal sealed class DataOption : Option<string>
{
    public DataOption()
        : base("--data")
    {
        Description =
            "sample (real public data), demo (synthetic), full (each paper's own extent), or auto: sample if it can be had, else demo";
        HelpName = "KIND";
        DefaultValueFactory = _ => Storage.Setting("WORKBENCH_DATA") ?? "auto";
    }

    /// <summary>Reads the option, and says what it will mean, before the slow steps begin.</summary>
    public DataKind Announce(ParseResult given)
    {
        var (kind, store) = (DataKinds.Parse(given.GetRequiredValue(this)), FileStore.Default);
        var missing = kind is DataKind.Auto or DataKind.Sample
            ? Dataset.All.SelectMany(dataset => dataset.Files).Where(file => !File.Exists(store.PathOf(file))).ToList()
            : [];
        var obstacle = missing.Count > 0 ? store.Probe(missing[0]) : null;
        var noneCached = missing.Count == Dataset.All.Sum(dataset => dataset.Files.Count);
        Terminal.Line(
            (kind, obstacle) switch
            {
                (DataKind.Demo, _) => "Data: demo. It is synthetic, and reproduces nothing.",
                (DataKind.Full, _) =>
                    "Data: full, from the services or from your files below the folder 'downloads' (WORKBENCH_DOWNLOADS).",
                (_, null) =>
                    $"Data: sample, real public data{(missing.Count > 0 ? ", fetched as it is needed" : " from the cache")}.",
                (DataKind.Auto, _) when noneCached =>
                    $"Data: demo, which is synthetic, since the sample data cannot be had: {obstacle}",
                (DataKind.Auto, _) =>
                    $"Data: sample where the cache has it, and otherwise synthetic demo data: {obstacle}",
                _ => $"Data: sample, as far as the cache has it: {obstacle}",
            }
        );
        return kind;
    }
}
