using System.Text.Json.Serialization;

namespace Workbench;

/// <summary>A fact about how something was computed, which travels with its sources. Claims are judged by these.</summary>
/// <remarks>These records, with the names below, are part of a saved model's format.</remarks>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(Skill), "skill")]
[JsonDerivedType(typeof(Unscored), "unscored")]
[JsonDerivedType(typeof(ThinnedTraining), "thinned")]
[JsonDerivedType(typeof(TrainingSites), "sites")]
[JsonDerivedType(typeof(AssumedFarms), "assumed-farms")]
[JsonDerivedType(typeof(LongSteps), "long-steps")]
[JsonDerivedType(typeof(Analysis), "analysis")]
[JsonDerivedType(typeof(BestEstimate), "best-estimate")]
internal abstract record Trait;

/// <summary>A model went in, with these scores against observations.</summary>
/// <param name="Model">Its name.</param>
/// <param name="R">The correlation.</param>
/// <param name="R2">The coefficient of determination, which is above zero if the model beats a constant.</param>
/// <param name="IsInSample">Whether it learned from those same observations, so that it may be worse on others.</param>
internal sealed record Skill(string Model, double R, double R2, bool IsInSample = false) : Trait
{
    public const double LeastCorrelation = 0.7;

    [JsonIgnore]
    public bool IsEnough => R >= LeastCorrelation && R2 > 0;
}

/// <summary>A model went in that was not held against observations.</summary>
internal sealed record Unscored(string Model) : Trait;

/// <summary>A model learned from only one in so many steps.</summary>
internal sealed record ThinnedTraining(int Stride) : Trait;

/// <summary>A model learned from the weather of so many sites.</summary>
internal sealed record TrainingSites(int Count) : Trait;

/// <summary>Turbines were spread evenly over some places, for want of the real ones.</summary>
internal sealed record AssumedFarms : Trait;

/// <summary>Values went in whose steps are longer than an hour.</summary>
internal sealed record LongSteps(TimeSpan Step) : Trait;

/// <summary>A fit to the squared error went in as it is, and so with too few extremes.</summary>
internal sealed record BestEstimate(string Of) : Trait;

/// <summary>What was done with the data, where that asks something of it.</summary>
internal sealed record Analysis(AnalysisKind Of) : Trait;

internal enum AnalysisKind
{
    /// <summary>Models were set against each other.</summary>
    Rivals,

    /// <summary>The result depends on the height of capacity factors, as hours below a level and shares of demand do.</summary>
    Levels,

    /// <summary>The result is about the length or the hour of events.</summary>
    Events,
}
