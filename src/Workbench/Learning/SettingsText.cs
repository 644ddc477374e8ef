using System.Collections;
using System.Reflection;

namespace Workbench;

/// <summary>Settings as they are written in code, without those that have their default, so none is left unsaid.</summary>
internal static class SettingsText
{
    /// <summary>As in <c>Mlp { Layers = [20, 20], Seed = 1 }</c>. A user's regressor speaks for itself.</summary>
    public static string Of(IRegressor regressor) => OfChoice([regressor]);

    public static string Of(PvArray array) => OfOneType([array]);

    /// <summary>Several regressors, as in <c>Svr { C = 1 | 10 }; BoostedTrees</c>.</summary>
    public static string OfChoice(IEnumerable<IRegressor> regressors)
    {
        static string OfGroup(IGrouping<Type, IRegressor> group) =>
            group.First() switch
            {
                Average => Either(group.Select(one => $"the average of ({OfMembers((Average)one)})")),
                var first when Regressors.Kind(first) is null => Either(group.Select(one => $"{one}")),
                _ => OfOneType([.. group]),
            };

        return string.Join("; ", regressors.GroupBy(regressor => regressor.GetType()).Select(OfGroup));
    }

    private static string OfMembers(Average average) => string.Join("; ", average.Members.Select(Of));

    private static string OfOneType(IReadOnlyList<object> records)
    {
        var type = records[0].GetType();
        var usual = Activator.CreateInstance(type);
        var changed = new List<string>();
        foreach (var setting in type.GetProperties(BindingFlags.Public | BindingFlags.Instance))
        {
            var values = Either(records.Select(record => Written(setting.GetValue(record))));
            if (setting.CanWrite && values != Written(setting.GetValue(usual)))
                changed.Add($"{setting.Name} = {values}");
        }
        return changed.Count == 0 ? type.Name : $"{type.Name} {{ {string.Join(", ", changed)} }}";
    }

    private static string Either(IEnumerable<string> values) => string.Join(" | ", values.Distinct());

    private static string Written(object? value) =>
        value is IEnumerable items
            ? $"[{string.Join(", ", items.Cast<object>().Select(Written))}]"
            : $"{value ?? "null"}";
}
