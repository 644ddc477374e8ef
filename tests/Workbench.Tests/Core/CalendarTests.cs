namespace Workbench.Tests;

public class CalendarTests
{
    [Fact]
    public void A_country_without_known_holidays_gets_a_notice_and_the_listed_dates()
    {
        var nationalDay = new DateOnly(2021, 6, 17);
        var notices = Heard.During(() =>
        {
            var iceland = new LocalCalendar("Atlantic/Reykjavik", "IS", [nationalDay]);
            Assert.True(iceland.IsHoliday(nationalDay));
            Assert.False(iceland.IsHoliday(new(2021, 12, 25)));
        });
        Assert.Contains("No public holidays are known for IS", notices);
        Assert.Contains(
            "area file",
            Heard.During(() => new LocalCalendar("Europe/Malta", "MLT").IsHoliday(nationalDay))
        );
    }

    [Theory]
    [InlineData("GB")]
    [InlineData("uk")]
    [InlineData("GBR")]
    [InlineData("EL")]
    [InlineData("Po")]
    public void Every_spelling_of_a_country_has_its_holidays(string country) =>
        Assert.True(new LocalCalendar("UTC", country).IsHoliday(new(2019, 12, 25)));

    [Theory]
    [InlineData("XX")]
    [InlineData("7")]
    [InlineData("")]
    public void What_is_no_country_is_refused(string country) =>
        Refused(() => new LocalCalendar("UTC", country), $"'{country}' is not a country");

    [Theory]
    [InlineData(2019, 6, 25, true)]
    [InlineData(2019, 10, 8, true)]
    [InlineData(2019, 5, 30, false)]
    [InlineData(2019, 11, 18, false)]
    [InlineData(2013, 5, 30, true)] // Corpus Christi
    [InlineData(2020, 5, 30, true)]
    [InlineData(2020, 10, 8, false)]
    public void Croatia_changed_its_holidays_in_2020(int year, int month, int day, bool isHoliday) =>
        Assert.Equal(isHoliday, new LocalCalendar("Europe/Zagreb", "HR").IsHoliday(new(year, month, day)));

    [Theory]
    [InlineData("BG", 2017, 9, 25, false)]
    [InlineData("BG", 2018, 3, 5, true)] // in lieu of a Saturday
    [InlineData("FI", 2018, 6, 22, true)]
    [InlineData("FI", 2018, 12, 24, true)]
    [InlineData("HU", 2016, 3, 14, true)] // a moved rest day
    [InlineData("PT", 2015, 10, 5, false)]
    [InlineData("PT", 2016, 10, 5, true)]
    [InlineData("DK", 2018, 5, 1, false)]
    [InlineData("DK", 2018, 6, 5, false)]
    [InlineData("DK", 2017, 6, 5, true)] // Whit Monday
    public void Days_off_are_those_of_their_year(string country, int year, int month, int day, bool isHoliday) =>
        Assert.Equal(isHoliday, new LocalCalendar("UTC", country).IsHoliday(new(year, month, day)));
}
