namespace Workbench;

/// <summary>Features apart from any weather: what a fitted model keeps of them.</summary>
internal sealed record FeaturePlan(IReadOnlyList<Feature> Features, Scaling Scaling, bool DaytimeOnly)
{
    public override string ToString()
    {
        var names = Names.List(Features.Select(feature => feature.InFull), most: int.MaxValue);
        var daytime = DaytimeOnly ? "; daytime only" : "";
        var scaling = Scaling switch
        {
            Scaling.MinMax => "; scaled from 0 to 1",
            Scaling.Standard => "; standardised",
            Scaling.MeanRange => "; scaled by mean and range",
            _ => "",
        };
        return names + daytime + scaling;
    }
}
