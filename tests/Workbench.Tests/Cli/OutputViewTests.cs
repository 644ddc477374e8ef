using Workbench.Cli;

namespace Workbench.Tests;

public class OutputViewTests
{
    [Fact]
    public void A_flood_of_notices_is_folded_and_none_is_lost()
    {
        var notices = Enumerable.Range(1, 18).Select(country => Html.Notice($"country {country}.")).ToList();

        var shown = OutputView.WithFewNotices([.. notices, "<table></table>"]);

        Assert.Equal([.. notices[..4], "<table></table>"], shown[..^1]);
        Assert.Contains(string.Concat(notices[4..]), shown[^1]);
    }
}
