using System.Globalization;
using System.Text.RegularExpressions;

namespace Workbench;

/// <summary>Which rows of a register stand for turbines that run, and when. It accounts in MW for all the others.</summary>
internal sealed class RegisterRows
{
    private static readonly Regex NotWind = new("^(?!.*(?:wind|[eé]oli|onshore|offshore))", Patterns.AnyCase);
    private static readonly Regex Retired = new(
        "retir|decommis|dismant|demolish|shut|closed|stillgel|rückgebaut|^38$",
        Patterns.AnyCase
    );
    private static readonly Regex Planned = new(
        "plan|construc|approv|propos|announc|permit|consent|develop|genehmigt|im bau|vor inbetrieb|^31$",
        Patterns.AnyCase
    );
    private static readonly Regex Dropped = new("cancel|shelv|abandon|refus|withdr|reject|expir", Patterns.AnyCase);
    private static readonly Regex Paused = new("vorübergehend|tempora|mothball", Patterns.AnyCase);
    private static readonly Regex Stopped = new(
        "^(?:not|non|no longer|nicht|au(?:ß|ss)er|out of|hors)(?![a-z])|^(?:in|de)a[ck]tiv|^inoperat|^off.?line",
        Patterns.AnyCase
    );
    private static readonly Regex Yes = new("^(?:yes|y|true|ja|oui|x)$", Patterns.AnyCase);

    // It must start so: any word before it may turn its meaning round.
    private static readonly Regex Running = new(
        "^(?:in |en |fully )?(?:operat|betrieb|running|active|online|service|exist|commissioned|35$|$)",
        Patterns.AnyCase
    );

    private static readonly string[] DateFormats = ["yyyyMMdd", "yyyy-MM-dd", "d.M.yyyy"];

    private readonly Table _table;
    private readonly Func<int, double> _megawatts;
    private readonly int[] _place;
    private readonly int? _start;
    private readonly int? _end;
    private readonly int? _status;
    private readonly int? _fuel;
    private readonly Dictionary<string, List<int>> _noted = [];

    /// <param name="table">The register.</param>
    /// <param name="place">The two columns of a row's place.</param>
    /// <param name="megawatts">A row's capacity, or NaN if that is not known.</param>
    public RegisterRows(Table table, int[] place, Func<int, double> megawatts)
    {
        (_table, _place, _megawatts) = (table, place, megawatts);
        _start = table.Find(RegisterNames.Commissionings);
        _end = table.Find(RegisterNames.Decommissionings);
        _status = table.Find(RegisterNames.Statuses);
        _fuel = table.Find(RegisterNames.Fuels);
    }

    public IEnumerable<int?> Columns => [_start, _end, _status, _fuel];

    /// <summary>Counts a row for a sentence of the notice, which goes on from "Rows that".</summary>
    public void Note(int row, string sentence)
    {
        _noted.TryAdd(sentence, []);
        _noted[sentence].Add(row);
    }

    /// <summary>The farms of the rows that count, with their dates. A notice tells of all that was noted.</summary>
    public List<WindFarm> Read(Func<int, WindFarm> farmAt)
    {
        var built = _table
            .Each(row => Planned.IsMatch(StatusAt(row)) || IsOtherPlant(row) ? null : (int?)row)
            .OfType<int>()
            .ToHashSet();
        var newest = _table.Each(row => built.Contains(row) ? DateAt(row, _start) : null).Max();

        // A list of nothing but plans is a scenario.
        bool IsOnlyPlanned(int row) => built.Count > 0 && !built.Contains(row) && !(DateAt(row, _start) > newest);

        WindFarm? FarmIfAny(int row)
        {
            if (WhyLeftOut(row, IsOnlyPlanned) is { } why)
            {
                Note(row, $"{why}, and are left out");
                return null;
            }

            var farm = farmAt(row) with { Commissioned = DateAt(row, _start), Decommissioned = DateAt(row, _end) };
            if (_start is not null && farm.Commissioned is null)
                Note(row, "have no date of commissioning, and count as always running");
            if (
                StatusAt(row) is var status
                && !Running.IsMatch(status)
                && !Planned.IsMatch(status)
                && farm.Decommissioned is null
            )
            {
                Note(row, $"have the status '{status}', and count as running");
            }

            return Fleet.Checked(farm);
        }

        var farms = _table.Each(FarmIfAny).OfType<WindFarm>().ToList();
        var account = string.Join(' ', _noted.Select(noted => $"Rows that {noted.Key}: {Amount(noted.Value)}."));
        Require.That(farms.Count > 0, $"{_table.Title} has no turbine that runs. {account}");
        if (account.Length > 0)
            Work.Notify($"{_table.Title}: {account}");
        return farms;
    }

    private string Amount(List<int> rows)
    {
        var megawatts = rows.Select(_megawatts).Where(double.IsFinite).ToList();
        return megawatts.Count == 0 ? $"{rows.Count:N0}" : $"{rows.Count:N0}, with {megawatts.Sum():#,0.#} MW";
    }

    private string? WhyLeftOut(int row, Predicate<int> isOnlyPlanned)
    {
        var status = StatusAt(row);
        if (IsOtherPlant(row))
            return "are not wind";
        if (Dropped.IsMatch(status))
            return "were never built";
        if (Retired.IsMatch(status) && !Paused.IsMatch(status) && DateAt(row, _end) is null)
            return "are retired at no known date";
        if (Stopped.IsMatch(status) && DateAt(row, _end) is null)
            return $"have the status '{status}'";
        if (isOnlyPlanned(row))
            return "are planned, with no date after that of the newest turbine";
        if (DateAt(row, _end) < DateAt(row, _start))
            return "retire before they start";

        var place = Array.ConvertAll(_place, column => _table.Rows[row][column]);
        return Array.Exists(place, cell => cell is null or "") || Array.TrueForAll(place, cell => cell is 0.0)
            ? "have no place"
            : null;
    }

    private bool IsOtherPlant(int row) =>
        _table.TextAt(row, _fuel) is { } fuel && !fuel.All(char.IsDigit) && NotWind.IsMatch(fuel);

    // In place of a date, a register may write "planned", or "yes" for retired.
    private string StatusAt(int row)
    {
        if (_table.TextAt(row, _status) is { } status)
            return status;
        if (_table.TextAt(row, _end) is { } end && (Yes.IsMatch(end) || Retired.IsMatch(end)))
            return "retired";
        return _table.TextAt(row, _start) is { } start && Planned.IsMatch(start) ? start : "";
    }

    private DateTime? DateAt(int row, int? column)
    {
        var cell = column is null ? null : _table.Rows[row][column.Value];

        // Registers write 0 for a year that they do not know, and 9999 for one that has not come.
        var isNever = $"{cell}".StartsWith("9999", StringComparison.Ordinal);
        if (cell is null or "" || isNever || Table.Number(cell) is 0 or RegisterCells.Unknown)
            return null;
        if (cell is DateTime date)
            return date;
        if (cell is string word && !word.Any(char.IsDigit))
            return null;

        // A bare year stands for its middle.
        var year = Table.Number(cell);
        if (year is >= 1800 and <= 2200)
            return TimeAxis.NewYear((int)year.Value).AddMonths(6);

        // A table leaves 20240131 a number, and a few dates among many words text.
        var text = $"{cell}";
        if (DateTime.TryParseExact(text, DateFormats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var day))
            return TimeAxis.Utc(day);

        throw new WorkbenchException($"'{cell}' in '{_table.Columns[column!.Value]}' is neither a date nor a year.");
    }
}
