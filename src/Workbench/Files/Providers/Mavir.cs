namespace Workbench;

/// <summary>MAVIR's workbooks: MW, stamped at the end of each interval.</summary>
internal sealed class Mavir : Provider
{
    public override string Format => "mavir";

    public override Dialect? Recognise(TextExcerpt text) =>
        text.Matches("^Időpont,") && (text.Container == "xlsx" || text.Matches(@"^[0-9.]{10} [0-9:]{8} \+0[12]00,"))
            ? new(Format)
            {
                UsualZone = "Europe/Budapest",
                Unit = _ => "MW",
                Stamp = _ => Stamp.End,
            }
            : null;
}
