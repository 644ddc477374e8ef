using System.Text.Json.Nodes;
using Workbench.Cli;

namespace Workbench.Tests;

/// <summary>Files as release 0.2.0 wrote them, from synthetic values. They are never written again.</summary>
public class SecondReleaseTests
{
    private static readonly string Folder = Path.Combine(Machine.Root, "tests", "Workbench.Tests", "Stored", "0.2.0");

    [Fact]
    public void A_sweeps_run_opens_whole()
    {
        var folder = Path.Combine(Folder, "run");
        var stored = StoredRun.Read(folder);

        Assert.Equal("1", stored.Run.Parameters["seed"]);
        Assert.Equal("wind.mean", Assert.Single(stored.Results).Id);
        Assert.Equal(["mayer.ceiling", "mayer.ceiling@hungary", "small"], stored.Claims.Select(claim => claim.Id));
        Assert.All(stored.Claims, claim => Assert.Equal((0.5, 0.4), (claim.Estimate, claim.Low)));
        Assert.StartsWith("Mayer", stored.Summary.References[0].Fields["author"]);
        Assert.Null(RunOrigin.ChangeSince(folder, "0.1.0-local.h4f35b8bbf18d79d5"));
    }

    [Fact]
    public void A_new_run_replaces_one_that_listed_no_files()
    {
        var folder = Machine.NewFolder();
        foreach (var path in Directory.GetFiles(Path.Combine(Folder, "run"), "*", SearchOption.AllDirectories))
        {
            Storage.WriteText(
                Path.Combine(folder, Path.GetRelativePath(Path.Combine(Folder, "run"), path)),
                File.ReadAllText(path)
            );
        }

        File.WriteAllText(Path.Combine(folder, "notes.txt"), "mine");

        using var run = Run.Start(new() { Folder = folder });
        run.Finish();

        Assert.False(File.Exists(Path.Combine(folder, "series", "wind.csv")));
        Assert.Empty(ClaimEntry.ReadFrom(folder));
        Assert.True(File.Exists(Path.Combine(folder, "notes.txt")));
    }

    [Fact]
    public void An_area_file_reads_its_downloads()
    {
        var example = ExampleDownloads.MadeFrom(Demo);
        File.Copy(Path.Combine(Folder, "my-country.json"), example.AreaFile, overwrite: true);

        var area = Catalog.Open(example.AreaFile);

        Assert.Equal(3, area.Weather.Sites.Count);
        Assert.InRange(new Comparison(Demo.Wind, area.Wind.Named("read")).Score().Rmse, 0, 0.002);
    }

    [Fact]
    public void Catalog_entries_open()
    {
        T Read<T>(string name) => Json.Read<T>(File.ReadAllText(Path.Combine(Folder, name)), name, version: 1);

        Assert.Superset(
            new HashSet<string> { "wind", "pv", "load" },
            Read<AreaFile>("catalog-area.json").AllSeries().Keys.ToHashSet()
        );
        Assert.All(Read<Dataset>("catalog-dataset.json").Files, file => Assert.Equal(64, file.Sha256.Length));
    }

    [Fact]
    public async Task Check_still_prints_every_key_of_its_json()
    {
        static IEnumerable<string> Keys(JsonNode? node) =>
            node switch
            {
                JsonObject keys => keys.SelectMany(key => Keys(key.Value)),
                JsonArray items => items.SelectMany(Keys).Append(node.GetPath()),
                _ => [$"{node?.GetPath()} {node?.GetValueKind()}"],
            };

        string[] arguments =
        [
            Programs.Tool,
            "check",
            "hungary",
            "--data",
            "demo",
            "--json",
            "--out",
            Machine.NewFolder(),
        ];
        var printed = await Programs.DotnetAsync("Checking", Machine.Root, arguments, CancellationToken.None);

        var stored = JsonNode.Parse(File.ReadAllText(Path.Combine(Folder, "check.json")));
        Assert.Empty(Keys(stored).Except(Keys(JsonNode.Parse(printed))));
    }
}
