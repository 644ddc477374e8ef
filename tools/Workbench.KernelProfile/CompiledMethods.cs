using System.Collections.Concurrent;
using System.Diagnostics.Tracing;
using System.Reflection;

namespace Workbench.KernelProfile;

/// <summary>Listens to the JIT compiler of its own process.</summary>
internal sealed class CompiledMethods : EventListener
{
    private const EventKeywords JitEvents = (EventKeywords)0x10;
    private const uint DynamicMethod = 0x1;
    private const uint RowOfToken = 0xFFFFFF;

    private readonly ConcurrentDictionary<ulong, bool> _handles = new();

    /// <summary>The methods of some assemblies that were compiled so far, by assembly.</summary>
    public IEnumerable<IGrouping<string, MethodBase>> DefinedIn(string[] assemblies) =>
        _handles
            .Keys.Select(MethodAt)
            .Distinct()
            .Where(HasOnlyShippedTypes)
            .GroupBy(method => method.Module.Assembly.GetName().Name!)
            .Where(group => assemblies.Contains(group.Key));

    protected override void OnEventSourceCreated(EventSource eventSource)
    {
        if (eventSource.Name == "Microsoft-Windows-DotNETRuntime")
            EnableEvents(eventSource, EventLevel.Verbose, JitEvents);
    }

    protected override void OnEventWritten(EventWrittenEventArgs eventData)
    {
        if (eventData.EventName?.StartsWith("MethodLoadVerbose", StringComparison.Ordinal) != true)
            return;

        object? Field(string name) => eventData.Payload![eventData.PayloadNames!.IndexOf(name)];

        // Code that was emitted while running is in no assembly, and its handle may be gone by the end.
        var isEmitted = ((uint)Field("MethodFlags")! & DynamicMethod) != 0;
        var hasToken = ((uint)Field("MethodToken")! & RowOfToken) != 0;
        if (hasToken && !isEmitted)
            _handles.TryAdd((ulong)Field("MethodID")!, true);
    }

    // The public GetMethodFromHandle refuses the methods of generic types.
    private static MethodBase MethodAt(ulong address)
    {
        const BindingFlags Hidden = BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;
        var infoOf = typeof(RuntimeMethodHandle).GetMethod("GetMethodInfo", Hidden)!;
        var methodOf = Type.GetType("System.RuntimeType")!.GetMethod("GetMethodBase", Hidden, [infoOf.ReturnType])!;

        var info = infoOf.Invoke(RuntimeMethodHandle.FromIntPtr((nint)address), null);
        return (MethodBase)methodOf.Invoke(null, [info])!;
    }

    // Crossgen2 will not see the types of a notebook or of our library.
    private static bool HasOnlyShippedTypes(MethodBase method)
    {
        var arguments = method.IsGenericMethod ? method.GetGenericArguments() : [];
        return method.DeclaringType is { } owner
            && arguments
                .Append(owner)
                .SelectMany(Parts)
                .All(type => IsInKernel(type.Assembly) || IsInRuntime(type.Assembly));
    }

    private static IEnumerable<Type> Parts(Type type) =>
        type.HasElementType ? Parts(type.GetElementType()!) : [type, .. type.GenericTypeArguments.SelectMany(Parts)];

    private static bool IsInKernel(Assembly assembly) =>
        assembly.Location.StartsWith(AppContext.BaseDirectory, StringComparison.Ordinal);

    private static bool IsInRuntime(Assembly assembly) =>
        Path.GetDirectoryName(assembly.Location) == Path.GetDirectoryName(typeof(object).Assembly.Location);
}
