using Markdig;

namespace Workbench.Tests;

/// <summary>Tables and references for a paper.</summary>
public class PrintTests
{
    private const string Awkward = @"[1] 5 % & $x_1$ | <b>#{\input}^~ *a* `b`";

    private static readonly Table Scores = new(
        "R² of 100 % wind",
        ["Model", "RMSE"],
        [
            [Awkward, -0.12345],
            ["two\nlines", Gap],
        ]
    )
    {
        Note = "a ≈ b < c",
    };

    [Fact]
    public void Latex_has_rounded_numbers_and_no_command_from_a_users_text()
    {
        var lines = File.ReadAllLines(Saved(Scores, "scores.tex")).Select(line => line.Trim()).ToList();

        Assert.Contains(@"\caption{R² of 100 \% wind}", lines);
        Assert.Contains(@"\begin{tabular}{lr}", lines);
        Assert.Contains(
            @"{[}1{]} 5 \% \& \$x\_1\$ \textbar{} \textless{}b\textgreater{}\#\textbraceleft{}\textbackslash{}input"
                + @"\textbraceright{}\textasciicircum{}\textasciitilde{} {*}a{*} `b` & $-$0.123 \\",
            lines
        );
        Assert.Contains(@"two lines & – \\", lines);
    }

    [Fact]
    public void Markdown_renders_back_to_the_users_text()
    {
        var pipeline = new MarkdownPipelineBuilder().UseAdvancedExtensions().Build();

        var html = Markdown.ToHtml(File.ReadAllText(Saved(Scores, "scores.MD")), pipeline);

        Assert.Contains($"<td>{Html.Text(Awkward)}</td>", html);
        Assert.Contains("right;\">−0.123</td>", html);
        Assert.Contains("<td>two lines</td>", html);
    }

    [Theory]
    [InlineData("scores.tex")]
    [InlineData("scores.md")]
    public void A_table_of_synthetic_data_says_so(string name) =>
        Assert.Contains("(synthetic)", File.ReadAllText(Saved(Scores.Crediting(Demo.Provenance), name)));

    [Fact]
    public void Another_ending_is_refused_with_those_that_work() =>
        Refused(() => Saved(Scores, "scores.docx"), ".tex", ".md");

    [Fact]
    public void The_references_hold_the_papers_and_each_source_under_a_key_of_its_own()
    {
        var sources = new Provenance(new Source("Load_2020 ü", "R&D {unit"), new Source("Load 2020", "Others"));
        var folder = Machine.NewFolder();
        var area = new Area(new(1, "here", "UTC"), DataKind.Sample, sources);

        new Results(area, "mayer-2023").Cite("gerse").Save(folder);

        var bib = File.ReadAllLines(Path.Combine(folder, "references.bib"));
        Assert.Equal(
            ["@article{mayer-2023,", "@misc{gerse,", "@misc{data-load-2020,", "@misc{data-load-2020-2,"],
            bib.Where(line => line.StartsWith('@'))
        );
        Assert.Contains(@"  howpublished = {R\&D \textbraceleft{}unit},", bib);
        Assert.Contains("  doi = {10.1016/j.apenergy.2023.120801}", bib);
    }

    [Fact]
    public void Without_a_browser_the_error_says_what_to_do()
    {
        var nowhere = Machine.NewPath("chrome");
        Refused(() => InstalledBrowser.Find(named: null, [nowhere]), "none was found", "WORKBENCH_CHROMIUM", ".html");
        Refused(() => InstalledBrowser.Find(named: nowhere, []), nowhere, "no such file");
    }

    private static string Saved(Table table, string name)
    {
        var path = Machine.NewPath(name);
        table.Save(path);
        return path;
    }
}
