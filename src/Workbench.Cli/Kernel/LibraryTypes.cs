using System.ComponentModel;
using System.Reflection;

namespace Workbench.Cli;

/// <summary>The library's public types, for help and completion.</summary>
internal static class LibraryTypes
{
    public static IReadOnlyList<Type> All { get; } = typeof(TimeSeries).Assembly.GetExportedTypes();

    /// <summary>The names of those that <c>new</c> can make, and that fit one of some named types.</summary>
    public static IEnumerable<string> Fitting(IReadOnlySet<string> wanted)
    {
        var targets = All.Where(type => wanted.Contains(type.Name)).ToList();
        var offered = All.Where(type => !type.IsAbstract && type.GetConstructors().Length > 0 && !IsHidden(type));
        return offered.Where(type => targets.Exists(type.IsAssignableTo)).Select(type => type.Name);
    }

    private static bool IsHidden(Type type) =>
        type.GetCustomAttribute<EditorBrowsableAttribute>()?.State == EditorBrowsableState.Never;
}
