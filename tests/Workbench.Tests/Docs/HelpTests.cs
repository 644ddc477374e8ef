using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Workbench.Tests;

public class HelpTests
{
    [Fact]
    public void StepsPage_lists_every_step_as_the_code_describes_it()
    {
        var path = Path.Combine(Machine.Root, "docs", "steps.md");
        var page = StepsPage.Write();
        if (Storage.Setting("WORKBENCH_UPDATE_DOCS") is not null)
            File.WriteAllText(path, page);

        Assert.Contains("`CrossValidateByYear(target, [yearsPerFold])`", page);
        Assert.Equal(page, File.ReadAllText(path).ReplaceLineEndings("\n"));
    }

    /// <summary>The example stands in the summary, since the kernel's hover help shows nothing else.</summary>
    [Theory]
    [MemberData(nameof(FrontDoors.Names), MemberType = typeof(FrontDoors))]
    public void A_front_door_has_an_example_that_compiles(string name)
    {
        var summary = LibrarySource.PublicTypes.Single(type => type.Name == name).Summary()!;
        var example = Assert.Single(summary.Elements("code")).Value;
        Assert.Empty(CompileExample(example.Replace("```csharp", "").Replace("```", "")));
    }

    [Fact]
    public void A_misspelt_example_is_noticed() => Assert.NotEmpty(CompileExample("Catalog.Opn(\"hungary\");"));

    private static List<string> CompileExample(string example)
    {
        string[] files = [LibrarySource.ImplicitUsings, $"using Workbench;\n{example}"];
        var compilation = CSharpCompilation.Create(
            "Example",
            files.Select(text => CSharpSyntaxTree.ParseText(text)),
            LibrarySource.Assemblies.Select(path => MetadataReference.CreateFromFile(path))
        );
        return compilation.Errors();
    }
}
