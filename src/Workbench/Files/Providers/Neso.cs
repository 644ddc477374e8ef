namespace Workbench;

/// <summary>
/// The British operator's demand data: MW by date and settlement period, counted from local midnight.
/// </summary>
internal sealed class Neso : Provider
{
    public override string Format => "neso";

    public override Dialect? Recognise(TextExcerpt text) =>
        text.Matches(@"^(_id,)?SETTLEMENT_DATE,SETTLEMENT_PERIOD,(.*,)?ND\b")
            ? new(Format)
            {
                UsualZone = "Europe/London",
                DayFirst = true,
                Unit = _ => "MW",
            }
            : null;
}
