using System.Xml.Linq;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Workbench.Tests;

/// <summary>The library's source as the compiler sees it, with its XML comments.</summary>
internal static class LibrarySource
{
    public const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Net.Http;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    public static IReadOnlyList<string> Layers { get; } =
    [
        .. Directory
            .GetDirectories(Path.Combine(Machine.Root, "src", "Workbench"))
            .Select(path => Path.GetFileName(path))
            .Except(["bin", "obj"]),
    ];

    private static readonly Lazy<List<INamedTypeSymbol>> LazyTypes = new(() =>
        [
            .. Compile(Layers)
                .Assembly.GlobalNamespace.GetNamespaceMembers()
                .Single(space => space.Name == "Workbench")
                .GetTypeMembers()
                .Where(type => type.DeclaredAccessibility == Accessibility.Public),
        ]
    );

    public static IReadOnlyList<INamedTypeSymbol> PublicTypes => LazyTypes.Value;

    /// <summary>The assemblies that the tests run with, which include every package of the library.</summary>
    public static IEnumerable<string> Assemblies =>
        ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator);

    /// <summary>Some folders of the library, compiled on their own.</summary>
    public static CSharpCompilation Compile(IEnumerable<string> layers)
    {
        var sources = layers
            .Select(layer => Path.Combine(Machine.Root, "src", "Workbench", layer))
            .SelectMany(folder => Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories))
            .Order(StringComparer.Ordinal)
            .Select(path => CSharpSyntaxTree.ParseText(File.ReadAllText(path), path: path))
            .Append(CSharpSyntaxTree.ParseText(ImplicitUsings));
        var references = Assemblies
            .Where(path => !Path.GetFileName(path).StartsWith("Workbench", StringComparison.Ordinal))
            .Select(path => MetadataReference.CreateFromFile(path));
        var options = new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true);
        return CSharpCompilation.Create("Layers", sources, references, options);
    }

    public static List<string> Errors(this Compilation compilation) =>
        [
            .. compilation
                .GetDiagnostics()
                .Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error)
                .Select(diagnostic => diagnostic.ToString()),
        ];

    /// <summary>The summary of a symbol's XML comment, or null if it has none of its own.</summary>
    public static XElement? Summary(this ISymbol symbol)
    {
        var xml = symbol.GetDocumentationCommentXml();
        return string.IsNullOrEmpty(xml) ? null : XElement.Parse(xml).Element("summary");
    }
}
