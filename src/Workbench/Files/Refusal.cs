namespace Workbench;

/// <summary>A setting that may get past a refusal.</summary>
/// <param name="Advice">The sentence that names it.</param>
/// <param name="Apply">Adds it to some options.</param>
internal sealed record Remedy(string Advice, Func<ReadOptions, ReadOptions> Apply);

/// <summary>A refusal whose remedies are tried on the file before one is advised.</summary>
/// <param name="finding">What is wrong, and where.</param>
/// <param name="lastResort">What to do if no setting helps.</param>
/// <param name="remedies">The settings to try, the likeliest first.</param>
internal sealed class Refusal(string finding, string lastResort, IEnumerable<Remedy> remedies)
    : WorkbenchException($"{finding} {lastResort}".Trim())
{
    private const int MostTrials = 8;
    private const int MostAdvised = 2;
    private const int MostSteps = 2;

    public string Finding => finding;

    /// <summary>Reads with some options. If that is refused, the error advises only what gets further.</summary>
    public static T WithTriedAdvice<T>(Func<ReadOptions, T> read, ReadOptions options)
    {
        try
        {
            return read(options);
        }
        catch (Refusal refusal)
        {
            var advice = refusal.Helping(changed => read(changed), options, MostSteps).Take(MostAdvised).ToList();
            var message = string.Join(' ', advice.Select(remedy => remedy.Advice).Prepend(refusal.Finding));
            throw new WorkbenchException(advice.Count > 0 ? message : refusal.Message);
        }
    }

    private IEnumerable<Remedy> Helping(Action<ReadOptions> read, ReadOptions options, int steps) =>
        remedies.Take(MostTrials).Where(remedy => LeadsOn(read, remedy.Apply(options), steps - 1));

    private static bool LeadsOn(Action<ReadOptions> read, ReadOptions options, int steps)
    {
        try
        {
            read(options);
            return true;
        }
        catch (Refusal next)
        {
            return steps > 0 && next.Helping(read, options, steps).Any();
        }
        catch (WorkbenchException)
        {
            // Any other error is about a later matter, such as the zone or the unit, which the user knows.
            return true;
        }
    }
}
