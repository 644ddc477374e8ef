namespace Workbench;

/// <summary>Costs for 2030 in euros, from PyPSA's technology-data 0.14.0, which the catalog has as <c>technology-costs</c>.</summary>
internal static class DefaultCosts
{
    public const string Backup = "backup";
    public const double Interest = 0.07;

    // High enough that building is always cheaper, so that it changes no solution that there is without it.
    public const double OfLostLoad = 1_000_000;

    private const double GasPerMegawattHour = 28.4158;
    private const double TonnesPerMegawattHourOfGas = 0.198;
    private const double EfficiencyOfTurbine = 0.41;

    public static IReadOnlyList<CostRow> Rows { get; } =
    [
        new("wind", "onwind", PerKilowatt: 1383.3059, FixedPercent: 1.2167, Lifetime: 30, Variable: 1.8033),
        new("wind-offshore", "offwind", PerKilowatt: 2114.991, FixedPercent: 2.3185, Lifetime: 30, Variable: 0.0267),
        new("pv", "solar-utility", PerKilowatt: 482.4785, FixedPercent: 2.4757, Lifetime: 40, Variable: 0),
        new(Backup, "OCGT", PerKilowatt: 581.3949, FixedPercent: 1.7795, Lifetime: 25, Variable: 6.0111),
    ];

    public static IReadOnlyDictionary<string, Cost> ByName { get; } =
        Rows.ToDictionary(row => row.Name, CostOf).AsReadOnly();

    /// <summary>The default that suits a carrier, by the words in its name. Onshore wind stands in for what is unknown.</summary>
    public static CostRow For(string carrier)
    {
        bool Has(params string[] words) =>
            words.Any(word => carrier.Contains(word, StringComparison.OrdinalIgnoreCase));

        var name = carrier switch
        {
            Backup => Backup,
            _ when Has("offshore") => "wind-offshore",
            _ when Has("pv", "solar") => "pv",
            _ => "wind",
        };
        return Rows.Single(row => row.Name == name);
    }

    /// <summary>A page that names the costs which some carriers were given, and credits them.</summary>
    public static string Describe(IEnumerable<string> carriers)
    {
        object?[] Row(string carrier)
        {
            var row = For(carrier);
            return [carrier, row.Technology, ByName[row.Name].PerMegawattYear, ByName[row.Name].PerMegawattHour];
        }

        string[] columns = ["Carrier", "Costed as", "EUR per MW and year", "EUR per MWh"];
        var table = new Table("Default costs for 2030", columns, carriers.Select(Row))
        {
            Note =
                $"From PyPSA's technology-data 0.14.0 (technology-costs), as annuities at {Interest:P0}, for the share of "
                + "a year that the snapshots cover. The backup is a gas turbine. Put in your own costs before you trust a result.",
        };
        return MarkdownTable.Of(table);
    }

    private static Cost CostOf(CostRow row)
    {
        var annuity = Interest / (1 - Math.Pow(1 + Interest, -row.Lifetime));
        var gasPerOutput = row.Name == Backup ? 1 / EfficiencyOfTurbine : 0;
        return new(row.Variable + gasPerOutput * GasPerMegawattHour)
        {
            PerMegawattYear = 1000 * row.PerKilowatt * (annuity + row.FixedPercent / 100),
            Emissions = gasPerOutput * TonnesPerMegawattHourOfGas,
        };
    }
}

/// <summary>A technology's figures as technology-data has them.</summary>
/// <param name="Name">Our name.</param>
/// <param name="Technology">Its name there.</param>
/// <param name="PerKilowatt">The investment.</param>
/// <param name="FixedPercent">The yearly upkeep, in per cent of the investment.</param>
/// <param name="Lifetime">In years.</param>
/// <param name="Variable">The cost of each MWh, without fuel.</param>
internal sealed record CostRow(
    string Name,
    string Technology,
    double PerKilowatt,
    double FixedPercent,
    double Lifetime,
    double Variable
);
