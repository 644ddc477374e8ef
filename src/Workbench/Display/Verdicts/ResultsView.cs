using System.Text.Json;

namespace Workbench;

/// <summary>Results beside the published figures, as HTML.</summary>
internal static class ResultsView
{
    /// <summary>
    /// The results, then the checks apart from them, then each distinct reason once, as a numbered note.
    /// </summary>
    public static string Render(string title, IReadOnlyList<Result> results)
    {
        var isCheck = results.ToLookup(result => result.Verdict == Verdict.Check);
        var figures = isCheck[false].OrderBy(result => result.Published is null).ToList();
        var checks = isCheck[true].ToList();
        var reasons = figures.Concat(checks).Select(result => result.Reason).OfType<string>().Distinct().ToList();

        var html = Tabulate(title, figures, reasons);
        if (checks.Count > 0)
            html += Tabulate("Checks of the inputs and the fitting, which are not counted", checks, reasons);

        var items = string.Concat(reasons.Select(reason => $"<li>{Html.Text(reason)}</li>"));
        return html + Html.Box("", Provenance.None, $"<ol class=\"wb-note\">{items}</ol>");
    }

    private static string Tabulate(string title, List<Result> results, List<string> reasons)
    {
        string[] columns = ["Result", "Meaning", "In the paper", "Published", "This run", "Verdict"];
        var rows = results.Select(result => Row(result, reasons));
        var isSynthetic = results.Exists(result => result.Verdict == Verdict.Synthetic);
        var provenance = isSynthetic ? DemoArea.Synthetic : Provenance.None;
        return Html.Table(new(title, columns, rows, provenance), mostRows: int.MaxValue);
    }

    private static object?[] Row(Result result, List<string> reasons)
    {
        var published = result.Published switch
        {
            null => "–",
            { ValueKind: JsonValueKind.Array } range => $"{range[0]} to {range[1]}",
            { } number => number.ToString(),
        };
        var noteNumber = result.Reason is null ? "" : $" ({reasons.IndexOf(result.Reason) + 1})";
        return
        [
            result.Id,
            result.What,
            result.Source,
            published,
            result.Value,
            Result.Word(result.Verdict) + noteNumber,
        ];
    }
}
