namespace Workbench;

/// <summary>The data that a run has opened, which is all that is known of a number that names no area.</summary>
internal sealed class OpenedAreas
{
    private readonly Lock _gate = new();

    public static OpenedAreas OfThisRun => RunContext.Current.Part<OpenedAreas>();

    /// <summary>The kind of data that the run opens unless a call names one.</summary>
    public DataKind? DefaultKind { get; set; }

    public Provenance Provenance { get; private set; } = Provenance.None;

    /// <summary>The kind of its real data: the sample's, unless it has opened other data or none.</summary>
    public DataKind RealKind => HasSample && !HasFull ? DataKind.Sample : DataKind.Full;

    private bool HasSample { get; set; }

    private bool HasFull { get; set; }

    public Area Note(Area area)
    {
        lock (_gate)
        {
            Provenance = Provenance.Of(Provenance, area.Provenance);
            HasSample |= area.Data == DataKind.Sample;
            HasFull |= area.Data == DataKind.Full;
        }
        return area;
    }
}
