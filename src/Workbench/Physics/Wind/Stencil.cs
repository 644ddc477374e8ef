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
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Mix(float[][] field, int first, Span<float> into)
    {
        ReadOnlySpan<int> corners = [SouthWest, SouthEast, NorthWest, NorthEast];
        ReadOnlySpan<float> weights = [(1 - North) * (1 - East), (1 - North) * East, North * (1 - East), North * East];

        var isFirst = true;
        for (var corner = 0; corner < corners.Length; corner++)
        {
            // A corner with no weight may have no values either.
            if (!(weights[corner] > 0))
                continue;

            var values = field[corners[corner]].AsSpan(first, into.Length);
            if (isFirst)
                TensorPrimitives.Multiply(values, weights[corner], into);
            else
                TensorPrimitives.MultiplyAdd(values, weights[corner], into, into);

            isFirst = false;
        }
    }
}
