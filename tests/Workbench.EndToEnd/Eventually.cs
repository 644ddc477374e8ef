using System.Runtime.CompilerServices;

namespace Workbench.Tests;

/// <summary>Waits for what another process does. The limit only keeps a broken test from hanging.</summary>
internal static class Eventually
{
    public static async Task TrueAsync(
        Func<bool> condition,
        [CallerArgumentExpression(nameof(condition))] string what = ""
    )
    {
        var deadline = DateTime.UtcNow.AddMinutes(5);
        while (!condition())
        {
            Assert.True(DateTime.UtcNow < deadline, $"This never came true: {what}");
            await Task.Delay(50);
        }
    }
}
