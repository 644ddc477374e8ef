namespace Workbench;

/// <summary>
/// What the columns of a list of turbines are called: by us, by the registers of Canada, the United States and Germany,
/// by OPSD and by powerplantmatching. A name that can mean something else, as "number" or "height", has no meaning.
/// </summary>
internal static class RegisterNames
{
    public static readonly string[] Latitudes =
    [
        "latitude",
        "lat",
        "ylat",
        "Breitengrad",
        "Koordinate: Breitengrad (WGS84)",
    ];

    public static readonly string[] Longitudes =
    [
        "longitude",
        "lon",
        "lng",
        "long",
        "xlong",
        "Laengengrad",
        "Längengrad",
        "Koordinate: Längengrad (WGS84)",
    ];

    public static readonly string[] HubHeights =
    [
        "hub height",
        "hub height m",
        "t_hh",
        "Nabenhoehe",
        "Nabenhöhe",
        "Nabenhöhe der Windenergieanlage",
        "Navhøjde",
    ];

    public static readonly string[] Diameters =
    [
        "rotor diameter",
        "rotor diameter m",
        "diameter",
        "t_rd",
        "Rotordurchmesser",
        "Rotordurchmesser der Windenergieanlage",
    ];

    public static readonly string[] Types =
    [
        "type",
        "turbine type",
        "turbine model",
        "model",
        "t_model",
        "Typenbezeichnung",
        "turbine",
    ];

    public static readonly string[] Farms =
    [
        "name",
        "farm",
        "project name",
        "p_name",
        "NameWindpark",
        "Name des Windparks",
    ];

    public static readonly string[] Counts =
    [
        "count",
        "turbines",
        "number of turbines",
        "no. of turbines",
        "turbine count",
        "quantity",
        "Anzahl",
    ];

    public static readonly string[] Commissionings =
    [
        "commissioned",
        "commissioning date",
        "commissioning",
        "commissioning year",
        "p_year",
        "DateIn",
        "start year",
        "Inbetriebnahmedatum",
        "Inbetriebnahmedatum der Einheit",
    ];

    public static readonly string[] Decommissionings =
    [
        "decommissioned",
        "decommissioning date",
        "decommissioning",
        "decommissioning year",
        "date of decommissioning",
        "retired",
        "retired year",
        "retirement year",
        "retirement date",
        "end of operation",
        "d_year",
        "DateOut",
        "DatumEndgueltigeStilllegung",
        "Datum der endgültigen Stilllegung",
        "Stilllegungsdatum",
    ];

    public static readonly string[] Statuses =
    [
        "status",
        "operating status",
        "operational status",
        "development status",
        "Betriebs-Status",
        "EinheitBetriebsstatus",
    ];

    public static readonly string[] Fuels = ["Fueltype", "fuel", "energy_source_level_2", "Energieträger"];

    /// <summary>These are one turbine's.</summary>
    public static readonly string[] Ratings =
    [
        .. InBothUnits(
            "rating",
            "rated power",
            "turbine rated capacity",
            "turbine capacity",
            "turbine rating",
            "power"
        ),
        "t_cap",
        "capacity_individual_turbine",
    ];

    /// <summary>These are a whole row's, however many turbines it counts.</summary>
    public static readonly string[] Capacities =
    [
        .. InBothUnits(
            "capacity",
            "installed capacity",
            "farm capacity",
            "total capacity",
            "rated capacity",
            "nominal power"
        ),
        "Nettonennleistung",
        "Nettonennleistung der Einheit",
        "Bruttoleistung",
        "Bruttoleistung der Einheit",
        "electrical_capacity",
    ];

    /// <summary>The column with each row's capacity. Only in powerplantmatching's list does a bare "Capacity" count.</summary>
    public static int? CapacityIn(Table table) =>
        table.Find(Capacities) ?? (table.Find("DateIn") is null ? null : table.Find("Capacity"));

    /// <summary>The kW in a unit of a column. Bare names are in kW, but for OPSD's and powerplantmatching's.</summary>
    public static double KilowattsPerUnit(string column) =>
        Names.Key(column) is [.., 'm', 'w'] or "electricalcapacity" or "capacityindividualturbine" or "capacity"
            ? 1000
            : 1;

    private static IEnumerable<string> InBothUnits(params string[] names) =>
        names.SelectMany(name => new[] { $"{name} kW", $"{name} MW" });
}
