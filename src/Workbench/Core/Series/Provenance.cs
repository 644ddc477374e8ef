namespace Workbench;

/// <summary>Where some data came from.</summary>
/// <param name="Name">A short name: a data set of the catalog, or a file.</param>
/// <param name="Credit">Who made and who published the data.</param>
public sealed record Source(string Name, string Credit)
{
    /// <summary>
    /// Whether the data is made up. Everything computed from it is then labelled as synthetic. Default: <c>false</c>.
    /// </summary>
    public bool IsSynthetic { get; init; }

    /// <summary>Whether the provider allows non-commercial use only. Default: <c>false</c>.</summary>
    public bool IsNonCommercial { get; init; }
}

/// <summary>The sources behind a series, a model or a result.</summary>
/// <remarks>It also keeps how the result was computed, such as by how good a model. Claims are judged by that.</remarks>
public sealed class Provenance
{
    /// <summary>The given sources, each once.</summary>
    public Provenance(params IEnumerable<Source> sources) => Sources = [.. sources.Distinct()];

    /// <summary>The sources, in order of first use.</summary>
    public IReadOnlyList<Source> Sources { get; }

    /// <summary>Whether any source is synthetic.</summary>
    public bool IsSynthetic => Sources.Any(source => source.IsSynthetic);

    internal static Provenance None { get; } = new();

    /// <summary>How it was computed, each fact once.</summary>
    internal IReadOnlyList<Trait> Traits { get; private init; } = [];

    internal bool IsModelled => Traits.Any(trait => trait is Skill or Unscored);

    /// <inheritdoc/>
    public override string ToString() => Names.List(Sources.Select(source => source.Name));

    internal static Provenance Of(params IEnumerable<Provenance> parts)
    {
        var all = parts.Distinct().ToList();
        if (all is [var only])
            return only;

        return new Provenance(all.SelectMany(part => part.Sources)).With(all.SelectMany(part => part.Traits));
    }

    internal Provenance With(params IEnumerable<Trait> traits)
    {
        List<Trait> all = [.. Traits.Union(traits)];
        return all.Count == Traits.Count ? this : new(Sources) { Traits = all };
    }

    internal Provenance Without(Func<Trait, bool> isDropped) =>
        Traits.Any(isDropped) ? new(Sources) { Traits = [.. Traits.Where(trait => !isDropped(trait))] } : this;

    /// <summary>The same, for values with steps of this length.</summary>
    internal Provenance InStepsOf(TimeSpan step) => step > TimeAxis.Hour ? With(new LongSteps(step)) : this;

    /// <summary>
    /// The same, for values that only set a level, so that the length of their steps does not matter.
    /// </summary>
    internal Provenance AsLevel() => Without(trait => trait is LongSteps);

    /// <summary>
    /// The same after its model was scored. A good score on some hours does not undo a poor one on others.
    /// </summary>
    internal Provenance ScoredAs(Skill skill)
    {
        bool IsOutdated(Trait trait) =>
            trait is Unscored || (trait is Skill earlier && (earlier.IsEnough || !skill.IsEnough));

        return Without(IsOutdated).With(skill);
    }
}
