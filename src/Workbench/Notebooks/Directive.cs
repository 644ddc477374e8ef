using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Directives;

namespace Workbench;

/// <summary>A line of a cell that starts with <c>#!</c> and has one argument.</summary>
internal static class Directive
{
    public static void Add(
        Kernel kernel,
        string name,
        string description,
        Func<string, KernelCommand, KernelInvocationContext, Task> act
    )
    {
        var directive = new KernelActionDirective(name) { Description = description };
        directive.Parameters.Add(new("--name") { AllowImplicitName = true, Required = true });

        // A command of our own would derive from the kernel's, and a plain program could then not list our types. The
        // kernel's own one prints as the line that it stands for.
        kernel.AddDirective(directive, (command, context) =>
        {
            var argument = $"{command}".Split(name, 2)[^1].Split('\n')[0].Trim().Trim('"');
            return act(argument, command, context);
        });
    }
}
