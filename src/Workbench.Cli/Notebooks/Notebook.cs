using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Workbench.Cli;

/// <summary>
/// A Jupyter notebook, or a <c>.dib</c> file of Polyglot Notebooks as one. What the tool does not know about in it is
/// kept as it is.
/// </summary>
internal sealed class Notebook
{
    private readonly JsonNode _document;

    private Notebook(string path, string text, JsonNode document, JsonArray cells)
    {
        Path = path;
        Sha256 = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));
        _document = document;
        var kernel = Polyglot.KernelOfNotebook(document["metadata"]);
        Cells = [.. cells.Select((cell, index) => new Cell(cell!.AsObject(), index + 1, kernel))];
    }

    public string Path { get; }

    /// <summary>Of the text as it was read.</summary>
    public string Sha256 { get; }

    public string Name => System.IO.Path.GetFileNameWithoutExtension(Path);

    public IReadOnlyList<Cell> Cells { get; }

    public IEnumerable<Cell> CodeCells => Cells.Where(cell => cell.Type == "code");

    /// <summary>The first heading.</summary>
    public string Title
    {
        get
        {
            var lines = Cells.Where(cell => cell.Type == "markdown").SelectMany(cell => cell.Source.Split('\n'));
            var heading = lines.FirstOrDefault(line => line.StartsWith("# ", StringComparison.Ordinal));
            return heading is null ? Name : heading[2..].Trim();
        }
    }

    public static Notebook Read(string path) => Parse(path, TextDecoding.Read(path));

    public static Notebook Parse(string path, string text)
    {
        try
        {
            var document = Polyglot.IsDib(path) ? Polyglot.FromDib(text) : JsonNode.Parse(text);
            if (document?["cells"] is not JsonArray cells || !cells.All(cell => cell is JsonObject))
                throw new JsonException("It has no list of cells.");
            return new(path, text, document, cells);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException)
        {
            var kind = Polyglot.IsDib(path) ? "Polyglot" : "Jupyter";
            throw new WorkbenchException($"{path} is not a {kind} notebook: {error.Message}", error);
        }
    }

    public void Save(string path)
    {
        // Jupyter's tools take a notebook that names no version for one of the first.
        _document["nbformat"] ??= 4;
        _document["nbformat_minor"] ??= 4;
        _document["metadata"] ??= new JsonObject();
        Storage.WriteText(path, _document.ToJsonString(Json.Options) + "\n");
    }
}
