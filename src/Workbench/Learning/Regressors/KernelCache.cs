using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Workbench;

/// <summary>
/// Rows of the kernel matrix, as far as they concern the active samples, within a fixed amount of memory.
/// </summary>
/// <remarks>
/// The kernel matrix must keep the active samples. The row that was used longest ago goes first. Fewer active samples
/// make shorter rows, so that more fit.
/// </remarks>
internal sealed unsafe class KernelCache : IDisposable
{
    /// <summary>Rows are padded with zeros to a multiple of this.</summary>
    public const int Padding = 16;

    private const long FloatsInMegabyte = 1 << 18;
    private const int RowsInStep = 2;
    private const int Absent = -1;

    private readonly KernelMatrix _kernel;

    // The store is a series of slots, each with room for one row. It is native, so that it is freed as soon as a fit
    // ends.
    private readonly float* _store;
    private readonly int _storeLength;
    private readonly int[] _slotOfSample;
    private int[] _sampleInSlot = [];
    private long[] _slotUsedAt = [];
    private int _slotLength;
    private int _filledSlots;
    private long _clock;
    private int[] _active = [];

    public KernelCache(KernelMatrix kernel, int megabytes)
    {
        var samples = kernel.Samples.Rows;
        long rowLength = Pad(samples);
        var floats = Math.Clamp(megabytes * FloatsInMegabyte, RowsInStep * rowLength, samples * rowLength);
        _kernel = kernel;
        _storeLength = (int)Math.Min(Array.MaxLength, floats);
        _store = (float*)NativeMemory.Alloc((nuint)_storeLength, sizeof(float));
        _slotOfSample = new int[samples];
    }

    private Span<float> Store => new(_store, _storeLength);

    public void Dispose() => NativeMemory.Free(_store);

    public static int Pad(int count) => (count + Padding - 1) / Padding * Padding;

    /// <summary>Forgets everything, and serves these samples from now on.</summary>
    public void Reset(int[] active)
    {
        Array.Fill(_slotOfSample, Absent);
        StartSlots(active);
        ResizeSlotLists();
    }

    /// <summary>Keeps the given places of the active samples, in rising order, and closes the rows up.</summary>
    public void Narrow(int[] places)
    {
        var oldLength = _slotLength;
        var oldFilled = _filledSlots;
        StartSlots(Array.ConvertAll(places, place => _active[place]));
        var kept = _active.ToHashSet();
        for (var oldSlot = 0; oldSlot < oldFilled; oldSlot++)
        {
            var sample = _sampleInSlot[oldSlot];
            _slotOfSample[sample] = Absent;
            if (!kept.Contains(sample))
                continue;

            var slot = _filledSlots;
            _filledSlots++;
            Gather(Store.Slice(oldSlot * oldLength, oldLength), places, slot);
            Assign(slot, sample);
            _slotUsedAt[slot] = _slotUsedAt[oldSlot];
        }

        ResizeSlotLists();
    }

    public bool Holds(int place) => _slotOfSample[_active[place]] != Absent;

    /// <summary>
    /// Computes the rows of some places together, which costs little more than one: most of the time goes into reading
    /// the samples.
    /// </summary>
    public void Fill(ReadOnlySpan<int> places)
    {
        var spareSlots = Math.Max(1, _sampleInSlot.Length - RowsInStep);
        Span<int> samples = stackalloc int[Math.Min(places.Length, spareSlots)];
        for (var i = 0; i < samples.Length; i++)
            samples[i] = _active[places[i]];

        var rows = _kernel.Rows(_kernel.Samples, samples);
        for (var i = 0; i < samples.Length; i++)
        {
            var slot = TakeSlot();
            rows.Row(i)[.._active.Length].CopyTo(Slot(slot));
            Slot(slot)[_active.Length..].Clear();
            Assign(slot, samples[i]);
            MarkUsed(slot);
        }
    }

    /// <summary>
    /// The kernel values of the active sample at a place that is held, with all active samples. It outlasts the next
    /// <see cref="Fill"/>.
    /// </summary>
    public ReadOnlySpan<float> Row(int place)
    {
        var slot = _slotOfSample[_active[place]];
        MarkUsed(slot);
        return Slot(slot);
    }

    private Span<float> Slot(int slot) => Store.Slice(slot * _slotLength, _slotLength);

    private void StartSlots(int[] active)
    {
        _active = active;
        _slotLength = Pad(active.Length);
        _filledSlots = 0;
    }

    /// <summary>An empty slot, or else the one that was used longest ago.</summary>
    private int TakeSlot()
    {
        if (_filledSlots < _sampleInSlot.Length)
        {
            _filledSlots++;
            return _filledSlots - 1;
        }

        var oldest = TensorPrimitives.IndexOfMin<long>(_slotUsedAt);
        _slotOfSample[_sampleInSlot[oldest]] = Absent;
        return oldest;
    }

    private void Assign(int slot, int sample)
    {
        _sampleInSlot[slot] = sample;
        _slotOfSample[sample] = slot;
    }

    private void MarkUsed(int slot)
    {
        _clock++;
        _slotUsedAt[slot] = _clock;
    }

    [MethodImpl(Simd.Kernel)]
    private void Gather(ReadOnlySpan<float> from, int[] places, int slot)
    {
        var to = Slot(slot);
        for (var i = 0; i < places.Length; i++)
            to[i] = from[places[i]];
        to[places.Length..].Clear();
    }

    private void ResizeSlotLists()
    {
        var slotsThatFit = _storeLength / _slotLength;
        var slots = Math.Max(_filledSlots, Math.Min(_active.Length, slotsThatFit));
        Array.Resize(ref _sampleInSlot, slots);
        Array.Resize(ref _slotUsedAt, slots);
    }
}
