using System.Runtime.CompilerServices;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;

namespace Workbench;

/// <summary>
/// <c>#!section NAME</c>: the rest of the cell runs only if the need of that <see cref="Section"/> is met, or that
/// switch is on. Otherwise it is not even compiled, so it may use what earlier cells of the section define.
/// </summary>
internal static class SectionDirective
{
    private const string Name = "#!section";

    private static readonly ConditionalWeakTable<object, Section> LeftOutCells = [];

    public static void AddTo(Kernel csharp)
    {
        Directive.Add(csharp, Name, "Leaves this cell out unless its section has what it needs", DecideAsync);
        csharp.AddMiddleware(
            (command, context, next) =>
                command is SubmitCode { Parent: { } cell } && LeftOutCells.TryGetValue(cell, out _)
                    ? Task.CompletedTask
                    : next(command, context)
        );
    }

    private static async Task DecideAsync(string variable, KernelCommand line, KernelInvocationContext context)
    {
        var answer = await context.HandlingKernel.SendAsync(new RequestValue(variable, "text/plain"));
        var value = answer.Events.OfType<ValueProduced>().LastOrDefault()?.Value;
        var section = value is bool isOn ? new Section($"{variable} = true", isOn) : value as Section;
        if (section is null)
        {
            var remedy = $"Run a cell with 'var {variable} = new Section(needs, isMet);' first.";
            context.Fail(
                context.Command,
                message: $"{Name} needs a Section or a bool, and '{variable}' is neither. {remedy}"
            );
            return;
        }

        if (section.IsMet)
            return;
        LeftOutCells.AddOrUpdate(line.Parent, section);
        context.DisplayAs(Html.LeftOut(section), KernelHost.HtmlType);
    }
}
