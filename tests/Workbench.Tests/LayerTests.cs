namespace Workbench.Tests;

/// <summary>
/// Data flows one way: each folder of the library compiles with nothing but the folders that it may use.
/// </summary>
public class LayerTests
{
    [Theory]
    [InlineData("Core")]
    [InlineData("Observations", "Core", "Physics", "Evaluation")]
    [InlineData("Data", "Core", "Physics", "Evaluation", "Observations")]
    [InlineData("Physics", "Core")]
    [InlineData("Evaluation", "Core")]
    [InlineData("Learning", "Core", "Physics", "Evaluation", "Observations")]
    [InlineData("Systems", "Core", "Evaluation")]
    [InlineData("Export", "Core", "Physics", "Evaluation", "Observations", "Data", "Systems")]
    public void A_layer_needs_only_the_layers_below_it(params string[] layers) =>
        Assert.Empty(LibrarySource.Compile(layers).Errors());

    [Fact]
    public void A_missing_layer_is_noticed() => Assert.NotEmpty(LibrarySource.Compile(["Learning", "Core"]).Errors());
}
