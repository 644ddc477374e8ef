namespace Workbench;

// The one member that needs a drawing. A run keeps only the HTML.
public sealed partial class Results
{
    /// <summary>Chooses the figure that stands for this run on the first page, and gives it back.</summary>
    public Figure KeyFigure(Figure figure)
    {
        var html = figure.ToHtml();
        Keep(findings => findings.Illustrate(html));
        return figure;
    }
}
