using System.Text.Json;

namespace Workbench;

/// <summary>Results beside the published figures, as HTML.</summary>
internal static class ResultsView
{
    /// <summary>The claims, the results, and the data behind them.</summary>
    public static string Render(Results results)
    {
        var claims = results.Findings.Claims;
        var outcomes =
            claims.Count > 0 ? ClaimView.Box($"Claims: {ClaimEntry.Tally(claims)}", claims, open: false) : "";
        var citation = results.Paper.Citation;
        var table = Render(citation.Length > 0 ? $"This run beside {citation}" : "Results", results.Findings.Results);
        var credits = $"<div class=\"wb-note\">{Html.Credits(results.Findings.Provenance)}</div>";
        return outcomes + table + Html.Box("Data behind these results", Provenance.None, credits);
    }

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
        var keys = new AreaKeys(results);
        var rows = results.Select(result => Row(keys.Of(result), result, reasons));
        var isSynthetic = results.Exists(result => result.Verdict == Verdict.Synthetic);
        var provenance = isSynthetic ? DemoArea.Synthetic : Provenance.None;
        return Html.Table(new(title, columns, rows, provenance), mostRows: int.MaxValue);
    }

    private static object?[] Row(string key, Result result, List<string> reasons)
    {
        var published = result.Published switch
        {
            null => "–",
            { ValueKind: JsonValueKind.Array } range => $"{range[0]} to {range[1]}",
            { } number => number.ToString(),
        };
        var noteNumber = result.Reason is null ? "" : $" ({reasons.IndexOf(result.Reason) + 1})";
        return [key, result.What, result.Source, published, result.Value, Result.Word(result.Verdict) + noteNumber];
    }
}
