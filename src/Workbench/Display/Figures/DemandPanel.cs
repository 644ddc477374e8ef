namespace Workbench;

/// <summary>One zone's panel of demand against temperature, with a colour for each type of day.</summary>
internal sealed class DemandPanel(FittedDemand model, ZoneDemand zone, Canvas canvas, int panel)
{
    private const int HoursPerDay = 24;

    // The day on which the clocks go forward has no more.
    private const int LeastHoursOfWholeDay = 23;

    // About three years.
    private const int MostDays = 1100;

    public void Draw(TimeSeries temperature, TimeSeries demand)
    {
        var days = WholeDays(temperature, demand).TakeLast(MostDays).ToList();
        var degrees = days.Select(day => Math.Round(day.Temperature));
        double[] kinks = [model.HeatingThreshold, model.CoolingThreshold];
        double[] grid = [.. degrees.Union(kinks).Order()];

        foreach (var (type, name) in DemandHour.TypeNames.Index())
            DrawType(type, name, grid, days.FindAll(day => day.Type == type));
        canvas.PanelTitle(panel, zone.Name);
    }

    private IEnumerable<ObservedDay> WholeDays(TimeSeries temperature, TimeSeries demand)
    {
        var hours = DemandHour.Along(demand.Axis, temperature, model.Calendar);
        var stepsByDay = Enumerable.Range(0, demand.Axis.Count).GroupBy(step => hours[step].Day);
        foreach (var steps in stepsByDay)
        {
            var firstHour = hours[steps.First()];
            var meanDemand = steps.Average(step => demand[step]);
            if (steps.Count() >= LeastHoursOfWholeDay && !double.IsNaN(meanDemand + firstHour.Temperature))
                yield return new(firstHour.Type, firstHour.Temperature, meanDemand);
        }
    }

    private void DrawType(int type, string name, double[] grid, List<ObservedDay> days)
    {
        var colour = Palette.At(type);
        var meanOfCycle = zone.Cycle.Skip(HoursPerDay * type).Take(HoursPerDay).Average();
        var curve = Array.ConvertAll(grid, celsius => zone.At(type, meanOfCycle, model.Thresholds, celsius));

        var low = curve.Select(point => point.Mean - point.Deviation);
        var high = curve.Select(point => point.Mean + point.Deviation);
        canvas
            .Band(name: null, grid, low, high, Palette.Translucent(colour, 0.15), panel)
            .KnownAs($"{name}, one deviation");

        var dot = new
        {
            color = colour,
            size = 2.5,
            opacity = 0.5,
        };
        var temperatures = days.Select(day => day.Temperature);
        var demands = days.Select(day => day.MeanDemand);
        canvas.Markers(name: null, temperatures, demands, dot, panel).KnownAs($"{name}, observed days");

        canvas.Line(name, grid, curve.Select(point => point.Mean), colour, panel);
    }

    private sealed record ObservedDay(int Type, double Temperature, double MeanDemand);
}
