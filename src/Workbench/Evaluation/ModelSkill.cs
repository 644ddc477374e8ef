namespace Workbench;

/// <summary>Tells the claims that rest on a modelled series how good its model is.</summary>
public static class ModelSkill
{
    /// <summary>The same series, with the score that its model has against observations.</summary>
    /// <param name="modelled">A model's output, such as that of a physical chain for other years.</param>
    /// <param name="validation">That model beside observations that it was not fitted to.</param>
    /// <remarks>
    /// Without a score, a claim names the model as a stand-in. A hindcast, and the predictions of a validation, have
    /// their score already.
    /// </remarks>
    public static TimeSeries ScoredBy(this TimeSeries modelled, Comparison validation)
    {
        var skill = validation.Score().AsSkillOf(validation.Modelled.Name);
        var sources = new Provenance(validation.Provenance.Sources);
        return modelled.CreditedTo(Provenance.Of(modelled.Provenance, sources).ScoredAs(skill));
    }

    /// <summary>Predictions, with their own score against the observations.</summary>
    internal static TimeSeries ScoredAgainst(this TimeSeries predicted, TimeSeries observed)
    {
        var score = new Score(predicted.Data, observed.On(predicted.Axis).Data);
        return predicted.CreditedTo(predicted.Provenance.ScoredAs(score.AsSkillOf(predicted.Name)));
    }
}
