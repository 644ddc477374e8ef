using System.CommandLine;
using System.Globalization;
using System.Text;
using Workbench;
using Workbench.Cli;

// What shells report for a program that Ctrl+C ended.
const int Interrupted = 130;

// Reports and files must come out the same in every country.
CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
Terminal.ShowProgress();
var root = new RootCommand(
    "The Renewables Workbench: from weather to hourly wind, PV and load, and what they mean for a power system."
)
{
    new ReproduceCommand(),
    new ProfilesCommand(),
    new LabCommand(),
    new SweepCommand(),
    new SweepTaskCommand(),
    new CompareCommand(),
    new KernelCommand(),
    new GuardCommand(),
    new NewCommand(),
    new InspectCommand(),
    new CheckCommand(),
    new DataCommand(),
};

try
{
    var parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
    return await parsed.InvokeAsync(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
}
catch (Exception error) when (error is WorkbenchException or IOException or UnauthorizedAccessException)
{
    Console.Error.WriteLine(error.Message);
    return 1;
}
catch (OperationCanceledException)
{
    Console.Error.WriteLine("Stopped. What was finished is kept.");
    return Interrupted;
}
finally
{
    await Background.StopAsync();
}
