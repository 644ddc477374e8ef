namespace Workbench;

/// <summary>ERCOT's reports: hours ending in Central time, with a flag on the repeated one.</summary>
internal sealed class Ercot : Provider
{
    public override string Format => "ercot";

    public override Dialect? Recognise(TextExcerpt text)
    {
        var isReport = text.Matches("^(DELIVERY_?DATE|OperDay),(HOUR_?ENDING|DeliveryHour),.*(DSTFlag|Repeated ?Hour)");
        if (!isReport && !text.Matches(@"^Hour[ _]?End(ing)?,COAST,.*\bERCOT\b"))
            return null;

        return new(Format)
        {
            UsualZone = "America/Chicago",
            DayFirst = false,
            Unit = name => name.Contains("price", StringComparison.OrdinalIgnoreCase) ? "USD/MWh" : "MW",
        };
    }
}
