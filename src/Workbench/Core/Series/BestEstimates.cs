namespace Workbench;

/// <summary>Warns whoever counts extremes on a series that has too few of them.</summary>
internal static class BestEstimates
{
    public static void NotifyOfBestEstimates(this Provenance counted)
    {
        var names = counted.Traits.OfType<BestEstimate>().Select(estimate => $"'{estimate.Of}'").ToList();
        if (names.Count == 0)
            return;

        Work.NotifyOnce(
            $"Extremes are counted on a best estimate of {Names.List(names)}, which has too few calms and peaks. "
                + "Count them on samples, from Profiles.Sample or Uncertainty.Sample."
        );
    }

    /// <summary>The series as one whose extremes may be counted, as after its errors were added.</summary>
    public static TimeSeries AsRealistic(this TimeSeries series) =>
        series.CreditedTo(series.Provenance.Without(trait => trait is BestEstimate));
}
