using System.CommandLine;

namespace Workbench.Cli;

/// <summary>What the tool starts beside its kernels: see <see cref="Guard"/>.</summary>
internal sealed class GuardCommand : Command
{
    public const string Verb = "guard";

    public GuardCommand()
        : base(Verb)
    {
        Hidden = true;
        SetAction(_ => Guard.Watch(Console.In));
    }
}
