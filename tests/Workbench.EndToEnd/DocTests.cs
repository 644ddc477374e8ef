using System.Text.RegularExpressions;

namespace Workbench.Tests;

public class DocTests
{
    private static readonly string[] Pages =
    [
        Path.Combine(Machine.Root, "README.md"),
        .. Directory.GetFiles(Path.Combine(Machine.Root, "docs"), "*.md"),
    ];

    /// <summary>Each page's C# runs as a notebook of its own, beside the files that it names.</summary>
    [Fact]
    [Trait("Category", "Slow")]
    public async Task Every_example_runs()
    {
        var notebooks = Pages
            .Select(page =>
                (
                    Page: page,
                    Cells: Regex
                        .Matches(File.ReadAllText(page), "```csharp\r?\n(.*?)```", RegexOptions.Singleline)
                        .Select(block => block.Groups[1].Value)
                        .ToArray()
                )
            )
            .Where(one => one.Cells.Length > 0)
            .Select(one => Tool.Notebook(Path.GetFileNameWithoutExtension(one.Page), one.Cells))
            .ToList();
        Assert.InRange(notebooks.Count, 3, Pages.Length);
        foreach (var folder in notebooks.Select(notebook => Path.GetDirectoryName(notebook)!))
        {
            File.Copy(
                Path.Combine(Machine.Root, "tests/Workbench.Tests/Files/Samples/hdf5.nc"),
                Path.Combine(Directory.CreateDirectory(Path.Combine(folder, "era5")).FullName, "2021.nc")
            );
            File.WriteAllText(
                Path.Combine(folder, "load-2021.csv"),
                "Zeit;Last\n13.01.2021 00:00;5,5\n13.01.2021 01:00;6,5\n13.01.2021 02:00;7,5\n"
            );
            File.WriteAllText(
                Path.Combine(folder, "farms.csv"),
                "latitude,longitude,hub height,rating MW,rotor diameter,count\n47.5,18,100,2,90,12\n"
            );
        }
        (await Tool.ReproduceAsync([.. notebooks])).Succeeded();
    }

    /// <summary>The manual's own links are checked when its site is built.</summary>
    [Theory]
    [InlineData("README.md")]
    [InlineData("CONTRIBUTING.md")]
    public void Every_link_leads_to_a_file_and_its_heading(string page)
    {
        var links = Regex.Matches(File.ReadAllText(Path.Combine(Machine.Root, page)), @"\]\(([^)#]+)#?([^)]*)\)");

        Assert.NotEmpty(links);
        foreach (var (file, anchor) in links.Select(link => (link.Groups[1].Value, link.Groups[2].Value)))
        {
            var text = File.ReadAllText(Path.Combine(Machine.Root, file));
            if (anchor.Length > 0)
                Assert.Contains($"# {anchor.Replace('-', ' ')}", text, StringComparison.OrdinalIgnoreCase);
        }
    }
}
