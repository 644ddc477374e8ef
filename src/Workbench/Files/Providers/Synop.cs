namespace Workbench;

/// <summary>Météo-France's SYNOP messages: every station in one table, in UTC and SI units, and no places.</summary>
internal sealed class Synop : Provider
{
    public override string Format => "synop";

    public override Dialect? Recognise(TextExcerpt text) =>
        text.Matches("^numer_sta,date,")
            ? new(Format)
            {
                UsualZone = "UTC",
                Keys = ["numer_sta"],
                Unit = UnitOf,
            }
            : null;

    private static string? UnitOf(string name) =>
        name switch
        {
            "t" or "td" or "tn12" or "tn24" or "tx12" or "tx24" or "tminsol" => "K",
            "pmer" or "pres" => "Pa",
            "ff" or "raf10" or "rafper" => "m/s",
            _ => null,
        };
}
