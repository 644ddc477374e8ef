using System.Globalization;
using MathNet.Numerics.Distributions;

namespace Workbench;

/// <summary>
/// A number with its error bar: a 95 % confidence interval, unless it is made as a <see cref="Range"/>.
/// </summary>
public sealed class Estimate
{
    internal const double Confidence = 0.95;

    private const int FewestYearsToResample = 10;
    private const int ResampledYears = 4000;

    /// <summary>An estimate whose interval you worked out yourself.</summary>
    /// <param name="value">The number.</param>
    /// <param name="low">The lower end of its interval.</param>
    /// <param name="high">The upper end.</param>
    /// <param name="method">Where the interval comes from, in words.</param>
    public Estimate(double value, double low, double high, string method)
    {
        Require.That(!(low > high), $"An interval cannot run from {low} down to {high}.");
        Value = value;
        Low = low;
        High = high;
        Method = method;
    }

    private Estimate(Estimate like, double low, double high, string method)
        : this(like.Value, low, high, method)
    {
        Provenance = like.Provenance;
        IsRange = like.IsRange;
        Readings = like.Readings;
        Chance = like.Chance;
    }

    /// <summary>The number, from all of the data.</summary>
    public double Value => SourceTrace.Read(field, Provenance);

    /// <summary>The lower end of the interval; NaN if the data is too little for one.</summary>
    public double Low => SourceTrace.Read(field, Provenance);

    /// <summary>The upper end of the interval; NaN if the data is too little for one.</summary>
    public double High => SourceTrace.Read(field, Provenance);

    /// <summary>Where the interval comes from, or what it would take to have one.</summary>
    public string Method { get; }

    /// <summary>
    /// The sources that it was computed from. Bare numbers have none: give those by <see cref="Crediting"/>.
    /// </summary>
    public Provenance Provenance { get; private init; } = Provenance.None;

    internal bool IsRange { get; private init; }

    /// <summary>The estimates that its interval spans, by their names.</summary>
    internal IReadOnlyList<KeyValuePair<string, Estimate>> Readings { get; private init; } = [];

    internal double? Chance { get; private init; }

    internal bool HasInterval => double.IsFinite(Value) && double.IsFinite(Low) && double.IsFinite(High);

    /// <summary>The mean of a yearly figure, with an interval for the luck of the weather years.</summary>
    /// <param name="years">The years.</param>
    /// <param name="figure">Gives a year's figure. A year that has none, as NaN, is left out.</param>
    /// <remarks>
    /// Ten years or more are bootstrapped. Fewer get Student's interval of the mean, which needs two. The estimate gets
    /// the sources of all series, tables, scores and ensembles that <paramref name="figure"/> reads.
    /// </remarks>
    public static Estimate OverYears(IEnumerable<int> years, Func<int, double> figure) =>
        FromYears(years.Select(figure), Enumerable.Average, fewestYears: 2);

    /// <summary>Any statistic of some yearly figures, such as their range, with an interval.</summary>
    /// <param name="figures">One figure for each year. NaN is left out.</param>
    /// <param name="statistic">Makes one number of some years' figures.</param>
    /// <remarks>
    /// Ten years or more are bootstrapped. Fewer get Student's interval with the jackknife's standard error, which needs
    /// three. No resample goes beyond the most extreme years, so for an extreme or a range the upper end is too low.
    /// </remarks>
    public static Estimate OfYearlyFigures(
        IEnumerable<double> figures,
        Func<IReadOnlyList<double>, double> statistic
    ) => FromYears(figures, statistic, fewestYears: 3);

    /// <summary>A number with the range of some alternatives, such as scenarios. It claims no probability.</summary>
    /// <param name="value">The number.</param>
    /// <param name="alternatives">What it could be instead.</param>
    /// <param name="over">What differs between them, as in "four years and two readings".</param>
    public static Estimate Range(double value, IEnumerable<double> alternatives, string over)
    {
        using var trace = new SourceTrace();
        double[] all = [value, .. alternatives];
        Require.That(all.Length > 1, "A range needs at least one alternative.");
        Require.That(all.All(double.IsFinite), $"The range over {over} has a value that is not a number.");
        return new(value, all.Min(), all.Max(), $"range over {over}") { IsRange = true, Provenance = trace.Sources };
    }

    /// <summary>One estimate for several readings of a question, where the choice between them is open.</summary>
    /// <param name="readings">What each reading is computed from, by its name. The first gives the number.</param>
    /// <param name="estimate">Makes a reading's estimate.</param>
    /// <remarks>The interval spans those of all readings, and a claim's details show each.</remarks>
    public static Estimate OverReadings<T>(IEnumerable<KeyValuePair<string, T>> readings, Func<T, Estimate> estimate)
    {
        var named = readings.Select(reading => KeyValuePair.Create(reading.Key, estimate(reading.Value))).ToList();
        Require.That(named.Count > 0, "There is no reading to estimate.");
        var all = named.ConvertAll(reading => reading.Value);
        var sources = Provenance.Of(all.Select(one => one.Provenance));

        var spanned = all.FindAll(one => one.HasInterval);
        if (spanned is not [var first, _, ..])
        {
            var only = spanned.FirstOrDefault() ?? all[0];
            return new(only, only.Low, only.High, only.Method) { Provenance = sources, Readings = named };
        }

        var method = $"{first.Method}, widened to span {spanned.Count} readings";
        var low = spanned.Min(one => one.Low);
        var high = spanned.Max(one => one.High);
        return new(first, low, high, method) { Provenance = sources, Readings = named };
    }

