using System.Net;
using System.Net.Http.Headers;

namespace Workbench;

/// <summary>A large download that keeps what has arrived, so that it goes on after a break or a stop.</summary>
/// <param name="path">Where the bytes gather.</param>
/// <param name="bytes">The whole file's size, if it is known.</param>
internal sealed class PartialFile(string path, long? bytes)
{
    private static readonly TimeSpan StallTimeout = TimeSpan.FromMinutes(2);

    private long Arrived => File.Exists(path) ? new FileInfo(path).Length : 0;

    public RangeHeaderValue? MissingRange() => Arrived > 0 ? new(Arrived, to: null) : null;

    /// <summary>Adds a response's body. If that does not finish the file, it is a connection fault.</summary>
    public void Take(HttpResponseMessage response, CancellationToken cancellationToken)
    {
        var isRest = response.StatusCode == HttpStatusCode.PartialContent;
        var fits = !isRest || response.Content.Headers.ContentRange?.From == Arrived;
        if (!fits || response.StatusCode == HttpStatusCode.RequestedRangeNotSatisfiable)
        {
            File.Delete(path);
            throw new HttpRequestException("The download could not go on where it was.");
        }
        if (!response.IsSuccessStatusCode)
            return;

        // A server that knows no ranges sends the whole file again.
        Write(response, isRest ? FileMode.Append : FileMode.Create, cancellationToken);
        if (bytes is not null && Arrived != bytes)
            throw new HttpRequestException($"The download has {Arrived:N0} of {bytes:N0} bytes.");
    }

    public void MoveTo(string finished) => File.Move(path, finished, overwrite: true);

    private void Write(HttpResponseMessage response, FileMode mode, CancellationToken cancellationToken)
    {
        try
        {
            using var body = response.Content.ReadAsStream(cancellationToken);
            using var file = new FileStream(path, mode, FileAccess.Write);
            foreach (var piece in Web.Pieces(body, StallTimeout, cancellationToken))
            {
                file.Write(piece.Span);
                Work.Note($"{file.Position / 1e6:0} MB of a file have arrived");
            }
            Work.Note(null);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new WorkbenchException($"{path} could not be written: {error.Message}", error);
        }
    }
}
