namespace Workbench;

/// <summary>
/// A paper's claims and figures, and how far a run's data allows a verdict on them: an entry of <c>data/published</c>.
/// </summary>
/// <param name="Version">The format's version.</param>
/// <param name="Citation">The paper, as prose names it.</param>
/// <param name="Area">The area that the paper studied.</param>
internal sealed record Paper(int Version, string Citation, string Area)
{
    private const int CurrentVersion = 1;

    /// <summary>What the paper claims, in one sentence.</summary>
    public string? Thesis { get; init; }

    public Reference? Reference { get; init; }

    public IReadOnlyList<Claim> Claims { get; init; } = [];

    /// <summary>The single numbers that it published.</summary>
    public IReadOnlyList<PublishedFigure> Figures { get; init; } = [];

    public IReadOnlyList<PublishedTable> Tables { get; init; } = [];

    /// <summary>How each kind of data differs from the paper's.</summary>
    public IReadOnlyList<Caveat> Caveats { get; init; } = [];

    /// <summary>The single figures, and the cells of the tables that get a verdict.</summary>
    public IEnumerable<PublishedFigure> AllFigures => Figures.Concat(Tables.SelectMany(table => table.JudgedFigures()));

    public static Paper None { get; } = new(CurrentVersion, Citation: "", Area: "");

    public static Paper Read(string nameOrPath)
    {
        var path = UserPaths.Find(nameOrPath);
        var paper = File.Exists(path)
            ? JsonFile.Read<Paper>(path, CurrentVersion)
            : Json.ReadBuiltIn<Paper>("published", nameOrPath, CurrentVersion);

        RequireDistinct(nameOrPath, "claim", paper.Claims.Select(claim => claim.Id));
        RequireDistinct(nameOrPath, "table", paper.Tables.Select(table => table.Id));
        RequireDistinct(nameOrPath, "figure", paper.AllFigures.Select(figure => figure.Id));
        return paper;
    }

    public PublishedFigure? Figure(string id) => AllFigures.FirstOrDefault(figure => figure.Id == id);

    public Claim Claim(string id) =>
        Claims.FirstOrDefault(claim => claim.Id == id)
        ?? throw new WorkbenchException(
            $"The paper has no claim '{id}'. It has: {Names.List(Claims.Select(claim => claim.Id))}. "
                + "State one of your own with Claim."
        );

    public Judgement Judge(PublishedFigure? figure, double value, Basis basis)
    {
        if (basis.IsSynthetic)
            return new(Verdict.Synthetic);
        if (figure is null)
            return new(Verdict.New);
        if (basis.Area.Length == 0)
            return new(Verdict.OtherData, $"The paper studied {Area}, and this result names no area.");
        if (!basis.Area.Equals(Area, StringComparison.OrdinalIgnoreCase))
            return new(Verdict.OtherData, $"The paper studied another area than {basis.Title}.");

        var caveat = Caveats.FirstOrDefault(one => one.Concerns(figure.Id, basis.Data));
        if (caveat is { Comparable: false })
            return new(Verdict.OtherData, caveat.Note);

        var miss = figure.DescribeMiss(value);
        if (figure.Check is { } kind)
            return new(Verdict.Check, Sentences(Describe(kind), miss ?? "It is within the tolerance.", caveat?.Note));
        return miss is null ? new(Verdict.Agrees, caveat?.Note) : new(Verdict.Differs, Sentences(miss, caveat?.Note));
    }

    private static void RequireDistinct(string file, string kind, IEnumerable<string> ids)
    {
        foreach (var (id, count) in ids.CountBy(id => id))
            Require.That(count == 1, $"{file} defines the {kind} '{id}' {count} times. Give each an id of its own.");
    }

    private static string Sentences(params string?[] sentences) => string.Join(' ', sentences.OfType<string>());

    private static string Describe(CheckKind kind) =>
        kind == CheckKind.Input
            ? "This checks an input, and no model."
            : "This is fitted to agree, so it checks the fitting only.";
}

/// <summary>A verdict, and what a reader should know about it.</summary>
internal sealed record Judgement(Verdict Verdict, string? Reason = null);

/// <summary>
/// A note on the results whose id starts with one of <paramref name="Ids"/>, and whether they can be judged at all.
/// </summary>
internal sealed record Caveat(IReadOnlyList<string> Ids, bool Comparable, string Note)
{
    /// <summary>The kinds of data of which the note is true.</summary>
    public IReadOnlyList<DataKind> Data { get; init; } = [DataKind.Sample];

    public bool Concerns(string id, DataKind data) =>
        Data.Contains(data) && Ids.Any(start => id.StartsWith(start, StringComparison.Ordinal));
}
