using System.Collections.Concurrent;
using System.Threading.Channels;

namespace Workbench.Cli;

/// <summary>Draws the pictures of figures that are already shown, one batch after another, while the cells go on.</summary>
internal sealed class PictureQueue : IAsyncDisposable
{
    private readonly Channel<Order> _orders = Channel.CreateUnbounded<Order>();
    private readonly ConcurrentDictionary<string, Order> _latest = new();
    private readonly CancellationTokenSource _stop = new();
    private readonly InstalledBrowser? _browser = InstalledBrowser.FindIfAny();
    private readonly Task _drawing;

    /// <summary>Starts to wait for figures. The browser works in a folder beside a path.</summary>
    public PictureQueue(string beside) =>
        _drawing = _browser is null ? Task.CompletedTask : Task.Run(() => DrawAsync(_browser, beside));

    /// <summary>Whether there is a browser to draw with.</summary>
    public bool CanDraw => _browser is not null;

    /// <summary>Orders a picture for an output. It takes the place of an earlier order for that output.</summary>
    public void Add(FigureBox figure, string output, Action<string> onPicture)
    {
        var order = new Order(figure, output, onPicture);
        _latest[output] = order;
        _orders.Writer.TryWrite(order);
    }

    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        await _drawing.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _stop.Dispose();
    }

    private async Task DrawAsync(InstalledBrowser browser, string beside)
    {
        browser = browser with { Yields = true, Cancellation = _stop.Token };
        while (await _orders.Reader.WaitToReadAsync(_stop.Token))
        {
            var batch = new List<Order>();
            while (_orders.Reader.TryRead(out var order))
            {
                if (_latest.GetValueOrDefault(order.Output) == order)
                    batch.Add(order);
            }

            try
            {
                var pictures = Pictures.Draw(batch.ConvertAll(order => order.Figure), browser, beside);
                foreach (var (order, picture) in batch.Zip(pictures))
                {
                    if (_latest.TryRemove(new(order.Output, order)))
                        order.OnPicture(picture);
                }
            }
            catch (Exception error) when (error is WorkbenchException or IOException or UnauthorizedAccessException)
            {
                // The captions stand in, and Jupyter's log says why.
                await Console.Error.WriteLineAsync(error.Message);
            }
        }
    }

    private sealed record Order(FigureBox Figure, string Output, Action<string> OnPicture);
}
