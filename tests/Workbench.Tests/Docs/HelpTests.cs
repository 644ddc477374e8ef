using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Workbench.Tests;

public class HelpTests
{
    /// <summary>Neither the reference nor the hover help can show an initial value, so the summary states it.</summary>
    [Fact]
    public void Each_setting_states_its_true_default()
    {
        var settings = LibrarySource
            .PublicTypes.SelectMany(type => type.GetMembers().OfType<IPropertySymbol>())
            .Where(property => property.SetMethod?.DeclaredAccessibility == Accessibility.Public)
            .Where(property => DefaultOf(property) is not null)
            .ToList();

        Assert.Contains(settings, setting => setting.Name == "Albedo");
        Assert.All(settings, setting =>
            Assert.EndsWith($"Default: {DefaultOf(setting)}.", setting.Summary()!.Value.Trim())
        );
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

    /// <summary>Null for a setting that is unset by default, that a constructor sets, or that a call gives.</summary>
    private static string? DefaultOf(IPropertySymbol property)
    {
        if (property.DeclaringSyntaxReferences[0].GetSyntax() is not PropertyDeclarationSyntax declared)
            return null;

        var value = declared.Initializer?.Value;
        if (value is IdentifierNameSyntax or InvocationExpressionSyntax or ObjectCreationExpressionSyntax)
            return null;

        if (value is not null)
            return $"{value}";

        return property.Type switch
        {
            { SpecialType: SpecialType.System_Boolean } => "false",
            { SpecialType: SpecialType.System_Int32 or SpecialType.System_Double } => "0",
            { TypeKind: TypeKind.Enum } choice => $"{choice.Name}.{choice.GetMembers()[0].Name}",
            _ => null,
        };
    }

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
