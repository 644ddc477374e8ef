namespace Workbench;

/// <summary>Figures of a scenario's years.</summary>
public static class PathwayFigures
{
    /// <summary>The renewable and the curtailed share along the years, with a line for each historical year.</summary>
    public static Figure PlotShares(this Pathway pathway)
    {
        Ensemble[] shares =
        [
            pathway.Of("Renewable share", dispatch => dispatch.RenewableShare),
            pathway.Of("Curtailed share of wind and sun", dispatch => dispatch.CurtailedShare),
        ];
        return shares.PlotMembers("Share");
    }

    /// <summary>The same figure, with a line at a target for the renewable share.</summary>
    public static Figure PlotShares(this Pathway pathway, double target) =>
        pathway.PlotShares().WithLineInFirstPanel(target, "target");
}
