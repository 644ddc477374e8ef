using System.Text.Json.Nodes;
using NetMQ;
using NetMQ.Sockets;
using Workbench.Cli;

namespace Workbench.Tests;

/// <summary>The kernel of <c>workbench lab</c>, through a real Jupyter server. The tests share one kernel.</summary>
public class LabKernelTests(LabKernelTests.Lab lab) : IClassFixture<LabKernelTests.Lab>
{
    private const string Inputs = "Features.Of(area.Weather).WindSpeed(100).ScaleMinMax()";
    private const string EndlessNetwork =
        "new Mlp { Layers = [400, 400], MaxEpochs = 1_000_000, Patience = 1_000_000 }";

    [SkippableFact]
    public async Task It_listens_on_jupyters_five_ports_and_nothing_else()
    {
        var kernel = await lab.KernelAsync();
        var connection = lab.Server.ConnectionOf(kernel);
        int[] ports =
        [
            connection.ShellPort,
            connection.ControlPort,
            connection.IopubPort,
            connection.StdinPort,
            connection.HbPort,
            lab.Server.Port,
        ];

        var listening = await ProcessTree.ListeningAsync(ProcessTree.Below(lab.Server.Process.Id));
        Assert.Equal(ports.Select(port => $"127.0.0.1:{port}").Order(), listening.Order());
    }

    [SkippableFact]
    public async Task It_runs_a_message_only_if_it_is_signed_with_the_key_and_only_once()
    {
        var kernel = await lab.KernelAsync();
        await kernel.RunAsync("var heard = \"\";");
        var connection = lab.Server.ConnectionOf(kernel);
        using var shell = new DealerSocket($">{connection.AddressOf(connection.ShellPort)}");
        var signed = Cell(connection.Key, "heard += \"signed \";");

        shell.SendFrame("not a message");
        shell.SendMultipartBytes(Cell("another key", "heard += \"wrong \";"));
        shell.SendMultipartBytes(signed);
        shell.SendMultipartBytes(signed);
        shell.SendMultipartBytes(Cell(connection.Key, "heard += \"last\";"));

        for (var reply = 0; reply < 2; reply++)
        {
            List<byte[]> frames = [];
            await Eventually.TrueAsync(() => shell.TryReceiveMultipartBytes(ref frames!));
        }
        Assert.Equal("signed last", await kernel.RunAsync("heard"));
    }

    [SkippableTheory]
    [InlineData($"{Inputs}.Learn({EndlessNetwork}).CrossValidateByYear(area.Wind)")]
    [InlineData($"{Inputs}.Learn(new BoostedTrees {{ Trees = 1_000_000 }}).Fit(area.Wind)")]
    [InlineData($"{Inputs}.Learn(new Mlp()).Search([{EndlessNetwork}, new Mlp()], area.Wind)")]
    [InlineData("new EnergyChartsClient().Fetch(\"AT\", \"load\", 2020, 2020)")]
    [Trait("Category", "Slow")]
    public async Task The_stop_button_ends_long_work_and_the_cells_behind_it_and_keeps_the_variables(string endless)
    {
        var kernel = await lab.KernelAsync();
        await kernel.RunAsync("var before = 40;");
        var cell = await kernel.SubmitAsync($"var within = 2; Console.Write(\"begun\"); {endless}");
        var behind = await kernel.SubmitAsync("before = 0;");
        await Eventually.TrueAsync(() => kernel.Shown(cell).Contains("begun"));
        await Task.Delay(TimeSpan.FromSeconds(2));

        await lab.Server.InterruptAsync(kernel);

        Assert.StartsWith("Stopped", (string?)(await kernel.ReplyAsync(cell))["evalue"]);
        Assert.Equal("aborted", (string?)(await kernel.ReplyAsync(behind))["status"]);
        Assert.Equal("42", await kernel.RunAsync("$\"{before + within}\""));
    }

    [SkippableFact]
    public async Task A_loop_that_cannot_be_stopped_is_named_and_the_kernel_goes_on_after_it()
    {
        var kernel = await lab.KernelAsync();
        var release = Machine.NewPath("release");
        var cell = await kernel.SubmitAsync(
            $"""
            Console.Write("begun");
            while (!System.IO.File.Exists(@"{release}")) System.Threading.Thread.Sleep(50);
            Console.Write("ended");
            """
        );
        await Eventually.TrueAsync(() => kernel.Shown(cell).Contains("begun"));

        await lab.Server.InterruptAsync(kernel);
        await Eventually.TrueAsync(() => kernel.Shown(cell).Contains("restart the kernel"));
        File.WriteAllText(release, "");

        Assert.Equal("error", (string?)(await kernel.ReplyAsync(cell))["status"]);
        Assert.Contains("ended", kernel.Shown(cell));
        Assert.Equal("hungary", await kernel.RunAsync("area.Name"));
    }

