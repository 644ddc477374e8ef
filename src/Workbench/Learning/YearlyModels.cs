namespace Workbench;

/// <summary>Models that together give every year out of sample.</summary>
/// <param name="OfAllYears">The model that learned from all observations.</param>
/// <param name="WithoutYear">For each observed year, the model that learned from the others.</param>
internal sealed record YearlyModels(FittedModel OfAllYears, IReadOnlyDictionary<int, FittedModel> WithoutYear)
{
    public YearRange ObservedYears => new(WithoutYear.Keys.Min(), WithoutYear.Keys.Max());

    /// <summary>Some years of the weather. Features still see the weather around them.</summary>
    public TimeSeries Simulate(Weather weather, YearRange years, CancellationToken cancellationToken)
    {
        var state = OfAllYears.State;
        var axis = weather.Axis.Between(TimeAxis.NewYear(years.First), TimeAxis.NewYear(years.Last + 1));

        double[] SimulateYear(int year, CancellationToken _)
        {
            var model = WithoutYear.GetValueOrDefault(year, OfAllYears);
            return model.SimulateYear(weather.Select(model.State.Sites), year);
        }

        var byYear = Work.Map($"Simulating {state.Name}", axis.Years, SimulateYear, cancellationToken);
        var provenance = Provenance.Of(OfAllYears.Provenance, weather.Provenance);
        return new([.. byYear.SelectMany(year => year)], state.Name, axis, state.Unit, provenance);
    }
}
