using PureHDF.VOL.Native;

namespace Workbench;

/// <summary>
/// The unpacked chunks of HDF5 files that were used last, up to 64 MB in all. Chunks seldom end where years do, so one
/// year's read needs some of the year before's.
/// </summary>
/// <param name="owner">Stands for one variable of one file, as it was when it was opened.</param>
internal sealed class RecentChunks(object owner) : IReadingChunkCache
{
    public const long MostBytes = 64 << 20;

    private static readonly OrderedDictionary<Key, Memory<byte>> Held = [];
    private static long _bytes;

    /// <summary>The chunk that was asked for last.</summary>
    public Memory<byte> Last { get; private set; }

    public Memory<byte> GetChunk(ulong chunkIndex, Func<Memory<byte>> chunkReader)
    {
        var key = new Key(owner, chunkIndex);
        Last = Take(key) ?? chunkReader();
        Keep(key, Last);
        return Last;
    }

    private static Memory<byte>? Take(Key key)
    {
        lock (Held)
        {
            if (!Held.Remove(key, out var chunk))
                return null;
            _bytes -= chunk.Length;
            return chunk;
        }
    }

    private static void Keep(Key key, Memory<byte> chunk)
    {
        lock (Held)
        {
            if (Held.TryAdd(key, chunk))
                _bytes += chunk.Length;
            while (_bytes > MostBytes && Held.Count > 1)
            {
                _bytes -= Held.GetAt(0).Value.Length;
                Held.RemoveAt(0);
            }
        }
    }

    private readonly record struct Key(object Owner, ulong Index);
}
