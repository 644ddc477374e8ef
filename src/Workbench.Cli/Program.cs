using System.CommandLine;
using Workbench;
using Workbench.Cli;

Console.OutputEncoding = new System.Text.UTF8Encoding(false);
Terminal.ShowProgress();
var root = new RootCommand(
    "The Renewables Workbench: from weather to hourly wind, PV and load, and what they mean for a power system."
)
{
    ReproduceCommand.Create(),
    LabCommand.Create(),
    SweepCommand.Create(),
    Slurm.CreateTaskCommand(),
    NewCommand.Create(),
    InspectCommand.Create(),
    DataCommand.Create(),
};

try
{
    return await root.Parse(args, new() { ResponseFileTokenReplacer = null })
        .InvokeAsync(new() { EnableDefaultExceptionHandler = false });
}
catch (Exception error) when (error is WorkbenchException or IOException or UnauthorizedAccessException)
{
    Console.Error.WriteLine(error.Message);
    return 1;
}
catch (OperationCanceledException)
{
    Console.Error.WriteLine("Stopped. What was finished is kept.");
    return 130;
}