    [SkippableFact]
    public async Task It_completes_names_and_shows_help()
    {
        var kernel = await lab.KernelAsync();

        // The emoji is one character to Jupyter, and two to .NET.
        var typed = new { code = "// 🌬\nCatalog.Op", cursor_pos = 15 };
        var completions = await kernel.AskAsync("complete_request", typed);
        Assert.Equal(["Open", "OpenStandIn"], completions["matches"]!.AsArray().GetValues<string>());
        Assert.Equal((13, 15), ((int)completions["cursor_start"]!, (int)completions["cursor_end"]!));

        var onName = await kernel.AskAsync("inspect_request", new { code = "Catalog", cursor_pos = 3 });
        Assert.Contains("The areas that the workbench knows", (string?)onName["data"]!["text/plain"]);
        var inCall = await kernel.AskAsync("inspect_request", new { code = "Catalog.Open(", cursor_pos = 13 });
        Assert.Contains("string area", (string?)inCall["data"]!["text/plain"]);
    }

    [SkippableTheory]
    [InlineData("Features.Of(area.Weather).Learn(new ", "Mlp", 12)]
    [InlineData("new Mlp { Activation = ", "Activation.Tanh", 3)]
    [InlineData("new Fle", "Fleet", 5)]
    [InlineData("var other = ", "area", 400)]
    public async Task Completion_offers_what_fits(string code, string fitting, int most)
    {
        var kernel = await lab.KernelAsync();

        var reply = await kernel.AskAsync("complete_request", new { code, cursor_pos = code.Length });

        var matches = reply["matches"]!.AsArray().GetValues<string>().ToList();
        Assert.Contains(fitting, matches);
        Assert.InRange(matches.Count, 1, most);
    }

    [SkippableTheory]
    [InlineData("new Mlp", "(?s)multilayer perceptron.*Settings: .*Layers")]
    [InlineData("area.Wind.Years", "```csharp\nIReadOnlyList<int> ")]
    public async Task Help_has_a_types_comment_and_keeps_generic_arguments(string code, string expected)
    {
        var kernel = await lab.KernelAsync();
        var reply = await kernel.AskAsync("inspect_request", new { code, cursor_pos = code.Length });
        Assert.Matches(expected, (string?)reply["data"]!["text/markdown"]);
    }

    [SkippableTheory]
    [InlineData("1 + 1", "complete")]
    [InlineData("unknown", "complete")]
    [InlineData("if (true) {\n", "incomplete")]
    [InlineData("Math.Abs(", "incomplete")]
    public async Task A_console_learns_whether_more_lines_must_follow(string code, string status)
    {
        var kernel = await lab.KernelAsync();
        Assert.Equal(status, (string?)(await kernel.AskAsync("is_complete_request", new { code }))["status"]);
    }

    [SkippableFact]
    public async Task A_cell_that_is_kept_out_of_the_history_is_not_counted()
    {
        var kernel = await lab.KernelAsync();
        var counted = await kernel.AskAsync("execute_request", new { code = "1" });
        var aside = await kernel.AskAsync("execute_request", new { code = "2", store_history = false });
        Assert.Equal((int)counted["execution_count"]!, (int)aside["execution_count"]!);
    }

    [SkippableFact]
    public async Task Errors_and_warnings_reach_the_notebook()
    {
        var kernel = await lab.KernelAsync();
        var refused = await kernel.AskAsync("execute_request", new { code = "Catalog.Open(\"hungry\")" });
        Assert.StartsWith("'hungry' is neither", (string?)refused["traceback"]![0]);
        var misspelt = await kernel.AskAsync("execute_request", new { code = "aera.Wind" });
        Assert.Contains("CS0103", (string?)misspelt["evalue"]);
        Assert.Contains("Line 1: warning CS0162", await kernel.RunAsync("if (false) Console.Write(1);"));
    }

    [SkippableFact]
    public async Task A_cell_that_reads_the_console_gets_nothing_and_the_kernel_goes_on()
    {
        var kernel = await lab.KernelAsync();
        Assert.Equal("nothing", await kernel.RunAsync("Console.ReadLine() ?? \"nothing\""));
    }

    private static List<byte[]> Cell(string key, string code)
    {
        var nothing = new JupyterMessage(Route: [], Header: [], Parent: [], Content: []);
        return new SignedFrames(key).Write(nothing.Effect("execute_request", new JsonObject { ["code"] = code }));
    }

    /// <summary>A lab on demo data, whose Energy-Charts asks for an hour's patience.</summary>
    public sealed class Lab : IDisposable
    {
        private readonly LoopbackServer _busyService = new(_ => Reply.Text("", 429, "Retry-After: 3600\r\n"));
        private JupyterServer? _server;
        private JupyterClient? _kernel;

        internal JupyterServer Server => _server!;

        public void Dispose()
        {
            _kernel?.Dispose();
            _server?.Dispose();
            _busyService.Dispose();
        }

        internal async Task<JupyterClient> KernelAsync()
        {
            Machine.Needs(JupyterServer.Program is not null && Programs.Find("ss") is not null, "Linux, with Jupyter");
            if (_kernel is not null)
                return _kernel;

            var start = Tool.Describe(["lab", "--data", "demo"]);
            start.Environment["ENERGY_CHARTS_URL"] = _busyService.Url;
            _server = await JupyterServer.StartAsync(start);
            _kernel = await _server.StartKernelAsync();
            await _kernel.RunAsync("#r \"nuget:Renewables.Workbench,*-*\"\nusing Workbench;");
            await _kernel.RunAsync("var area = Catalog.Open(\"hungary\");");
            return _kernel;
        }
    }
}
