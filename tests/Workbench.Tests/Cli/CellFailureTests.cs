using Workbench.Cli;

namespace Workbench.Tests;

public class CellFailureTests
{
    [Theory]
    [InlineData("(1,1): error CS0103: The name 'Catalog' does not exist in the current context", "using Workbench;")]
    [InlineData("(1,7): error CS0246: The type or namespace name 'Workbench' could not be found", "using Workbench;")]
    [InlineData("typecheck error The value, namespace, type or module 'Catalog' is not defined.", "open Workbench")]
    [InlineData(
        "error CS0104: 'Figure' is an ambiguous reference between 'Plotly.NET.Figure' and 'Workbench.Figure'",
        "using Figure = Workbench.Figure;"
    )]
    public void An_unknown_or_ambiguous_name_of_the_library_comes_with_the_line_to_paste(string message, string line) =>
        Assert.EndsWith($"\n{line}", CellFailure.Of(message, code: "").Cause);

    [Fact]
    public void A_misspelt_variable_gets_no_such_advice()
    {
        const string Message = "(1,1): error CS0103: The name 'aera' does not exist in the current context";
        Assert.Equal(Message, CellFailure.Of(Message, code: "aera").Cause);
    }
}
