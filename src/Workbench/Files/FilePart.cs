namespace Workbench;

/// <summary>The part of a series that one of several files holds.</summary>
internal sealed record FilePart(string Path, TimeSeries Series)
{
    // A revision changes values by less than this share.
    private const double RevisedShare = 0.1;

    /// <summary>Files that follow each other in time, as one series. Those of different plants are refused.</summary>
    public static TimeSeries Join(IReadOnlyList<FilePart> parts)
    {
        foreach (var (index, part) in parts.Index())
        {
            if (parts.Take(index).FirstOrDefault(part.Contradicts) is { } other)
            {
                throw new WorkbenchException(
                    $"{other.Path} and {part.Path} hold different values for the same times, as those of two plants "
                        + "or zones do. Read each by itself, and add them up if you want their sum."
                );
            }
        }

        return DataFile.Join(parts.Select(part => part.Series));
    }

    private bool Contradicts(FilePart other)
    {
        var overlaps = Series.Axis.Start < other.Series.Axis.End && other.Series.Axis.Start < Series.Axis.End;
        if (!overlaps)
            return false;

        var step = new[] { Series.Axis.Step, other.Series.Axis.Step }.Min();
        var own = Series.Resample(step);
        var theirs = other.Series.Resample(step);
        var shared = 0;
        var active = 0;
        var differing = 0;
        foreach (var (one, another) in own.Data.Zip(theirs.On(own.Axis).Data))
        {
            var size = Math.Max(Math.Abs(one), Math.Abs(another));
            shared += double.IsNaN(size) ? 0 : 1;
            active += size > 0 ? 1 : 0;
            differing += Math.Abs(one - another) > RevisedShare * size ? 1 : 0;
        }

        var shorter = Math.Min(Stats.Count(own.Data), Stats.Count(theirs.Data));
        return 2 * shared > shorter && 2 * differing > active;
    }
}
