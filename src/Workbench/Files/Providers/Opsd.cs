namespace Workbench;

/// <summary>Open Power System Data's time series, whose units follow from the columns' names.</summary>
internal sealed class Opsd : Provider
{
    public override string Format => "opsd";

    public override Dialect? Recognise(TextExcerpt text) =>
        text.Matches("^utc_timestamp,cet_cest_timestamp") ? new(Format) { Unit = UnitOf } : null;

    private static string UnitOf(string name)
    {
        if (name.Contains("_profile", StringComparison.Ordinal))
            return "capacity factor";
        return name.Contains("_price", StringComparison.Ordinal) ? "EUR/MWh" : "MW";
    }
}
