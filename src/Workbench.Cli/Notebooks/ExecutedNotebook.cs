using System.Text.Json.Nodes;

namespace Workbench.Cli;

/// <summary>Writes <c>executed.ipynb</c>.</summary>
internal static class ExecutedNotebook
{
    private const string FileName = "executed.ipynb";

    /// <summary>Saves a notebook that has run. Its outputs are changed into the forms for JupyterLab.</summary>
    /// <param name="notebook">The notebook.</param>
    /// <param name="folder">The run's folder.</param>
    /// <param name="browser">What draws a picture of each figure; null for no pictures.</param>
    public static void Write(Notebook notebook, string folder, InstalledBrowser? browser)
    {
        var path = Path.Combine(folder, FileName);
        var outputs = notebook.CodeCells.ToDictionary(cell => cell, cell => cell.Outputs.SelectMany(Split!).ToList());
        var pictures = browser is null ? [] : PicturesOf(outputs.Values.SelectMany(parts => parts), browser, path);

        var forms = new OutputForms(forJupyterLab: true);
        foreach (var (cell, parts) in outputs)
        {
            cell.Outputs.Clear();
            foreach (var part in parts)
            {
                if (part["data"] is not JsonObject data)
                {
                    cell.Outputs.Add(part);
                    continue;
                }

                var display = forms.Display(data, pictures.GetValueOrDefault(part));
                display.Insert(0, "output_type", "display_data");
                cell.Outputs.Add(display);
            }
        }
        notebook.Save(path);
    }

    private static IEnumerable<JsonNode> Split(JsonNode output) =>
        output["data"] is JsonObject data
            ? OutputForms.Split(data).Select(part => new JsonObject { ["data"] = part.DeepClone() })
            : [output];

    // The run's results must not be lost for want of their pictures.
    private static Dictionary<JsonNode, string> PicturesOf(
        IEnumerable<JsonNode> outputs,
        InstalledBrowser browser,
        string beside
    )
    {
        var withFigure = outputs.Where(output => OutputForms.FigureIn(output["data"]) is not null).ToList();
        var figures = withFigure.ConvertAll(output => OutputForms.FigureIn(output["data"])!);
        try
        {
            return figures.Count == 0 ? [] : withFigure.Zip(Pictures.Draw(figures, browser, beside)).ToDictionary();
        }
        catch (WorkbenchException error)
        {
            Terminal.Line($"  The captions stand in for the pictures: {error.Message}");
            return [];
        }
    }
}
