using System.Collections.Concurrent;

namespace Workbench;

/// <summary>The feature tables of a training: one, or one for each set of sites that some fit has chosen.</summary>
internal sealed class TrainingInputs
{
    private readonly Features _features;
    private readonly SiteChoice? _choice;
    private readonly ConcurrentDictionary<string, Lazy<FeatureTable>> _tablesBySites = new();

    public TrainingInputs(Features features, SiteChoice? choice, TimeAxis axis)
    {
        _features = features;
        _choice = choice?.Count < features.Weather.Sites.Count ? choice : null;
        var plan = _choice is null ? features.Plan : _choice.Signal with { DaytimeOnly = features.Plan.DaytimeOnly };
        AtAllSites = new(plan, features.Weather, axis);
    }

    /// <summary>The features, or only those by which sites are chosen. It tells which steps can be used.</summary>
    public FeatureTable AtAllSites { get; }

    /// <summary>The sites of a fit on some steps, in the weather's order.</summary>
    public IReadOnlyList<Site> SitesFor(TimeSeries target, int[] steps)
    {
        var sites = _features.Weather.Sites;
        return _choice is null ? [.. sites] : [.. sites.Where(_choice.Choose(AtAllSites, target, steps).Contains)];
    }

    public FeatureTable At(IReadOnlyList<Site> sites)
    {
        if (_choice is null)
            return AtAllSites;

        FeatureTable Compute() => new(_features.Plan, _features.Weather.Select(sites), AtAllSites.Axis);
        var key = string.Join('\n', sites.Select(site => site.Name));
        return _tablesBySites.GetOrAdd(key, _ => new(Compute)).Value;
    }
}
