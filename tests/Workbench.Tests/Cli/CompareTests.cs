using Workbench.Cli;

namespace Workbench.Tests;

public class CompareTests
{
    private static readonly Area Real = new(new(1, "here", "UTC"), DataKind.Sample, Provenance.None);

    private static readonly RunRecord Plain = new(
        1,
        "study",
        "A study",
        new Dictionary<string, string>(),
        Utc(2021),
        1,
        null
    )
    {
        Library = new("0.1.0", "abc"),
        Platform = Platform.OfThisMachine,
        NotebookSha256 = "111",
        Inputs = [new("load.csv", "aaa"), new("wind.csv", "bbb")],
    };

    [Fact]
    public void Runs_that_differ_only_in_their_time_and_a_files_name_are_the_same()
    {
        var later = Plain with { Started = Utc(2022), Inputs = [new("moved/load.csv", "aaa"), new("wind.csv", "bbb")] };

        var (areSame, lines) = Compare(Reports(Plain, 0.5), Reports(later, 0.5));

        Assert.True(areSame);
        Assert.DoesNotContain(lines, line => line.Contains("changed"));
    }

    [Fact]
    public void A_result_and_an_outcome_that_differ_are_listed_with_what_changed()
    {
        var other = Plain with
        {
            Parameters = new Dictionary<string, string> { ["seed"] = "3" },
            Inputs = [new("load.csv", "ccc"), new("wind.csv", "bbb")],
        };

        var (areSame, lines) = Compare(Reports(Plain, 0.5), Reports(other, 1.5));

        Assert.False(areSame);
        Assert.Contains("result error: 0.5 (new) → 1.5 (new)", lines);
        Assert.Contains("claim small: holds (0.5, from 0.4 to 0.6) → fails (1.5, from 1.4 to 1.6)", lines);
        Assert.Contains("load.csv: aaa → ccc", lines);
        Assert.Contains("parameters changed: seed its default → 3", lines);
        Assert.Contains("build: the same", lines);
        Assert.DoesNotContain(lines, line => line.Contains("wind.csv"));
    }

    [Fact]
    public void A_new_build_alone_is_told_but_is_no_difference()
    {
        var (areSame, lines) = Compare(Reports(Plain, 0.5), Reports(Plain with { Library = new("0.1.0", "def") }, 0.5));
        Assert.True(areSame);
        Assert.Contains("build changed: 0.1.0, build abc → 0.1.0, build def", lines);
    }

    [Fact]
    public void A_tolerance_forgives_the_last_digits()
    {
        Assert.False(Compare(Reports(Plain, 0.5), Reports(Plain, 0.500001)).AreSame);
        Assert.True(Compare(Reports(Plain, 0.5), Reports(Plain, 0.500001), tolerance: 1e-4).AreSame);
    }

    [Fact]
    public void A_notebook_that_one_folder_lacks_or_that_failed_is_a_difference()
    {
        var both = Reports(Plain with { Name = "second" }, 0.5, into: Reports(Plain, 0.5));

        Assert.Contains($"second: only in {both}", Compare(Reports(Plain, 0.5), both).Lines);
        Assert.True(Compare(Path.Combine(both, "study"), both).AreSame);
        Assert.False(Compare(Reports(Plain, 0.5), Reports(Plain with { Failure = "cell 3" }, 0.5)).AreSame);
    }

    [Fact]
    public void A_folder_with_no_run_or_a_damaged_one_is_refused_by_name()
    {
        var damaged = Reports(Plain, 0.5);
        File.WriteAllText(Path.Combine(damaged, "study", "claims.json"), "[{");

        Refused(() => Compare(Machine.NewFolder(), damaged), "holds no finished run");
        Refused(() => Compare(damaged, damaged), "claims.json", "cut short");
        Assert.Contains("cannot be read", File.ReadAllText(IndexPage.Write(damaged)));
    }

    [Fact]
    public void Inputs_are_the_files_that_were_read_and_not_those_that_the_run_made()
    {
        var folder = Machine.NewFolder();
        var cache = Machine.NewFolder();
        var log = new InputLog(folder) { Cache = cache };
        string Cached(string kind) => Path.Combine(Directory.CreateDirectory(Path.Combine(cache, kind)).FullName, "a");
        string[] paths = [Machine.NewPath("load.csv"), Machine.NewPath("made.csv"), Cached("fits"), Cached("services")];
        log.NoteWritten(paths[1]);
        log.NoteWritten(paths[3]);

        foreach (var path in paths.Concat(paths))
        {
            File.WriteAllText(path, "abc");
            using var file = File.OpenRead(path);
            log.NoteRead(file);
            Assert.Equal('a', file.ReadByte());
        }

        const string OfAbc = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";
        Assert.Equal([new(paths[0], OfAbc), new(paths[3], OfAbc)], InputLog.Take(folder).Files);
        Assert.Empty(Directory.GetFiles(folder));
    }

    internal static (bool AreSame, List<string> Lines) Compare(string first, string second, double tolerance = 1e-9)
    {
        var lines = new List<string>();
        return (CompareCommand.Compare(first, second, tolerance, line => lines.Add(line.Trim())), lines);
    }

    private static string Reports(RunRecord run, double error, string? into = null)
    {
        into ??= Machine.NewFolder();
        var results = new Results(Real).Add("error", error);
        results.Claim("Small", new(error, error - 0.1, error + 0.1, "by hand"), holdsIf: "< 1");
        results.Save(Path.Combine(into, run.Name));
        run.Write(Path.Combine(into, run.Name));
        return into;
    }
}
