namespace Workbench;

/// <summary>Terna's download centre: Italian time, and a note on the filters at the end.</summary>
internal sealed class Terna : Provider
{
    public override string Format => "terna";

    public override Dialect? Recognise(TextExcerpt text) =>
        text.Matches("^Date,") && text.Matches("^Applied filters") ? new(Format) { UsualZone = "Europe/Rome" } : null;
}
