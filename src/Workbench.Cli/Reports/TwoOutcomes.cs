namespace Workbench.Cli;

/// <summary>Says why a claim has more than one outcome for a country on the first page.</summary>
internal static class TwoOutcomes
{
    /// <summary>A sentence for each claim of a run to which an earlier run gave another outcome for the same place.</summary>
    public static IEnumerable<string> Explain(StoredRun run, IEnumerable<StoredRun> earlier)
    {
        foreach (var other in earlier)
        {
            var pairs =
                from here in run.Claims
                from there in other.Claims
                where Contradict(here, there)
                select (Here: here, There: there);
            foreach (var (here, there) in pairs)
            {
                yield return $"“{here.Claim}” is {Quoted(here)} for {here.Area} here, and {Quoted(there)} for "
                    + $"{there.Area} in “{other.Run.Title}”. {Difference(here, there)}";
            }
        }
    }

    private static bool Contradict(ClaimEntry one, ClaimEntry other) =>
        (one.SharedId ?? one.Id) == (other.SharedId ?? other.Id)
        && one.Outcome != other.Outcome
        && PlaceOf(one) == PlaceOf(other);

    // The papers' areas go by the names of their countries.
    private static string PlaceOf(ClaimEntry claim) => Country.Find(claim.Area)?.Code ?? claim.Area;

    private static string Quoted(ClaimEntry claim) =>
        $"‘{ClaimEntry.Word(claim.Outcome)}’{(claim.Estimate is null ? "" : $" at {claim.Numbers()}")}";

    private static string Difference(ClaimEntry here, ClaimEntry there)
    {
        if (new[] { here, there }.FirstOrDefault(claim => claim.Outcome == ClaimOutcome.Untested) is { } untested)
            return $"For {untested.Area}: {untested.Reason}";

        var onlyHere = here.ComputedFrom.Except(there.ComputedFrom).ToList();
        var onlyThere = there.ComputedFrom.Except(here.ComputedFrom).ToList();
        if (onlyHere.Count + onlyThere.Count == 0)
            return "The sources are the same, so the runs differ in their settings, their years or their cleaning.";

        string Listed(string which, List<string> sources) =>
            sources.Count == 0 ? "" : $" Only {which} one uses: {string.Join("; ", sources)}.";

        return $"They are computed from different data.{Listed("this", onlyHere)}{Listed("that", onlyThere)}";
    }
}
