using Plotly.NET;
using Plotly.NET.LayoutObjects;
using Plotly.NET.TraceObjects;
using PlotlyObject = DynamicObj.DynamicObj;

namespace Workbench;

/// <summary>Copies anonymous objects, written in plotly.js's terms, into Plotly.NET's objects.</summary>
internal static class PlotlySettings
{
    private static readonly char[] Digits = "0123456789".ToCharArray();

    /// <summary>Nested settings are merged with those that the target has, and null sets nothing.</summary>
    public static void Apply(PlotlyObject target, object settings)
    {
        foreach (var property in settings.GetType().GetProperties())
        {
            if (property.GetValue(settings) is not { } value)
                continue;
            if (IsAnonymous(value.GetType()))
                Apply(Part(target, property.Name), value);
            else
                target.SetProperty(property.Name, value);
        }
    }

    /// <summary>The nested settings of this name, which are added if the target has none.</summary>
    public static PlotlyObject Part(PlotlyObject target, string name)
    {
        if (target.TryGetPropertyValue(name)?.Value is PlotlyObject known)
            return known;

        var part = NewPart(name);
        target.SetProperty(name, part);
        return part;
    }

    public static object? Get(PlotlyObject target, string name) => target.TryGetPropertyValue(name)?.Value;

    /// <summary>The items of a list of settings, such as a layout's annotations.</summary>
    public static List<T> Parts<T>(PlotlyObject target, string name) =>
        Get(target, name) is System.Collections.IEnumerable parts ? [.. parts.OfType<T>()] : [];

    public static void Append<T>(PlotlyObject target, string name, T part) =>
        target.SetProperty(name, Parts<T>(target, name).Append(part).ToArray());

    private static bool IsAnonymous(Type type) => type.Namespace is null && !type.IsArray;

    // Plotly.NET's restyling functions look for its own types.
    private static PlotlyObject NewPart(string name) =>
        name.TrimEnd(Digits) switch
        {
            "xaxis" or "yaxis" => new LinearAxis(),
            "title" => new Title(),
            "legend" => new Legend(),
            "margin" => new Margin(),
            "font" => new Font(),
            "marker" => new Marker(),
            "line" => new Plotly.NET.Line(),
            "colorbar" => new ColorBar(),
            _ => new PlotlyObject(),
        };
}
