namespace Workbench;

/// <summary>Grows one tree after another on the errors that remain, always parting the leaf that gains most.</summary>
internal sealed class TreeGrower
{
    private const long MostBytesOfHistograms = 256 << 20;

    private readonly BoostedTrees _settings;
    private readonly BinnedFeatures _binned;
    private readonly double[] _errors;

    // The rows, leaf by leaf, with each one's tally beside it; and room to part them.
    private readonly int[] _rows;
    private readonly long[] _tallies;
    private readonly int[] _spareRows;
    private readonly long[] _spareTallies;

    private readonly Stack<Histogram> _unusedHistograms = [];
    private int _histogramsMade;
    private int[] _features = [];

    /// <param name="settings">The size of a tree, and the learning rate.</param>
    /// <param name="binned">The features.</param>
    /// <param name="errors">Each row's target less its prediction. Every tree lowers them in place.</param>
    public TreeGrower(BoostedTrees settings, BinnedFeatures binned, double[] errors)
    {
        _settings = settings;
        _binned = binned;
        _errors = errors;
        _rows = new int[errors.Length];
        _tallies = new long[errors.Length];
        _spareRows = new int[errors.Length];
        _spareTallies = new long[errors.Length];
    }

    private bool HasHistogramsToSpare =>
        _unusedHistograms.Count > 0
        || (long)_histogramsMade * _features.Length * BinnedFeatures.MostBins * sizeof(long) < MostBytesOfHistograms;

    /// <param name="features">Those that the tree may use; as many in every call.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public Tree Grow(int[] features, CancellationToken cancellationToken)
    {
        // The last feature is repeated to fill its group.
        var missing = (Histogram.Group - features.Length % Histogram.Group) % Histogram.Group;
        _features = [.. features, .. Enumerable.Repeat(features[^1], missing)];

        var root = StartWithAllRows();
        Examine(root, Count(root));
        List<Leaf> leaves = [root];
        List<Split> splits = [];
        while (leaves.Count < _settings.Leaves && Best(leaves) is { } index)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var parent = leaves[index];
            var cut = parent.Cut;
            var (left, right) = Part(parent);
            leaves[index] = left;
            leaves.Add(right);
            splits.Add(new(index, cut.Feature, _binned.Edges[cut.Feature][cut.Bin]));
            if (leaves.Count < _settings.Leaves)
                ExamineChildren(parent, left, right);
            Release(parent);
        }

        leaves.ForEach(Release);
        return new([.. splits], [.. leaves.Select(Apply)]);
    }

    private static int? Best(List<Leaf> leaves)
    {
        var best = 0;
        for (var index = 1; index < leaves.Count; index++)
        {
            if (leaves[index].Cut.Gain > leaves[best].Cut.Gain)
                best = index;
        }
        return leaves[best].Cut.Gain > 0 ? best : null;
    }

    private Leaf StartWithAllRows()
    {
        var sumOfSizes = 0.0;
        foreach (var error in _errors)
            sumOfSizes += Math.Abs(error);

        var scale = sumOfSizes > 0 ? Tally.LargestSum / sumOfSizes : 0;
        var total = 0L;
        for (var row = 0; row < _rows.Length; row++)
        {
            _rows[row] = row;
            _tallies[row] = Tally.OfRow(scale * _errors[row]);
            total += _tallies[row];
        }
        return new(first: 0, total);
    }

    /// <summary>Moves the rows that go left to the front of the leaf's, and keeps their order on both sides.</summary>
    private (Leaf Left, Leaf Right) Part(Leaf parent)
    {
        var bins = _binned.Of(parent.Cut.Feature);
        var lastBin = parent.Cut.Bin;
        var rows = _rows.AsSpan(parent.First, parent.Rows);
        var tallies = _tallies.AsSpan(parent.First, parent.Rows);
        var leftCount = 0;
        var leftTotal = 0L;
        for (var i = 0; i < rows.Length; i++)
        {
            // Each row is written to both sides and counted on one, which needs no branch.
            var row = rows[i];
            var tally = tallies[i];
            rows[leftCount] = row;
            tallies[leftCount] = tally;
            _spareRows[i - leftCount] = row;
            _spareTallies[i - leftCount] = tally;

            var goesLeft = (uint)(bins[row] - lastBin - 1) >> 31;
            leftCount += (int)goesLeft;
            leftTotal += goesLeft * tally;
        }

        var rightCount = rows.Length - leftCount;
        _spareRows.AsSpan(0, rightCount).CopyTo(rows[leftCount..]);
        _spareTallies.AsSpan(0, rightCount).CopyTo(tallies[leftCount..]);
        return (new(parent.First, leftTotal), new(parent.First + leftCount, parent.Total - leftTotal));
    }

    // Only the smaller child's rows are counted. The larger one's histogram is the parent's less that.
    private void ExamineChildren(Leaf parent, Leaf left, Leaf right)
    {
        var (smaller, larger) = left.Rows < right.Rows ? (left, right) : (right, left);
        if (!CanBeParted(larger))
            return;

        var ofSmaller = Count(smaller);
        parent.Histogram?.Subtract(ofSmaller);
        var ofLarger = parent.Histogram ?? Count(larger);
        parent.Histogram = null;
        Examine(larger, ofLarger);
        Examine(smaller, ofSmaller);
    }

    private bool CanBeParted(Leaf leaf) => leaf.Rows / 2 >= _settings.MinRowsInLeaf;

    private Histogram Count(Leaf leaf)
    {
        if (!_unusedHistograms.TryPop(out var histogram))
        {
            histogram = new(_features.Length);
            _histogramsMade++;
        }

        histogram.Fill(_binned, _features, _rows.AsSpan(leaf.First, leaf.Rows), _tallies.AsSpan(leaf.First, leaf.Rows));
        return histogram;
    }

    /// <summary>
    /// Finds a leaf's best cut. It keeps its histogram for its children, if it may get any and memory allows.
    /// </summary>
    private void Examine(Leaf leaf, Histogram histogram)
    {
        if (CanBeParted(leaf))
            leaf.Cut = histogram.BestCut(_features, leaf.Total, _settings.MinRowsInLeaf);
        if (leaf.Cut.Gain > 0 && HasHistogramsToSpare)
            leaf.Histogram = histogram;
        else
            _unusedHistograms.Push(histogram);
    }

    private void Release(Leaf leaf)
    {
        if (leaf.Histogram is { } histogram)
            _unusedHistograms.Push(histogram);
        leaf.Histogram = null;
    }

    /// <summary>Corrects a leaf's rows by a share of their mean error, and returns that correction.</summary>
    private float Apply(Leaf leaf)
    {
        var rows = _rows.AsSpan(leaf.First, leaf.Rows);
        var sum = 0.0;
        foreach (var row in rows)
            sum += _errors[row];

        var correction = (float)(_settings.LearningRate * sum / rows.Length);
        foreach (var row in rows)
            _errors[row] -= correction;
        return correction;
    }

    private sealed class Leaf(int first, long total)
    {
        public int First => first;

        public long Total => total;

        public int Rows => Tally.Count(total);

        public Cut Cut { get; set; }

        public Histogram? Histogram { get; set; }
    }
}
