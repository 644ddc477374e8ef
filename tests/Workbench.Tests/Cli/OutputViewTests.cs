using Workbench.Cli;

namespace Workbench.Tests;

public class OutputViewTests
{
    [Fact]
    public void A_list_starts_on_a_line_of_its_own_in_plain_text() =>
        Assert.Equal("Packages\nDeedle", PlainText.Of("<strong>Packages</strong><ul><li>Deedle</li></ul>"));

    [Fact]
    public void A_flood_of_notices_is_folded_and_none_is_lost()
    {
        var notices = Enumerable.Range(1, 18).Select(country => Html.Notice($"country {country}.")).ToList();

        var shown = OutputView.WithFewNotices([.. notices, "<table></table>"]);

        Assert.Equal([.. notices[..4], "<table></table>"], shown[..^1]);
        Assert.Contains(string.Concat(notices[4..]), shown[^1]);
    }
}
