using System.Globalization;
using System.Xml;
using System.Xml.Linq;

namespace Workbench;

/// <summary>Reads the periods in ENTSO-E's XML, each as a series with a name such as "B19 in" or "load out".</summary>
/// <remarks>
/// A plant's name follows, as in "B18 in: Farm one", and so does the zone's if the document has several.
/// </remarks>
internal static class EntsoeXml
{
    public const int MostSteps = 5_000_000;
    public const string BeforeOwner = ": ";

    private const int DeepestNesting = 50;

    // The platform gives a year at a time.
    private static readonly TimeSpan LongestPeriod = TimeSpan.FromDays(370);

    public static List<TimeSeries> Periods(string path, string text)
    {
        try
        {
            CheckDepth(path, text);
            using var reader = XmlReader.Create(new StringReader(text));
            return Periods(path, XElement.Load(reader));
        }
        catch (Exception error)
            when (error is XmlException or FormatException or OverflowException or ArgumentException)
        {
            throw new WorkbenchException($"{path} is damaged or cut-off XML: {error.Message}", error);
        }
    }

    private static void CheckDepth(string path, string text)
    {
        using var reader = XmlReader.Create(new StringReader(text));
        while (reader.Read())
        {
            if (reader.Depth > DeepestNesting)
            {
                throw new WorkbenchException(
                    $"{path} is XML that is nested more than {DeepestNesting} deep, as no real document is."
                );
            }
        }
    }

    private static List<TimeSeries> Periods(string path, XElement root)
    {
        var kind = root.Name.LocalName;
        if (kind.StartsWith("Acknowledgement", StringComparison.Ordinal))
            throw new WorkbenchException($"{path} holds no data, but ENTSO-E's answer: {Below(root, "text")}");
        Require.That(
            kind.EndsWith("MarketDocument", StringComparison.Ordinal),
            $"{path} is XML, but not a document of ENTSO-E."
        );

        var periods = new List<TimeSeries>();
        var stepsLeft = MostSteps;
        var all = Children(root, "TimeSeries").ToList();
        var hasSeveralZones = all.Select(Zone).Distinct().Count() > 1;
        foreach (var series in all)
        {
            var name = Name(series, hasSeveralZones);
            foreach (var element in Children(series, "Period"))
            {
                var period = Period(path, series, element, stepsLeft).Named(name);
                stepsLeft -= period.Axis.Count;
                periods.Add(period);
            }
        }

        return periods;
    }

    private static TimeSeries Period(string path, XElement series, XElement period, int stepsLeft)
    {
        Require.That(
            Below(series, "quantity_Measure_Unit.name") == "MAW",
            $"{path} holds something other than MW, such as prices, which is not read."
        );
        var start = Time(period, "start");
        var step = XmlConvert.ToTimeSpan(Required(period, "resolution"));
        var count = StepsIn(period, start, step);
        if (count > stepsLeft)
            throw new FormatException($"Its periods claim more than {MostSteps:N0} steps.");

        var isMostlyEmpty = Children(period, "Point").Count() < count / 2;
        Require.That(
            !isMostlyEmpty || count * step <= LongestPeriod,
            $"{path} has a period from {Required(period, "start")} to {Required(period, "end")}, with points for little "
                + "of it. Mend the year that is mistyped, or fetch the document again."
        );

        var values = Values(period, (int)count);
        // Curve type A03 leaves out a point that repeats the one before it.
        if (Below(series, "curveType") == "A03")
            FillForward(values);

        var axis = new TimeAxis(start, step, values.Length);
        return new(values, "", axis, Unit.Megawatt, Provenance.None);
    }

    private static double StepsIn(XElement period, DateTime start, TimeSpan step)
    {
        if (step < TimeSpan.FromMinutes(1))
            return double.PositiveInfinity;

        var duration = Time(period, "end") - start;
        return Math.Max(1, Math.Round(duration / step));
    }

    private static double[] Values(XElement period, int count)
    {
        var values = Enumerable.Repeat(double.NaN, count).ToArray();
        foreach (var point in Children(period, "Point"))
        {
            var position = int.Parse(Required(point, "position"), CultureInfo.InvariantCulture);
            if (position < 1 || position > count)
                throw new FormatException($"Position {position} lies outside its period.");
            values[position - 1] = double.Parse(Required(point, "quantity"), CultureInfo.InvariantCulture);
        }

        return values;
    }

    private static void FillForward(double[] values)
    {
        for (var i = 1; i < values.Length; i++)
        {
            if (double.IsNaN(values[i]))
                values[i] = values[i - 1];
        }
    }

    private static string Name(XElement series, bool withZone)
    {
        var type = Below(series, "psrType") ?? "load";
        var direction = Below(series, "outBiddingZone_Domain.mRID") is null ? "in" : "out";
        var owner = Plant(series) ?? (withZone ? Zone(series) : null);
        return owner is null ? $"{type} {direction}" : $"{type} {direction}{BeforeOwner}{owner}";
    }

    private static string? Zone(XElement series) =>
        Below(series, "inBiddingZone_Domain.mRID") ?? Below(series, "outBiddingZone_Domain.mRID");

    private static string? Plant(XElement series)
    {
        var unit = series.Descendants().FirstOrDefault(child => child.Name.LocalName == "PowerSystemResources");
        var own = unit is null ? null : Below(unit, "name") ?? Below(unit, "mRID");
        return own ?? Below(series, "registeredResource.name") ?? Below(series, "registeredResource.mRID");
    }

    private static DateTime Time(XElement period, string name) =>
        DateTime.Parse(
            Required(period, name),
            CultureInfo.InvariantCulture,
            DateTimeStyles.AdjustToUniversal | DateTimeStyles.AssumeUniversal
        );

    private static IEnumerable<XElement> Children(XElement parent, string name) =>
        parent.Elements().Where(child => child.Name.LocalName == name);

    private static string? Below(XElement parent, string name) =>
        parent.Descendants().FirstOrDefault(child => child.Name.LocalName == name)?.Value.Trim();

    private static string Required(XElement parent, string name) =>
        Below(parent, name) ?? throw new FormatException($"A period has no {name}.");
}
