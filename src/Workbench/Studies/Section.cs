namespace Workbench;

/// <summary>
/// A part of a notebook that needs something which a run may lack. A cell belongs to it by a first line such as
/// <c>#!section withPv</c>, and is left out with a sentence if the need is not met.
/// <code>
/// ```csharp
/// var withPv = new Section(needs: "observed PV", isMet: Catalog.Open("hungary").Has("pv"));
/// ```
/// </code>
/// </summary>
/// <param name="needs">What it needs, as in "observed PV".</param>
/// <param name="isMet">Whether this run has that.</param>
public sealed class Section(string needs, bool isMet)
{
    /// <summary>What it needs.</summary>
    public string Needs => needs;

    /// <summary>Whether its cells run.</summary>
    public bool IsMet => isMet;

    /// <inheritdoc/>
    public override string ToString() => isMet ? $"This run has {needs}." : $"Left out, since it needs {needs}.";
}
