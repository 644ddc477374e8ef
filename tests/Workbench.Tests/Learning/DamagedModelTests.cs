using System.IO.Compression;
using System.Text.Json.Nodes;

namespace Workbench.Tests;

/// <summary>A saved model with any one value lost or absurd either works or is refused in words.</summary>
public class DamagedModelTests
{
    private static readonly string Stored = Path.Combine(Machine.Root, "tests/Workbench.Tests/Stored/1/wind.model");

    [Theory]
    [InlineData("null")]
    [InlineData("2000000000")]
    [InlineData("-1")]
    [InlineData("[]")]
    [InlineData(null)]
    public void One_value_of_the_description_is_replaced_or_removed(string? replacement)
    {
        using var zip = ZipFile.OpenRead(Stored);
        var description = JsonNode.Parse(zip.GetEntry("model.json")!.Open())!;
        var raw = new List<string>();
        var refused = 0;

        // The scalers are many, and all alike.
        foreach (var path in Values(description).Select(node => node.GetPath()).Where(path => !IsLaterScaler(path)))
        {
            var changed = description.DeepClone();
            Replace(Values(changed).First(node => node.GetPath() == path), replacement);
            var error = Record.Exception(() => FittedModel.Load(With($"{changed}")).Simulate(StoredTests.Weather));
            if (error is WorkbenchException)
            {
                refused++;
            }
            else if (error is not null)
            {
                raw.Add(
                    $"{path}: {error.GetType().Name} {error.StackTrace!.Split('\n').FirstOrDefault(line => line.Contains("Workbench."))}"
                );
            }
        }

        Assert.True(raw.Count == 0, string.Join('\n', raw));
        Assert.NotEqual(0, refused);
    }

    [Fact]
    public void A_count_beyond_the_end_of_the_numbers_is_refused() =>
        Assert.Throws<InvalidDataException>(() => new MemoryStream(BitConverter.GetBytes(1 << 27)).ReadArray<double>());

    private static bool IsLaterScaler(string path) => path.Contains("scalers[") && !path.Contains("scalers[0]");

    private static IEnumerable<JsonNode> Values(JsonNode node)
    {
        var children = node switch
        {
            JsonObject keys => keys.Select(key => key.Value),
            JsonArray items => items.Count > 20 && items[0] is JsonValue ? items.Take(1) : items,
            _ => [],
        };
        return children.OfType<JsonNode>().SelectMany(child => Values(child).Prepend(child));
    }

    private static void Replace(JsonNode node, string? replacement)
    {
        if (replacement is not null)
            node.ReplaceWith(JsonNode.Parse(replacement));
        else if (node.Parent is JsonArray items)
            items.Remove(node);
        else
            node.Parent!.AsObject().Remove(node.GetPropertyName());
    }

    private static string With(string description)
    {
        var path = Machine.Write("changed.model", File.ReadAllBytes(Stored));
        using var zip = ZipFile.Open(path, ZipArchiveMode.Update);
        zip.GetEntry("model.json")!.Delete();
        using var writer = new StreamWriter(zip.CreateEntry("model.json").Open());
        writer.Write(description);
        return path;
    }
}
