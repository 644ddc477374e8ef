namespace Workbench;

/// <summary>The data behind a result or a claim, by which it is labelled and judged.</summary>
/// <param name="Area">The area's name, or empty for a number that belongs to none.</param>
/// <param name="Title">The area in prose.</param>
/// <param name="Kind">The kind of the data, unless it is synthetic.</param>
/// <param name="Provenance">Its sources.</param>
internal sealed record Basis(string Area, string Title, DataKind Kind, Provenance Provenance)
{
    public bool IsSynthetic => Provenance.IsSynthetic;

    public DataKind Data => IsSynthetic ? DataKind.Demo : Kind;

    /// <summary>The basis of a number with some sources of its own, which may be none.</summary>
    /// <remarks>A number with neither an area nor sources may come from anything that the run has opened.</remarks>
    public static Basis Of(Area? area, Provenance sources)
    {
        if (area is not null)
            return new(area.Name, area.Title, area.Data, Provenance.Of(area.Provenance, sources));

        var opened = OpenedAreas.OfThisRun;
        return new(Area: "", Title: "", opened.RealKind, sources.Sources.Count > 0 ? sources : opened.Provenance);
    }
}
