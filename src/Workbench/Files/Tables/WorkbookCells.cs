using System.Globalization;
using System.IO.Compression;
using System.Text.RegularExpressions;
using System.Xml;

namespace Workbench;

/// <summary>Writes a workbook's cells as text, with dates by the workbook's own date system.</summary>
/// <param name="from1904">
/// The workbook's mark of days that count from 1904, as in those that began on a Mac: "1", "true", or anything else.
/// </param>
internal sealed class WorkbookCells(string? from1904)
{
    private const int DaysFrom1900To1904 = 1462;

    // The day on which a time of day with no date arrives. The library knows the mark only as "1".
    private readonly DateTime _dayZero = from1904 == "1" ? new(1904, 1, 1) : new(1899, 12, 31);

    // The formats cut off fractions, so adding this rounds to the nearest second.
    private static readonly TimeSpan HalfSecond = TimeSpan.FromSeconds(0.5);

    private static readonly Regex PercentFormat = new(@"^(?:""[^""]*""|\\.|[^""\\%])*%");

    private bool _hasSeenDate;

    /// <summary>Whether days count from 1904, but no cell so far was a date to which that could be applied.</summary>
    public bool MayHideDates => from1904 is "1" or "true" && !_hasSeenDate;

    public static WorkbookCells Of(Stream workbook)
    {
        var isZip = workbook.ReadByte() == 'P';
        var from1904 = isZip ? MarkOf1904(workbook) : null;
        workbook.Position = 0;
        return new(from1904);
    }

    /// <summary>Whether a number format multiplies by 100. A sign in quotes or after a backslash is mere text.</summary>
    public static bool IsPercent(string? format) =>
        format is not null && format.Contains('%') && PercentFormat.IsMatch(format);

    // A fraction is written with all its digits, so that it can never be taken for grouped thousands.
    public string Text(object? cell) =>
        cell switch
        {
            // A time of day without a date arrives on the first day, and 24:00 on the second.
            DateTime time when time - _dayZero <= TimeSpan.FromDays(1) => ClockText(time - _dayZero),
            DateTime time => DateText(time),
            TimeSpan clock => ClockText(clock),
            double number when !double.IsInteger(number) => number.ToString("E16", CultureInfo.InvariantCulture),
            _ => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
        };

    private static string? MarkOf1904(Stream workbook)
    {
        using var zip = new ZipArchive(workbook, ZipArchiveMode.Read, leaveOpen: true);
        if (zip.GetEntry("xl/workbook.xml") is not { } entry)
            return null;

        using var settings = XmlReader.Create(entry.Open(), new() { CloseInput = true });
        while (settings.Read())
        {
            if (settings.LocalName == "workbookPr")
                return settings.GetAttribute("date1904");
        }

        return null;
    }

    private static string ClockText(TimeSpan sinceMidnight)
    {
        var rounded = sinceMidnight + HalfSecond;
        return $"{(int)rounded.TotalHours:00}:{rounded.Minutes:00}:{rounded.Seconds:00}";
    }

    private string DateText(DateTime asRead)
    {
        _hasSeenDate = true;
        var time = from1904 == "true" ? asRead.AddDays(DaysFrom1900To1904) : asRead;

        var format = time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss";
        return (time + HalfSecond).ToString(format, CultureInfo.InvariantCulture);
    }
}
