using System.Text;
using Microsoft.CodeAnalysis;

namespace Workbench.Tests;

/// <summary>Writes docs/steps.md from the library's public methods and the first lines of their help.</summary>
internal static class StepsPage
{
    private const string Introduction = """
        # Steps

        Every step of the library, under what it acts on. A step such as `Mean()` follows a value and a dot. One marked
        *several* follows an array or a list of such values. Arguments in brackets may be left out, and long work also
        takes a `CancellationToken`. Point at a name in an editor for its help.

        The lines are those of the code's XML comments. After changing one, run
        `WORKBENCH_UPDATE_DOCS=1 dotnet test tests/Workbench.Tests --filter StepsPage`.

        """;

    /// <summary>The page's sections, each with the types whose steps it lists.</summary>
    private static readonly Dictionary<string, string> Topics = new()
    {
        ["Areas"] = "Catalog Area AreaSet ByArea ZonalData ExampleDownloads",
        ["Profiles for decades"] = "Profiles ProfileSet YearRanking YearMeasure YearRange",
        ["Checking observations"] = "AreaCheck SeriesCheck Fault",
        ["Files and services"] =
            "DataFile CdsClient OpenMeteoClient EntsoeClient EnergyChartsClient PyPsa Cost DataFrame Frame Series",
        ["Series"] = "TimeSeries",
        ["Time, capacity and numbers"] = "TimeAxis LocalCalendar Capacity Sequence Spell",
        ["Weather and places"] = "Weather WeatherVariable IntradayWind Site SiteSet Outline Zone",
        ["Features"] = "Features",
        ["Learning"] = "Pipeline FittedModel Recommended SearchGrid SearchResult Importance Average MlNet",
        ["A regressor of your own"] = "IRegressor IPredictor Samples",
        ["Validating and comparing"] =
            "IModel OwnModel ModelSet Comparison Estimate Uncertainty PredictionInterval IntervalScore",
        ["Sun and PV"] = "PvArray Sun SunPosition",
        ["Wind"] = "WindChain Fleet WindFarm TurbineBatch Turbine TurbineLibrary PowerCurve WindProfile Air",
        ["Demand and bias"] = "DemandModel FittedDemand BiasCorrection",
        ["Ensembles, droughts and supply"] = "Ensemble Dunkelflaute Droughts Drought Supply",
        ["Power systems"] =
            "PowerSystem Profiled Plant EnergyBudget PumpedStorage Reservoir Dispatch SystemHistory Scenario Pathway Allocator",
        ["Security of supply"] = "LinkedSystems Interconnector LinkedDispatch Outages Adequacy",
        ["Mixes"] = "MeanVariance Asset Mix Frontier",
        ["Tables and figures"] = "Table Figure",
        ["Runs and results"] = "Run Results Section Provenance Source",
    };

    private static readonly string[] Plumbing = ["GetEnumerator", "Deconstruct", "Equals"];

    public static string Write()
    {
        var steps = LibrarySource.PublicTypes.SelectMany(StepsOf).ToLookup(step => step.Subject);
        var listed = Topics.Values.SelectMany(subjects => subjects.Split(' '));
        var unlisted = steps.Select(group => group.Key).Except(listed).ToList();
        Assert.True(unlisted.Count == 0, $"Give these types a topic in StepsPage: {string.Join(", ", unlisted)}");

        var page = new StringBuilder(Introduction.ReplaceLineEndings("\n"));
        foreach (var (topic, subjects) in Topics)
        {
            page.Append("\n## ").Append(topic).Append("\n\n| On | Step | Gives |\n|---|---|---|\n");
            foreach (var subject in subjects.Split(' '))
            {
                var ordered = steps[subject]
                    .OrderBy(step => step.Kind)
                    .ThenBy(step => step.Call, StringComparer.Ordinal);
                page.AppendJoin("", ordered.Select(step => step.ToRow()));
            }
        }
        return page.ToString();
    }

    private static IEnumerable<Step> StepsOf(INamedTypeSymbol type) =>
        type.GetMembers().OfType<IMethodSymbol>().Where(IsStep).Select(Describe);

    private static bool IsStep(IMethodSymbol method) =>
        method is { DeclaredAccessibility: Accessibility.Public, IsImplicitlyDeclared: false, IsOverride: false }
        && method.MethodKind is MethodKind.Ordinary or MethodKind.Constructor
        && method.ContainingType.BaseType?.Name != "Exception"
        && !Plumbing.Contains(method.Name)
        && !method.GetAttributes().Any(mark => mark.AttributeClass?.Name == "EditorBrowsableAttribute")
        && !ImplementsRegressor(method);

    // Fit and Load are listed once, under IRegressor.
    private static bool ImplementsRegressor(IMethodSymbol method) =>
        method.Name is "Fit" or "Load" && method.ContainingType.AllInterfaces.Any(one => one.Name == "IRegressor");

    private static Step Describe(IMethodSymbol method)
    {
        var owner = method.ContainingType.Name;
        var summary = (method.Summary() ?? method.ContainingType.Summary())!.ToMarkdown();
        var parameters = method.Parameters.Skip(method.IsExtensionMethod ? 1 : 0);
        var arguments = parameters
            .Where(parameter => parameter.Type.Name != nameof(CancellationToken))
            .Select(parameter => parameter.IsOptional ? $"[{parameter.Name}]" : parameter.Name);
        var call = $"({string.Join(", ", arguments)})";

        if (method.MethodKind == MethodKind.Constructor)
            return new(owner, Kind.Makes, $"new {owner}{call}", summary);
        if (!method.IsExtensionMethod)
        {
            return method.IsStatic
                ? new(owner, Kind.Makes, $"{owner}.{method.Name}{call}", summary)
                : new(owner, Kind.OnOne, method.Name + call, summary);
        }

        // A list of series, or of named systems, is filed under its items.
        var receiver = (INamedTypeSymbol)method.Parameters[0].Type;
        var kind = Kind.OnOne;
        while (receiver.Name is "IEnumerable" or "IReadOnlyList" or "KeyValuePair" or "IReadOnlyDictionary")
        {
            receiver = (INamedTypeSymbol)receiver.TypeArguments[^1];
            kind = Kind.OnSeveral;
        }
        return new(receiver.Name, kind, method.Name + call, summary);
    }

    private enum Kind
    {
        Makes,
        OnOne,
        OnSeveral,
    }

    private sealed record Step(string Subject, Kind Kind, string Call, string Summary)
    {
        public string ToRow()
        {
            var on = Kind switch
            {
                Kind.Makes => "",
                Kind.OnOne => Subject,
                _ => $"*several* {Subject}",
            };
            return $"| {on} | `{Call}` | {Summary} |\n";
        }
    }
}
