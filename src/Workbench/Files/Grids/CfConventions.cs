namespace Workbench;

/// <summary>Gives NetCDF arrays their times and places, after the CF conventions.</summary>
internal sealed class CfConventions(string path, List<ArrayVariable> variables)
{
    private const int MostLevels = 1000;

    private readonly CfCoordinates _coordinates = new(path);

    public CfCoordinates Coordinates => _coordinates;

    /// <summary>The variables that are no coordinates, nor otherwise about others.</summary>
    public List<ArrayVariable> Data()
    {
        var helpers = variables.SelectMany(HelpersOf).ToHashSet();
        return variables.FindAll(variable => !helpers.Contains(variable.Name) && IsData(variable));
    }

    public List<GridField> Fields() => [.. Data().SelectMany(Fields)];

    /// <summary>The variable with the times of some data, if it has one.</summary>
    public ArrayVariable? TimeOf(ArrayVariable data) => TimeAmong(variables.FindAll(other => Fits(other, data)));

    /// <summary>Whether the data has a dimension for the latitude and another for the longitude.</summary>
    public bool IsOnGrid(ArrayVariable data)
    {
        var coordinates = variables.Where(other =>
            Fits(other, data) && (CfCoordinates.IsLatitude(other) || CfCoordinates.IsLongitude(other))
        );
        return coordinates.SelectMany(other => other.Dimensions).Distinct().Count() > 1;
    }

    private static string[] HelpersOf(ArrayVariable variable) =>
        $"{variable.Text("bounds")} {variable.Text("coordinates")} {variable.Text("grid_mapping")}".Split(' ');

    private static bool IsData(ArrayVariable variable) =>
        variable.Shape.Length > 0
        && !variable.Dimensions.Contains(variable.Name)
        && variable.Name != CfSlices.VersionDimension
        && !CfTime.IsTime(variable)
        && !CfCoordinates.IsLatitude(variable)
        && !CfCoordinates.IsLongitude(variable)
        && !variable.Name.EndsWith("_bnds", StringComparison.Ordinal);

    /// <summary>Whether the data has all of a variable's dimensions, with the same lengths.</summary>
    private static bool Fits(ArrayVariable variable, ArrayVariable data)
    {
        var ofData = data.Dimensions.Zip(data.Shape);
        return variable.Dimensions.Zip(variable.Shape).All(ofData.Contains);
    }

    // In converted GRIB, "time" is when the forecast started, and "valid_time" what a value belongs to.
    private static ArrayVariable? TimeAmong(List<ArrayVariable> fitting) =>
        fitting
            .Where(CfTime.IsTime)
            .OrderByDescending(time => time.Shape.Length)
            .ThenByDescending(time => time.Name == "valid_time")
            .FirstOrDefault();

    private static int[] Axes(ArrayVariable data, string[] dimensions) =>
        [.. Enumerable.Range(0, data.Shape.Length).Where(axis => dimensions.Contains(data.Dimensions[axis]))];

    private List<GridField> Fields(ArrayVariable data)
    {
        var fitting = variables.FindAll(other => Fits(other, data));
        var latitude = fitting.Find(CfCoordinates.IsLatitude);
        var longitude = fitting.Find(CfCoordinates.IsLongitude);
        if (latitude is null || longitude is null)
            return [];

        var time = TimeAmong(fitting);
        var timeAxes = Axes(data, time?.Dimensions ?? []);
        var placeAxes = Axes(data, [.. latitude.Dimensions, .. longitude.Dimensions]);
        Require.That(
            !timeAxes.Intersect(placeAxes).Any(),
            $"{path}: the places of '{data.Name}' change with time, which is not read."
        );
        if (data.Shape.Contains(0))
            return [];

        var times = time is null ? [] : _coordinates.Times(time);
        var places = _coordinates.Places(data, latitude, longitude, placeAxes);
        var finalVersion = FinalVersion(data, fitting);
        var slices = new CfSlices(data, timeAxes, placeAxes, level: null, finalVersion);
        var field = new GridField(path, data.Name, data.Text("units"), times, places, slices.Read)
        {
            Stamp = time is null ? null : StampOf(data, time),
            Height = HeightOf(data, fitting),
            IsOverTime = time is not null && CfAttributes.IsOverTime(data, time),
            IsDailyStatistic = time is not null && CfAttributes.IsDailyStatistic(time),
            IsOnPressureLevel = CfAttributes.IsOnPressureLevel(data, fitting),
            Description = CfAttributes.Description(data),
            StaysUnpacked = data.StaysUnpacked,
            Module = data.Text("module"),
            Releases = ReleasesOf(fitting, time, times.Length),
        };
        if (LevelAxis(data, [.. timeAxes, .. placeAxes]) is not { } levelAxis)
            return [field];

        var levels = new List<GridField>();
        foreach (var (index, name) in LevelNames(data, levelAxis).Index())
        {
            var ofLevel = new CfSlices(data, timeAxes, placeAxes, new(levelAxis, index), finalVersion);
            levels.Add(field with { Name = name, Read = ofLevel.Read });
        }
        return levels;
    }

