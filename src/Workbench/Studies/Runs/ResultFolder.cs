namespace Workbench;

/// <summary>The files in which a run's results are kept.</summary>
internal sealed class ResultFolder(string folder)
{
    public void Write(IEnumerable<Result> results) => JsonFile.Write(Path.Combine(folder, Result.FileName), results);

    public void Write(IEnumerable<ClaimEntry> claims) =>
        JsonFile.Write(Path.Combine(folder, ClaimEntry.FileName), claims);

    public void Write(RunSummary summary)
    {
        JsonFile.Write(Path.Combine(folder, RunSummary.FileName), summary);
        Reference.WriteAll(folder, summary.References);
    }

    public void Write(string name, TimeSeries series)
    {
        var rows = series.PresentSteps().Select(step => new object[] { series.Axis[step], series[step] });
        Saving.WriteCsv(Path.Combine(folder, "series", $"{name}.csv"), ["time", "value"], rows);
    }
}
