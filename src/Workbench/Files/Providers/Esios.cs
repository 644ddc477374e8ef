namespace Workbench;

/// <summary>ESIOS, of Red Eléctrica: a long table of indicators, with decimal points between semicolons.</summary>
internal sealed class Esios : Provider
{
    public override string Format => "esios";

    public override Dialect? Recognise(TextExcerpt text) =>
        text.Matches("^id,name,geoid,geoname,value,datetime")
            ? new(Format)
            {
                DecimalComma = false,
                Keys = ["id", "name", "geoname"],
                ValueColumn = "value",
            }
            : null;
}
