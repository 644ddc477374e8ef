namespace Workbench;

/// <summary>
/// How much of a load PV, wind and firm plants cover hour by hour, with no storage or trade: Mayer et al. 2023,
/// equations 7 to 13.
/// </summary>
/// <remarks>
/// An hour in which any series is missing is left out of every sum. Ensembles hold the UTC years that have 98 % of
/// their hours.
/// </remarks>
public sealed class Supply
{
    private readonly TimeSeries _load;
    private readonly TimeSeries _pv;
    private readonly TimeSeries _wind;
    private readonly TimeSeries _firm;

    /// <summary>
    /// A load in MW, the capacity factors of PV and wind, and optionally a firm output in MW, such as a nuclear
    /// plant's.
    /// </summary>
    public Supply(TimeSeries load, TimeSeries pv, TimeSeries wind, TimeSeries? firm = null)
    {
        var all = TimeSeries.Align(
            load.Expect(Unit.Megawatt),
            pv.Expect(Unit.CapacityFactor),
            wind.Expect(Unit.CapacityFactor),
            (firm ?? load * 0).Expect(Unit.Megawatt)
        );
        foreach (var series in all)
            RefuseNegative(series);

        Provenance = Provenance.Of(all.Select(series => series.Provenance)).With(new Analysis(AnalysisKind.Levels));
        _load = all[0].CreditedTo(Provenance);
        _pv = all[1];
        _wind = all[2];
        _firm = all[3];
    }

    /// <summary>The years that are complete enough to be members of an ensemble.</summary>
    public IReadOnlyList<int> Years => _load.Years(Ensemble.MinimumCoverage);

    /// <summary>The sources behind the series.</summary>
    public Provenance Provenance { get; }

    /// <summary>The energies of one UTC year, with capacities in MW.</summary>
    public SupplyBalance Balance(int year, double pv, double wind)
    {
        Require.NotNegative(pv, "The PV capacity");
        Require.NotNegative(wind, "The wind capacity");
        var axis = _load.Axis.Year(year);
        var first = _load.Axis.OffsetOf(axis);
        var end = first + axis.Count;

        var demand = 0.0;
        var generated = 0.0;
        var served = 0.0;
        var excess = 0.0;
        var marginal = 0.0;
        var (loads, pvFactors, windFactors, firm) = (_load.Data, _pv.Data, _wind.Data, _firm.Data);
        for (var step = first; step < end; step++)
        {
            var load = loads[step];
            if (double.IsNaN(load))
                continue;

            var output = pv * pvFactors[step] + wind * windFactors[step] + firm[step];
            demand += load;
            generated += output;
            if (output < load)
            {
                served += output;
                marginal += pvFactors[step];
            }
            else
            {
                served += load;
                excess = excess + output - load;
            }
        }

        if (demand == 0)
        {
            throw new WorkbenchException(
                $"There is no load in {year}. The series share these years: {Names.Years(_load.Years())}."
            );
        }

        var hours = axis.Step.TotalHours;
        return new()
        {
            Demand = demand * hours,
            Generation = generated * hours,
            Served = served * hours,
            Excess = excess * hours,
            MarginalPv = marginal * hours,
        };
    }

    /// <summary>
    /// The share of demand that is served, from 0 to 1, at each PV capacity and one wind capacity, all in MW.
    /// </summary>
    public Ensemble Share(IEnumerable<double> pv, double wind) =>
        Over(pv, wind, "Share of demand served", balance => balance.Share);

    /// <summary>The share of demand that is served, as one ensemble for each of several wind capacities.</summary>
    public IReadOnlyList<Ensemble> Share(IEnumerable<double> pv, IEnumerable<double> wind) =>
        [.. wind.Select(megawatts => Share(pv, megawatts))];

    /// <summary>The excess energy in TWh, at each PV capacity and one wind capacity, all in MW.</summary>
    public Ensemble Excess(IEnumerable<double> pv, double wind) =>
        Over(pv, wind, "Excess energy (TWh a year)", balance => balance.Excess / Dispatch.MegawattHoursPerTerawattHour);

    /// <summary>The excess energy, as one ensemble for each of several wind capacities.</summary>
    public IReadOnlyList<Ensemble> Excess(IEnumerable<double> pv, IEnumerable<double> wind) =>
        [.. wind.Select(megawatts => Excess(pv, megawatts))];

    /// <summary>
    /// The served MWh that one more MW of PV adds, at each PV capacity and one wind capacity, all in MW. It is the
    /// exact slope.
    /// </summary>
    public Ensemble MarginalPv(IEnumerable<double> pv, double wind) =>
        Over(pv, wind, "Useful output of new PV (MWh a year per MW)", balance => balance.MarginalPv);

    /// <summary>The useful output of one more MW of PV, as one ensemble for each of several wind capacities.</summary>
    public IReadOnlyList<Ensemble> MarginalPv(IEnumerable<double> pv, IEnumerable<double> wind) =>
        [.. wind.Select(megawatts => MarginalPv(pv, megawatts))];

    /// <inheritdoc/>
    public override string ToString() => $"Supply of {_load.Name} in {Names.Years(_load.Years())}";

    private static void RefuseNegative(TimeSeries series)
    {
        if (series.Data.Any(value => value < 0))
        {
            throw new WorkbenchException(
                $"'{series.Name}' falls to {series.Quantile(0):G4}, and supply needs values of zero or more. "
                    + "Clip it with Map."
            );
        }
    }

    private Ensemble Over(IEnumerable<double> pv, double wind, string title, Func<SupplyBalance, double> value) =>
        new(
            $"{wind:N0} MW of wind",
            Ensemble.FullYears(_load),
            pv,
            (year, capacity) => value(Balance(year, capacity, wind)),
            Provenance
        )
        {
            XTitle = "PV capacity (MW)",
            YTitle = title,
            Note = Ensemble.CoverageNote(_load),
        };
}
