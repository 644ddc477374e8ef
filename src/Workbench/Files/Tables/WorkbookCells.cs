using System.Globalization;
using System.IO.Compression;
using System.Xml;

namespace Workbench;

/// <summary>Writes a workbook's cells as text, with dates by the workbook's own date system.</summary>
/// <param name="countsFrom1904">Whether days count from 1904, as in workbooks that began on a Mac.</param>
internal sealed class WorkbookCells(bool countsFrom1904)
{
    private const int DaysFrom1900To1904 = 1462;

    // The library takes every workbook to count its days from here.
    private static readonly DateTime DayZero = new(1899, 12, 30);

    // The formats cut off fractions, so adding this rounds to the nearest second.
    private static readonly TimeSpan HalfSecond = TimeSpan.FromSeconds(0.5);

    private bool _hasSeenDate;

    /// <summary>Whether days count from 1904, but no cell so far was a date to which that could be applied.</summary>
    public bool MayHideDates => countsFrom1904 && !_hasSeenDate;

    public static WorkbookCells Of(Stream workbook)
    {
        using var zip = new ZipArchive(workbook, ZipArchiveMode.Read, leaveOpen: true);
        using var settings = XmlReader.Create(zip.GetEntry("xl/workbook.xml")!.Open(), new() { CloseInput = true });
        while (settings.Read())
        {
            if (settings.LocalName == "workbookPr" && settings.GetAttribute("date1904") is "1" or "true")
                return new(countsFrom1904: true);
        }

        return new(countsFrom1904: false);
    }

    // A fraction is written with all its digits, so that it can never be taken for grouped thousands.
    public string Text(object? cell) =>
        cell switch
        {
            // A time of day without a date arrives on the first day, and 24:00 on the second.
            DateTime time when time - DayZero <= TimeSpan.FromDays(1) => ClockText(time - DayZero),
            DateTime time => DateText(time),
            TimeSpan clock => ClockText(clock),
            double number when !double.IsInteger(number) => number.ToString("E16", CultureInfo.InvariantCulture),
            _ => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
        };

    private static string ClockText(TimeSpan sinceMidnight)
    {
        var rounded = sinceMidnight + HalfSecond;
        return $"{(int)rounded.TotalHours:00}:{rounded.Minutes:00}:{rounded.Seconds:00}";
    }

    private string DateText(DateTime asFrom1900)
    {
        _hasSeenDate = true;
        var time = countsFrom1904 ? asFrom1900.AddDays(DaysFrom1900To1904) : asFrom1900;
        var format = time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss";
        return (time + HalfSecond).ToString(format, CultureInfo.InvariantCulture);
    }
}
