using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Formatting;

namespace Workbench;

/// <summary>
/// Connects the library to a .NET Interactive kernel, if it is loaded into one. No other folder knows the kernel.
/// </summary>
internal static class KernelHost
{
    public const string HtmlType = "text/html";

    private const string PackageName = "Renewables.Workbench";

    // Work that ends sooner gets no bar.
    private const double SecondsBeforeBar = 1;

    [ModuleInitializer]
    [SuppressMessage("Usage", "CA2255", Justification = "A kernel loads the library and calls nothing in it.")]
    internal static void Initialise()
    {
        if (Loaded("Microsoft.DotNet.Interactive") is null)
            return;
        AssemblyLoadContext.Default.Resolving += ResolveFSharpCore;
        Connect();
    }

    // The kernel ships an older FSharp.Core than Deedle and Plotly.NET ask for, and a process can hold only one.
    private static Assembly? ResolveFSharpCore(AssemblyLoadContext context, AssemblyName name)
    {
        if (name.Name != "FSharp.Core" || name.Version is null)
            return null;
        return Loaded(name.Name) ?? context.LoadFromAssemblyName(new(name.Name));
    }

    private static Assembly? Loaded(string name) =>
        AppDomain.CurrentDomain.GetAssemblies().FirstOrDefault(assembly => assembly.GetName().Name == name);

    // Kept apart, so that a plain program never needs the kernel's assemblies.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Connect()
    {
        // A notebook must read and write the same dates and numbers in every country.
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;

        foreach (var type in Views.Types)
            Register(type);
        Host.OfProcess = new(
            ShowNotice: message => KernelInvocationContext.Current?.DisplayAs(Html.Notice(message), HtmlType),
            NewProgressView: NewProgressBar,
            Interruption: () => KernelInvocationContext.Current?.CancellationToken ?? CancellationToken.None
        );

        if (KernelInvocationContext.Current is not { } loading)
            return;
        loading.DisplayAs(Html.PageAssets, HtmlType);
        WatchLaterCells(loading);

        var csharp = loading.HandlingKernel.RootKernel.FindKernelByName("csharp");
        SectionDirective.AddTo(csharp);
        if (loading.HandlingKernel.RootKernel.FindKernelByName("fsharp") is { } fsharp)
            SectionDirective.AddTo(fsharp);
        MethodsDirective.AddTo(csharp);
    }

    private static void Register(Type type)
    {
        Formatter.SetPreferredMimeTypesFor(type, HtmlType);
        Formatter.Register(type, (value, writer) => writer.Write(Views.Render(value)), HtmlType);
    }

    private static Action<Work>? NewProgressBar()
    {
        if (KernelInvocationContext.Current is not { } context)
            return null;

        DisplayedValue? bar = null;
        return work =>
        {
            if (bar is not null)
                bar.Update(new Markup(Html.Progress(work)));
            else if (!work.Ended && work.Elapsed.TotalSeconds >= SecondsBeforeBar)
                bar = context.Display(new Markup(Html.Progress(work)), HtmlType);
        };
    }

    private static void WatchLaterCells(KernelInvocationContext loading)
    {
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

                // Running the cell that loads the package replaces its output, so each run must bring plotly.js again.
                if (LoadsThisPackage(command))
                    context.DisplayAs(Html.PageAssets, HtmlType);

                // A run that one cell has started goes on in the next.
                RunContext.ResumeLatest();
                await next(command, context);
            }
        );
    }

    private static bool LoadsThisPackage(KernelCommand command) =>
        command is AddPackage package && package.PackageName.Equals(PackageName, StringComparison.OrdinalIgnoreCase);
}
