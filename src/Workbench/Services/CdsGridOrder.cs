namespace Workbench;

/// <summary>ERA5 in a box, as GRIB, two years to a job. Any earlier download of a year in that box is used.</summary>
/// <param name="box">The box.</param>
/// <param name="years">The years.</param>
/// <param name="lastDay">The last day that ERA5 has.</param>
/// <param name="results">The cache.</param>
internal sealed class CdsGridOrder(CdsBox box, TimeAxis years, DateTime lastDay, CdsResults results)
    : CdsOrder(years, results)
{
    protected override int Points => box.Points;

    private IEnumerable<int> PastYears => Years.Years.Where(year => year <= lastDay.Year);

    private CdsGridRequest ClosingHour => CdsGridRequest.FirstHour(box, Years.End.Year);

    /// <summary>The jobs that so many years need with an empty cache.</summary>
    public static int JobsFor(int years) => (years + 1) / 2 + 1;

    public override List<CdsRequest> Missing()
    {
        var missingYears = new Queue<int>(PastYears.Where(year => FilesOf(year) is null));
        var requests = new List<CdsRequest>();

        // It comes first, so that whoever has the years has it too, and no job is ever queued for it alone.
        if (missingYears.Count > 0 && Years.End <= lastDay && FilesOfClosingHour() is null)
            requests.Add(ClosingHour);

        while (missingYears.TryDequeue(out var year))
        {
            // The running year is fetched anew each day, so it takes no other along.
            var takesNext = missingYears.TryPeek(out var next) && next == year + 1 && next < lastDay.Year;
            if (takesNext)
                missingYears.Dequeue();
            requests.Add(takesNext ? CdsGridRequest.TwoYears(box, year) : new CdsGridRequest(box, year));
        }
        return requests;
    }

    public List<string> Files()
    {
        var ofYears = PastYears.SelectMany(year => FilesOf(year) ?? []);
        return [.. ofYears.Union(FilesOfClosingHour() ?? [])];
    }

    public override Weather Read()
    {
        var options = new ReadOptions();
        var fields = FileFormats.Fields(Files().Select(path => FileFormats.Open(path, options)));
        return GridWeather.Create(GridWeather.Recognise(fields, options), new(CdsClient.Source));
    }

    private List<string>? FilesOfClosingHour() => Results.Find(ClosingHour) ?? FilesOf(Years.End.Year);

    private List<string>? FilesOf(int year)
    {
        CdsRequest[] holdingIt =
        [
            new CdsGridRequest(box, year),
            CdsGridRequest.TwoYears(box, year),
            CdsGridRequest.TwoYears(box, year - 1),
            new CdsGridRequest(box, year) { IsNetCdf = true },
        ];
        return holdingIt.Select(Results.Find).FirstOrDefault(files => files is not null);
    }
}
