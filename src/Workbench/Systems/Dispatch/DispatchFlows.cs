namespace Workbench;

/// <summary>The arrays of a dispatch, with a value for each step.</summary>
/// <param name="ByName">The MW of the demand, of each technology and of each storage's pumping.</param>
/// <param name="Levels">The MWh in each store that has a level.</param>
/// <param name="Curtailed">The MW of surplus.</param>
/// <param name="Unserved">The MW of lack.</param>
internal sealed record DispatchFlows(
    Dictionary<string, double[]> ByName,
    Dictionary<string, double[]> Levels,
    double[] Curtailed,
    double[] Unserved
)
{
    public IEnumerable<double[]> Arrays => [.. ByName.Values, .. Levels.Values, Curtailed, Unserved];
}
