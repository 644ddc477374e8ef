using Spectre.Console;

namespace Workbench.Cli;

/// <summary>What the tool shows while it works.</summary>
internal static class Terminal
{
    private const int WidthInPipes = 200;

    public static void ShowProgress() => Host.OfProcess = Host.OfProcess with { NewProgressView = () => Show };

    /// <summary>A line that the next one replaces. Logs and pipes get none.</summary>
    public static void Status(string text)
    {
        if (Console.IsErrorRedirected || Console.WindowWidth < 2)
            return;
        var width = Console.WindowWidth - 1;
        Console.Error.Write($"\r{text.PadRight(width)[..width]}\r");
    }

    public static void Line(string text)
    {
        Status("");
        Console.WriteLine(text);
    }

    public static void Table(IEnumerable<string> columns, IEnumerable<IEnumerable<string>> rows)
    {
        var table = new Spectre.Console.Table().Border(TableBorder.Simple).AddColumns([.. columns]);
        foreach (var row in rows)
            table.AddRow(row.Select(cell => new Text(cell)));
        if (Console.IsOutputRedirected)
            AnsiConsole.Profile.Width = WidthInPipes;
        AnsiConsole.Write(table);
    }

    private static void Show(Work work) => Status(work.Ended ? "" : $"{work.Title}: {100 * work.Progress:0} %");
}
