using System.Globalization;

namespace Workbench;

/// <summary>Figures of when and how load is lost.</summary>
public static class RiskFigures
{
    private const int MostEventsShown = 3000;
    private const int DaysAroundEvent = 3;

    /// <summary>The hours of lost load by weather year, by month, and by UTC hour of the day.</summary>
    public static Figure PlotWhen(this Adequacy adequacy)
    {
        var simulated = adequacy.Simulated;
        var hoursOfStep = adequacy.Step.TotalHours / simulated.Sum(draws => draws.Length);
        var byMonth = new double[12];
        var byHour = new double[24];

        foreach (var loss in EventsOf(adequacy))
        {
            for (var time = loss.Start; time < loss.Start.AddHours(loss.Hours); time += adequacy.Step)
            {
                byMonth[time.Month - 1] += hoursOfStep;
                byHour[time.Hour] += hoursOfStep;
            }
        }

        var canvas = new Canvas("", "Hours a year", panels: 3, panelHeight: 170);
        void Bars<T>(int panel, string title, IEnumerable<T> labels, IEnumerable<double> hours)
        {
            var trace = new
            {
                x = labels.ToArray(),
                y = Canvas.Round(hours),
                marker = new { color = Palette.Modelled },
            };
            canvas.Add("bar", name: null, panel, trace).PanelTitle(panel, title);
        }

        var months = CultureInfo.InvariantCulture.DateTimeFormat.AbbreviatedMonthNames.Take(byMonth.Length);
        Bars(0, "By weather year", adequacy.Years, simulated.Select(draws => draws.Average(year => year.Hours)));
        Bars(1, "By month", months, byMonth);
        Bars(2, "By hour of the day, in UTC", Enumerable.Range(0, byHour.Length), byHour);
        canvas.XAxis(new { dtick = (adequacy.Years.Count + 7) / 8, tickformat = "d" }, panel: 0);
        return canvas.Done($"When load is lost{adequacy.Title}", adequacy.Provenance);
    }

    /// <summary>A dot for each event of lost load, by its length and its depth.</summary>
    public static Figure PlotEvents(this Adequacy adequacy)
    {
        var events = EventsOf(adequacy).OrderByDescending(loss => loss.Energy).ToList();
        var stride = Math.Max(1, (events.Count + MostEventsShown - 1) / MostEventsShown);
        var shown = events.Where((_, rank) => rank % stride == 0).ToList();

        var marker = new
        {
            color = Palette.Modelled,
            size = 6,
            opacity = 0.35,
        };
        var labels = shown.Select(loss => $"{Names.Time(loss.Start)}: {loss.Energy:N0} MWh");
        var canvas = new Canvas("Length (h)", "Depth (MW)")
            .XAxis(new { rangemode = "tozero" })
            .YAxis(new { rangemode = "tozero" });
        canvas.Markers(
            name: null,
            shown.Select(loss => loss.Hours),
            shown.Select(loss => loss.Depth),
            marker,
            labels: labels
        );

        var years = adequacy.Simulated.Sum(draws => draws.Length);
        var thinned = stride > 1 ? $" One in {stride} is shown." : "";
        return canvas.Done(
            $"Events of lost load{adequacy.Title}",
            adequacy.Provenance,
            $"{events.Count:N0} events in {years:N0} simulated years.{thinned}"
        );
    }

    /// <summary>Who supplied each hour around the event with the most unserved energy, with that draw's outages.</summary>
    public static Figure PlotWorstEvent(this Adequacy adequacy)
    {
        var (loss, zone, dispatch) = adequacy.Worst();
        var firstDay = Math.Max(1, (loss.Start - dispatch.System.Demand.Axis.Start).Days + 1 - DaysAroundEvent);
        var days = Math.Min(366, 2 * DaysAroundEvent + 1 + (int)(loss.Hours / 24));

        var place = zone.Length > 0 ? $", as {zone} saw it" : "";
        var title = $"The worst event{place}: {loss.Energy:N0} MWh in {loss.Hours:N0} h from {Names.Time(loss.Start)}";
        return dispatch.PlotStack(firstDay, days).Titled(title);
    }

    private static IEnumerable<LossEvent> EventsOf(Adequacy adequacy) =>
        adequacy.Simulated.SelectMany(draws => draws).SelectMany(year => year.Events);
}
