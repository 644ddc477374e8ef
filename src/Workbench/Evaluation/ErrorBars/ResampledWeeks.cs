namespace Workbench;

/// <summary>A comparison cut into weeks, and many draws of as many weeks with replacement.</summary>
/// <remarks>
/// Errors last as long as a weather situation, so hours are not independent, while weeks nearly are. Every model gets
/// the same weeks in a draw, and the draws are the same in every run.
/// </remarks>
internal sealed class ResampledWeeks
{
    private const int FewestWeeks = 8;
    private const int Draws = 1000;

    private static readonly TimeSpan Week = TimeSpan.FromDays(7);

    private readonly Comparison _comparison;

    // The steps of each week that has any.
    private readonly int[][] _weeks;
    private readonly int[][] _draws;
    private readonly Dictionary<string, Score[]> _scores = [];

    public ResampledWeeks(Comparison comparison)
    {
        _comparison = comparison;
        var step = comparison.Observed.Axis.Step;
        var present = comparison.Observed.PresentSteps().ToArray();
        long WeekOf(int index) => (index - present[0]) * step.Ticks / Week.Ticks;
        _weeks = [.. present.GroupBy(WeekOf).Select(week => week.ToArray())];

        var random = new Rng(seed: 0);
        int[] Draw() => Array.ConvertAll(_weeks, _ => random.Next(_weeks.Length));
        _draws = [.. Enumerable.Range(0, AreEnough ? Draws : 0).Select(_ => Draw())];
    }

    public bool AreEnough => _weeks.Length >= FewestWeeks;

    /// <summary>One model's score.</summary>
    public Estimate Of(Func<Score, double> score, string model)
    {
        var resampled = Array.ConvertAll(ScoresOf(model), drawn => score(drawn));
        return ToEstimate(score(_comparison.Score(model)), resampled, [model]);
    }

    /// <summary>A number that is made of two models' scores.</summary>
    public Estimate OfPair(Func<Score, double> score, string first, string second, Func<double, double, double> combine)
    {
        double Combined(Score ofFirst, Score ofSecond) => combine(score(ofFirst), score(ofSecond));

        var value = Combined(_comparison.Score(first), _comparison.Score(second));
        return ToEstimate(value, [.. ScoresOf(first).Zip(ScoresOf(second), Combined)], [first, second]);
    }

    /// <summary>Any number of a comparison. Each draw is put together as series, which is much slower.</summary>
    public Estimate OfAny(Func<Comparison, double> statistic, CancellationToken cancellationToken)
    {
        var value = statistic(_comparison);
        var resampled = Work.Map("Bootstrapping weeks", _draws, (draw, _) => statistic(Join(draw)), cancellationToken);
        return ToEstimate(value, resampled, [.. _comparison.Models.Select(model => model.Name)]);
    }

    private Estimate ToEstimate(double value, double[] resampled, string[] models)
    {
        var lack = $"An interval needs {FewestWeeks} weeks, and the data has {_weeks.Length}.";
        var estimate = AreEnough
            ? Estimate.FromResamples(value, resampled, _weeks.Length, "weeks")
            : Estimate.WithoutInterval(value, lack);
        var sources = Provenance.Of(models.Select(model => _comparison.Score(model).Provenance));
        return estimate.Crediting(models.Length > 1 ? sources.With(new Analysis(AnalysisKind.Rivals)) : sources);
    }

    private Score[] ScoresOf(string model)
    {
        if (_scores.TryGetValue(model, out var known))
            return known;

        var byWeek = SumsByWeek(_comparison[model]);
        Score ScoreOf(int[] draw)
        {
            var total = default(ScoreSums);
            foreach (var week in draw)
                total += byWeek[week];
            return new(total);
        }

        _scores[model] = Array.ConvertAll(_draws, ScoreOf);
        return _scores[model];
    }

    private ScoreSums[] SumsByWeek(TimeSeries model)
    {
        var observed = _comparison.Observed;
        var origin = observed.Mean();
        var byWeek = new ScoreSums[_weeks.Length];
        foreach (var (week, steps) in _weeks.Index())
        {
            foreach (var step in steps)
                byWeek[week] += ScoreSums.Of(model[step], observed[step], origin);
        }
        return byWeek;
    }

    /// <summary>
    /// The drawn weeks one after another, with a gap between them, so that no ramp or event spans two.
    /// </summary>
    private Comparison Join(int[] draw)
    {
        int StepsSpanned(int week) => _weeks[week][^1] - _weeks[week][0] + 1;

        var original = _comparison.Observed.Axis;
        var axis = new TimeAxis(original.Start, original.Step, draw.Sum(week => StepsSpanned(week) + 1));

        TimeSeries Joined(TimeSeries series)
        {
            var values = new double[axis.Count];
            var next = 0;
            foreach (var week in draw)
            {
                Array.Copy(series.Data, _weeks[week][0], values, next, StepsSpanned(week));
                next += StepsSpanned(week);
                values[next] = double.NaN;
                next++;
            }
            return new(values, series.Name, axis, series.Unit, series.Provenance);
        }

        return new(Joined(_comparison.Observed), [.. _comparison.Models.Select(Joined)]);
    }
}
