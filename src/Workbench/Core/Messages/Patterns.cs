using System.Text.RegularExpressions;

namespace Workbench;

/// <summary>What the regular expressions share.</summary>
internal static class Patterns
{
    /// <summary>Ignores case alike in every culture. In Turkish, I would not match i.</summary>
    public const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;
}
