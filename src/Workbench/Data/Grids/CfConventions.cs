namespace Workbench;

/// <summary>Gives NetCDF arrays their times and places, after the CF conventions.</summary>
internal sealed class CfConventions(string path, List<ArrayVariable> variables)
{
    private readonly Dictionary<string, double[]> _coordinates = [];
    private readonly Dictionary<string, DateTime[]> _times = [];
    private readonly Dictionary<(string, string, bool), GridPlaces> _places = [];

    public List<GridField> Fields()
    {
        var helpers = variables
            .SelectMany(variable =>
                $"{variable.Text("bounds")} {variable.Text("coordinates")} {variable.Text("grid_mapping")}".Split(' ')
            )
            .ToHashSet();
        var fields = variables
            .Where(variable =>
                variable.Shape.Length > 0
                && !helpers.Contains(variable.Name)
                && !variable.Dimensions.Contains(variable.Name)
                && !CfTime.IsTime(variable)
                && !IsLatitude(variable)
                && !IsLongitude(variable)
                && !variable.Name.EndsWith("_bnds", StringComparison.Ordinal)
            )
            .SelectMany(Fields)
            .ToList();
        Require.That(
            fields.Count > 0,
            $"{path} has no variable with a latitude and a longitude. Its variables are: {Names.List(variables.Select(variable => variable.Name))}."
        );
        return fields;
    }

    private static bool IsLatitude(ArrayVariable variable) => IsAxis(variable, "latitude", 'n');

    private static bool IsLongitude(ArrayVariable variable) => IsAxis(variable, "longitude", 'e');

    private static bool IsAxis(ArrayVariable variable, string name, char direction) =>
        variable.Text("standard_name") == name
        || variable.Name.Equals(name, StringComparison.OrdinalIgnoreCase)
        || variable.Name.Equals(name[..3], StringComparison.OrdinalIgnoreCase)
        || (
            variable.Text("units")?.ToLowerInvariant().Replace("degrees", "degree") is { } units
            && units.StartsWith("degree", StringComparison.Ordinal)
            && units[6..].TrimStart('_').StartsWith(direction)
        );

    private double[] Values(ArrayVariable variable) =>
        _coordinates.TryGetValue(variable.Name, out var known)
            ? known
            : _coordinates[variable.Name] = variable.ReadAll(path);

