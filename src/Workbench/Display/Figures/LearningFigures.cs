namespace Workbench;

/// <summary>Figures of how a model learns.</summary>
public static class LearningFigures
{
    /// <summary>Which years each fold of <see cref="Pipeline.CrossValidateByYear"/> trains on, and which it predicts.</summary>
    public static Figure PlotFolds(this Pipeline pipeline, TimeSeries target, int yearsPerFold = 1)
    {
        var folds = pipeline.HeldOutYears(target, yearsPerFold);
        var canvas = new Canvas("Year", "Fold", panelHeight: 40 + 30 * folds.Count)
            .Layout(new { barmode = "overlay" })
            .XAxis(new { dtick = 1 })
            .YAxis(new { autorange = "reversed" });
        foreach (
            var (name, color, predicted) in new[]
            {
                ("training", "#CCCCCC", false),
                ("prediction", Palette.Modelled, true),
            }
        )
        {
            var cells = folds
                .SelectMany(
                    (held, fold) =>
                        folds
                            .SelectMany(years => years)
                            .Where(year => held.Contains(year) == predicted)
                            .Select(year => (Fold: $"P{fold + 1}", Year: year))
                )
                .ToList();
            canvas.Add(
                "bar",
                name,
                0,
                new
                {
                    orientation = "h",
                    y = cells.ConvertAll(cell => cell.Fold),
                    x = cells.ConvertAll(_ => 0.98),
                    @base = cells.ConvertAll(cell => cell.Year - 0.49),
                    marker = new { color },
                    hoverinfo = "name",
                }
            );
        }
        return canvas.Done($"Folds for {target.Name}", target.Provenance);
    }

    /// <summary>Each zone's daily mean demand against its temperature: observed days as dots, and the model with one standard deviation of an hour around it.</summary>
    public static Figure PlotTemperature(
        this FittedDemand model,
        IReadOnlyList<(TimeSeries Temperature, TimeSeries Demand)> zones
    )
    {
        Require.That(
            zones.Count == model.Zones.Count,
            $"The model has {model.Zones.Count} zones, and {zones.Count} were given."
        );
        var canvas = new Canvas(
            "Daily mean temperature (°C)",
            "Demand (MW)",
            zones.Count,
            columns: 3,
            panelHeight: 190
        );
        foreach (var ((panel, zone), (temperature, demand)) in model.Zones.Index().Zip(zones))
        {
            var days = DemandHour
                .Along(demand.Axis, temperature, model.Calendar)
                .Zip(demand.Data)
                .GroupBy(hour => hour.First.Day)
                .Select(day => (When: day.First().First, Mean: day.Average(hour => hour.Second), Hours: day.Count()))
                .Where(day => day.Hours >= 23 && !double.IsNaN(day.Mean + day.When.Temperature))
                .TakeLast(1100)
                .ToList();
            double[] grid =
            [
                .. days.Select(day => Math.Round(day.When.Temperature))
                    .Append(model.HeatingThreshold)
                    .Append(model.CoolingThreshold)
                    .Distinct()
                    .Order(),
            ];
            foreach (var (type, name) in DemandHour.TypeNames.Index())
            {
                var (some, curve) = (
                    days.FindAll(day => day.When.Type == type),
                    grid.Select(celsius =>
                            zone.At(type, zone.Cycle.Skip(24 * type).Take(24).Average(), model.Thresholds, celsius)
                        )
                        .ToList()
                );
                canvas
                    .Band(
                        null,
                        grid,
                        curve.Select(point => point.Mean - point.Deviation),
                        curve.Select(point => point.Mean + point.Deviation),
                        Palette.Translucent(Palette.At(type), 0.15),
                        panel
                    )
                    .Markers(
                        null,
                        some.Select(day => day.When.Temperature),
                        some.Select(day => day.Mean),
                        new
                        {
                            color = Palette.At(type),
                            size = 2.5,
                            opacity = 0.5,
                        },
                        panel
                    )
                    .Line(name, grid, curve.Select(point => point.Mean), Palette.At(type), panel);
            }
            canvas.PanelTitle(panel, zone.Name);
        }
        return canvas.Done(
            "Demand against temperature",
            model.Provenance,
            $"{model}. The dots are the last three years."
        );
    }
}