    /// <summary>The same estimate, beside the number that one would get with no effect at all.</summary>
    /// <remarks>A claim shows that chance level, and says if it would meet the condition too.</remarks>
    public Estimate WithChance(double level) =>
        new(this, Low, High, Method) { Chance = double.IsFinite(level) ? level : null };

    /// <summary>
    /// The same estimate, for a number that cannot be lower than this, as an absolute error is not below 0.
    /// </summary>
    public Estimate AtLeast(double lowest)
    {
        Require.That(!(Value < lowest), $"The estimate is {Value}, and so is not at least {lowest}.");
        return new(this, Math.Max(lowest, Low), Math.Max(lowest, High), Method);
    }

    /// <summary>The same estimate with further sources, by which a claim is then labelled.</summary>
    public Estimate Crediting(params IEnumerable<Provenance> sources) =>
        new(this, Low, High, Method) { Provenance = Provenance.Of([Provenance, .. sources]) };

    /// <summary>This estimate less another from independent data. Their errors add in squares.</summary>
    /// <remarks>If either is a range, so is the difference: it runs between the differences of their ends.</remarks>
    public Estimate Less(Estimate other)
    {
        var difference = Value - other.Value;
        var sources = Provenance.Of(Provenance, other.Provenance);
        if (!HasInterval || !other.HasInterval)
            return WithoutInterval(difference, (HasInterval ? other : this).Method).Crediting(sources);
        if (IsRange || other.IsRange)
            return Range(difference, [Low - other.High, High - other.Low], "the ends of both sides").Crediting(sources);

        var below = double.Hypot(Value - Low, other.High - other.Value);
        var above = double.Hypot(High - Value, other.Value - other.Low);
        const string FromBoth = "95 % interval of a difference, from each side's own";
        return new(difference, difference - below, difference + above, FromBoth) { Provenance = sources };
    }

    /// <inheritdoc/>
    public override string ToString()
    {
        var interval = HasInterval ? $"{Digits(Low)} to {Digits(High)}; " : "";
        var label = Provenance.IsSynthetic ? "; synthetic" : "";
        return $"{Digits(Value)} ({interval}{Method}{label})";
    }

    internal Estimate Reworded(string word, string better) =>
        new(this, Low, High, Method.Replace(word, better, StringComparison.Ordinal));

    internal static Estimate WithoutInterval(double value, string lack) => new(value, double.NaN, double.NaN, lack);

    /// <summary>The middle of a statistic's resampled values.</summary>
    /// <remarks>
    /// Plain percentiles are too narrow when few units are resampled. They are widened to where Student's interval
    /// would end: Hesterberg's expanded percentile interval.
    /// </remarks>
    internal static Estimate FromResamples(double value, double[] resampled, int units, string unitName)
    {
        if (!double.IsFinite(value) || !resampled.All(double.IsFinite))
            return WithoutInterval(value, $"The figure is not defined in some {unitName}, as for a constant series.");

        var reach = Math.Sqrt(units / (units - 1.0)) * StudentsFactor(units);
        var tail = Normal.CDF(mean: 0, stddev: 1, -reach);
        var sorted = Stats.Sorted(resampled);
        var low = Stats.Quantile(sorted, tail);
        var high = Stats.Quantile(sorted, 1 - tail);
        return new(value, low, high, $"95 % interval from a bootstrap of {units} {unitName}");
    }

    private static string Digits(double number) => number.ToString("G4", CultureInfo.InvariantCulture);

    private static double StudentsFactor(int count) =>
        StudentT.InvCDF(location: 0, scale: 1, freedom: count - 1, (1 + Confidence) / 2);

    private static Estimate FromYears(
        IEnumerable<double> figures,
        Func<IReadOnlyList<double>, double> statistic,
        int fewestYears
    )
    {
        using var trace = new SourceTrace();
        double[] known = [.. figures.Where(figure => !double.IsNaN(figure))];
        return FromKnownYears(known, statistic, fewestYears).Crediting(trace.Sources);
    }

    private static Estimate FromKnownYears(
        double[] known,
        Func<IReadOnlyList<double>, double> statistic,
        int fewestYears
    )
    {
        var value = known.Length > 0 ? statistic(known) : double.NaN;
        if (Array.Exists(known, double.IsInfinity))
            return WithoutInterval(value, "The figure is infinite in some year, as after a division by zero.");
        if (known.Length < fewestYears)
            return WithoutInterval(value, $"An interval needs {fewestYears} years, and the data has {known.Length}.");

        return known.Length < FewestYearsToResample
            ? ByJackknife(value, known, statistic)
            : ByResampling(value, known, statistic);
    }

    // For a mean, the jackknife's standard error is the usual one.
    private static Estimate ByJackknife(double value, double[] figures, Func<IReadOnlyList<double>, double> statistic)
    {
        var count = figures.Length;
        double Without(int left) => statistic([.. figures[..left], .. figures[(left + 1)..]]);
        double[] withoutEach = [.. Enumerable.Range(0, count).Select(Without)];

        var standardError = Math.Sqrt((count - 1) * Stats.Variance(withoutEach));
        var margin = StudentsFactor(count) * standardError;
        return new(value, value - margin, value + margin, $"95 % interval from {count} years, by Student's t");
    }

    private static Estimate ByResampling(double value, double[] figures, Func<IReadOnlyList<double>, double> statistic)
    {
        var random = new Rng(seed: 0);
        var resampled = new double[ResampledYears];
        for (var resample = 0; resample < resampled.Length; resample++)
        {
            var drawn = Array.ConvertAll(figures, _ => figures[random.Next(figures.Length)]);
            resampled[resample] = statistic(drawn);
        }
        return FromResamples(value, resampled, figures.Length, "years");
    }
}
