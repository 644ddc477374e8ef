using System.Globalization;

namespace Workbench;

/// <summary>Numbers as people write them: either decimal mark, grouped thousands, and the usual words for a gap.</summary>
internal static class WrittenNumber
{
    private const NumberStyles Plain =
        NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> Gaps = new HashSet<string>(
        ["", "nan", "na", "n/a", "n.a.", "n/e", "#n/a", "#nv", "<na>", "null", "none", "-", "--", "–", "—"],
        StringComparer.OrdinalIgnoreCase
    ).GetAlternateLookup<ReadOnlySpan<char>>();

    /// <summary>NaN for a gap, and null for anything else that is no number with this decimal mark.</summary>
    public static double? Parse(ReadOnlySpan<char> text, bool decimalComma)
    {
        if (!decimalComma && double.TryParse(text, Plain, CultureInfo.InvariantCulture, out var quick))
            return quick;
        if (Gaps.Contains(text))
            return double.NaN;
        if (text.Length > 64)
            return null;

        var (mark, group) = decimalComma ? (',', '.') : ('.', ',');
        Span<char> plain = stackalloc char[text.Length];
        var length = 0;
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] == group || text[i] is ' ' or '\u00A0' or '\u202F' or '\u2009' or '\'' or '’')
            {
                if (!StartsGroup(plain[..length], text[(i + 1)..], first: length == i))
                    return null;
            }
            else
            {
                plain[length++] =
                    text[i] == mark ? '.'
                    : text[i] == '−' ? '-'
                    : text[i];
            }
        }
        return double.TryParse(plain[..length], Plain, CultureInfo.InvariantCulture, out var number) ? number : null;
    }

    private static bool StartsGroup(ReadOnlySpan<char> before, ReadOnlySpan<char> after, bool first)
    {
        var digits = before.TrimStart("+-");
        var following = after.IndexOfAnyExceptInRange('0', '9') is >= 0 and var end ? end : after.Length;
        return following == 3
            && digits.Length > 0
            && digits[0] != '0'
            && !digits.ContainsAnyExceptInRange('0', '9')
            && (!first || digits.Length <= 3);
    }
}
