namespace Workbench.Tests;

/// <summary>Collects the notices of one action, while other tests run beside it.</summary>
internal static class Heard
{
    public static string During(Action action)
    {
        using var run = Run.Start(new() { OnNotice = _ => { } });
        action();
        return string.Join('\n', run.Notices);
    }
}
