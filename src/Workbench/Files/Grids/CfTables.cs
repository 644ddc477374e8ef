namespace Workbench;

/// <summary>The variables of a NetCDF file that are tables and no weather, as load by country or output by bus.</summary>
internal sealed class CfTables
{
    private const int MostColumns = 100_000;

    private readonly string _path = "";
    private readonly string _format = "";
    private readonly List<ArrayVariable> _all = [];
    private readonly CfConventions _conventions = new("", []);

    public CfTables(string path, string format, List<ArrayVariable> variables, CfConventions conventions)
    {
        (_path, _format, _all, _conventions) = (path, format, variables, conventions);
        var weather = conventions.Fields().Where(IsWeather).Select(field => field.Name.Split('[')[0]).ToHashSet();
        Variables = conventions
            .Data()
            .FindAll(data =>
                conventions.TimeOf(data) is { Shape.Length: 1 }
                && !data.Shape.Contains(0)
                && !conventions.IsOnGrid(data)
                && !weather.Contains(data.Name)
                && !data.Attributes.Keys.Any(key => key.StartsWith("GRIB_", StringComparison.Ordinal))
            );
    }

    private CfTables() { }

    public static CfTables None { get; } = new();

    public List<ArrayVariable> Variables { get; } = [];

    public bool Holds(GridField field) => Variables.Exists(variable => variable.Name == field.Name.Split('[')[0]);

    /// <summary>Whether a name is to be looked for here, and not among the file's other fields.</summary>
    public bool Has(string? name, IReadOnlyList<GridField> fields) =>
        Variables.Count > 0
        && !fields.Any(field =>
            !Holds(field) && (name is null || field.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        );

    public TimeSeries Series(string? name, ReadOptions options)
    {
        var all = Columns(options.Where);
        var exact = all.FindAll(column => column.Name == name);
        var found = exact.Count > 0 ? exact : all.FindAll(column => name is null || column.AnswersTo(name));
        if (found is [var only])
            return TableOf(only).Series(only.Name, options with { Where = null });

        var problem = found.Count == 0 ? $"no variable '{name}'" : $"{found.Count} series";
        var choices = Names.List((found.Count == 0 ? all : found).Select(column => $"'{column.Name}'"));
        throw new WorkbenchException($"{_path} has {problem}. Name one of: {choices}.");
    }

    public IEnumerable<FileVariable> Inspect(ReadOptions options) =>
        Variables.Count == 0
            ? []
            : Columns(options.Where).SelectMany(column => TableOf(column).Inspect(options with { Where = null }));

    private static bool IsWeather(GridField field) =>
        GridNames.Meaning(field) is not null || GridNames.IsEcmwfs(field) || GridNames.IsSarahs(field);

    private List<Column> Columns(IReadOnlyDictionary<string, string>? where)
    {
        var columns = Variables.SelectMany(ColumnsOf).ToList();
        foreach (var (dimension, wanted) in where ?? new Dictionary<string, string>())
        {
            var labels = columns
                .SelectMany(column => column.Labels)
                .Where(label => Names.Key(label.Dimension) == Names.Key(dimension));
            var held = Names.List(labels.Select(label => label.Text).Distinct());
            columns = columns.FindAll(column =>
                column.Labels.Any(label =>
                    Names.Key(label.Dimension) == Names.Key(dimension) && RawTable.AreAlike(label.Text, wanted)
                )
            );
            Require.That(columns.Count > 0, $"{_path} has no '{wanted}' along '{dimension}'. It has: {held}.");
        }

        return columns;
    }

    private IEnumerable<Column> ColumnsOf(ArrayVariable data)
    {
        var timeAxis = Array.IndexOf(data.Dimensions, _conventions.TimeOf(data)!.Dimensions[0]);
        var axes = Enumerable.Range(0, data.Shape.Length).Where(axis => axis != timeAxis).ToList();
        Require.That(
            axes.Aggregate(1.0, (count, axis) => count * data.Shape[axis]) <= MostColumns,
            $"{_path}: '{data.Name}' claims more than {MostColumns:N0} series."
        );

        IEnumerable<Column> columns = [new(data, [])];
        foreach (var labels in axes.Select(axis => LabelsAlong(data, axis)))
        {
            columns = columns.SelectMany(
                _ => labels,
                (column, label) => column with { Labels = [.. column.Labels, label] }
            );
        }

        return columns;
    }

    private List<Label> LabelsAlong(ArrayVariable data, int axis)
    {
        var (dimension, count) = (data.Dimensions[axis], data.Shape[axis]);
        var along = _all.FindAll(other => other.Dimensions.FirstOrDefault() == dimension && other.Shape[0] == count);
        var own = along.Find(other => other.Name == dimension && (other.Labels is not null || other.Shape.Length == 1));
        var texts = (own ?? along.Find(other => other.Labels is not null)) switch
        {
            { Labels: { } read } => read(),
            { } numbers => Array.ConvertAll(_conventions.Coordinates.Values(numbers), number => $"{number}"),
            null => [],
        };
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(index => new Label(
                    axis,
                    index,
                    dimension,
                    texts.ElementAtOrDefault(index)?.TrimEnd('\0') ?? $"{index}"
                )),
        ];
    }

    private TimeTable TableOf(Column column)
    {
        var (data, time) = (column.Data, _conventions.TimeOf(column.Data)!);
        var kind = CfNotes.StatesZone(time) ? DateTimeKind.Utc : DateTimeKind.Unspecified;
        var times = Array.ConvertAll(_conventions.Coordinates.Times(time), DateTime? (stamp) =>
            DateTime.SpecifyKind(stamp, kind)
        );

        var start = new int[data.Shape.Length];
        int[] lengths = [.. data.Shape];
        foreach (var label in column.Labels)
            (start[label.Axis], lengths[label.Axis]) = (label.Index, 1);

        var values = new NumberColumn(column.Name, data.Unpack(data.Read(start, lengths)))
        {
            Unit = data.Text("units") ?? UnitWords.In(data.Name),
        };
        var stamp = _conventions.StampOf(data, time);
        var table = new RawTable(_path, [new TimeColumn(time.Name, times), values], times.Length, row =>
            $"step {row + 1}"
        )
        {
            Dialect = Dialect.Plain(_format) with { UsualZone = "UTC", Stamp = _ => stamp },
            Notes = CfNotes.About(data, time),
        };
        return new(table, new());
    }

    private sealed record Label(int Axis, int Index, string Dimension, string Text);

    private sealed record Column(ArrayVariable Data, Label[] Labels)
    {
        public string Name => Data.Name + string.Concat(Labels.Select(label => $"[{label.Dimension}={label.Text}]"));

        public bool AnswersTo(string name)
        {
            var parts = Labels
                .Select(label => label.Text)
                .Append(Data.Name)
                .Append(UnitWords.Strip(Data.Name))
                .Select(Names.Key)
                .ToList();
            return Names.Key(name) == Names.Key(Name) || name.Split([',', ':']).Select(Names.Key).All(parts.Contains);
        }
    }
}
