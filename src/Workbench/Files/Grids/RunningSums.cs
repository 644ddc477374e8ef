namespace Workbench;

/// <summary>Over what time a stored amount of radiation was gathered.</summary>
internal enum SumPeriod
{
    /// <summary>The hour before its stamp, as in ERA5.</summary>
    Hour,

    /// <summary>Since 00:00 UTC, as in ERA5-Land.</summary>
    SinceMidnight,

    /// <summary>Its whole step.</summary>
    Step,
}

/// <summary>Tells over what time radiation was summed, by holding each reading of the values against the sun.</summary>
/// <remarks>
/// ERA5-Land's files look like ERA5's. But a running sum never falls before midnight and grows whenever the sun is
/// well up, while an hour's sum never exceeds what that hour brought to the top of the atmosphere.
/// </remarks>
internal sealed class RunningSums
{
    private const int SampledPlaces = 60;
    private const int SampledStretches = 8;
    private const int DaysInStretch = 6;

    // In Wh/m²: the noise of packed values, and the least that counts as a sun that is well up.
    private const double Noise = 3;
    private const double BrightSun = 300;
    private const double PackingError = 1e-4;
    private const double TwilightLift = 0.03;

    // On this many days of a running sum, the sky cannot stay so dark that it always passes for one hour's.
    private const int TellingDays = 10;

    private readonly HashSet<DateTime> _daysThatTell = [];
    private bool _exceedsHour;
    private bool _cannotBeRunning;
    private bool _readingsDiffer;

    private RunningSums() { }

    /// <summary>Whether some value is more than one hour can bring.</summary>
    public bool ExceedsHour => _exceedsHour;

    /// <summary>The reading that the values allow, or null if they allow both an hour and a running sum.</summary>
    public SumPeriod? Period
    {
        get
        {
            if (_cannotBeRunning)
                return _exceedsHour ? SumPeriod.Step : SumPeriod.Hour;
            if (_exceedsHour)
                return SumPeriod.SinceMidnight;
            return !_readingsDiffer || _daysThatTell.Count >= TellingDays ? SumPeriod.Hour : null;
        }
    }

    /// <summary>Weighs stretches from all through the record, at places all over the grid.</summary>
    /// <param name="grid">The stored values.</param>
    /// <param name="places">Those of its places that have values.</param>
    /// <param name="toWattHours">Turns a stored value into Wh/m².</param>
    public static RunningSums Weigh(StoredGrid grid, int[] places, double toWattHours)
    {
        var evidence = new RunningSums();
        var sampled = Spread(places.Length, SampledPlaces).Select(index => places[index]).ToArray();
        foreach (var stretch in Stretches(grid.Stamps))
        {
            var hours = HoursAround(stretch);
            var sun = new SunLimit(hours);
            foreach (var (stored, place) in grid.Read(stretch, sampled).ByPlace.Zip(sampled))
            {
                var (latitude, longitude) = grid.First.Places[place];
                var limit = new HourlyLimit(hours, sun.At(latitude, longitude, TwilightLift));
                evidence.Add(stretch, Array.ConvertAll(stored, value => value * toWattHours), limit);
            }
        }

        return evidence;
    }

    private static IEnumerable<int> Spread(int count, int most)
    {
        var taken = Math.Min(count, most);
        return Enumerable.Range(0, taken).Select(i => (int)((long)i * (count - 1) / Math.Max(1, taken - 1)));
    }

    private static IEnumerable<TimeAxis> Stretches(TimeAxis stamps)
    {
        var length = (int)(TimeSpan.FromDays(DaysInStretch) / stamps.Step);
        if (stamps.Count <= SampledStretches * length)
            return [stamps];
        return Spread(stamps.Count - length + 1, SampledStretches).Select(first => stamps.Slice(first, length));
    }

    private static TimeAxis HoursAround(TimeAxis stretch)
    {
        var start = stretch.Start.Date.AddDays(-1);
        return new(start, TimeAxis.Hour, (int)(stretch.End - start).TotalHours + 1);
    }

    private void Add(TimeAxis stamps, double[] wattHours, HourlyLimit limit)
    {
        var slack = Noise + PackingError * wattHours.Where(double.IsFinite).DefaultIfEmpty().Max();
        var earlier = -1;
        for (var t = 0; t < wattHours.Length; t++)
        {
            var value = wattHours[t];
            if (!double.IsFinite(value))
                continue;

            // The stamp at midnight closes the day before.
            var stamp = stamps[t];
            var midnight = stamp.AddTicks(-1).Date;
            var inLastHour = limit.Between(stamp - TimeAxis.Hour, stamp);
            var sinceMidnight = limit.Between(midnight, stamp);
            _exceedsHour |= value > inLastHour + slack;
            _readingsDiffer |= value > slack && sinceMidnight > inLastHour + slack;
            if (sinceMidnight > 3 * inLastHour + BrightSun || sinceMidnight > 5 * inLastHour + slack)
                _daysThatTell.Add(midnight);

            // Forecasts start the new day's sum at midnight already.
            if (stamp.TimeOfDay == TimeSpan.Zero && value <= slack)
                continue;

            var goesOn = earlier >= 0 && stamps[earlier] > midnight;
            var gain = goesOn ? value - wattHours[earlier] : value;
            var possible = goesOn ? limit.Between(stamps[earlier], stamp) : sinceMidnight;
            var stalls = goesOn && possible > 2 * BrightSun && gain == 0;
            _cannotBeRunning |= gain < -slack || stalls || (possible == 0 && gain > slack);
            earlier = t;
        }
    }

    /// <summary>What the top of the atmosphere gets above one place.</summary>
    private sealed class HourlyLimit(TimeAxis hours, Func<int, double> meanIn)
    {
        private readonly double[] _means = [.. Enumerable.Range(0, hours.Count).Select(meanIn)];

        /// <summary>The Wh/m² of all hours that a period touches.</summary>
        public double Between(DateTime from, DateTime until)
        {
            var first = (int)Math.Floor((from - hours.Start).TotalHours);
            var end = (int)Math.Ceiling((until - hours.Start).TotalHours);
            return _means[first..end].Sum();
        }
    }
}
