namespace Workbench.Tests;

/// <summary>The types through which a student enters the library. The help of each has an example.</summary>
public static class FrontDoors
{
    public static IReadOnlyList<string> All { get; } =
    [
        nameof(Catalog),
        nameof(Features),
        nameof(Pipeline),
        nameof(Comparison),
        nameof(DataFile),
        nameof(WindChain),
        nameof(PvArray),
        nameof(PowerSystem),
        nameof(MeanVariance),
        nameof(Droughts),
    ];

    public static TheoryData<string> Names => [.. All];
}
