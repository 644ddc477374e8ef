using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;

namespace Workbench;

/// <summary>
/// <c>#!methods NOTEBOOK</c>: runs the cells of another notebook that are tagged <c>method</c>. So a paper's method is
/// written once, where its readers see it.
/// </summary>
internal static class MethodsDirective
{
    public static void AddTo(Kernel csharp) =>
        Directive.Add(csharp, "#!methods", "Runs the cells of another notebook that are tagged 'method'", RunAsync);

    private static async Task RunAsync(string notebook, KernelCommand line, KernelInvocationContext context)
    {
        var kernel = context.HandlingKernel;
        var listing = await kernel.SendAsync(new RequestValueInfos());
        var defined = listing.Events.OfType<ValueInfosProduced>().SelectMany(list => list.ValueInfos);

        // As one piece they compile once.
        var code = MethodCells.Read(notebook).Code(defined.Select(value => value.Name).ToHashSet());
        var answer = await kernel.SendAsync(new SubmitCode(code));
        if (!answer.Events.OfType<CommandFailed>().Any())
            context.DisplayAs(Html.Folded($"The methods of {Path.GetFileName(notebook)}", code), KernelHost.HtmlType);
    }
}
