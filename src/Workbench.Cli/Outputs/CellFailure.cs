using System.Text.RegularExpressions;

namespace Workbench.Cli;

/// <summary>Why a cell failed, in words for its author.</summary>
/// <param name="Cause">The message, with advice where the kernel's own words lead nowhere.</param>
/// <param name="Details">The same with the stack trace, unless the library has said all in its message.</param>
internal sealed record CellFailure(string Cause, string Details)
{
    public const string LoadLine = "#r \"nuget:Renewables.Workbench,*-*\"";

    private const string OwnErrorPrefix = "Workbench.WorkbenchException: ";

    private static readonly Regex UnknownInCSharp = new(@"error CS0(?:103|246): [^'\n]*'(?<name>\w+)");
    private static readonly Regex UnknownInFSharp = new(@"'(?<name>\w+)' is not defined");
    private static readonly Regex Ambiguous = new(@"error CS0104: '(?<name>\w+)' .*'Workbench\.\k<name>'");
    private static readonly Regex NoKernel = new(
        @"No handler registered on kernel (?<name>\S+) for command: SubmitCode"
    );
    private static readonly Regex NoInput = new("for command: RequestInput|Input request cancelled");

    // The library's types, its namespace, and those of the packages that come with it.
    private static readonly Lazy<HashSet<string>> LibraryNames = new(() =>
        [.. LibraryTypes.All.Select(type => type.Name), "Workbench", "Deedle", "MathNet", "ParquetSharp", "Plotly"]
    );

    /// <summary>From the kernel's message, and the code that failed.</summary>
    public static CellFailure Of(string message, string code)
    {
        var cause = message.Split(["\n   at ", "\n ---> "], StringSplitOptions.None)[0].Trim();
        if (cause.StartsWith(OwnErrorPrefix, StringComparison.Ordinal))
            return new(cause[OwnErrorPrefix.Length..], cause[OwnErrorPrefix.Length..]);
        if (InOurWords(cause) is { } ours)
            return new(ours, ours);

        var advice = AdviceOn(cause, code) is { } lines ? $"\n\n{lines}" : "";
        return new(cause + advice, message + advice);
    }

    private static string? InOurWords(string cause)
    {
        if (NoInput.IsMatch(cause))
            return "The cell asks for input, which only an editor can give. Set the value in the cell, or with -p.";
        if (NoKernel.Match(cause) is not { Success: true } missing)
            return null;
        return $"The cell is for the kernel '{missing.Groups["name"]}', and none of that name is connected. "
            + "Built in are csharp, fsharp, pwsh, html, http, mermaid and value.";
    }

    private static string? AdviceOn(string cause, string code)
    {
        bool NamesLibrary(Regex unknown) =>
            unknown.Matches(cause).Any(match => LibraryNames.Value.Contains(match.Groups["name"].Value));

        if (NamesLibrary(UnknownInCSharp))
            return $"To load the workbench, run these two lines first:\n\n{LoadLine}\nusing Workbench;";

        // F# drops a shared value without a word if it does not know its type.
        var takesValue =
            code.Contains("@csharp:", StringComparison.Ordinal) || code.Contains("#!share", StringComparison.Ordinal);
        if (NamesLibrary(UnknownInFSharp) || (takesValue && UnknownInFSharp.IsMatch(cause)))
            return $"F# loads the workbench for itself. Run these two lines in an F# cell first:\n\n{LoadLine}\nopen Workbench";

        if (Ambiguous.Match(cause) is { Success: true } twice)
            return $"For the workbench's, add this line:\n\nusing {twice.Groups["name"]} = Workbench.{twice.Groups["name"]};";
        return null;
    }
}
