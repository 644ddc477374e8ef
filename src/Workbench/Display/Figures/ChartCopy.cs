using System.Collections;
using Microsoft.FSharp.Collections;
using Plotly.NET;
using PlotlyObject = DynamicObj.DynamicObj;

namespace Workbench;

/// <summary>Copies charts, since Plotly.NET's functions change the one that they are given.</summary>
internal static class ChartCopy
{
    public static GenericChart Of(GenericChart chart) =>
        Join(GenericChart.getTraces(chart).Select(Of), Of(GenericChart.getLayout(chart)));

    public static GenericChart Join(IEnumerable<Trace> traces, Layout layout) =>
        GenericChart.setLayout(layout, GenericChart.ofTraceObjects(false, ListModule.OfSeq(traces)));

    /// <summary>A copy of the same type, since Plotly.NET looks for its own. Lists of numbers are shared.</summary>
    public static T Of<T>(T original)
        where T : PlotlyObject
    {
        object?[] arguments = original is Trace trace ? [trace.type] : [];
        var copy = (T)Activator.CreateInstance(original.GetType(), arguments)!;
        foreach (var (name, value) in original.GetProperties(includeInstanceProperties: false))
            copy.SetProperty(name, CopyOfValue(value));
        return copy;
    }

    private static object CopyOfValue(object value)
    {
        if (value is PlotlyObject part)
            return Of(part);
        if (value is not IEnumerable<PlotlyObject> parts || parts.ToList() is not [var first, ..] all)
            return value;

        var sharedType = all.TrueForAll(one => one.GetType() == first.GetType())
            ? first.GetType()
            : typeof(PlotlyObject);
        var copies = Array.CreateInstance(sharedType, all.Count);
        ((ICollection)all.ConvertAll(Of)).CopyTo(copies, 0);
        return copies;
    }
}
