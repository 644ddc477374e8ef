namespace Workbench;

/// <summary>One dispatch of a scenario: a future year under the conditions of a historical one.</summary>
internal readonly record struct ScenarioRun(int Conditions, int Year);

/// <summary>A scenario's dispatch in each future year, under each historical year's conditions.</summary>
public sealed class Pathway
{
    private readonly Dictionary<ScenarioRun, Dispatch> _runs;

    internal Pathway(Dictionary<ScenarioRun, Dispatch> runs) => _runs = runs;

    /// <summary>One year under one historical year's conditions.</summary>
    public Dispatch this[int conditions, int year] =>
        _runs.GetValueOrDefault(new(conditions, year))
        ?? throw new WorkbenchException($"{year} under {conditions} was not run. There is: {this}.");

    internal IReadOnlyList<int> FutureYears => [.. _runs.Keys.Select(run => run.Year).Distinct()];

    private IEnumerable<int> HistoricalYears => _runs.Keys.Select(run => run.Conditions).Distinct();

    /// <summary>Any measure of the dispatch along the years, with the conditions as the members.</summary>
    public Ensemble Of(string name, Func<Dispatch, double> measure)
    {
        double Measure(int conditions, double year) => measure(this[conditions, (int)year]);

        var years = FutureYears.Select(year => (double)year);
        var provenance = Provenance.Of(_runs.Values.Select(dispatch => dispatch.System.Provenance));
        return new(name, HistoricalYears, years, Measure, provenance) { XTitle = "Year", YTitle = name };
    }

    /// <summary>The TWh of each of some flows along the years, with the conditions as the members.</summary>
    public IReadOnlyList<Ensemble> Energies(params IEnumerable<string> flows)
    {
        Ensemble EnergyOf(string flow) =>
            Of(flow, dispatch => dispatch.Energy(flow) / Dispatch.MegawattHoursPerTerawattHour);
        return [.. flows.Select(EnergyOf)];
    }

    /// <summary>What one future year achieves, with a row for each historical year's conditions.</summary>
    public Table Outcomes(int year)
    {
        var dispatches = HistoricalYears.Select(past => KeyValuePair.Create($"as in {past}", this[past, year]));
        return SystemTables.OutcomesOf("Conditions", [.. dispatches]);
    }

    /// <inheritdoc/>
    public override string ToString() =>
        $"{Names.Years(FutureYears)} under the conditions of {Names.Years(HistoricalYears)}";
}
