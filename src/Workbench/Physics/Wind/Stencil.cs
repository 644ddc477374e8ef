using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace Workbench;

/// <summary>
/// The weather at a place as a mix of up to four sites: the corners of its grid cell, and how far north and east it
/// lies in it.
/// </summary>
internal readonly record struct Stencil(
    int SouthWest,
    int SouthEast,
    int NorthWest,
    int NorthEast,
    float North,
    float East
)
{
    public static Stencil Only(int site) => new(site, site, site, site, North: 0, East: 0);

    /// <summary>The values at the place. A corner with no weight is not looked at, so its gaps do not spread.</summary>
    public void Mix(float[][] field, int first, Span<float> into)
    {
        into.Clear();
        AddCorner(field[SouthWest], (1 - North) * (1 - East), first, into);
        AddCorner(field[SouthEast], (1 - North) * East, first, into);
        AddCorner(field[NorthWest], North * (1 - East), first, into);
        AddCorner(field[NorthEast], North * East, first, into);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddCorner(float[] values, float weight, int first, Span<float> into)
    {
        if (weight > 0)
            TensorPrimitives.MultiplyAdd(values.AsSpan(first, into.Length), weight, into, into);
    }
}
