namespace Workbench;

/// <summary>While it lasts, notices start with what they are about, such as a country.</summary>
internal sealed class NoticeSubject : IDisposable
{
    private static readonly AsyncLocal<string?> Current = new();

    private readonly string? _outer = Current.Value;

    public NoticeSubject(string subject) => Current.Value = subject;

    public static string Label(string notice) => Current.Value is { } subject ? $"{subject}: {notice}" : notice;

    public void Dispose() => Current.Value = _outer;
}
