namespace Workbench;

// The part that tests conclusions.
public sealed partial class Results
{
    /// <summary>
    /// Tests one of the paper's claims: it holds if the estimate's whole interval meets its condition.
    /// </summary>
    /// <remarks>It is untested if the estimate was not computed from what the claim needs.</remarks>
    /// <param name="id">The claim's id in the paper's file, such as <c>mayer.ceiling</c>.</param>
    /// <param name="estimate">The number that the claim is about.</param>
    /// <param name="note">What a reader should know about this test.</param>
    /// <param name="area">The data behind the estimate, if it is not these results' own.</param>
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

    /// <summary>Tests a paper's claim in each of a set of areas.</summary>
    public Results TestInEach(string id, ByArea<Estimate> estimates)
    {
        foreach (var area in estimates.Areas)
            TestIn(area, id, estimates[area]);
        return this;
    }

    /// <summary>A section that tests some of the paper's claims. If it is left out, they are untested.</summary>
    /// <param name="needs">What it needs, as in "an area with two or more zones".</param>
    /// <param name="isMet">Whether this run has that.</param>
    /// <param name="claims">The ids of the claims.</param>
    public Section Section(string needs, bool isMet, params IEnumerable<string> claims)
    {
        foreach (var claim in claims.Select(Published).ToList())
        {
            if (!isMet)
                CannotTest(claim.Id, $"It needs {needs}.");
        }
        return new(needs, isMet);
    }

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
    /// <param name="id">
    /// Its name in <c>claims.json</c> and in a sweep. By default it is made of its words, with a number if another
    /// claim has the same.
    /// </param>
    /// <param name="area">The data behind the estimate, if it is not these results' own.</param>
    public TestedClaim Claim(string claim, Estimate estimate, string holdsIf, string? id = null, Area? area = null) =>
        Record(Own(claim, holdsIf, id), estimate, area ?? _area, note: null);

    /// <summary>States and tests a claim of your own, which is untested unless its estimate has what it needs.</summary>
    public TestedClaim Claim(string claim, Estimate estimate, string holdsIf, ClaimNeeds needs) =>
        Record(Own(claim, holdsIf, id: null) with { Needs = needs }, estimate, _area, note: null);

    // Bare numbers take the label of the area that they are filed under, which may not be where they come from.
    private static void WarnOfUnknownSources(Claim claim, Estimate estimate, Basis basis)
    {
        var isBare = estimate.HasInterval && estimate.Provenance.Sources.Count == 0;
        if (isBare && !basis.IsSynthetic && OpenedAreas.OfThisRun.Provenance.IsSynthetic)
        {
            Work.Notify(
                $"The estimate for '{claim.Id}' was made of bare numbers, and is taken to come from {basis.Title}. "
                    + "Synthetic data is open too: if it went in, say so with estimate.Crediting(series.Provenance)."
            );
        }
    }

    private Claim Own(string sentence, string holdsIf, string? id)
    {
        _ = Condition.Parse(holdsIf);
        var reserved = Findings.Reserve(sentence, _run?.Findings.Reserve(sentence, id) ?? id);
        return new(reserved, sentence, holdsIf);
    }

    private Claim Published(string id) =>
        (_cited.Prepend(Paper).FirstOrDefault(paper => paper.Claims.Any(claim => claim.Id == id)) ?? Paper).Claim(id);

    private TestedClaim Record(Claim claim, Estimate estimate, Area? area, string? note)
    {
        var basis = Basis.Of(area, estimate.Provenance);
        WarnOfUnknownSources(claim, estimate, basis);

        var entry = claim.Test(estimate, basis, note);
        Keep(findings => findings.Add(entry, askedFor: AreaName));
        Keep(findings => findings.Credit(basis.Provenance));
        return new(entry);
    }
}
