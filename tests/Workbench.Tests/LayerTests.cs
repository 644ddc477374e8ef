using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Workbench.Tests;

/// <summary>Data flows one way: each folder of the library compiles with nothing but the folders that it may use.</summary>
public class LayerTests
{
    [Theory]
    [InlineData("Core")]
    [InlineData("Data", "Core")]
    [InlineData("Physics", "Core")]
    [InlineData("Evaluation", "Core")]
    [InlineData("Learning", "Core", "Physics", "Evaluation")]
    [InlineData("Systems", "Core", "Evaluation")]
    public void A_layer_needs_only_the_layers_below_it(params string[] layers) => Assert.Empty(Errors(layers));

    [Fact]
    public void A_missing_layer_is_noticed() => Assert.NotEmpty(Errors(["Learning", "Core"]));

    private static List<string> Errors(string[] layers)
    {
        const string Usings =
            "global using System; global using System.Collections.Generic; global using System.IO; global using System.Linq; "
            + "global using System.Net.Http; global using System.Threading; global using System.Threading.Tasks;";
        var sources = layers
            .Select(layer => Path.Combine(Machine.Root, "src", "Workbench", layer))
            .Where(Directory.Exists)
            .SelectMany(folder => Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories))
            .Select(path => CSharpSyntaxTree.ParseText(File.ReadAllText(path), path: path))
            .Append(CSharpSyntaxTree.ParseText(Usings));
        var references = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Where(path => !Path.GetFileName(path).StartsWith("Workbench", StringComparison.Ordinal))
            .Select(path => MetadataReference.CreateFromFile(path));
        return
        [
            .. CSharpCompilation
                .Create("Layers", sources, references, new(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true))
                .GetDiagnostics()
                .Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error)
                .Select(diagnostic => diagnostic.ToString()),
        ];
    }
}