    // ERA5's two experiment versions fill each other's gaps. Any other further dimension, such as a level, makes a
    // field for each entry.
    private int? LevelAxis(ArrayVariable data, int[] timeAndPlaceAxes)
    {
        var further = Enumerable
            .Range(0, data.Shape.Length)
            .Except(timeAndPlaceAxes)
            .Where(axis => data.Shape[axis] > 1 && data.Dimensions[axis] != CfSlices.VersionDimension)
            .ToList();
        if (further.Count == 0)
            return null;

        var names = Names.List(further.Select(axis => data.Dimensions[axis]));
        Require.That(
            further.Count == 1 && data.Shape[further[0]] <= MostLevels,
            $"{path}: '{data.Name}' has further dimensions ({names}). Download one level or member at a time."
        );
        return further[0];
    }

    private IEnumerable<string> LevelNames(ArrayVariable data, int axis)
    {
        var dimension = data.Dimensions[axis];
        var count = data.Shape[axis];
        var coordinate = variables.Find(other => other.Name == dimension && other.Shape.SequenceEqual([count]));
        var labels = coordinate is null ? null : _coordinates.Values(coordinate);
        for (var index = 0; index < count; index++)
            yield return $"{data.Name}[{dimension}={labels?[index] ?? index}]";
    }

    private int FinalVersion(ArrayVariable data, List<ArrayVariable> fitting)
    {
        var versions = fitting.Find(other => other.Name == CfSlices.VersionDimension);
        var isAxis = versions is { Dimensions: [CfSlices.VersionDimension] } && data.Dimensions.Contains(versions.Name);
        return isAxis ? Math.Max(0, Array.IndexOf(_coordinates.Values(versions!), 1.0)) : 0;
    }

    private DataRelease[]? ReleasesOf(List<ArrayVariable> fitting, ArrayVariable? time, int steps)
    {
        if (time is null || fitting.Find(other => other.Name == CfSlices.VersionDimension) is not { } versions)
            return null;

        var releases = Array.ConvertAll(_coordinates.Values(versions), GridField.ReleaseOf);
        if (releases is [var ofAll])
            return [.. Enumerable.Repeat(ofAll, steps)];
        return versions.Dimensions.SequenceEqual(time.Dimensions) ? releases : null;
    }

    private double? HeightOf(ArrayVariable data, List<ArrayVariable> fitting)
    {
        static bool IsSingle(ArrayVariable variable) => variable.Shape.All(length => length == 1);
        // A "height" along the places is that of the terrain, even where there is one place.
        bool IsAboveGround(ArrayVariable other) =>
            other.Name is "height" or "heightAboveGround" && other.Dimensions.All(name => name == other.Name);

        var height = fitting.Find(other => IsAboveGround(other) && IsSingle(other) && other != data);
        return height is null ? null : _coordinates.Values(height)[0];
    }

    /// <summary>What the stamps stand for, if the file says.</summary>
    public Stamp? StampOf(ArrayVariable data, ArrayVariable time)
    {
        if (data.Text("cell_methods")?.Contains("time: point", StringComparison.Ordinal) == true)
            return Stamp.Instant;
        var bounds = variables.Find(other => other.Name == time.Text("bounds"));
        if (bounds is not { Shape: [> 0, 2] })
            return null;

        var lastStamp = _coordinates.Values(time)[^1];
        var start = _coordinates.Values(bounds)[^2];
        var end = _coordinates.Values(bounds)[^1];
        var placeInInterval = (lastStamp - start) / (end - start);
        return placeInInterval switch
        {
            >= 0 and < 0.25 => Stamp.Start,
            >= 0.25 and <= 0.75 => Stamp.Middle,
            > 0.75 and <= 1 => Stamp.End,
            _ => null,
        };
    }
}
