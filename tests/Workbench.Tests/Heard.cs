namespace Workbench.Tests;

/// <summary>Collects the notices of one action, while other tests run beside it.</summary>
internal static class Heard
{
    private static readonly AsyncLocal<List<string>?> Notices = new();

    static Heard()
    {
        var earlier = Work.Notify;
        Work.Notify = notice =>
        {
            Notices.Value?.Add(notice);
            earlier(notice);
        };
    }

    public static string During(Action action)
    {
        Notices.Value = [];
        action();
        return string.Join('\n', Notices.Value);
    }
}
