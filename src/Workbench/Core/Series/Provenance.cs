namespace Workbench;

/// <summary>Where some data came from.</summary>
/// <param name="Name">A short name: a data set of the catalog, or a file.</param>
/// <param name="Credit">Who made and who published the data.</param>
public sealed record Source(string Name, string Credit)
{
    /// <summary>Whether the data is made up. Everything computed from it is then labelled as synthetic.</summary>
    public bool IsSynthetic { get; init; }

    /// <summary>Whether the provider allows non-commercial use only.</summary>
    public bool IsNonCommercial { get; init; }
}

/// <summary>The sources behind a series, a model or a result.</summary>
public sealed class Provenance
{
    /// <summary>The given sources, each once.</summary>
    public Provenance(params IEnumerable<Source> sources) => Sources = [.. sources.Distinct()];

    /// <summary>The sources, in order of first use.</summary>
    public IReadOnlyList<Source> Sources { get; }

    /// <summary>Whether any source is synthetic.</summary>
    public bool IsSynthetic => Sources.Any(source => source.IsSynthetic);

    internal static Provenance None { get; } = new();

    /// <inheritdoc/>
    public override string ToString() => Names.List(Sources.Select(source => source.Name));

    internal static Provenance Of(params IEnumerable<Provenance> parts) => new(parts.SelectMany(part => part.Sources));
}
