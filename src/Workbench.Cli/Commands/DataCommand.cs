using System.CommandLine;

namespace Workbench.Cli;

/// <summary><c>workbench data</c>: the catalog and the cache.</summary>
internal sealed class DataCommand : Command
{
    public DataCommand()
        : base("data", "List, fetch and check the sample data.")
    {
        AddSubcommand(
            "list",
            "List the data sets, with their size, their credit and whether they are cached.",
            (datasets, _) => List(datasets)
        );
        AddSubcommand("get", "Fetch data into the cache, and replace what is damaged.", Get);
        AddSubcommand("verify", "Check cached files against their SHA-256. Fails if one is damaged.", (datasets, _) =>
            Verify(datasets)
        );
    }

    private void AddSubcommand(string name, string description, Func<List<Dataset>, CancellationToken, int> action)
    {
        var names = new Argument<string[]>("NAME") { Description = "An area, a country or a data set; by default all" };
        var command = new Command(name, description) { names };
        command.SetAction(RunAsync);
        Add(command);

        Task<int> RunAsync(ParseResult given, CancellationToken cancellationToken)
        {
            var datasets = Choose(given.GetValue(names) ?? []);
            return Task.Run(() => action(datasets, cancellationToken), cancellationToken);
        }
    }

    private static List<Dataset> Choose(string[] names)
    {
        if (names.Length == 0)
            return [.. Dataset.All];
        return [.. names.SelectMany(DatasetsOf).GroupBy(dataset => dataset.Name).Select(Joined)];
    }

    private static Dataset Joined(IEnumerable<Dataset> parts) =>
        parts.First() with
        {
            Files = [.. parts.SelectMany(part => part.Files).Distinct()],
        };

    private static IEnumerable<Dataset> DatasetsOf(string areaOrDataset)
    {
        if (!Catalog.Areas.Contains(areaOrDataset) && Country.Find(areaOrDataset) is null)
            return [Dataset.Named(areaOrDataset)];
        return Catalog.DatasetsOf(areaOrDataset);
    }

    private static int List(List<Dataset> datasets)
    {
        var store = FileStore.Default;
        Terminal.Table(["Data set", "MB", "Cached", "Content and credit"], datasets.Select(Row));
        Terminal.Line($"Areas: {Names.List(Catalog.Areas)}");
        Terminal.Line($"Countries: {Names.List(Catalog.Countries)}");
        Terminal.Line($"Cache: {Storage.Cache}");
        return 0;

        string[] Row(Dataset dataset)
        {
            var megabytes = dataset.Files.Sum(file => file.Bytes) / 1e6;
            var cached = dataset.Files.Count(file => File.Exists(store.PathOf(file)));
            var content = $"{dataset.Title}. {CreditOf(dataset)}";
            return [dataset.Name, $"{megabytes:0.0}", $"{cached}/{dataset.Files.Count}", content];
        }
    }

    private static int Get(List<Dataset> datasets, CancellationToken cancellationToken)
    {
        var failed = 0;
        foreach (var dataset in datasets)
        {
            try
            {
                FileStore.Default.Fetch(dataset.Files, dataset.Name, cancellationToken);
                Terminal.Line($"{dataset.Name}: in the cache. {CreditOf(dataset)}");
            }
            catch (DataUnavailableException error)
            {
                failed++;
                Console.Error.WriteLine($"{dataset.Name}: {error.Message}");
            }
        }
        return failed == 0 ? 0 : 1;
    }

    private static int Verify(List<Dataset> datasets)
    {
        var store = FileStore.Default;
        var states = new List<CacheState>();
        foreach (var dataset in datasets)
        {
            foreach (var file in dataset.Files)
            {
                var state = store.Check(file);
                states.Add(state);
                if (state != CacheState.Damaged)
                    continue;
                var path = store.PathOf(file);
                Console.Error.WriteLine($"{path} is damaged. 'workbench data get {dataset.Name}' replaces it.");
            }
        }

        var intact = states.Count(state => state == CacheState.Intact);
        var damaged = states.Count(state => state == CacheState.Damaged);
        var missing = states.Count(state => state == CacheState.Missing);
        Terminal.Line($"{intact} intact, {damaged} damaged, {missing} not fetched.");
        return damaged == 0 ? 0 : 1;
    }

    private static string CreditOf(Dataset dataset) =>
        dataset.NonCommercial ? $"{dataset.Credit} For non-commercial use only." : dataset.Credit;
}
