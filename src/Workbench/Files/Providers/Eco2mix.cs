namespace Workbench;

/// <summary>
/// RTE's éCO2mix: MW in French time, with 24 hours on every day, and half-hours on rows of quarter-hours.
/// </summary>
internal sealed class Eco2mix : Provider
{
    public override string Format => "eco2mix";

    public override Dialect? Recognise(TextExcerpt text) =>
        text.Matches("^P.{1,2}rim.{1,2}tre,Nature,Date,Heures,")
            ? new(Format) { UsualZone = "Europe/Paris", Unit = UnitOf }
            : null;

    private static string? UnitOf(string name) =>
        name.Contains("co2", StringComparison.OrdinalIgnoreCase) ? "g/kWh" : "MW";
}
