namespace Workbench;

/// <summary>
/// How an agent's share grows as the clearing level falls past its priority. These are Vensim's four profiles.
/// </summary>
public enum PriorityProfile
{
    /// <summary>Half of an exponential on either side of the priority.</summary>
    Exponential,

    /// <summary>Evenly over the width.</summary>
    Rectangular,

    /// <summary>Fastest at the priority, and not at all beyond half the width.</summary>
    Triangular,

    /// <summary>By the normal distribution, with the width as its standard deviation.</summary>
    Normal,
}
