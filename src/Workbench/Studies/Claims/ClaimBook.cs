namespace Workbench;

/// <summary>The claims of some papers and of the user, each with one outcome for an area.</summary>
internal sealed class ClaimBook
{
    private readonly OrderedDictionary<Key, ClaimEntry> _tested = [];
    private readonly OrderedDictionary<Key, Expected> _expected = [];
    private readonly HashSet<Key> _answered = [];
    private readonly Dictionary<string, Claim> _published = [];
    private readonly Dictionary<string, string> _ownSentences = [];

    /// <summary>The claims that the run is to test, in their papers' order, and then all others.</summary>
    public List<ClaimEntry> Entries
    {
        get
        {
            var unanswered = _expected.Where(one => !_answered.Contains(one.Key) && !_tested.ContainsKey(one.Key));
            var overlooked = unanswered.Select(one => one.Value.Claim.Overlooked(one.Value.Basis));
            var order = _expected.Keys.Select(key => key.Id).Distinct().ToList();
            int Place(ClaimEntry entry) => order.IndexOf(entry.Id) is >= 0 and var index ? index : order.Count;

            return [.. _tested.Values.Concat(overlooked).OrderBy(Place)];
        }
    }

    /// <summary>Learns a paper's claims, whose ids no other claim may take.</summary>
    public void Publish(Paper paper)
    {
        foreach (var claim in paper.Claims)
        {
            var isOwn = _ownSentences.Keys.Any(id => WithoutArea(id) == claim.Id);
            var isOthers = _published.TryGetValue(claim.Id, out var known) && !known.IsSameAs(claim);
            Require.That(
                !isOwn && !isOthers,
                $"{paper.Citation} has a claim '{claim.Id}', and this run has another of that id. Rename one."
            );
        }

        foreach (var claim in paper.Claims)
            _published[claim.Id] = claim;
    }

    /// <summary>Lists a claim as untested until it gets an outcome.</summary>
    public void Expect(Claim claim, Basis basis) => _expected[new(claim.Id, basis.Area)] = new(claim, basis);

    /// <summary>The id of a user's claim: the one that is given, or one of its words that no other sentence has.</summary>
    public string Reserve(string sentence, string? id)
    {
        id ??= FreeIdFor(sentence);
        Require.That(id.Length > 0, "A claim needs some words.");
        Require.That(
            !_published.ContainsKey(WithoutArea(id)),
            $"'{id}' is one of a paper's claims, whose condition is fixed. Use Test, or choose another id."
        );
        _ownSentences[id] = sentence;
        return id;
    }

    /// <summary>Keeps an outcome, in place of any earlier one for the same id and area.</summary>
    /// <param name="entry">The outcome.</param>
    /// <param name="askedFor">The area that the claim was expected for. A stand-in may have answered for it.</param>
    public void Add(ClaimEntry entry, string askedFor)
    {
        _tested[new(entry.Id, entry.Area)] = entry;
        _answered.Add(new(entry.SharedId ?? entry.Id, askedFor));
    }

    private static string WithoutArea(string id) => id.Split(ClaimEntry.AreaMark)[0];

    // "Share > 50 %" and "Share < 50 %" have the same words, so the later one gets a number.
    private string FreeIdFor(string sentence)
    {
        var words = Names.Slug(sentence);
        var candidates = Enumerable.InfiniteSequence(2, 1).Select(number => $"{words}-{number}").Prepend(words);
        return candidates.First(id => _ownSentences.GetValueOrDefault(id, sentence) == sentence);
    }

    private sealed record Key(string Id, string Area);

    private sealed record Expected(Claim Claim, Basis Basis);
}
