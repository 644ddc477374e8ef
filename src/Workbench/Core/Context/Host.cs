namespace Workbench;

/// <summary>The program that the library is loaded into: a notebook's kernel, the tool, or a plain program.</summary>
/// <param name="ShowNotice">Shows a notice that no run has asked to get itself.</param>
/// <param name="NewProgressView">Gives the callback that shows one piece of work, or null to show none.</param>
/// <param name="Interruption">Gives the token that the host cancels, as when a notebook is interrupted.</param>
internal sealed record Host(
    Action<string> ShowNotice,
    Func<Action<Work>?> NewProgressView,
    Func<CancellationToken> Interruption
)
{
    /// <summary>A process has one host, which a kernel or the tool sets as it starts.</summary>
    public static Host OfProcess { get; set; } =
        new(notice => Console.Error.WriteLine(notice), () => null, () => CancellationToken.None);
}
