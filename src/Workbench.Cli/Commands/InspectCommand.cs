using System.CommandLine;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Workbench.Cli;

/// <summary><c>workbench inspect</c>: says what the readers make of files.</summary>
internal sealed class InspectCommand : Command
{
    private static readonly Regex AdviceToSet = new(
        "[Ss]et (?<setting>TimeZone|DayFirst|DecimalComma|TimeColumn|HeaderLine|Sheet|Unit|Stamp|Repeats|RunningSum|Year"
            + @"|SpringHourFilled|AutumnHourSummed)\b|with (?<setting>Where) ="
    );

    private readonly Argument<string[]> _files = new("FILE")
    {
        Description = "Files, or folders of them",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<bool> _json = new("--json")
    {
        Description = "Print an object for one file, and a list of them for several",
    };

    private readonly Option<string> _timeZone = new("--time-zone")
    {
        Description = "TimeZone: of stamps without an offset, such as UTC or Europe/Budapest",
    };

    private readonly Option<bool?> _dayFirst = new("--day-first")
    {
        Description = "DayFirst: true if 01/02/2024 is 1 February, false if it is 2 January",
    };

    private readonly Option<bool?> _decimalComma = new("--decimal-comma")
    {
        Description = "DecimalComma: true for 1.234,5 and false for 1,234.5",
    };

    private readonly Option<string> _encoding = new("--encoding") { Description = "Encoding: such as windows-1250" };

    private readonly Option<string> _timeColumn = new("--time-column")
    {
        Description = "TimeColumn: the column with the times",
    };

    private readonly Option<int?> _headerLine = new("--header-line")
    {
        Description = "HeaderLine: the line with the column names, or 0 if there is none",
    };

    private readonly Option<string> _sheet = new("--sheet") { Description = "Sheet: of a workbook" };

    private readonly Option<string> _unit = new("--unit") { Description = "Unit: of the values, such as MW" };

    private readonly Option<Stamp?> _stamp = new("--stamp") { Description = "Stamp: what a stamp stands for" };

    private readonly Option<Repeats> _repeats = new("--repeats")
    {
        Description = "Repeats: what to do when one time has several values",
    };

    private readonly Option<bool?> _runningSum = new("--running-sum")
    {
        Description = "RunningSum: true if radiation is summed since midnight",
    };

    private readonly Option<int?> _year = new("--year") { Description = "Year: to put a typical year in" };

    private readonly Option<bool> _springHourFilled = new("--spring-hour-filled")
    {
        Description = "SpringHourFilled: leave out the rows of the hour that clocks skip",
    };

    private readonly Option<bool> _autumnHourSummed = new("--autumn-hour-summed")
    {
        Description = "AutumnHourSummed: one row holds the sum of the two hours that clocks repeat",
    };

    private readonly Option<string[]> _where = new("--where")
    {
        Description = "Where: keep the rows with COLUMN=TEXT; may be repeated",
    };

    public InspectCommand()
        : base("inspect", "Say what the readers make of files: the format, each variable, and what they assume.")
    {
        Add(_files);
        Add(_json);
        Add(_timeZone);
        Add(_dayFirst);
        Add(_decimalComma);
        Add(_encoding);
        Add(_timeColumn);
        Add(_headerLine);
        Add(_sheet);
        Add(_unit);
        Add(_stamp);
        Add(_repeats);
        Add(_runningSum);
        Add(_year);
        Add(_springHourFilled);
        Add(_autumnHourSummed);
        Add(_where);
        SetAction(Run);
    }

    private int Run(ParseResult given)
    {
        var names = given.GetRequiredValue(_files);
        var asJson = given.GetValue(_json);
        var options = ReadOptionsFrom(given);
        var paths = names.SelectMany(name => FileFormats.Find(name).DefaultIfEmpty(name)).ToList();
        var inspections = paths.ConvertAll(path => Inspect(path, options, printTable: !asJson));
        if (asJson)
            PrintJson(inspections);
        return inspections.Exists(inspection => inspection is null || inspection.Failure() is not null) ? 1 : 0;
    }

    private ReadOptions ReadOptionsFrom(ParseResult given) =>
        new()
        {
            TimeZone = given.GetValue(_timeZone),
            DayFirst = given.GetValue(_dayFirst),
            DecimalComma = given.GetValue(_decimalComma),
            Encoding = given.GetValue(_encoding),
            TimeColumn = given.GetValue(_timeColumn),
            HeaderLine = given.GetValue(_headerLine),
            Sheet = given.GetValue(_sheet),
            Unit = given.GetValue(_unit),
            Stamp = given.GetValue(_stamp),
            Repeats = given.GetValue(_repeats),
            RunningSum = given.GetValue(_runningSum),
            Year = given.GetValue(_year),
            SpringHourFilled = given.GetValue(_springHourFilled),
            AutumnHourSummed = given.GetValue(_autumnHourSummed),
            Where = given.GetValue(_where) is { Length: > 0 } filters ? Filter(filters) : null,
        };

    private static Dictionary<string, string> Filter(string[] filters)
    {
        var where = new Dictionary<string, string>();
        foreach (var filter in filters)
        {
            if (filter.Split('=', 2) is not [var column, var text])
                throw new WorkbenchException($"--where takes COLUMN=TEXT, and '{filter}' has no '='.");
            where[column] = text;
        }

        return where;
    }

    /// <summary>For a file that cannot be read, prints why and returns null.</summary>
    private static Inspection? Inspect(string path, ReadOptions options, bool printTable)
    {
        try
        {
            var inspection = Inspection.Of(path, options);
            if (printTable)
            {
                PrintTable(inspection.ToTable(path));
                foreach (var remark in inspection.Failure() is null ? inspection.Remarks() : [])
                    Terminal.Line(WithFlag(remark));
            }

            if (inspection.Failure() is { } failure)
                Console.Error.WriteLine(WithFlag(failure));
            return inspection;
        }
        catch (WorkbenchException error)
        {
            Console.Error.WriteLine(WithFlag(error.Message));
            return null;
        }
    }

    private static void PrintTable(Table table)
    {
        Terminal.Line(table.Title);
        Terminal.Table(table.Columns, table.Rows.Select(row => row.Select(CellText)));

        static string CellText(object? cell) =>
            cell is double number ? FormattableString.Invariant($"{number:G6}") : Table.Label(cell);
    }

    private static void PrintJson(List<Inspection?> inspections)
    {
        object? content = inspections.Count == 1 ? inspections[0] : inspections;
        if (content is not null)
            Console.WriteLine(JsonSerializer.Serialize(content, Json.Options));
    }

    /// <summary>Where a reader's error advises a setting, adds the flag that sets it here.</summary>
    private static string WithFlag(string message)
    {
        var settings = AdviceToSet.Matches(message).Select(advice => advice.Groups["setting"].Value).Distinct();
        var flags = settings.Select(setting => $"--{JsonNamingPolicy.KebabCaseLower.ConvertName(setting)}").ToList();
        return flags.Count == 0 ? message : $"{message} Here that is {string.Join(" or ", flags)}.";
    }
}
