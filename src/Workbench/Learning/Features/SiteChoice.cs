using System.Numerics.Tensors;

namespace Workbench;

/// <summary>How many sites a pipeline keeps, and the features by which it judges them.</summary>
internal sealed record SiteChoice(int Count, FeaturePlan Signal)
{
    // A column that has lost this much of its variance to the chosen ones says nothing new.
    private const float Exhausted = 1e-6f;

    /// <summary>Forward selection: each further site is the one that most lowers the error of a linear fit.</summary>
    /// <param name="signals">The features of <see cref="Signal"/> at all sites.</param>
    /// <param name="target">The observations, on the table's axis.</param>
    /// <param name="steps">The steps that have a say.</param>
    public HashSet<Site> Choose(FeatureTable signals, TimeSeries target, int[] steps)
    {
        var open = signals
            .Columns.Where(column => column.Site is not null)
            .Select(column => new Candidate(column.Site!, Centred(steps, step => column.Values[step])))
            .ToList();
        Require.That(open.Count > 0, "Sites are chosen by a feature that has a value at each, such as WindPower(100).");

        var observed = Centred(steps, step => (float)target[step]);
        var chosen = new HashSet<Site>();
        while (chosen.Count < Count && open.Count > 0)
        {
            var best = open.MaxBy(candidate => candidate.Gain(observed))!;
            open.Remove(best);
            chosen.Add(best.Site);
            foreach (var candidate in open)
                candidate.Discount(best);
        }
        return chosen;
    }

    private static float[] Centred(int[] steps, Func<int, float> value)
    {
        var values = Array.ConvertAll(steps, step => value(step));
        TensorPrimitives.Subtract(values, values.Average(), values);
        return values;
    }

    /// <summary>What a site's column says beyond those that are chosen.</summary>
    private sealed class Candidate(Site site, float[] values)
    {
        private readonly float[] _values = values;
        private readonly float _atFirst = TensorPrimitives.SumOfSquares<float>(values);

        public Site Site => site;

        private float Squares => TensorPrimitives.SumOfSquares<float>(_values);

        private bool IsExhausted => Squares <= Exhausted * _atFirst;

        /// <summary>By how much it would lower the sum of squared errors.</summary>
        public double Gain(float[] observed) =>
            IsExhausted ? 0 : Math.Pow(TensorPrimitives.Dot<float>(_values, observed), 2) / Squares;

        /// <summary>Takes out the part that another column explains.</summary>
        public void Discount(Candidate chosen)
        {
            if (chosen.IsExhausted)
                return;
            var slope = TensorPrimitives.Dot<float>(_values, chosen._values) / chosen.Squares;
            TensorPrimitives.MultiplyAdd(chosen._values, -slope, _values, _values);
        }
    }
}
