namespace Workbench;

/// <summary>The EIA's hourly grid monitor: hours ending, each with the abbreviation of its American zone.</summary>
internal sealed class Eia930 : Provider
{
    public override string Format => "eia-930";

    public override Dialect? Recognise(TextExcerpt text) =>
        text.Matches(@"^(Region|BA) Code,Timestamp \(Hour Ending\)")
            ? new(Format) { IsAmerican = true, DayFirst = false }
            : null;
}
