using System.CommandLine;
using System.Text.Json;

namespace Workbench.Cli;

/// <summary><c>workbench inspect</c>: says what the readers make of files.</summary>
internal static class InspectCommand
{
    public static Command Create()
    {
        var files = new Argument<string[]>("FILE")
        {
            Description = "Files, or folders of them",
            Arity = ArgumentArity.OneOrMore,
        };
        var json = new Option<bool>("--json")
        {
            Description = "Print an object for one file, and a list of them for several",
        };
        var zone = new Option<string>("--time-zone")
        {
            Description = "TimeZone: of stamps without an offset, such as UTC or Europe/Budapest",
        };
        var dayFirst = new Option<bool?>("--day-first")
        {
            Description = "DayFirst: true if 01/02/2024 is 1 February, false if it is 2 January",
        };
        var comma = new Option<bool?>("--decimal-comma")
        {
            Description = "DecimalComma: true for 1.234,5 and false for 1,234.5",
        };
        var encoding = new Option<string>("--encoding") { Description = "Encoding: such as windows-1250" };
        var timeColumn = new Option<string>("--time-column") { Description = "TimeColumn: the column with the times" };
        var header = new Option<int?>("--header-line")
        {
            Description = "HeaderLine: the line with the column names, or 0 if there is none",
        };
        var sheet = new Option<string>("--sheet") { Description = "Sheet: of a workbook" };
        var command = new Command(
            "inspect",
            "Say what the readers make of files: the format, and each variable as it is stored."
        )
        {
            files,
            json,
            zone,
            dayFirst,
            comma,
            encoding,
            timeColumn,
            header,
            sheet,
        };
        command.SetAction(given =>
            Run(
                given.GetRequiredValue(files),
                given.GetValue(json),
                new()
                {
                    TimeZone = given.GetValue(zone),
                    DayFirst = given.GetValue(dayFirst),
                    DecimalComma = given.GetValue(comma),
                    Encoding = given.GetValue(encoding),
                    TimeColumn = given.GetValue(timeColumn),
                    HeaderLine = given.GetValue(header),
                    Sheet = given.GetValue(sheet),
                }
            )
        );
        return command;
    }

    private static int Run(string[] names, bool json, ReadOptions options)
    {
        var paths = names.SelectMany(name => FileFormats.Find(name).DefaultIfEmpty(name)).ToList();
        var found = paths.ConvertAll(path =>
        {
            try
            {
                var inspection = Inspection.Of(path, options);
                if (json)
                    return inspection;
                var table = inspection.ToTable(path);
                Terminal.Line(table.Title);
                Terminal.Table(
                    table.Columns,
                    table.Rows.Select(row =>
                        row.Select(cell =>
                            cell is double mean ? FormattableString.Invariant($"{mean:G6}") : Table.Label(cell)
                        )
                    )
                );
                return inspection;
            }
            catch (WorkbenchException error)
            {
                var flag = System.Text.RegularExpressions.Regex.Match(
                    error.Message,
                    "[Ss]et (TimeZone|DayFirst|DecimalComma|TimeColumn|Sheet)"
                );
                Console.Error.WriteLine(
                    error.Message
                        + (
                            flag.Success
                                ? $" Here that is --{JsonNamingPolicy.KebabCaseLower.ConvertName(flag.Groups[1].Value)}."
                                : ""
                        )
                );
                return null;
            }
        });
        if (json && found is not [null])
            Console.WriteLine(JsonSerializer.Serialize<object?>(found.Count == 1 ? found[0] : found, Json.Options));
        return found.Contains(null) ? 1 : 0;
    }
}
