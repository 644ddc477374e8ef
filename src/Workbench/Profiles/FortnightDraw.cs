namespace Workbench;

/// <summary>Chooses, for each fortnight of one sample, the observed fortnight whose errors it takes.</summary>
/// <remarks>
/// All dates are put in an order that depends on the seed, the sample's number and the fortnight alone, and a series
/// takes the first that it has errors for. So series and areas agree without knowing of each other, even in separate runs.
/// </remarks>
internal sealed class FortnightDraw(int seed, int sample)
{
    private const int FortnightsInYear = 26;
    private const int DaysInFortnight = 14;
    private const int SeasonDays = 28;
    private const double LeastShareObserved = 0.8;

    private static readonly TimeSpan Week = TimeSpan.FromDays(7);

    private readonly int _sampleSeed = new Rng(seed, sample).Next(int.MaxValue);

    /// <summary>The fortnights of a year, from New Year. The last has the spare days too.</summary>
    public static IEnumerable<(DateTime From, DateTime Until)> FortnightsOf(int year)
    {
        DateTime Start(int index) =>
            index < FortnightsInYear
                ? TimeAxis.NewYear(year).AddDays(DaysInFortnight * index)
                : TimeAxis.NewYear(year + 1);

        return Enumerable.Range(0, FortnightsInYear).Select(index => (Start(index), Start(index + 1)));
    }

    /// <summary>The step of the pool at which a fortnight's errors start: on the same weekday, and in the same season.</summary>
    public int FirstStepFor(TimeAxis fortnight, ErrorPool pool)
    {
        var weeksToPool = (int)Math.Floor((pool.Axis.Start - fortnight.Start) / Week);
        var weeksInPool = (int)((pool.Axis.End - pool.Axis.Start) / Week) + 2;
        var starts = Enumerable
            .Range(weeksToPool, weeksInPool)
            .Select(weeks => fortnight.Start.AddDays(7 * weeks))
            .ToList();

        int StepOf(DateTime start) => (int)((start - pool.Axis.Start) / pool.Axis.Step);
        double ShareObserved(DateTime start) => pool.ShareObserved(StepOf(start), fortnight.Count);

        var enough = Math.Min(LeastShareObserved, starts.Max(ShareObserved));
        var observed = starts.FindAll(start => ShareObserved(start) >= enough);
        var inSeason = observed.FindAll(start => DaysApartInYear(start, fortnight.Start) <= SeasonDays);

        var fortnightSeed = new Rng(_sampleSeed, DayNumber(fortnight.Start)).Next(int.MaxValue);
        ulong PlaceInOrder(DateTime start) => new Rng(fortnightSeed, DayNumber(start)).NextBits();
        return StepOf((inSeason.Count > 0 ? inSeason : observed).MinBy(PlaceInOrder));
    }

    private static int DayNumber(DateTime time) => DateOnly.FromDateTime(time).DayNumber;

    private static double DaysApartInYear(DateTime one, DateTime other) =>
        Math.Abs(Math.IEEERemainder(one.DayOfYear - other.DayOfYear, 365));
}
