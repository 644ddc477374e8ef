namespace Workbench;

/// <summary>Months differ in length, so a monthly mean is given to each of its days.</summary>
internal static class MonthlyMeans
{
    /// <summary>Whether the file says that it holds means, and has one for each month.</summary>
    public static bool AreIn(GridField field)
    {
        var gaps = field.Times.Zip(field.Times.Skip(1), (earlier, later) => (later - earlier).TotalDays).ToList();
        return field.IsOverTime && gaps.Count > 0 && gaps.Min() is >= 27.5 and <= 32;
    }

    public static GridField ByDay(GridField field)
    {
        var days = new List<DateTime>();
        var monthOfDay = new List<int>();
        foreach (var (month, stamp) in field.Times.Index())
        {
            var inMonth = field.Stamp == Stamp.End ? stamp.AddDays(-1) : stamp;
            var first = inMonth.Date.AddDays(1 - inMonth.Day);
            for (var day = first; day.Month == first.Month; day = day.AddDays(1))
            {
                days.Add(day);
                monthOfDay.Add(month);
            }
        }

        double[][] Read(int first, int count, int[] places)
        {
            var months = monthOfDay.GetRange(first, count);
            var byPlace = field.Read(months[0], months[^1] - months[0] + 1, places);
            return Array.ConvertAll(byPlace, means => months.Select(month => means[month - months[0]]).ToArray());
        }

        return field with
        {
            Times = [.. days],
            Read = Read,
            Stamp = Stamp.Start,
            Releases = field.Releases is { } releases ? [.. monthOfDay.Select(month => releases[month])] : null,
        };
    }
}
