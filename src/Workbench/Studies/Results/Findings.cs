namespace Workbench;

/// <summary>
/// Results, claims and what they cite. Each <see cref="Workbench.Results"/> has its own, and passes every addition on to
/// those of its run. An id has one entry for each area.
/// </summary>
internal sealed class Findings
{
    private readonly Lock _gate = new();
    private readonly OrderedDictionary<(string Id, string Area), Result> _results = [];
    private readonly ClaimBook _claims = new();
    private readonly List<Paper> _papers = [];
    private readonly Dictionary<string, string> _areaBySeries = [];
    private Paper? _reproduced;
    private string? _keyFigure;

    /// <summary>The folder in which every addition is saved at once.</summary>
    public ResultFolder? Files { get; init; }

    /// <summary>The name of the notebook that is running, if that is known.</summary>
    public string Notebook { get; init; } = "";

    public Provenance Provenance { get; private set; } = Provenance.None;

    public IReadOnlyList<Result> Results
    {
        get
        {
            lock (_gate)
                return [.. _results.Values];
        }
    }

    public IReadOnlyList<ClaimEntry> Claims
    {
        get
        {
            lock (_gate)
                return _claims.Entries;
        }
    }

    private RunSummary Summary
    {
        get
        {
            var papers = _papers.Select(paper => paper.Reference).OfType<Reference>().DistinctBy(one => one.ToBibTex());
            var data = Provenance.Sources.Select(Reference.To);
            var thesis = _reproduced?.Thesis;
            return new(RunSummary.CurrentVersion, _reproduced?.Citation, thesis, _keyFigure, [.. papers, .. data]);
        }
    }

    public void Cite(Paper paper)
    {
        lock (_gate)
        {
            _claims.Publish(paper);
            _papers.Add(paper);
            Files?.Write(Summary);
        }
    }

    /// <summary>Takes on a paper whose claims are to be tested on some data. The first one names the run.</summary>
    public void Reproduce(Paper paper, Basis basis)
    {
        bool IsForThisRun(Claim claim) =>
            claim.Notebook is null || Notebook.StartsWith(claim.Notebook, StringComparison.OrdinalIgnoreCase);

        lock (_gate)
        {
            _reproduced ??= paper;
            Cite(paper);
            foreach (var claim in paper.Claims.Where(IsForThisRun))
                _claims.Expect(claim, basis);
            Files?.Write(Claims);
        }
    }

    public void Add(Result result)
    {
        lock (_gate)
        {
            _results[(result.Id, result.Area)] = result;
            Files?.Write(_results.Values);
        }
    }

    /// <inheritdoc cref="ClaimBook.Add"/>
    public void Add(ClaimEntry entry, string askedFor)
    {
        lock (_gate)
        {
            _claims.Add(entry, askedFor);
            Files?.Write(Claims);
        }
    }

    /// <summary>Saves a series. Where another area has one of that name, this one's area follows the name.</summary>
    public void Add(string name, TimeSeries series, string area)
    {
        lock (_gate)
        {
            _areaBySeries.TryAdd(name, area);
            var isFirst = _areaBySeries[name] == area;
            Files?.Write(isFirst ? name : $"{name}{ClaimEntry.AreaMark}{Uri.EscapeDataString(area)}", series);
        }
    }

    /// <inheritdoc cref="ClaimBook.Reserve"/>
    public string Reserve(string sentence, string? id)
    {
        lock (_gate)
            return _claims.Reserve(sentence, id);
    }

    public void Credit(Provenance sources)
    {
        lock (_gate)
        {
            var known = Provenance.Sources.Count;
            Provenance = Provenance.Of(Provenance, sources);
            if (Provenance.Sources.Count > known)
                Files?.Write(Summary);
        }
    }

    /// <summary>Keeps the HTML of the figure that stands for the run.</summary>
    public void Illustrate(string keyFigure)
    {
        lock (_gate)
        {
            _keyFigure = keyFigure;
            Files?.Write(Summary);
        }
    }

    public void WriteTo(ResultFolder files)
    {
        lock (_gate)
        {
            files.Write(_results.Values);
            files.Write(Claims);
            files.Write(Summary);
        }
    }
}
