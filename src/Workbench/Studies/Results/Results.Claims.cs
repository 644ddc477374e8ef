namespace Workbench;

// The part that tests conclusions.
public sealed partial class Results
{
    private readonly OrderedDictionary<string, ClaimEntry> _claims = [];

    /// <summary>The paper's claims in its order, and then the user's own.</summary>
    private List<ClaimEntry> OrderedClaims =>
        [
            .. _paper
                .Claims.Select(claim => claim.Id)
                .Intersect(_claims.Keys)
                .Union(_claims.Keys)
                .Select(id => _claims[id]),
        ];

    /// <summary>
    /// Tests one of the paper's claims: it holds if the estimate's whole interval meets its condition.
    /// </summary>
    /// <param name="id">The claim's id in the paper's file, such as <c>mayer.ceiling</c>.</param>
    /// <param name="estimate">The number that the claim is about.</param>
    /// <param name="note">What a reader should know about this test.</param>
    /// <param name="area">The data behind the estimate, if it is not the run's own.</param>
    public TestedClaim Test(string id, Estimate estimate, string? note = null, Area? area = null) =>
        Record(Published(id), estimate, area ?? _area, note);

    /// <summary>
    /// Tests a paper's claim in one of several areas. The results show those as a grid of claims by area.
    /// </summary>
    /// <param name="area">The area, whose name follows the id and an @ in <c>claims.json</c>.</param>
    /// <param name="id">The claim's id in the file of this run's paper, or of one that it cites.</param>
    /// <param name="estimate">The number that the claim is about.</param>
    public TestedClaim TestIn(Area area, string id, Estimate estimate) =>
        Record(Published(id) with { Id = $"{id}{ClaimEntry.AreaMark}{area.Name}" }, estimate, area, note: null);

    /// <summary>Records that the data cannot test one of the paper's claims.</summary>
    /// <param name="id">The claim's id in the paper's file.</param>
    /// <param name="reason">What it would take.</param>
    public TestedClaim CannotTest(string id, string reason) => Test(id, Estimate.WithoutInterval(double.NaN, reason));

    /// <summary>
    /// States and tests a claim of your own, as in <c>Claim("Trees win", ratio, holdsIf: "&lt; 1")</c>.
    /// </summary>
    /// <param name="claim">The claim in a sentence.</param>
    /// <param name="estimate">The number that it is about.</param>
    /// <param name="holdsIf">A condition such as <c>&lt; 1.05</c>, <c>&gt;= 0.74</c> or <c>0.9 to 1.1</c>.</param>
    /// <param name="id">Its name in <c>claims.json</c> and in a sweep; by default made of its words.</param>
    /// <param name="area">The data behind the estimate, if it is not the run's own.</param>
    public TestedClaim Claim(string claim, Estimate estimate, string holdsIf, string? id = null, Area? area = null)
    {
        id ??= Names.Slug(claim);
        Require.That(id.Length > 0, "A claim needs some words.");
        Require.That(
            _paper.Claims.All(published => published.Id != id),
            $"'{id}' is one of the paper's claims, whose condition is fixed. Use Test, or choose another id."
        );
        return Record(new Claim(id, claim, holdsIf), estimate, area ?? _area, note: null);
    }

    private Claim Published(string id) =>
        (_cited.Prepend(_paper).FirstOrDefault(paper => paper.Claims.Any(claim => claim.Id == id)) ?? _paper).Claim(id);

    private TestedClaim Record(Claim claim, Estimate estimate, Area area, string? note)
    {
        var entry = claim.Test(estimate, area, note);
        _claims[claim.Id] = entry;
        Credit(Provenance.Of(area.Provenance, estimate.Provenance));
        _folder?.Write(OrderedClaims);
        return new(entry);
    }
}
