namespace Workbench;

/// <summary>
/// Reads GRIB edition 1 with simple packing on regular grids, as ERA5 and ERA5-Land come. A file is a row of messages,
/// one for each variable and time.
/// </summary>
internal static class Grib1
{
    public static List<GridField> Read(string path)
    {
        var variables = Messages(path).GroupBy(message => (message.Product.Name, message.Places));
        return [.. variables.Select(messages => Field(path, messages))];
    }

    private static List<Grib1Message> Messages(string path)
    {
        using var file = new Grib1Stream(path);
        var messages = new List<Grib1Message>();
        var grids = new Dictionary<string, GridPlaces>();
        var next = file.NextMessage(0);
        while (next is { } position)
        {
            var message = Grib1Message.Describe(file, position, grids);
            messages.Add(message);
            next = file.NextMessage(position + message.Length);
        }
        return messages;
    }

    private static GridField Field(string path, IEnumerable<Grib1Message> messages)
    {
        var steps = messages
            .GroupBy(message => message.Time)
            .OrderBy(same => same.Key)
            .SelectMany(MostSettled)
            .ToArray();
        var times = Array.ConvertAll(steps, message => message.Time);
        var product = steps[0].Product;
        Require.That(
            times.Distinct().Count() == times.Length,
            $"{path} holds '{product.Name}' several times for one moment, as ensembles and forecasts do. "
                + "Download the reanalysis alone."
        );

        double[][] ReadSteps(int first, int count, int[] places)
        {
            using var file = new Grib1Stream(path);
            var series = Array.ConvertAll(places, _ => new double[count]);
            for (var step = 0; step < count; step++)
            {
                var values = steps[first + step].Values(file, places);
                for (var place = 0; place < values.Length; place++)
                    series[place][step] = values[place];
            }
            return series;
        }

        return new(path, product.Name, product.Unit, times, steps[0].Places, ReadSteps)
        {
            Releases = Array.ConvertAll(steps, message => message.Release),
        };
    }

    private static IEnumerable<Grib1Message> MostSettled(IEnumerable<Grib1Message> ofOneTime) =>
        ofOneTime.GroupBy(message => message.Release).MinBy(same => same.Key)!;
}
