namespace Workbench;

/// <summary>How hard a year is. The higher its figure, the harder.</summary>
/// <param name="name">What the figure is, with its unit.</param>
/// <param name="figure">Gives the figure of one year's profiles.</param>
public sealed class YearMeasure(string name, Func<ProfileSet, double> figure)
{
    internal string Name => name;

    /// <inheritdoc/>
    public override string ToString() => name;

    internal double Of(ProfileSet year) => figure(year);

    /// <summary>The energy that the hardest hours lack, with a fleet and a limit that all years set together.</summary>
    internal static YearMeasure PeakResidualEnergy(ProfileSet allYears)
    {
        var (wind, pv) = allYears.YardstickFleet();
        var limit = allYears.ResidualLoad(wind, pv).Quantile(0.99);

        double GigawattHoursAbove(ProfileSet year)
        {
            var residual = year.ResidualLoad(wind, pv);
            residual.Provenance.NotifyOfBestEstimates();
            return residual.Map(megawatts => Math.Max(0, megawatts - limit)).Energy() / 1000;
        }

        return new("Residual load above its 99 % quantile (GWh)", GigawattHoursAbove);
    }
}
