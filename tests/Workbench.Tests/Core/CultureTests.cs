using System.Globalization;

namespace Workbench.Tests;

public class CultureTests
{
    [Theory]
    [InlineData("de-DE")]
    [InlineData("th-TH")]
    [InlineData("ar-SA")]
    [InlineData("sv-SE")]
    [InlineData("tr-TR")]
    public void The_library_writes_the_same_in_every_culture(string culture)
    {
        var expected = WrittenIn(CultureInfo.InvariantCulture);

        Assert.Contains("17,5", expected);
        Assert.Equal(expected, WrittenIn(new(culture)));
    }

    private static string WrittenIn(CultureInfo culture)
    {
        var usual = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = culture;
        try
        {
            var wind = Demo.Wind.InYears([.. Demo.Wind.Years().Take(2)]);
            var scores = new Comparison(wind, (wind * 0.9).Named("model")).Scores();
            var refusal = Assert.Throws<WorkbenchException>(() => wind.Years(-0.5)).Message;
            return string.Join('\n', Views.Render(scores), wind, wind.Axis, Demo.Weather, new Mlp(), refusal);
        }
        finally
        {
            CultureInfo.CurrentCulture = usual;
        }
    }
}
