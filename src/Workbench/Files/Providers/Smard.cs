namespace Workbench;

/// <summary>SMARD, of the Bundesnetzagentur: MWh for intervals in German time.</summary>
internal sealed class Smard : Provider
{
    public override string Format => "smard";

    public override Dialect? Recognise(TextExcerpt text) =>
        text.Matches("^(Datum von,Datum bis|Datum,Anfang,Ende|Start date,End date|Date,Start,End),.*MWh")
            ? new(Format) { UsualZone = "Europe/Berlin" }
            : null;
}
