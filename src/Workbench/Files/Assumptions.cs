namespace Workbench;

/// <summary>Wording for what a reader took a file to mean.</summary>
internal static class Assumptions
{
    public static string About(Stamp stamp, TimeSpan step)
    {
        var length = Names.Duration(step);
        return stamp switch
        {
            Stamp.End => $"A value stands for the {length} before its stamp.",
            Stamp.Middle => $"A value stands for the {length} around its stamp.",
            Stamp.Instant => $"The values are instants, and each {length} gets the mean of those at its two ends.",
            _ => $"A value stands for the {length} from its stamp on.",
        };
    }
}
