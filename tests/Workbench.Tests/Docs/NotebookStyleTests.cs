using Workbench.Cli;

namespace Workbench.Tests;

public class NotebookStyleTests
{
    // What a report and Jupyter show without wrapping or scrolling.
    private const int Width = 100;

    [Fact]
    public void Code_fits_the_width_of_a_report()
    {
        var notebooks = Directory.GetFiles(Path.Combine(Machine.Root, "notebooks"), "*.ipynb").Select(Notebook.Read);
        var code = notebooks.SelectMany(notebook => notebook.Cells).Where(cell => cell.Type == "code");
        var lines = code.SelectMany(cell => cell.Source.Split('\n')).ToList();

        Assert.NotEmpty(lines);
        Assert.DoesNotContain(lines, line => line.Length > Width);
    }
}
