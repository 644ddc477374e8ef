using System.Runtime.CompilerServices;

namespace Workbench;

/// <summary>
/// A short cut past <see cref="TimeSpelling"/>'s regular expression for the commonest spellings: 2024-01-31 or
/// 31.01.2024, then 13:00 or 13:00:00, then nothing, Z or +01:00.
/// </summary>
internal static class UsualTimes
{
    private const int DateLength = 10;
    private const int NoNumber = -1;

    /// <summary>Null for any other text, which may still be a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static WrittenTime? Parse(ReadOnlySpan<char> text)
    {
        if (text.Length <= DateLength || text[DateLength..] is not [' ' or 'T', _, _, ':', _, _, .. var rest])
            return null;

        var (year, month, day) = text[..DateLength] switch
        {
            [_, _, _, _, '-', _, _, '-', _, _] => (Digits(text[..4]), Digits(text[5..7]), Digits(text[8..10])),
            [_, _, '.', _, _, '.', _, _, _, _] => (Digits(text[6..10]), Digits(text[3..5]), Digits(text[..2])),
            _ => (NoNumber, NoNumber, NoNumber),
        };
        var hasSeconds = rest is [':', _, _, ..];
        var hour = Digits(text[11..13]);
        var minute = Digits(text[14..16]);
        var second = hasSeconds ? Digits(rest[1..3]) : 0;
        var zone = hasSeconds ? rest[3..] : rest;
        var offset = OffsetOf(zone);

        var isDate = year is >= 1000 and <= 2999 && month > 0 && day >= 0;
        var isClock = hour is >= 0 and < 24 && minute is >= 0 and < 60 && second is >= 0 and < 60;
        if (!isDate || !isClock || (offset is null && !zone.IsEmpty))
            return null;
        return new(year, month, day, MaySwap: false, new TimeSpan(hour, minute, second), offset);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TimeSpan? OffsetOf(ReadOnlySpan<char> zone)
    {
        if (zone is "Z")
            return TimeSpan.Zero;
        if (zone is not ['+' or '-', '0' or '1', _, ':', >= '0' and <= '5', _])
            return null;

        var hours = Digits(zone[1..3]);
        var minutes = Digits(zone[4..]);
        if (hours == NoNumber || minutes == NoNumber)
            return null;

        var size = new TimeSpan(hours, minutes, 0);
        return zone[0] == '-' ? -size : size;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Digits(ReadOnlySpan<char> text)
    {
        var number = 0;
        foreach (var character in text)
        {
            if (!char.IsAsciiDigit(character))
                return NoNumber;
            number = 10 * number + (character - '0');
        }
        return number;
    }
}
