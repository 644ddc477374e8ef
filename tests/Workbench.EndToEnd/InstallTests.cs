using Workbench.Cli;

namespace Workbench.Tests;

/// <summary>The three ways in, from a clone of the files as they stand.</summary>
public class InstallTests
{
    // MSBuild and XML give these signs a meaning.
    private const string Clone = "Nagy, Anna";
    private const string Study = "R&D; my study";

    [SkippableFact]
    [Trait("Category", "Slow")]
    public async Task A_clone_the_packed_tool_and_a_plain_program_all_work()
    {
        Machine.Needs(
            Programs.Find("git") is not null && Path.Exists(Path.Combine(Machine.Root, ".git")),
            "git, and a checkout"
        );
        var (home, version) = (Machine.NewFolder(), $"0.0.0-test{DateTime.UtcNow.Ticks}");
        string In(params string[] parts) => Path.Combine([home, .. parts]);
        async Task<string> Run(string folder, string program, params string[] arguments) =>
            (
                await Tool.RunAsync(
                    Programs.Describe(
                        program,
                        arguments,
                        Directory.CreateDirectory(folder).FullName,
                        [
                            new("WORKBENCH_MIRROR", Machine.EmptyMirror),
                            new("WORKBENCH_CACHE", In("cache")),
                            new("MSBUILDDISABLENODEREUSE", "1"),
                            new("CI", ""),
                        ]
                    )
                )
            )
                .Succeeded()
                .Output;
        void AssertReport(string workspace) =>
            Assert.Contains(
                "on new years",
                File.ReadAllText(In(workspace, "reports", "00-start-here", "executed.ipynb")).Split("\"outputs\"")[^1]
            );

        await Run(In("origin"), "git", "init", "--quiet", "--bare");
        string[] git =
        [
            $"--git-dir={In("origin")}",
            $"--work-tree={Machine.Root}",
            "-c",
            "user.name=Test",
            "-c",
            "user.email=test@example.invalid",
            "-c",
            "core.hooksPath=none",
            "-c",
            "commit.gpgSign=false",
        ];
        await Run(Machine.Root, "git", [.. git, "add", "--all"]);
        await Run(Machine.Root, "git", [.. git, "commit", "--quiet", "--message", "Test"]);
        await Run(home, "git", "clone", "--quiet", new Uri(In("origin")).AbsoluteUri, Clone);
        await Run(In(Clone), Programs.Dotnet, "run", "--project", "src/Workbench.Cli", "--", "reproduce", "00");
        AssertReport(Clone);

        await Run(
            In(Clone),
            Programs.Dotnet,
            "pack",
            "--output",
            In("packages"),
            $"-p:Version={version}",
            "-p:RunAnalyzers=false"
        );
        Assert.Equal(2, Directory.GetFiles(In("packages")).Length);
        Directory.Move(In(Clone), In("gone"));
        await Run(
            home,
            Programs.Dotnet,
            "tool",
            "install",
            "Renewables.Workbench.Tool",
            "--version",
            version,
            "--tool-path",
            In("tools"),
            "--source",
            In("packages")
        );
        await Run(home, In("tools", "workbench"), "new", Study);
        await Run(In(Study), In("tools", "workbench"), "reproduce", "00");
        AssertReport(Study);
        Assert.Contains(
            "not an empty folder",
            (await Tool.RunAsync(Programs.Describe(In("tools", "workbench"), ["new", Study], home))).Errors
        );

        await Run(In("plain"), Programs.Dotnet, "new", "console", "--no-restore");
        File.WriteAllText(
            In("plain", "nuget.config"),
            """<configuration><packageSources><add key="workbench" value="../packages" /></packageSources></configuration>"""
        );
        await Run(In("plain"), Programs.Dotnet, "add", "package", "Renewables.Workbench", "--version", version);
        File.WriteAllText(
            In("plain", "Program.cs"),
            """
            using Workbench;
            var area = Catalog.Open("hungary");
            var folds = Features.Of(area.Weather).MeanWindSpeed(100).Learn(new BoostedTrees { Trees = 50 }).CrossValidateByYear(area.Wind);
            folds.PlotHistogram().Save("figure.html");
            folds.Modelled.Save("wind.parquet");
            Console.WriteLine(folds.Scores());
            """
        );
        Assert.Contains("Overall", await Run(In("plain"), Programs.Dotnet, "run"));
        Assert.True(DataFile.ReadSeries(In("plain", "wind.parquet")).Provenance.IsSynthetic);
        Assert.Empty(Directory.GetFiles(In("plain", "bin"), "*Interactive*", SearchOption.AllDirectories));
        await AssertHolidaysWithoutCultures(In("plain"));
    }

    /// <summary>A program with invariant globalization is told what to set, and that advice works.</summary>
    private static async Task AssertHolidaysWithoutCultures(string project)
    {
        File.WriteAllText(
            Path.Combine(project, "Program.cs"),
            """Console.WriteLine(new Workbench.LocalCalendar("UTC", "HU").IsHoliday(new DateOnly(2021, 3, 15)));"""
        );
        Task<Outcome> RunWith(params string[] settings) =>
            Tool.RunAsync(Programs.Describe(Programs.Dotnet, ["run", .. settings], project));

        var refused = await RunWith("-p:InvariantGlobalization=true");
        Assert.Contains("Set PredefinedCulturesOnly to false", refused.Errors);

        var advised = await RunWith("-p:InvariantGlobalization=true", "-p:PredefinedCulturesOnly=false");
        Assert.Contains("True", advised.Succeeded().Output);
    }
}
