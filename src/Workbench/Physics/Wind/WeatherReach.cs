namespace Workbench;

/// <summary>Where a wind farm can be given weather.</summary>
public static class WeatherReach
{
    /// <summary>Whether a place lies in the weather's grid or regions, or near enough to one of its sites.</summary>
    public static bool Reaches(this Weather weather, Site place)
    {
        try
        {
            new StencilFinder(weather.Sites).At(place);
            return true;
        }
        catch (WorkbenchException)
        {
            return false;
        }
    }
}
