namespace Workbench.Tests;

/// <summary>
/// Data flows one way: each folder of the library compiles with nothing but the folders that it may use.
/// </summary>
public class LayerTests
{
    /// <summary>The folders that each may use, and with them all that those may use.</summary>
    private static readonly Dictionary<string, string[]> Uses = new()
    {
        ["Core"] = [],
        ["Files"] = ["Core"],
        ["Services"] = ["Files"],
        ["Physics"] = ["Core"],
        ["Evaluation"] = ["Core"],
        ["Observations"] = ["Physics", "Evaluation"],
        ["Areas"] = ["Services", "Observations"],
        ["Learning"] = ["Observations"],
        ["Systems"] = ["Evaluation"],
        ["Export"] = ["Files", "Systems"],
        ["Studies"] = ["Areas"],
        ["Profiles"] = ["Areas", "Learning", "Export"],
        ["Display"] = ["Studies", "Profiles"],
        ["Notebooks"] = ["Display"],
    };

    public static TheoryData<string> Layers => [.. Uses.Keys];

    [Theory]
    [MemberData(nameof(Layers))]
    [Trait("Category", "Slow")]
    public void A_layer_needs_only_the_layers_below_it(string layer) =>
        Assert.Empty(LibrarySource.Compile(WithAllBelow(layer)).Errors());

    [Fact]
    public void Every_folder_is_a_layer() => Assert.Equal(Uses.Keys.Order(), LibrarySource.Layers.Order());

    [Fact]
    public void A_missing_layer_is_noticed() => Assert.NotEmpty(LibrarySource.Compile(["Learning", "Core"]).Errors());

    private static IEnumerable<string> WithAllBelow(string layer) =>
        Uses[layer].SelectMany(WithAllBelow).Append(layer).Distinct();
}
