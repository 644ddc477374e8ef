using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Formatting;

namespace Workbench;

/// <summary>Connects the library to a .NET Interactive kernel, if it is loaded into one. No other file knows the kernel.</summary>
internal static class KernelHost
{
    [ModuleInitializer]
    [SuppressMessage("Usage", "CA2255", Justification = "A kernel loads the library and calls nothing in it.")]
    internal static void Initialise()
    {
        if (Loaded("Microsoft.DotNet.Interactive") is null)
            return;
        // The kernel ships an older FSharp.Core than Deedle and Plotly.NET ask for, and a process can hold only one.
        AssemblyLoadContext.Default.Resolving += (context, name) =>
            name.Name == "FSharp.Core" && name.Version is not null
                ? Loaded(name.Name) ?? context.LoadFromAssemblyName(new(name.Name))
                : null;
        Connect();
    }

    private static Assembly? Loaded(string name) =>
        AppDomain.CurrentDomain.GetAssemblies().FirstOrDefault(assembly => assembly.GetName().Name == name);

    // Kept apart, so that a plain program never needs the kernel's assemblies.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Connect()
    {
        static void Register(Type type)
        {
            Formatter.SetPreferredMimeTypesFor(type, "text/html");
            Formatter.Register(type, (value, writer) => writer.Write(Views.Render(value)), "text/html");
        }
        foreach (var type in Views.Types)
            Register(type);
        Work.HostToken = () => KernelInvocationContext.Current?.CancellationToken ?? CancellationToken.None;
        Work.Notify = message => KernelInvocationContext.Current?.DisplayAs(Html.Notice(message), "text/html");
        Work.HostDisplay = () =>
        {
            if (KernelInvocationContext.Current is not { } context)
                return null;
            DisplayedValue? bar = null;
            return work =>
            {
                // Work that ends within a second gets no bar.
                if (bar is not null)
                    bar.Update(new Markup(Html.Progress(work)));
                else if (!work.Ended && work.Elapsed.TotalSeconds >= 1)
                    bar = context.Display(new Markup(Html.Progress(work)), "text/html");
            };
        };

        // Running the cell that loads the package replaces its output, so each run of it must bring plotly.js again.
        if (KernelInvocationContext.Current is not { } loading)
            return;
        loading.DisplayAs(Html.PageAssets, "text/html");
        var firstCell = true;
        loading.HandlingKernel.RootKernel.AddMiddleware(
            async (command, context, next) =>
            {
                // Microsoft.Data.Analysis loads after us, with a view of 10,000 rows.
                if (firstCell && context != loading)
                {
                    Register(typeof(Microsoft.Data.Analysis.DataFrame));
                    firstCell = false;
                }
                if (
                    command is AddPackage package
                    && package.PackageName.Equals("Renewables.Workbench", StringComparison.OrdinalIgnoreCase)
                )
                {
                    context.DisplayAs(Html.PageAssets, "text/html");
                }

                await next(command, context);
            }
        );
    }
}
