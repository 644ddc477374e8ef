using System.Security.Cryptography;

namespace Workbench.Tests;

public class FileStoreTests
{
    private static readonly byte[] Content = [.. Enumerable.Range(0, 200_000).Select(i => (byte)(i * 7))];
    private static readonly PinnedFile Pinned = new(
        FileStore.Prefix + "owner/repo/abc/día 1.bin",
        Content.Length,
        Convert.ToHexStringLower(SHA256.HashData(Content))
    );

    [Fact]
    public void A_file_is_fetched_once()
    {
        using var server = new LoopbackServer(_ => new(200, Content));
        var store = new FileStore(Machine.NewFolder(), server.Url);
        Assert.Equal(Content, Fetch(store));
        Assert.Equal(Content, Fetch(store));
        Assert.Equal("/owner/repo/abc/d%C3%ADa%201.bin", Assert.Single(server.Requests).Target);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_damaged_or_half_file_in_the_cache_is_replaced(bool half)
    {
        using var server = new LoopbackServer(_ => new(200, Content));
        var store = new FileStore(Machine.NewFolder(), server.Url);
        Fetch(store);
        File.WriteAllBytes(store.PathOf(Pinned), half ? Content[..1000] : [1, .. Content[1..]]);
        Assert.Equal(CacheState.Damaged, store.Check(Pinned));
        Assert.Equal(Content, Fetch(store));
    }

    [Fact]
    public void A_download_that_breaks_off_is_tried_again()
    {
        var calls = 0;
        using var server = new LoopbackServer(_ => new(200, Content, CutAt: calls++ == 0 ? 5000 : null));
        Assert.Equal(Content, Fetch(new(Machine.NewFolder(), server.Url)));
    }

    [Theory]
    [InlineData(200, "SHA-256")]
    [InlineData(404, "404")]
    public void Wrong_content_never_enters_the_cache(int status, string cause)
    {
        using var server = new LoopbackServer(_ => Reply.Text("Sign in", status));
        var cache = Machine.NewFolder();
        Refused(() => Fetch(new(cache, server.Url)), cause, "día 1.bin");
        Assert.Empty(Directory.GetFiles(cache, "*", SearchOption.AllDirectories));
    }

    [Fact]
    public void A_server_that_does_not_answer_is_given_up()
    {
        using var released = new ManualResetEventSlim();
        using var server = new LoopbackServer(_ => new(released.Wait(30_000) ? 200 : 500, Content));
        Assert.Contains(
            "cannot be reached",
            new FileStore(Machine.NewFolder(), server.Url) { AnswerTimeout = TimeSpan.FromMilliseconds(100) }.Probe(
                Pinned
            )
        );
        released.Set();
    }

    [Fact]
    public void Two_runs_can_share_a_cache()
    {
        using var server = new LoopbackServer(_ => new(200, Content));
        var cache = Machine.NewFolder();
        Parallel.For(0, 4, _ => Assert.Equal(Content, Fetch(new(cache, server.Url))));
    }

    private static byte[] Fetch(FileStore store)
    {
        store.Fetch([Pinned], "a test file", CancellationToken.None);
        return Storage.ReadBytes(store.PathOf(Pinned));
    }
}
