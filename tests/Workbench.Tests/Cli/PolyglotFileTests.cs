using Workbench.Cli;

namespace Workbench.Tests;

public class PolyglotFileTests
{
    private const string Dib = """
        #!csharp

        var seed = 0;
        if (true)
        {
            var inner = 1;
        }

        #!fsharp

        let share = 0.5 // of the load

        #!fsharp

        #!set --name label --value @input:"Which?"

        #!csharp

        var seed = 7;
        """;

    [Fact]
    public void With_no_marked_cell_each_names_first_line_is_a_parameter()
    {
        var notebook = Notebook.Read(Machine.Write("a.dib", Dib));

        Parameters.Apply([notebook], Parameters.Parse(["seed=3", "share=1", "label=x"]));

        var code = notebook.CodeCells.Select(cell => cell.Source.Trim().Split('\n')[0]);
        Assert.Equal(["var seed = 3;", "let share = 1.0 // of the load", "let label = \"x\"", "var seed = 7;"], code);
        Assert.DoesNotContain("inner", Parameters.Of(notebook));
    }

    [Fact]
    public void A_comment_marks_the_cell_of_parameters()
    {
        var marked = Dib.Replace("let share", "// parameters\nlet share");
        Assert.Equal(["share", "label"], Parameters.Of(Notebook.Read(Machine.Write("a.dib", marked))));
    }

    [Theory]
    [InlineData("""{ "polyglot_notebook": { "kernelName": "fsharp" } }""", "{}", "fsharp")]
    [InlineData("""{ "dotnet_interactive": { "language": "html" } }""", "{}", "html")]
    [InlineData("{}", """{ "kernelspec": { "name": ".net-fsharp" } }""", "fsharp")]
    [InlineData("{}", """{ "polyglot_notebook": { "kernelInfo": { "defaultKernelName": "F#" } } }""", "fsharp")]
    [InlineData("{}", """{ "kernelspec": { "name": ".net-csharp" } }""", "csharp")]
    public void A_cell_runs_on_the_kernel_that_it_was_saved_for(string ofCell, string ofNotebook, string kernel)
    {
        var json = $$"""
            { "cells": [{ "cell_type": "code", "metadata": {{ofCell}}, "source": "1" }], "metadata": {{ofNotebook}} }
            """;
        Assert.Equal(kernel, Notebook.Read(Machine.Write("a.ipynb", json)).Cells[0].Kernel);
    }
}
