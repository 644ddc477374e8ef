// The compiler builds each $"…" with the type of this name, and prefers the library's own to the framework's. So all
// that the library writes, from a message to a URL, has the same numbers and dates in every user's culture.

using System.Globalization;
using System.Text;

#pragma warning disable IDE0161 // The compiler looks for the two types in two namespaces.

namespace System.Runtime.CompilerServices
{
    [InterpolatedStringHandler]
    [Microsoft.CodeAnalysis.Embedded]
    internal struct DefaultInterpolatedStringHandler
    {
        private readonly StringBuilder _text = new();
        private StringBuilder.AppendInterpolatedStringHandler _invariant;

        public DefaultInterpolatedStringHandler(int literalLength, int formattedCount) =>
            _invariant = new(literalLength, formattedCount, _text, CultureInfo.InvariantCulture);

        public void AppendLiteral(string value) => _invariant.AppendLiteral(value);

        public void AppendFormatted<T>(T value, int alignment = 0, string? format = null) =>
            _invariant.AppendFormatted(value, alignment, format);

        public void AppendFormatted(ReadOnlySpan<char> value) => _invariant.AppendFormatted(value);

        public readonly string ToStringAndClear() => _text.ToString();
    }
}

namespace Microsoft.CodeAnalysis
{
    /// <summary>Hides a type even from the assemblies that may see the library's internals.</summary>
    [AttributeUsage(AttributeTargets.All)]
    internal sealed partial class EmbeddedAttribute : Attribute;
}
