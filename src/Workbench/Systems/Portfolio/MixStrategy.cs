namespace Workbench;

/// <summary>Which covariances an optimisation heeds. Its mixes are always scored with all of them.</summary>
public enum MixStrategy
{
    /// <summary>All: the variance of the total.</summary>
    Global,

    /// <summary>Those between the technologies of each zone, as if zones planned alone.</summary>
    Technology,

    /// <summary>None, as if every asset were planned alone.</summary>
    Base,
}
