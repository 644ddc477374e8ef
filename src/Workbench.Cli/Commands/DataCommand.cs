using System.CommandLine;

namespace Workbench.Cli;

/// <summary><c>workbench data</c>: the catalog and the cache.</summary>
internal static class DataCommand
{
    public static Command Create() =>
        new("data", "List, fetch and check the sample data.")
        {
            Subcommand(
                "list",
                "List the data sets, with their size, their credit and whether they are cached.",
                (files, _) => List(files)
            ),
            Subcommand("get", "Fetch data into the cache, and replace what is damaged.", Get),
            Subcommand("verify", "Check cached files against their SHA-256. Fails if one is damaged.", (files, _) =>
                Verify(files)
            ),
        };

    private static Command Subcommand(
        string name,
        string description,
        Func<List<Dataset>, CancellationToken, int> action
    )
    {
        var names = new Argument<string[]>("NAME") { Description = "An area or a data set; by default all" };
        var command = new Command(name, description) { names };
        command.SetAction(
            (given, cancellationToken) =>
                Task.Run(() => action(Choose(given.GetValue(names) ?? []), cancellationToken), cancellationToken)
        );
        return command;
    }

    private static List<Dataset> Choose(string[] names) =>
        names.Length == 0
            ? [.. Dataset.All]
            :
            [
                .. names
                    .SelectMany(name =>
                        Catalog.Areas.Contains(name)
                            ? Dataset.All.IntersectBy(
                                Catalog
                                    .FilesOf(name)
                                    .Select(file => Dataset.All.First(dataset => dataset.Files.Contains(file)).Name),
                                dataset => dataset.Name
                            )
                            : [Dataset.Named(name)]
                    )
                    .Distinct(),
            ];

    private static int List(List<Dataset> datasets)
    {
        var store = FileStore.Default;
        Terminal.Table(
            ["Data set", "MB", "Cached", "Content and credit"],
            datasets.Select(dataset =>
                new[]
                {
                    dataset.Name,
                    $"{dataset.Files.Sum(file => file.Bytes) / 1e6:0.0}",
                    $"{dataset.Files.Count(file => File.Exists(store.PathOf(file)))}/{dataset.Files.Count}",
                    $"{dataset.Title}. {dataset.Credit}{(dataset.NonCommercial ? " For non-commercial use only." : "")}",
                }
            )
        );
        Terminal.Line($"Areas: {Names.List(Catalog.Areas)}\nCache: {Storage.Cache}");
        return 0;
    }

    private static int Get(List<Dataset> datasets, CancellationToken cancellationToken)
    {
        var failed = 0;
        foreach (var dataset in datasets)
        {
            try
            {
                FileStore.Default.Fetch(dataset.Files, dataset.Name, cancellationToken);
                Terminal.Line(
                    $"{dataset.Name}: in the cache. {dataset.Credit}{(dataset.NonCommercial ? " For non-commercial use only." : "")}"
                );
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
        var files = datasets
            .SelectMany(dataset => dataset.Files, (dataset, file) => (Dataset: dataset.Name, File: file))
            .ToLookup(entry => store.Check(entry.File));
        foreach (var (dataset, file) in files[CacheState.Damaged])
            Console.Error.WriteLine($"{store.PathOf(file)} is damaged. 'workbench data get {dataset}' replaces it.");
        Terminal.Line(
            $"{files[CacheState.Intact].Count()} intact, {files[CacheState.Damaged].Count()} damaged, {files[CacheState.Missing].Count()} not fetched."
        );
        return files[CacheState.Damaged].Any() ? 1 : 0;
    }
}
