namespace Workbench;

/// <summary>The coordinates of a NetCDF file. Each is read once, and shared by the variables that use it.</summary>
internal sealed class CfCoordinates(string path)
{
    private readonly Dictionary<string, double[]> _values = [];
    private readonly Dictionary<string, DateTime[]> _times = [];
    private readonly Dictionary<Layout, GridPlaces> _places = [];

    public static bool IsLatitude(ArrayVariable variable) => IsAxis(variable, "latitude", "lat", direction: 'n');

    public static bool IsLongitude(ArrayVariable variable) => IsAxis(variable, "longitude", "lon", direction: 'e');

    public double[] Values(ArrayVariable variable)
    {
        if (_values.TryGetValue(variable.Name, out var known))
            return known;
        var values = variable.ReadAll(path);
        _values[variable.Name] = values;
        return values;
    }

    public DateTime[] Times(ArrayVariable time)
    {
        if (_times.TryGetValue(time.Name, out var known))
            return known;
        var times = CfTime.Decode(path, time, Values(time));
        _times[time.Name] = times;
        return times;
    }

    public GridPlaces Places(ArrayVariable data, ArrayVariable latitude, ArrayVariable longitude, int[] placeAxes)
    {
        var crossed = !latitude.Dimensions.SequenceEqual(longitude.Dimensions);
        var dimensions = Array.ConvertAll(placeAxes, axis => data.Dimensions[axis]);
        var areLines = latitude.Shape.Length <= 1 && longitude.Shape.Length <= 1;
        Require.That(
            crossed ? areLines : dimensions.SequenceEqual(latitude.Dimensions),
            $"{path}: the latitudes and longitudes of '{data.Name}' do not follow its dimensions."
        );
        var shape = Array.ConvertAll(placeAxes, axis => data.Shape[axis]);
        Require.That(
            ArrayVariable.FitsInMemory(shape),
            $"{path}: '{data.Name}' claims {string.Join(" × ", shape)} places, "
                + $"and a grid may have {ArrayVariable.MostValues:N0}."
        );

        var longitudeFirst = crossed && dimensions.Length == 2 && dimensions[0] == longitude.Dimensions[0];
        var layout = new Layout(latitude.Name, longitude.Name, longitudeFirst);
        if (_places.TryGetValue(layout, out var known))
            return known;

        Require.That(
            Values(latitude).All(IsDegreesNorth) && Values(longitude).All(IsDegreesEast),
            $"{path}: '{latitude.Name}' or '{longitude.Name}' holds values that are not degrees north and east."
        );
        var places = new GridPlaces(Values(latitude), Values(longitude), crossed, longitudeFirst);
        _places[layout] = places;
        return places;
    }

    private static bool IsDegreesNorth(double value) => Math.Abs(value) <= 90.001;

    private static bool IsDegreesEast(double value) => value is >= -180.001 and <= 360.001;

    private static bool IsAxis(ArrayVariable variable, string name, string shortName, char direction) =>
        variable.Text("standard_name") == name
        || variable.Name.Equals(name, StringComparison.OrdinalIgnoreCase)
        || variable.Name.Equals(shortName, StringComparison.OrdinalIgnoreCase)
        || IsInDegreesTowards(variable, direction);

    // The unit has many spellings, such as degrees_north, degree_N and degreesN.
    private static bool IsInDegreesTowards(ArrayVariable variable, char direction)
    {
        const string Degree = "degree";
        var units = variable.Text("units")?.ToLowerInvariant().Replace("degrees", Degree);
        if (units is null || !units.StartsWith(Degree, StringComparison.Ordinal))
            return false;
        return units[Degree.Length..].TrimStart('_').StartsWith(direction);
    }

    private sealed record Layout(string Latitude, string Longitude, bool LongitudeFirst);
}