    private IEnumerable<GridField> Fields(ArrayVariable data)
    {
        var fitting = variables.FindAll(other =>
            other.Dimensions.Zip(other.Shape).All(data.Dimensions.Zip(data.Shape).Contains)
        );
        if (fitting.Find(IsLatitude) is not { } latitude || fitting.Find(IsLongitude) is not { } longitude)
            yield break;
        // In converted GRIB, "time" is when the forecast started, and "valid_time" what a value belongs to.
        var time = fitting
            .Where(CfTime.IsTime)
            .OrderByDescending(other => other.Shape.Length)
            .ThenBy(other => other.Name != "valid_time")
            .FirstOrDefault();
        int[] Axes(params string[] names) =>
            [.. Enumerable.Range(0, data.Shape.Length).Where(axis => names.Contains(data.Dimensions[axis]))];
        var (timeAxes, placeAxes) = (
            Axes(time?.Dimensions ?? []),
            Axes([.. latitude.Dimensions, .. longitude.Dimensions])
        );
        Require.That(
            !timeAxes.Intersect(placeAxes).Any(),
            $"{path}: the places of '{data.Name}' change with time, which is not read."
        );
        if (data.Shape.Contains(0))
            yield break;

        var times =
            time is null ? []
            : _times.TryGetValue(time.Name, out var known) ? known
            : _times[time.Name] = CfTime.Decode(path, time, Values(time));
        var field = new GridField(
            path,
            data.Name,
            data.Text("units"),
            times,
            Places(data, latitude, longitude, placeAxes),
            null!
        )
        {
            Stamp = time is null ? null : StampOf(data, time),
            Height = fitting.Find(other =>
                other.Name == "height" && other.Shape.All(length => length == 1) && other != data
            )
                is { } height
                ? Values(height)[0]
                : null,
        };

        // ERA5's two experiment versions fill each other's gaps. Any other further dimension, such as a level, makes a field for each entry.
        var levels = Enumerable
            .Range(0, data.Shape.Length)
            .Except([.. timeAxes, .. placeAxes])
            .Where(axis => data.Shape[axis] > 1 && data.Dimensions[axis] != "expver")
            .ToList();
        Require.That(
            levels.Count <= 1 && levels.All(axis => data.Shape[axis] <= 1000),
            $"{path}: '{data.Name}' has further dimensions ({Names.List(levels.Select(axis => data.Dimensions[axis]))}). Download one level or member at a time."
        );
        if (levels is not [var level])
        {
            yield return field with
            {
                Read = new CfSlices(data, timeAxes, placeAxes, null).Read,
            };
            yield break;
        }
        var labels = variables.Find(other =>
            other.Name == data.Dimensions[level] && other.Shape.SequenceEqual([data.Shape[level]])
        )
            is { } coordinate
            ? Values(coordinate)
            : null;
        for (var index = 0; index < data.Shape[level]; index++)
        {
            yield return field with
            {
                Name = FormattableString.Invariant($"{data.Name}[{data.Dimensions[level]}={labels?[index] ?? index}]"),
                Read = new CfSlices(data, timeAxes, placeAxes, (level, index)).Read,
            };
        }
    }

    private GridPlaces Places(ArrayVariable data, ArrayVariable latitude, ArrayVariable longitude, int[] axes)
    {
        var crossed = !latitude.Dimensions.SequenceEqual(longitude.Dimensions);
        var order = axes.Select(axis => data.Dimensions[axis]).ToArray();
        Require.That(
            crossed
                ? latitude.Shape.Length <= 1 && longitude.Shape.Length <= 1
                : order.SequenceEqual(latitude.Dimensions),
            $"{path}: the latitudes and longitudes of '{data.Name}' do not follow its dimensions."
        );
        Require.That(
            axes.Aggregate(1.0, (size, axis) => size * data.Shape[axis]) <= ArrayVariable.MostValues,
            $"{path}: '{data.Name}' claims {string.Join(" × ", axes.Select(axis => data.Shape[axis]))} places, and a grid may have {ArrayVariable.MostValues:N0}."
        );
        var key = (
            latitude.Name,
            longitude.Name,
            LongitudeFirst: crossed && order.Length == 2 && order[0] == longitude.Dimensions[0]
        );
        if (_places.TryGetValue(key, out var known))
            return known;
        Require.That(
            Values(latitude).All(value => Math.Abs(value) <= 90.001)
                && Values(longitude).All(value => value is >= -180.001 and <= 360.001),
            $"{path}: '{latitude.Name}' or '{longitude.Name}' holds values that are not degrees north and east."
        );
        return _places[key] = new(Values(latitude), Values(longitude), crossed, key.LongitudeFirst);
    }

    private Stamp? StampOf(ArrayVariable data, ArrayVariable time)
    {
        if (data.Text("cell_methods")?.Contains("time: point", StringComparison.Ordinal) == true)
            return Stamp.Instant;
        if (variables.Find(other => other.Name == time.Text("bounds")) is not { Shape: [> 0, 2] } bounds)
            return null;
        var (stamp, edges) = (Values(time)[^1], Values(bounds)[^2..]);
        return ((stamp - edges[0]) / (edges[1] - edges[0])) switch
        {
            < 0.25 and >= 0 => Stamp.Start,
            > 0.75 and <= 1 => Stamp.End,
            >= 0.25 and <= 0.75 => Stamp.Middle,
            _ => null,
        };
    }
}
