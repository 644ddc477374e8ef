using System.Reflection;
using System.Text.RegularExpressions;

namespace Workbench;

/// <summary>Reads the properties of records and anonymous objects as the columns of a table.</summary>
internal static class Records
{
    private static readonly Regex WordStart = new(@"(?<=\p{Ll})(?=\p{Lu})|_");

    public static Table ToTable(string title, IEnumerable<object> records, Provenance provenance)
    {
        var all = records.ToList();
        Require.That(all.Count > 0, $"The table '{title}' needs at least one record, to know its columns.");
        var columns = PropertiesOf(all[0]).ConvertAll(property => property.Name);
        Require.That(
            columns.Count > 0 && all[0] is not string,
            $"The table '{title}' needs records with properties, such as new {{ Year = 2020, Share = 0.4 }}."
        );

        var rows = new List<IEnumerable<object?>>();
        foreach (var record in all)
        {
            var properties = PropertiesOf(record);
            var names = properties.ConvertAll(property => property.Name);
            Require.That(
                names.SequenceEqual(columns),
                $"Record {rows.Count + 1} of the table '{title}' has {Names.List(names)}, "
                    + $"but the first has {Names.List(columns)}."
            );
            rows.Add(properties.ConvertAll(property => property.GetValue(record)));
        }
        return new(title, columns.Select(Heading), rows, provenance);
    }

    /// <summary>A name in code as words: "VarianceRatio" gives "Variance ratio", and "RawPV" gives "Raw PV".</summary>
    public static string Heading(string name)
    {
        var words = WordStart.Split(name).Where(word => word.Length > 0);
        var heading = string.Join(' ', words.Select(word => IsAbbreviation(word) ? word : word.ToLowerInvariant()));
        return heading.Length == 0 ? name : char.ToUpperInvariant(heading[0]) + heading[1..];
    }

    private static bool IsAbbreviation(string word) => word.Count(char.IsUpper) > 1;

    private static List<PropertyInfo> PropertiesOf(object record) =>
        [
            .. record
                .GetType()
                .GetProperties(BindingFlags.Public | BindingFlags.Instance)
                .Where(property => property.GetIndexParameters().Length == 0),
        ];
}
