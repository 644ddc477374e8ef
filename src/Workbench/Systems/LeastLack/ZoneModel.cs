using System.Numerics.Tensors;

namespace Workbench;

/// <summary>A zone's system as arrays of MW: what is given, and what each competitor offers.</summary>
internal sealed class ZoneModel
{
    /// <param name="name">The zone's name; empty for a system on its own.</param>
    /// <param name="system">Its system.</param>
    /// <param name="added">A further technology. What flexible plants offer does not follow it.</param>
    public ZoneModel(string name, PowerSystem system, Technology? added = null)
    {
        Name = name;
        System = added is null ? system : system with { Technologies = [.. system.Technologies, added] };
        Given = Market.GivenFlows(System);

        // Sums are taken in the order of the names, so that not even their last digits depend on the list's.
        double[] ResidualOf(PowerSystem some)
        {
            double[] residual = [.. Given[Dispatch.DemandName]];
            foreach (
                var profiled in some.Technologies.OfType<Profiled>().OrderBy(one => one.Name, StringComparer.Ordinal)
            )
            {
                TensorPrimitives.Subtract(residual, Given[profiled.Name], residual);
            }

            return residual;
        }

        Residual = ResidualOf(System);
        Load = Flows.Excess(added is null ? Residual : ResidualOf(system), over: new double[Residual.Length]);

        var competitors = System.Technologies.OfType<Competitor>().OrderBy(one => one.Name, StringComparer.Ordinal);
        Offers = [.. competitors.Select(competitor => (competitor, PlantMarket.Offer(competitor, Load)))];
    }

    public string Name { get; }

    public PowerSystem System { get; }

    /// <summary>The demand and the profiles, by name.</summary>
    public Dictionary<string, double[]> Given { get; }

    /// <summary>The demand less the profiles.</summary>
    public double[] Residual { get; }

    /// <summary>The positive residual load, which flexible plants' offers follow.</summary>
    public double[] Load { get; }

    public List<(Competitor Technology, double[] Offer)> Offers { get; }

    public static bool IsStore(Technology technology) => technology is Competitor and not Plant { Budget: null };

    /// <summary>What all plants without a budget offer beyond the residual load.</summary>
    public double[] Margin()
    {
        var margin = new double[Residual.Length];
        foreach (var (_, offer) in Offers.Where(one => !IsStore(one.Technology)))
            TensorPrimitives.Add(margin, offer, margin);
        TensorPrimitives.Subtract(margin, Residual, margin);
        return margin;
    }
}
