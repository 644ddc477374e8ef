using System.Numerics.Tensors;

namespace Workbench;

/// <summary>Zones and their links in one period, from which the situation of each draw is made.</summary>
internal sealed class GridModel
{
    private readonly double[][] _margins;
    private readonly Store[] _stores;
    private readonly double[,] _links;
    private readonly double _rounding;

    /// <param name="systems">The zones and links, which have been checked.</param>
    /// <param name="added">A further technology in one zone.</param>
    public GridModel(LinkedSystems systems, Addition? added = null)
    {
        // In the order of the names, so that no result depends on that of the lists.
        var ordered = systems.Zones.OrderBy(zone => zone.Name, StringComparer.Ordinal);
        Zones =
        [
            .. ordered.Select(zone => new ZoneModel(
                zone.Name,
                zone.System,
                added?.Zone == zone.Name ? added.Technology : null
            )),
        ];

        _margins = [.. Zones.Select(zone => zone.Margin())];
        _rounding =
            Market.Rounding * Zones.Sum(zone => TensorPrimitives.Average<double>(zone.Given[Dispatch.DemandName]));

        var stores = Zones.SelectMany(
            (zone, index) =>
                zone
                    .Offers.Where(one => ZoneModel.IsStore(one.Technology))
                    .Select(one => Store.Of(one.Technology, index, one.Offer, Axis))
        );
        _stores = [.. stores.OrderBy(store => store.Pumps > 0)];

        _links = new double[Zones.Count, Zones.Count];
        foreach (var link in systems.Links)
        {
            _links[IndexOf(link.From), IndexOf(link.To)] += link.Capacity;
            _links[IndexOf(link.To), IndexOf(link.From)] += link.CapacityBack ?? link.Capacity;
        }
    }

    public List<ZoneModel> Zones { get; }

    public TimeAxis Axis => Zones[0].System.Demand.Axis;

    public Situation WithoutOutages => new(_margins, _stores, _links, _rounding);

    public int IndexOf(string zone) => Zones.FindIndex(one => one.Name == zone);

    /// <summary>The situation with the outages of one draw, and with a flat load more in one zone.</summary>
    public Situation With(OutageDraw outages, int loadedZone = 0, double furtherLoad = 0)
    {
        var margins = Array.ConvertAll(_margins, margin => (double[])margin.Clone());
        var stores = (Store[])_stores.Clone();
        TensorPrimitives.Subtract(margins[loadedZone], furtherLoad, margins[loadedZone]);

        foreach (var (index, zone) in Zones.Index())
        {
            foreach (var (technology, offer) in zone.Offers)
            {
                if (technology is not Plant { Outages: not null } plant)
                    continue;

                var store = Array.FindIndex(stores, one => one.Zone == index && one.Name == plant.Name);
                if (store >= 0)
                    stores[store] = stores[store] with { Offer = outages.Available(zone.Name, plant, offer, Axis) };
                else
                    outages.Subtract(zone.Name, plant, offer, Axis, from: margins[index]);
            }
        }

        return new(margins, stores, _links, _rounding);
    }
}

/// <summary>A technology that is added to a zone, to find what it is worth.</summary>
internal sealed record Addition(string Zone, Technology Technology);
