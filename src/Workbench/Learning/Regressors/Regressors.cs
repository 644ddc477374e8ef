using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.Json;

namespace Workbench;

/// <summary>What the built-in regressors share: their names in saved models, and the layout of their numbers.</summary>
internal static class Regressors
{
    /// <summary>The most steps that a recurrent network may look back.</summary>
    public const int LongestWindow = 336;

    private const int MostItemsInArray = 1 << 28;

    // These names are part of the saved format.
    private static readonly Dictionary<string, Type> BuiltIn = new()
    {
        ["mlp"] = typeof(Mlp),
        ["recurrent"] = typeof(Recurrent),
        ["svr"] = typeof(Svr),
        ["boosted-trees"] = typeof(BoostedTrees),
        ["average"] = typeof(Average),
    };

    /// <summary>The saved name of a regressor whose settings say all about it, or null for any other.</summary>
    public static string? Kind(IRegressor regressor)
    {
        if (regressor is Average average && average.Members.Any(member => Kind(member) is null))
            return null;
        return BuiltIn.FirstOrDefault(entry => entry.Value == regressor.GetType()).Key;
    }

    public static JsonElement Settings(IRegressor regressor) =>
        JsonSerializer.SerializeToElement(regressor, regressor.GetType(), Json.Options);

    public static IRegressor? Restore(string kind, JsonElement settings) =>
        BuiltIn.TryGetValue(kind, out var type) ? (IRegressor?)settings.Deserialize(type, Json.Options) : null;

    /// <summary>A 32-bit count, then the items, all little-endian.</summary>
    public static void WriteArray<T>(this Stream stream, ReadOnlySpan<T> items)
        where T : struct
    {
        stream.Write(BitConverter.GetBytes(items.Length));
        stream.Write(MemoryMarshal.AsBytes(items));
    }

    public static T[] ReadArray<T>(this Stream stream, int? expected = null)
        where T : struct
    {
        Span<byte> head = stackalloc byte[sizeof(int)];
        stream.ReadExactly(head);
        var count = BitConverter.ToInt32(head);
        var isUnexpected = expected is not null && count != expected;
        var isBeyondEnd = stream.CanSeek && (long)count * Unsafe.SizeOf<T>() > stream.Length - stream.Position;
        if (count is < 0 or > MostItemsInArray || isUnexpected || isBeyondEnd)
            throw new InvalidDataException($"An array claims {count} items.");
        var items = new T[count];
        stream.ReadExactly(MemoryMarshal.AsBytes(items.AsSpan()));
        return items;
    }
}

/// <summary>Training whose loss grew without bound. A search passes over such a candidate.</summary>
internal sealed class DivergedException(IRegressor regressor, int epoch)
    : WorkbenchException(
        $"{regressor} diverged in epoch {epoch + 1}. Scale the features and the target, or lower the LearningRate."
    );
