namespace Workbench;

/// <summary>Figures of a power system's hours.</summary>
public static class DispatchFigures
{
    private const int DaysInSlider = 60;
    private const int Above = 1;
    private const int Below = -1;
    private const string CurtailedColour = "#DDDDDD";
    private const string UnservedColour = "#000000";

    /// <summary>
    /// Who supplies each hour, stacked, with exports, pumping and curtailment below zero. A slider moves through the
    /// period.
    /// </summary>
    /// <param name="dispatch">The dispatch.</param>
    /// <param name="firstDay">The day of the period, from 1, at which the view starts.</param>
    /// <param name="days">How many days the view shows at first. The slider covers 60 days around them.</param>
    public static Figure PlotStack(this Dispatch dispatch, int firstDay = 1, int days = 7)
    {
        var system = dispatch.System;
        var axis = system.Demand.Axis;
        Require.Between(firstDay, 1, Math.Ceiling((axis.End - axis.Start).TotalDays));
        Require.Between(days, 1, 366);

        var from = axis.Start.AddDays(firstDay - 1);
        var until = from.AddDays(days);
        var margin = TimeSpan.FromDays(Math.Max(0, DaysInSlider - days) / 2);
        TimeSeries InSlider(TimeSeries series) => series.Between(from - margin, until + margin);

        var canvas = new Canvas("Time (UTC) in the year that gave the conditions", "Power (MW)", panelHeight: 420);
        foreach (var layer in Layers(dispatch))
        {
            var stacked = new
            {
                stackgroup = $"side{layer.Side}",
                fillcolor = Palette.Translucent(layer.Colour, 0.85),
                line = new { width = 0 },
            };
            canvas.Series(InSlider(layer.Series) * layer.Side, layer.Colour, more: stacked);
        }
        canvas.Series(InSlider(dispatch[Dispatch.DemandName]), Palette.Observed);

        string[] range = [Names.Time(from), Names.Time(until)];
        canvas.XAxis(new { range, rangeslider = new { visible = true, thickness = 0.1 } });
        return canvas.Done("Hourly dispatch", system.Provenance);
    }

    /// <summary>The layers of both stacks, from zero outwards.</summary>
    private static IEnumerable<StackLayer> Layers(Dispatch dispatch)
    {
        var technologies = dispatch.System.Technologies.OrderBy(PlaceInStack).ToList();
        var colours = Palette.For(technologies.Select(technology => technology.Name));
        foreach (var (technology, colour) in technologies.Zip(colours))
        {
            var output = dispatch[technology.Name];
            yield return new(output.Map(value => Math.Max(0, value)), colour, Above);

            if (technology is Profiled { Kind: ProfileKind.Exchange })
            {
                var exports = output.Map(value => Math.Max(0, -value));
                yield return new(exports, colour, Below);
            }

            if (technology is PumpedStorage storage)
            {
                var pumping = dispatch[Dispatch.PumpingName(storage)];
                yield return new(pumping.Named(storage.Name), colour, Below);
            }
        }

        yield return new(dispatch.Curtailed, CurtailedColour, Below);
        yield return new(dispatch.Unserved, UnservedColour, Above);
    }

    private static int PlaceInStack(Technology technology) =>
        technology switch
        {
            Profiled { Kind: ProfileKind.MustRun } => 0,
            Plant or Reservoir => 1,
            Profiled { Kind: ProfileKind.VariableRenewable } => 2,
            _ => 3,
        };

    private sealed record StackLayer(TimeSeries Series, string Colour, int Side);
}
