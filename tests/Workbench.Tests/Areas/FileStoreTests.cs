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

    private readonly FakePacer _pacer = new();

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
        Assert.Equal(Content, Fetch(StoreOn(server)));
    }

    [Theory]
    [InlineData(429, "Retry-After: 90\r\n", 90, 90)]
    [InlineData(429, "Date: Mon, 01 Jun 2020 10:00:00 GMT\r\nRetry-After: Mon, 01 Jun 2020 10:00:30 GMT\r\n", 30, 30)]
    [InlineData(429, "", 2, 4)]
    [InlineData(503, "", 2, 4)]
    public void A_busy_host_is_waited_for(int status, string headers, double firstWait, double secondWait)
    {
        var calls = 0;
        using var server = new LoopbackServer(_ => ++calls <= 3 ? Reply.Text("", status, headers) : new(200, Content));
        var store = StoreOn(server);

        Assert.Null(store.Probe(Pinned));
        Assert.Contains($"answers {status}", Heard.During(() => Assert.Equal(Content, Fetch(store))));

        Assert.Equal([firstWait, secondWait], _pacer.SecondsWaited);
        Assert.All(server.Requests, request =>
            Assert.StartsWith("RenewablesWorkbench/", request.Headers["User-Agent"])
        );
    }

    [SkippableFact]
    public void One_refusal_does_not_turn_the_sample_into_demo_data()
    {
        Machine.NeedsSampleData();
        Machine.Needs(Directory.Exists(Machine.Mirror), "the sample data in a folder");
        var calls = 0;
        using var server = new LoopbackServer(request =>
            ++calls == 2
                ? Reply.Text("", 429)
                : new(200, File.ReadAllBytes(Machine.Mirror + Uri.UnescapeDataString(request.Target)))
        );
        Assert.Equal(DataKind.Sample, Catalog.Open("hungary", DataKind.Auto, StoreOn(server), null, default).Data);
    }

    [Theory]
    [InlineData("", 10)]
    [InlineData("Retry-After: 86400\r\n", 1)]
    public void A_host_that_stays_busy_is_given_up(string headers, int requests)
    {
        using var server = new LoopbackServer(_ => Reply.Text("", 503, headers));
        Refused(() => Fetch(StoreOn(server)), "answers 503");
        Assert.Equal(requests, server.Requests.Count);
    }

    [Fact]
    public void With_no_network_nothing_is_waited_for()
    {
        var server = new LoopbackServer(_ => new(200, Content));
        server.Dispose();
        Refused(() => Fetch(StoreOn(server)), "cannot be reached");
        Assert.Empty(_pacer.Waits);
    }

    [Fact]
    public void What_a_killed_download_left_is_cleared()
    {
        using var server = new LoopbackServer(_ => new(200, Content));
        var store = StoreOn(server);
        var path = store.PathOf(Pinned);
        Storage.WriteText($"{path}.0123.part", "half");
        Storage.WriteText($"{path}.lock", "");

        Fetch(store);

        Assert.Equal([path], Directory.GetFiles(Path.GetDirectoryName(path)!));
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
    public void Of_several_runs_one_fetches_a_file()
    {
        using var server = new LoopbackServer(_ => new(200, Content));
        var cache = Machine.NewFolder();
        Together.Run(4, () => Assert.Equal(Content, Fetch(new(cache, server.Url))));
        Assert.Single(server.Requests);
    }

    private static byte[] Fetch(FileStore store)
    {
        store.Fetch([Pinned], "a test file", CancellationToken.None);
        return Storage.ReadBytes(store.PathOf(Pinned));
    }

    private FileStore StoreOn(LoopbackServer server) => new(Machine.NewFolder(), server.Url) { Pacer = _pacer };
}
