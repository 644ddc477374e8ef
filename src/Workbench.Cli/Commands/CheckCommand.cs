using System.CommandLine;
using System.Text.Json;

namespace Workbench.Cli;

/// <summary><c>workbench check</c>: holds an area's observations against its weather.</summary>
internal sealed class CheckCommand : Command
{
    private const int MostRowsOfKind = 12;

    private readonly Argument<string> _area = new("AREA")
    {
        Description = "A built-in area, a country's code or name, or an area file",
    };

    private readonly DataOption _data = new();

    private readonly Option<bool> _json = new("--json") { Description = "Print every fault as JSON" };

    private readonly Option<string> _output = new("--out")
    {
        Description = "A folder for a page with the figures, and for the faults as CSV",
        HelpName = "DIR",
    };

    public CheckCommand()
        : base(
            "check",
            "Find level shifts (changepoints), shifted clocks, spikes and other faults. It changes nothing."
        )
    {
        Add(_area);
        Add(_data);
        Add(_json);
        Add(_output);
        SetAction((given, cancellationToken) => Task.Run(() => Run(given, cancellationToken), cancellationToken));
    }

    private static void Print(Area area, AreaCheck found)
    {
        Terminal.Line($"{area}");
        foreach (var check in found.Checks)
        {
            Terminal.Line($"\n{check}. {check.Assessment}");
            var longest = check
                .Faults.GroupBy(fault => fault.Kind)
                .SelectMany(same => same.OrderByDescending(fault => fault.Hours).Take(MostRowsOfKind));
            var shown = longest.OrderBy(fault => fault.From).ToList();
            string[] Row(Fault fault) =>
                [
                    Fault.Word(fault.Kind),
                    Names.Time(fault.From),
                    Names.Time(fault.Until),
                    fault.SizeInWords(check.Series.Unit),
                    Mending.Remedy(fault),
                ];

            if (shown.Count > 0)
                Terminal.Table(["Fault", "From (UTC)", "Until (UTC)", "Size", "When cleaned"], shown.Select(Row));
            if (shown.Count < check.Faults.Count)
                Terminal.Line($"{check.Faults.Count - shown.Count} shorter ones are in --json and --out.");
        }

        foreach (var reason in found.LeftOut)
            Terminal.Line($"\nNot checked: {reason}");
    }

    private static void PrintJson(Area area, AreaCheck found)
    {
        var series = found.Checks.Select(check => new
        {
            check.Series.Name,
            Unit = check.Series.Unit.Symbol(),
            Agreement = Saving.OrNull(check.Agreement),
            AgreementAsGiven = Saving.OrNull(check.AgreementAsGiven),
            check.Warnings,
            check.Faults,
        });
        var report = new
        {
            Version = 1,
            Area = area.Name,
            area.Data,
            Series = series,
            NotChecked = found.LeftOut,
        };
        Console.WriteLine(JsonSerializer.Serialize(report, Json.Options));
    }

    private static string WritePage(Area area, AreaCheck found, string folder)
    {
        var title = $"Check of {area.Title}";
        var parts = found.Checks.Select(Views.Render).Prepend(Views.Render(found));
        var heading = $"<h1>{Html.Text(title)}</h1>{Page.SyntheticBanner(area.Provenance.IsSynthetic)}";
        var body = Html.PageAssets + heading + string.Concat(parts) + Views.Render(area.Provenance);
        var page = Path.GetFullPath(Path.Combine(folder, "check.html"));
        Storage.WriteText(page, Page.Render(title, body));

        object?[] Row(SeriesCheck check, Fault fault) =>
            [check.Series.Name, Fault.Word(fault.Kind), fault.From, fault.Until, fault.Size, fault.Doubt];
        var rows = found.Checks.SelectMany(check => check.Faults, Row);
        Saving.WriteCsv(
            Path.Combine(folder, "faults.csv"),
            ["series", "fault", "from", "until", "size", "doubt"],
            rows
        );
        return page;
    }

    private void Run(ParseResult given, CancellationToken cancellationToken)
    {
        var kind = DataKinds.Parse(given.GetRequiredValue(_data));
        var area = Catalog.Open(given.GetRequiredValue(_area), kind, paper: null, cancellationToken);
        var found = area.Check(cancellationToken);
        Require.That(found.Checks.Count > 0, $"Nothing of '{area.Name}' can be checked. {found}".Trim());
        if (given.GetValue(_json))
            PrintJson(area, found);
        else
            Print(area, found);

        if (given.GetValue(_output) is { } folder)
            Console.Error.WriteLine($"Open the figures: {WritePage(area, found, folder)}");
    }
}
