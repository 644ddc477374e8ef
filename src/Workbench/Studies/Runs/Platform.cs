using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Workbench;

/// <summary>What a run's last digits depend on besides its inputs, its parameters and the library.</summary>
/// <param name="Os">The operating system.</param>
/// <param name="Architecture">The processor's kind.</param>
/// <param name="Runtime">The version of .NET.</param>
/// <param name="VectorBits">The width of the vectors, which decides in which order sums are taken.</param>
internal sealed record Platform(string Os, string Architecture, string Runtime, int VectorBits)
{
    public static Platform OfThisMachine =>
        new(
            RuntimeInformation.OSDescription,
            RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant(),
            RuntimeInformation.FrameworkDescription,
            Vector512.IsHardwareAccelerated ? 512 : 8 * Vector<byte>.Count
        );

    public override string ToString() => $"{Os} on {Architecture}, {Runtime}, vectors of {VectorBits} bits";
}
