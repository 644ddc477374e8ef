namespace Workbench;

/// <summary>Figures of a power system's hours.</summary>
public static class DispatchFigures
{
    /// <summary>Who supplies each hour, stacked, with exports, pumping and curtailment below zero. A slider moves through the period.</summary>
    /// <param name="dispatch">The dispatch.</param>
    /// <param name="firstDay">The day of the period, from 1, at which the view starts.</param>
    /// <param name="days">How many days the view shows at first. The slider covers 60 days around them.</param>
    public static Figure PlotStack(this Dispatch dispatch, int firstDay = 1, int days = 7)
    {
        var (system, axis) = (dispatch.System, dispatch.System.Demand.Axis);
        var from = axis.Start.AddDays(
            Require.Between(firstDay, 1, Math.Ceiling((axis.End - axis.Start).TotalDays)) - 1
        );
        var until = from.AddDays(Require.Between(days, 1, 366));
        var margin = TimeSpan.FromDays(Math.Max(0, 60 - days) / 2);
        var canvas = new Canvas("Time (UTC) in the year that gave the conditions", "Power (MW)", panelHeight: 420);
        void Stack(TimeSeries series, string colour, int side) =>
            canvas.Series(
                series.Between(from - margin, until + margin) * side,
                colour,
                more: new
                {
                    stackgroup = $"side{side}",
                    fillcolor = Palette.Translucent(colour, 0.85),
                    line = new { width = 0 },
                }
            );

        var order = system
            .Technologies.OrderBy(one =>
                one switch
                {
                    Profiled { Kind: ProfileKind.MustRun } => 0,
                    Plant => 1,
                    Profiled { Kind: ProfileKind.VariableRenewable } => 2,
                    _ => 3,
                }
            )
            .ToList();
        foreach (var (technology, colour) in order.Zip(Palette.For(order.Select(one => one.Name))))
        {
            Stack(dispatch[technology.Name].Map(value => Math.Max(0, value)), colour, 1);
            if (technology is Profiled { Kind: ProfileKind.Exchange })
                Stack(dispatch[technology.Name].Map(value => Math.Max(0, -value)), colour, -1);
            if (technology is PumpedStorage storage)
                Stack(dispatch[Dispatch.PumpingName(storage)].Named(storage.Name), colour, -1);
        }
        Stack(dispatch.Curtailed, "#DDDDDD", -1);
        Stack(dispatch.Unserved, "#000000", 1);
        return canvas
            .Series(dispatch[Dispatch.DemandName].Between(from - margin, until + margin), Palette.Observed)
            .XAxis(
                new
                {
                    range = new[] { Names.Time(from), Names.Time(until) },
                    rangeslider = new { visible = true, thickness = 0.1 },
                }
            )
            .Done("Hourly dispatch", system.Provenance);
    }
}
