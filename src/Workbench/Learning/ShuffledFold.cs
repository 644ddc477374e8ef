namespace Workbench;

/// <summary>A model, its features, and steps that it did not learn from.</summary>
internal sealed record HeldOutModel(FittedModel Model, FeatureTable Table, int[] Steps);

/// <summary>A model's held-out rows, with one random order of their days in which any columns can be put.</summary>
internal sealed class ShuffledFold
{
    private readonly FittedModel _model;
    private readonly List<FeatureColumn> _columns;
    private readonly int[] _steps;
    private readonly Samples _samples;

    // For each row, the row that it takes shuffled values from.
    private readonly int[] _donors;

    public ShuffledFold(HeldOutModel heldOut, Rng random)
    {
        var table = heldOut.Table;
        _columns = table.Columns;
        _model = heldOut.Model;
        _steps = heldOut.Steps;
        _samples = table.Samples(_steps, _model.State.Scalers);
        _donors = Donors(table.Axis, _steps, random);
    }

    /// <summary>The squared error in each row when some columns are shuffled.</summary>
    public IEnumerable<double> SquaredErrors(Predicate<FeatureColumn> isShuffled, TimeSeries target)
    {
        var columns = Enumerable.Range(0, _columns.Count).Where(index => isShuffled(_columns[index])).ToArray();
        var original = _samples.Values;
        var width = _samples.Columns;
        var shuffled = original.ToArray();
        for (var row = 0; row < _steps.Length; row++)
        {
            foreach (var column in columns)
                shuffled[row * width + column] = original[_donors[row] * width + column];
        }

        var predicted = _model.Predict(new Samples(shuffled, width, _steps));
        return predicted.Zip(_steps, (value, step) => Math.Pow(value - target[step], 2));
    }

    // Each row takes its values from the same hour of another day, or from the next step that has any.
    private static int[] Donors(TimeAxis axis, int[] steps, Rng random)
    {
        var stepsPerDay = Math.Max(1, (int)(TimeSpan.FromDays(1) / axis.Step));
        var first = steps[0];
        var dayCount = (steps[^1] - first) / stepsPerDay + 1;
        var donorDays = Enumerable.Range(0, dayCount).ToArray();
        random.Shuffle(donorDays.AsSpan());

        int Donor(int step)
        {
            var (day, stepOfDay) = Math.DivRem(step - first, stepsPerDay);
            var wanted = first + donorDays[day] * stepsPerDay + stepOfDay;
            var row = Array.BinarySearch(steps, wanted);
            return row >= 0 ? row : Math.Min(~row, steps.Length - 1);
        }

        return Array.ConvertAll(steps, Donor);
    }
}
