namespace Workbench;

/// <summary>
/// What the workbench adds to the Parquet files that it saves, as JSON under the key <see cref="Key"/>.
/// </summary>
internal sealed record ParquetNote(
    int Version,
    TimeSpan? Step,
    IReadOnlyDictionary<string, string> Units,
    IReadOnlyList<Source> Sources
)
{
    public const string Key = "renewables-workbench";
    public const int CurrentVersion = 1;
}
