namespace Workbench;

/// <summary>A map for each mix, with a disc for each technology in each zone.</summary>
internal sealed class MixMaps
{
    private const double LargestDiscInPixels = 26;
    private const int SpacingsAcrossMap = 9;
    private const int LongestName = 10;
    private const int KeptOfLongName = 8;

    private readonly IReadOnlyList<Mix> _mixes;
    private readonly IReadOnlyList<Zone> _zones;
    private readonly List<string> _technologies;
    private readonly double _largestMegawatts;

    // The degrees between the discs of one zone.
    private readonly double _spacing;

    public MixMaps(IReadOnlyList<Mix> mixes, IReadOnlyList<Zone> zones)
    {
        _mixes = mixes;
        _zones = zones;

        var assets = mixes.SelectMany(mix => mix.Analysis.Assets);
        _technologies = [.. assets.Select(asset => asset.Technology).Distinct()];
        _largestMegawatts = mixes.Max(mix => mix.Capacities.Max());

        var width = zones.Max(zone => zone.Centre.Longitude) - zones.Min(zone => zone.Centre.Longitude);
        _spacing = Math.Max(1, width) / SpacingsAcrossMap;
    }

    public Figure Plot()
    {
        var latitude = _zones.Average(zone => zone.Centre.Latitude);
        var canvas = MapCanvas.Create(latitude, _mixes.Count, height: 380);
        canvas.Layout(new { legend = new { itemsizing = "constant" } });

        var colours = Palette.For(_technologies);
        foreach (var (panel, mix) in _mixes.Index())
        {
            foreach (var zone in _zones)
                canvas.Border(zone.Outline, panel);
            foreach (var (technology, colour) in _technologies.Zip(colours))
                AddDiscs(canvas, panel, mix, technology, colour);
            canvas.PanelTitle(panel, mix.Name);
            AddZoneNames(canvas, panel, mix);
        }

        var ofMixes = _mixes.Select(mix => mix.Analysis.Provenance);
        var ofOutlines = _zones.Select(zone => zone.Outline?.Provenance ?? Provenance.None);
        var note = $"The largest disc stands for {_largestMegawatts:N0} MW. Point at a disc for its capacity.";
        return canvas.Done("Capacities by zone", Provenance.Of([.. ofMixes, .. ofOutlines]), note);
    }

    private static string Shortened(string name) => name.Length > LongestName ? name[..KeptOfLongName] + "…" : name;

    private void AddDiscs(Canvas canvas, int panel, Mix mix, string technology, string colour)
    {
        var discs = new List<MapDot>();
        foreach (var (asset, megawatts) in mix.Analysis.Assets.Zip(mix.Capacities))
        {
            if (asset.Technology == technology)
                discs.Add(new(CentreOf(asset.Zone), megawatts));
        }

        var diameters = discs.Select(disc => DiameterOf(disc.Megawatts));
        var marker = new
        {
            color = colour,
            opacity = 0.75,
            size = Canvas.Round(diameters, digits: 3),
            line = new { width = 0 },
        };

        var placesFromMiddle = _technologies.IndexOf(technology) - (_technologies.Count - 1) / 2.0;
        var longitudes = discs.Select(disc => disc.Site.Longitude + _spacing * placesFromMiddle);
        var latitudes = discs.Select(disc => disc.Site.Latitude);
        var labels = discs.Select(disc => $"{disc.Site.Name}: {disc.Megawatts:N0} MW");
        canvas.Markers(technology, longitudes, latitudes, marker, panel, labels);
        canvas.StandsFor(
            ("Zone", discs.Select(disc => disc.Site.Name)),
            ("Capacity (MW)", Canvas.Round(discs.Select(disc => disc.Megawatts)))
        );
    }

    private double DiameterOf(double megawatts) => LargestDiscInPixels * Math.Sqrt(megawatts / _largestMegawatts);

    // Each name hangs below an unseen disc as large as its zone's largest, so that it clears them at any size of map.
    private void AddZoneNames(Canvas canvas, int panel, Mix mix)
    {
        var capacities = mix.Analysis.Assets.Zip(mix.Capacities).ToLookup(pair => pair.First.Zone, pair => pair.Second);
        var clearances = _zones.Select(zone => DiameterOf(capacities[zone.Name].DefaultIfEmpty().Max()));
        var trace = new
        {
            x = _zones.Select(zone => zone.Centre.Longitude).ToArray(),
            y = _zones.Select(zone => zone.Centre.Latitude).ToArray(),
            text = _zones.Select(zone => Canvas.Text(Shortened(zone.Name))).ToArray(),
            mode = "markers+text",
            marker = new { size = Canvas.Round(clearances, digits: 3), opacity = 0 },
            textposition = "bottom center",
            textfont = new { size = 10, color = "black" },
            hoverinfo = "skip",
        };
        canvas.Add("scatter", name: null, panel, trace).AsDecoration();
    }

    private Site CentreOf(string name)
    {
        if (_zones.FirstOrDefault(zone => zone.Name == name) is { } found)
            return found.Centre;

        var known = Names.List(_zones.Select(zone => zone.Name));
        throw new WorkbenchException($"The mix has capacity in '{name}', which is not among the zones: {known}.");
    }
}
