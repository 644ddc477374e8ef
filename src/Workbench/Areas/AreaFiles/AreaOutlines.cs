using System.Collections.Concurrent;
using NetTopologySuite.Features;

namespace Workbench;

/// <summary>Reads the borders that an area file describes: the area's, its zones' and its weather's.</summary>
internal sealed class AreaOutlines(AreaFile entry, AreaInputs inputs)
{
    // Many regions come from one file.
    private readonly ConcurrentDictionary<string, List<IFeature>> _features = new();

    public Outline Read(InputEntry input, string? name = null)
    {
        name ??= entry.Title ?? entry.Name;
        List<IFeature> FeaturesOf(string path) => _features.GetOrAdd(path, Outlines.Features);

        var outline = Outlines.Read(inputs.Paths(input), name, inputs.Credit(input), input.Read.Where, FeaturesOf);
        if (input.Box is null)
            return outline;

        var part = outline.CutTo(Box(name, input.Box));
        Require.That(!part.Shape.IsEmpty, $"The outline of '{name}' lies outside its box.");
        return part;
    }

    public IReadOnlyList<Zone> Zones() => [.. entry.Zones.Select(zone => new Zone(zone.Centre(), BorderOf(zone)))];

    public Outline WeatherBounds()
    {
        if (entry.Weather?.Box is { } box)
            return Box(entry.Name, box);
        Require.That(
            entry.Outline is not null,
            $"The weather of the area '{entry.Name}' needs a box, or the area an outline."
        );
        return Read(entry.Outline);
    }

    private static Outline Box(string name, double[] box)
    {
        if (box is not [var south, var west, var north, var east])
            throw new WorkbenchException($"The box of '{name}' needs four numbers: south, west, north and east.");
        return Outline.Box(name, south, west, north, east);
    }

    private Outline? BorderOf(ZoneEntry zone) =>
        zone switch
        {
            { Outline: { } file } => Read(file, zone.Name),
            { Box: { } box } => Box(zone.Name, box),
            _ => null,
        };
}
