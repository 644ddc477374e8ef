namespace Workbench;

/// <summary>Tables that set several power systems or pathways side by side.</summary>
public static class SystemTables
{
    private const double MegawattHoursPerGigawattHour = 1e3;

    /// <summary>Dispatches named systems, and lists what each achieves in a row.</summary>
    public static Table Outcomes(this IEnumerable<KeyValuePair<string, PowerSystem>> systems) =>
        OutcomesOf("System", [.. systems.Select(system => KeyValuePair.Create(system.Key, system.Value.Run()))]);

    /// <summary>
    /// The TWh of some flows along the years of named pathways, under one historical year's conditions.
    /// </summary>
    public static Table EnergiesUnder(
        this IEnumerable<KeyValuePair<string, Pathway>> pathways,
        int conditions,
        params IEnumerable<string> flows
    )
    {
        var all = pathways.ToList();
        Require.That(all.Count > 0, "There is no pathway to list.");
        var years = all[0].Value.FutureYears;

        var rows = new List<IEnumerable<object>>();
        foreach (var flow in flows)
        {
            foreach (var (name, pathway) in all)
            {
                var energies = years.Select(year => pathway[conditions, year].Energy(flow));
                rows.Add([
                    $"{flow}, {name}",
                    .. energies.Select(energy => energy / Dispatch.MegawattHoursPerTerawattHour),
                ]);
            }
        }
        var provenance = Provenance.Of(all.Select(entry => entry.Value[conditions, years[0]].System.Provenance));
        return new(
            $"TWh under the conditions of {conditions}",
            ["", .. years.Select(year => $"{year}")],
            rows,
            provenance
        );
    }

    internal static Table OutcomesOf(string corner, IReadOnlyList<KeyValuePair<string, Dispatch>> dispatches)
    {
        string[] columns =
        [
            corner,
            "Renewable share",
            "Counting imports",
            "Curtailed share",
            "Hours with curtailment",
            "From storage (TWh)",
            "Peak pumping (MW)",
            "Unserved (GWh)",
        ];
        var rows = dispatches.Select(entry => Outcome(entry.Key, entry.Value));
        return new("Outcomes", columns, rows, Provenance.Of(dispatches.Select(entry => entry.Value.System.Provenance)));
    }

    private static object[] Outcome(string name, Dispatch dispatch)
    {
        var storages = dispatch.System.Technologies.OfType<PumpedStorage>().ToList();
        var pumping = storages.ConvertAll(storage => dispatch[Dispatch.PumpingName(storage)]);
        return
        [
            name,
            dispatch.RenewableShare,
            dispatch.RenewableShareWithImports,
            dispatch.CurtailedShare,
            dispatch.Curtailed.HoursAbove(0),
            storages.Sum(storage => dispatch.Energy(storage.Name)) / Dispatch.MegawattHoursPerTerawattHour,
            pumping.Count > 0 ? pumping.Sum().Quantile(1) : 0,
            dispatch.Unserved.Energy() / MegawattHoursPerGigawattHour,
        ];
    }
}
