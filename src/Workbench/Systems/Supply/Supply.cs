namespace Workbench;

/// <summary>One year's energies in MWh, for some capacities of PV and wind.</summary>
public sealed record SupplyBalance
{
    internal SupplyBalance() { }

    /// <summary>The load's energy.</summary>
    public double Demand { get; internal init; }

    /// <summary>All that was generated.</summary>
    public double Generation { get; internal init; }

    /// <summary>The part of it that met load in the same hour.</summary>
    public double Served { get; internal init; }

    /// <summary>The part of it that exceeded the load.</summary>
    public double Excess { get; internal init; }

    /// <summary>What one more MW of PV would add to the served energy.</summary>
    public double MarginalPv { get; internal init; }

    /// <summary>Served energy over demand.</summary>
    public double Share => Served / Demand;
}

/// <summary>How much of a load PV, wind and firm plants cover hour by hour, with no storage or trade: Mayer et al. 2023, equations 7 to 13.</summary>
/// <remarks>An hour in which any series is missing is left out of every sum. Ensembles hold the UTC years that have 98 % of their hours.</remarks>
public sealed class Supply
{
    private readonly TimeSeries _load,
        _pv,
        _wind,
        _firm;

    /// <summary>A load in MW, the capacity factors of PV and wind, and optionally a firm output in MW, such as a nuclear plant's.</summary>
    public Supply(TimeSeries load, TimeSeries pv, TimeSeries wind, TimeSeries? firm = null)
    {
        var all = TimeSeries.Align(
            load.Expect(Unit.Megawatt),
            pv.Expect(Unit.CapacityFactor),
            wind.Expect(Unit.CapacityFactor),
            (firm ?? load * 0).Expect(Unit.Megawatt)
        );
        if (all.FirstOrDefault(series => series.Data.Any(value => value < 0)) is { } negative)
        {
            throw new WorkbenchException(
                $"'{negative.Name}' falls to {negative.Quantile(0):G4}, and supply needs values of zero or more. Clip it with Map."
            );
        }

        (_load, _pv, _wind, _firm, Provenance) = (
            all[0],
            all[1],
            all[2],
            all[3],
            Provenance.Of(all.Select(series => series.Provenance))
        );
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
        var part = _load.Axis.Year(year);
        double demand = 0,
            generated = 0,
            served = 0,
            excess = 0,
            marginal = 0,
            hours = part.Step.TotalHours;
        for (int step = _load.Axis.OffsetOf(part), end = step + part.Count; step < end; step++)
        {
            var (load, output) = (_load[step], pv * _pv[step] + wind * _wind[step] + _firm[step]);
            if (double.IsNaN(load))
                continue;
            (demand, generated) = (demand + load, generated + output);
            if (output < load)
                (served, marginal) = (served + output, marginal + _pv[step]);
            else
                (served, excess) = (served + load, excess + output - load);
        }
        if (demand == 0)
        {
            throw new WorkbenchException(
                $"There is no load in {year}. The series share these years: {Names.Years(_load.Years())}."
            );
        }

        return new()
        {
            Demand = demand * hours,
            Generation = generated * hours,
            Served = served * hours,
            Excess = excess * hours,
            MarginalPv = marginal * hours,
        };
    }

    /// <summary>The share of demand that is served, from 0 to 1, at each PV capacity and one wind capacity, all in MW.</summary>
    public Ensemble Share(IEnumerable<double> pv, double wind) =>
        Over(pv, wind, "Share of demand served", balance => balance.Share);

    /// <summary>The excess energy in TWh, at each PV capacity and one wind capacity, all in MW.</summary>
    public Ensemble Excess(IEnumerable<double> pv, double wind) =>
        Over(pv, wind, "Excess energy (TWh a year)", balance => balance.Excess / 1e6);

    /// <summary>The served MWh that one more MW of PV adds, at each PV capacity and one wind capacity, all in MW. It is the exact slope.</summary>
    public Ensemble MarginalPv(IEnumerable<double> pv, double wind) =>
        Over(pv, wind, "Useful output of new PV (MWh a year per MW)", balance => balance.MarginalPv);

    /// <inheritdoc/>
    public override string ToString() => $"Supply of {_load.Name} in {Names.Years(_load.Years())}";

    private Ensemble Over(IEnumerable<double> pv, double wind, string title, Func<SupplyBalance, double> value) =>
        new(
            FormattableString.Invariant($"{wind:N0} MW of wind"),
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
