using System.Globalization;
using System.Runtime.CompilerServices;

namespace Workbench;

/// <summary>
/// Numbers as people write them: either decimal mark, grouped thousands, and the usual words for a gap.
/// </summary>
internal static class WrittenNumber
{
    private const int LongestNumber = 64;
    private const int DigitsInGroup = 3;
    private const NumberStyles Plain =
        NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> Gaps = new HashSet<string>(
        ["", "nan", "na", "n/a", "n.a.", "n/e", "#n/a", "#nv", "<na>", "null", "none", "mq", "-", "--", "–", "—"],
        StringComparer.OrdinalIgnoreCase
    ).GetAlternateLookup<ReadOnlySpan<char>>();

    /// <summary>NaN for a gap, and null for anything else that is no number with this decimal mark.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double? Parse(ReadOnlySpan<char> text, bool decimalComma)
    {
        if (!decimalComma && double.TryParse(text, Plain, CultureInfo.InvariantCulture, out var quick))
            return quick;
        if (Gaps.Contains(text))
            return double.NaN;
        if (text.Length > LongestNumber)
            return null;

        var decimalMark = decimalComma ? ',' : '.';
        var groupMark = decimalComma ? '.' : ',';
        Span<char> plain = stackalloc char[text.Length];
        var length = 0;
        for (var i = 0; i < text.Length; i++)
        {
            var character = text[i];
            if (character == groupMark || IsSpaceOrApostrophe(character))
            {
                if (!StartsGroup(plain[..length], text[(i + 1)..], isFirstMark: length == i))
                    return null;
                continue;
            }

            plain[length] = character switch
            {
                '−' => '-',
                _ when character == decimalMark => '.',
                _ => character,
            };
            length++;
        }

        return double.TryParse(plain[..length], Plain, CultureInfo.InvariantCulture, out var number) ? number : null;
    }

    /// <summary>With a decimal point if the text allows it, and else with a decimal comma.</summary>
    public static double? ParseWithEitherMark(ReadOnlySpan<char> text) =>
        Parse(text, decimalComma: false) ?? Parse(text, decimalComma: true);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsSpaceOrApostrophe(char character) =>
        character is ' ' or '\u00A0' or '\u202F' or '\u2009' or '\'' or '’';

    private static bool StartsGroup(ReadOnlySpan<char> before, ReadOnlySpan<char> after, bool isFirstMark)
    {
        var firstNonDigit = after.IndexOfAnyExceptInRange('0', '9');
        var digitsAfter = firstNonDigit >= 0 ? firstNonDigit : after.Length;
        if (digitsAfter != DigitsInGroup)
            return false;

        var leading = before.TrimStart("+-");
        var isWholeNumber = leading is [not '0', ..] && !leading.ContainsAnyExceptInRange('0', '9');
        return isWholeNumber && (!isFirstMark || leading.Length <= DigitsInGroup);
    }
}
