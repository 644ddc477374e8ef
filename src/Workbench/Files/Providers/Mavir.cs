namespace Workbench;

/// <summary>MAVIR's workbooks: MW, stamped at the end of each interval.</summary>
internal sealed class Mavir : Provider
{
    public override string Format => "mavir";

    public override Dialect? Recognise(TextExcerpt text) =>
        text.Container == "xlsx" && text.Matches("^Időpont,")
            ? new(Format)
            {
                UsualZone = "Europe/Budapest",
                Unit = _ => "MW",
                Stamp = _ => Stamp.End,
            }
            : null;
}
