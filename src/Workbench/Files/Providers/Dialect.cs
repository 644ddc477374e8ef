namespace Workbench;

/// <summary>What a provider's table leaves unsaid, or says outside its rows. Functions take a column's name.</summary>
internal sealed record Dialect(string Format)
{
    /// <summary>Whether it is no provider's, so that only the table itself can say what it means.</summary>
    public bool IsPlain { get; private init; }

    /// <summary>The zone that the file states. It counts before the user's setting.</summary>
    public string? StatedZone { get; init; }

    /// <summary>The zone that the provider always uses. The user's setting overrules it.</summary>
    public string? UsualZone { get; init; }

    /// <summary>Whether CST and AST beside a time are America's.</summary>
    public bool IsAmerican { get; init; }

    public bool? DayFirst { get; init; }

    public bool? DecimalComma { get; init; }

    /// <summary>The columns' names and the first row of data, where those cannot be told by their looks.</summary>
    public TextHeader? Header { get; init; }

    /// <summary>How the rows have their times, where that cannot be told by their looks.</summary>
    public Func<RawTable, TimeLayout>? Times { get; init; }

    /// <summary>The year that the times are put in, if the file names none.</summary>
    public int? StandInYear { get; init; }

    /// <summary>Whether a stamp lies somewhere inside its interval, as PVGIS's at ten past the hour.</summary>
    public bool StampsInside { get; init; }

    /// <summary>The place of a point download.</summary>
    public Site? Site { get; init; }

    /// <summary>For a download of several places, what holds for each, and the cells that mark its rows.</summary>
    public IReadOnlyList<PlaceRows>? Places { get; init; }

    /// <summary>Adds what only the whole table shows.</summary>
    public Func<Dialect, RawTable, Dialect> Completed { get; init; } = (dialect, _) => dialect;

    /// <summary>The columns that say what each row is about, in a long table.</summary>
    public string[]? Keys { get; init; }

    /// <summary>The only column of values, if the other numbers are none.</summary>
    public string? ValueColumn { get; init; }

    public Func<string, string?> Unit { get; init; } = _ => null;

    public Func<string, Stamp?> Stamp { get; init; } = _ => null;

    /// <summary>The numbers that mark a gap.</summary>
    public Func<string, double[]> Missing { get; init; } = _ => [];

    /// <summary>The weather variable that a column holds, if the provider leaves no doubt of it.</summary>
    public Func<string, WeatherVariable?> Meaning { get; init; } = _ => null;

    /// <summary>A shorter name that a variable also answers to.</summary>
    public Func<string, string> Alias { get; init; } = name => name;

    /// <summary>What the user is told when reading with some options. Each follows the file's name.</summary>
    public Func<ReadOptions, string[]> Notices { get; init; } = _ => [];

    public static Dialect Plain(string format) => new(format) { IsPlain = true };

    /// <summary>What holds for the rows that a filter chooses.</summary>
    public Dialect ForRows(IReadOnlyDictionary<string, string>? where) =>
        Places?.Where(place => place.Passes(where)).Take(2).ToList() is [var only] ? only.Dialect : this;

    /// <summary>Each of the places that a filter leaves, with the filter for its own rows.</summary>
    public IEnumerable<PlaceRows> EachPlace(IReadOnlyDictionary<string, string>? where)
    {
        var left = Places?.Where(place => place.Passes(where)).ToList() ?? [];
        if (left.Count == 0)
            return [new(this, where)];

        var given = where ?? new Dictionary<string, string>();
        return left.Select(place =>
            place with
            {
                Where = place.Where!.UnionBy(given, cell => Names.Key(cell.Key)).ToDictionary(),
            }
        );
    }
}

/// <summary>One place of a table: what holds for it, and the filter that chooses its rows.</summary>
internal sealed record PlaceRows(Dialect Dialect, IReadOnlyDictionary<string, string>? Where)
{
    /// <summary>Whether a filter asks for no other cells than this place has.</summary>
    public bool Passes(IReadOnlyDictionary<string, string>? where) =>
        where is null
        || !Where!.Any(own =>
            where.Any(wanted =>
                Names.Key(wanted.Key) == Names.Key(own.Key) && !RawTable.AreAlike(own.Value, wanted.Value)
            )
        );
}
