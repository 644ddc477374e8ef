using System.Text.Json.Nodes;
using Workbench.Cli;

namespace Workbench.Tests;

public class HoverTests
{
    [Fact]
    public async Task Each_front_doors_example_reaches_the_kernels_hover_help()
    {
        var setup = await KernelSetup.PrepareAsync(Workspace.Find(), DataKind.Demo, CancellationToken.None);
        using var kernel = new KernelSession(setup, Machine.NewFolder(), Machine.NewFolder());
        const string Load = "#r \"nuget:Renewables.Workbench,*-*\"\nusing Workbench;";
        Assert.Null(await kernel.RunAsync(Load, (_, _) => { }, CancellationToken.None));

        foreach (var name in FrontDoors.All)
            Assert.Matches(@"(?s)\n```csharp\s+var .*;\s+```", await HoverAsync(kernel, name));
    }

    private static async Task<string> HoverAsync(KernelSession kernel, string code)
    {
        var help = "";
        void Collect(string type, JsonNode content)
        {
            if (type == "HoverTextProduced")
                help += (string?)content["content"]![0]!["value"];
        }

        var position = new JsonObject { ["line"] = 0, ["character"] = 1 };
        var command = new JsonObject { ["code"] = code, ["linePosition"] = position };
        Assert.Null(await kernel.SendAsync("RequestHoverText", command, Collect, CancellationToken.None));
        return help;
    }
}
