namespace Workbench;

/// <summary>Places that cover an outline evenly, each in the middle of the part that is nearest to it.</summary>
internal static class SpreadSites
{
    private const int SamplePoints = 3000;
    private const int Rounds = 30;

    /// <summary>By Lloyd's method on seeded points, so the places are the same in every run.</summary>
    public static List<Site> Over(Outline outline, int count)
    {
        Require.Between(count, 1, 300, "The number of places to spread");
        var land = outline.RandomSites(SamplePoints, seed: 0);
        var places = land.Take(count).ToList();
        for (var round = 0; round < Rounds; round++)
        {
            var parts = land.GroupBy(point => places.MinBy(place => Distance(place, point))!).ToList();
            places = parts.ConvertAll(part => MiddleOf([.. part]));
        }
        return [.. places.OrderBy(place => place.Latitude).ThenBy(place => place.Longitude)];
    }

    // The mean of a coast or of two islands may lie at sea, so the nearest point on land stands for it.
    private static Site MiddleOf(List<Site> part)
    {
        var mean = Site.At(part.Average(point => point.Latitude), part.Average(point => point.Longitude));
        return part.MinBy(point => Distance(mean, point))!;
    }

    private static double Distance(Site from, Site to) => from.KilometresTo(to.Latitude, to.Longitude);
}
