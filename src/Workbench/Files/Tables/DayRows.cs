using System.Text.RegularExpressions;

namespace Workbench;

/// <summary>Turns a table with a row for each day and a column for each hour or period into one with a row for each.</summary>
internal static class DayRows
{
    private const int FewestPeriods = 23;

    // 7, H07, Hour 7, HE7, 2A, 7h or 06-07
    private static readonly Regex Numbered = new(
        @"^(?<word>\p{L}{0,10}(?: ending)?)[ _.]?(?<number>[0-9]{1,3}(?:[ABX*]|\s*[-–]\s*[0-9]{1,2})?)h?$",
        Patterns.AnyCase
    );

    private static readonly Regex PeriodWord = new(
        "^(?:|h|he|hb|hh|p|q|sp|v|hour.*|hr|hora|ora|heure|stunde|period.*|interval)$",
        Patterns.AnyCase
    );

    /// <summary>The columns that are named by times of day, or by their numbers; none if they do not fill a day.</summary>
    public static List<RawColumn> PeriodsIn(RawTable table)
    {
        var clocks = table.Columns.Where(column => TimeSpelling.IsClock(LabelOf(column))).ToList();
        if (clocks.Count >= FewestPeriods)
            return clocks;

        var numbered = table
            .Columns.Where(column =>
                Numbered.Match(LabelOf(column)) is { Success: true } match
                && PeriodWord.IsMatch(match.Groups["word"].Value)
            )
            .ToList();
        var fillDay = NumberedTimes.PeriodsOf(numbered.Count) is not null;
        return fillDay && NumberOf(numbered[0]).TrimStart('0') is "" or "1" or ['-' or '–', ..] ? numbered : [];
    }

    /// <summary>The periods as rows, with the columns that say what each day's row is about.</summary>
    public static RawTable Unfolded(RawTable table, List<RawColumn> periods, IEnumerable<RawColumn> kept)
    {
        var areClocks = TimeSpelling.IsClock(LabelOf(periods[0]));
        var labels = periods.ConvertAll(column => areClocks ? LabelOf(column) : NumberOf(column));
        if (areClocks && labels[^1].Trim('0', ':').Length == 0)
            labels[^1] = "24:00";

        // Further columns are there for the day on which clocks are put back, and are empty on all others.
        var inDay = NumberedTimes.PeriodsOf(periods.Count) ?? periods.Count;
        bool IsRepeat(int period) =>
            labels[period].Any(mark => char.IsLetter(mark) || mark == '*') || labels.IndexOf(labels[period]) < period;
        var regular = Enumerable
            .Range(0, periods.Count)
            .Where(period => periods.Count == inDay || !IsRepeat(period))
            .Take(inDay)
            .ToHashSet();

        var cells = new List<(int Row, int Period)>();
        for (var row = 0; row < table.Rows; row++)
        {
            var present = Enumerable
                .Range(0, periods.Count)
                .Where(period => regular.Contains(period) || periods[period].Number(row) is not double.NaN);
            cells.AddRange(present.Select(period => (row, period)));
        }

        var word = Numbered.Match(LabelOf(periods[0])).Groups["word"].Value;
        var ofNumbers = TimeNames.SaysEnd(word) ? "Hour ending" : "Hour";
        var name = areClocks ? "Time" : ofNumbers;
        var units = periods.Select(column => column.Unit).Distinct().ToList();
        RawColumn[] columns =
        [
            .. kept.Select(column => new GatheredColumn(column.Name, at => (column, cells[at].Row))),
            new TextColumn(name, (at, _) => labels[cells[at].Period], DecimalComma: new(false)),
            new GatheredColumn("value", at => (periods[cells[at].Period], cells[at].Row))
            {
                Unit = units.Count == 1 ? units[0] : null,
            },
        ];
        return table with
        {
            Columns = columns,
            Rows = cells.Count,
            Line = at => $"{table.Line(cells[at].Row)} under '{periods[cells[at].Period].Name}'",
        };
    }

    private static string LabelOf(RawColumn column) => UnitWords.Strip(column.Name.Split(TextHeader.BetweenRows)[^1]);

    private static string NumberOf(RawColumn column) => Numbered.Match(LabelOf(column)).Groups["number"].Value;
}
