using System.Text.RegularExpressions;

namespace Workbench;

/// <summary>The attributes of a NetCDF file that hold free words, which may tell of the zone, the stamps or the unit.</summary>
internal static class CfNotes
{
    private static readonly Regex OriginWithZone = new(@":[0-9.]+\s*(?:Z|UTC|GMT|[+-][0-9:]+)\s*$");

    private static readonly Regex NoteName = new(
        "comment|description|note|title|summary|long_name|time.?zone|^tz|stamp",
        Patterns.AnyCase
    );

    public static bool IsNote(string attribute) => NoteName.IsMatch(attribute);

    public static bool StatesZone(ArrayVariable time) => OriginWithZone.IsMatch(time.Text("units") ?? "");

    /// <summary>Those of the file, of a variable and of its times.</summary>
    public static List<string> About(ArrayVariable data, ArrayVariable time)
    {
        var attributes = data.FileAttributes.Concat(time.Attributes).Concat(data.Attributes);
        var notes = attributes.Where(attribute => IsNote(attribute.Key));
        return [.. notes.Select(note => $"{note.Key}: {note.Value.Text}")];
    }

    /// <summary>A grid's times are UTC unless their units say otherwise, whatever a note says.</summary>
    public static void NotifyOfOtherZone(string path, CfConventions conventions)
    {
        var data = conventions.Data().Find(conventions.IsOnGrid);
        if (data is null || conventions.TimeOf(data) is not { } time || StatesZone(time))
            return;

        if (TableNotes.ZoneIn(About(data, time)) is { } zone and not ("UTC" or "GMT"))
        {
            Work.NotifyOnce(
                $"{path} has a note that names the zone {zone}, but a grid's times are read as UTC. If they are local, "
                    + "end their units with the offset, as in 'hours since 2020-01-01 00:00 +08:00'."
            );
        }
    }
}
