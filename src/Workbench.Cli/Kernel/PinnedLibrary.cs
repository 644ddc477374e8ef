using System.Text.RegularExpressions;

namespace Workbench.Cli;

/// <summary>The library's package in a workspace's feed.</summary>
/// <param name="Version">The package's version.</param>
/// <param name="PinFile">The MSBuild file that holds a kernel to it.</param>
internal sealed record PinnedLibrary(string Version, string PinFile)
{
    private static readonly Regex AnyVersion = new(
        """(?<=^#r "nuget: ?Renewables\.Workbench, ?)\*-\*(?=")""",
        RegexOptions.Multiline
    );

    /// <summary>A cell that asks for this version where it asked for any.</summary>
    /// <remarks>
    /// The kernel remembers how it resolved an exact version. For any other it restores anew, which takes seconds.
    /// </remarks>
    public string NameIn(string code) => AnyVersion.Replace(code, Version);
}
