namespace Workbench;

/// <summary>Rows of the kernel matrix, as far as they concern the active samples, within a fixed amount of memory.</summary>
/// <remarks>The row that was used longest ago goes first. Fewer active samples make shorter rows, so that more fit.</remarks>
internal sealed class KernelCache
{
    /// <summary>Rows are padded with zeros to a multiple of this.</summary>
    public const int Padding = 16;

    private readonly KernelMatrix _kernel;
    private readonly float[] _store;
    private readonly int[] _slotOf;
    private int[] _active = [],
        _rowIn = [];
    private long[] _usedAt = [];
    private long _clock;
    private int _stride,
        _filled;

    public KernelCache(KernelMatrix kernel, int megabytes)
    {
        var (rows, stride) = (kernel.Samples.Rows, Pad(kernel.Samples.Rows));
        _kernel = kernel;
        _store = GC.AllocateUninitializedArray<float>(
            (int)Math.Min(Array.MaxLength, Math.Clamp((long)megabytes << 18, 2L * stride, (long)rows * stride))
        );
        _slotOf = new int[rows];
    }

    public static int Pad(int count) => (count + Padding - 1) / Padding * Padding;

    /// <summary>Forgets everything, and serves these samples from now on.</summary>
    public void Reset(int[] active)
    {
        Array.Fill(_slotOf, -1);
        (_active, _stride, _filled) = (active, Pad(active.Length), 0);
        Resize();
    }

    /// <summary>Keeps the given places of the active samples, in rising order, and closes the rows up.</summary>
    public void Narrow(int[] places)
    {
        var (oldStride, oldFilled) = (_stride, _filled);
        (_active, _stride, _filled) = (Array.ConvertAll(places, place => _active[place]), Pad(places.Length), 0);
        var kept = _active.ToHashSet();
        for (var slot = 0; slot < oldFilled; slot++)
        {
            var sample = _rowIn[slot];
            _slotOf[sample] = -1;
            if (!kept.Contains(sample))
                continue;
            Gather(_store.AsSpan(slot * oldStride, oldStride), places, _filled);
            (_rowIn[_filled], _usedAt[_filled], _slotOf[sample]) = (sample, _usedAt[slot], _filled++);
        }
        Resize();
    }

    public bool Holds(int place) => _slotOf[_active[place]] >= 0;

    /// <summary>Computes the rows of some places together, which costs little more than one: most of the time goes into reading the samples.</summary>
    public void Fill(ReadOnlySpan<int> places)
    {
        Span<int> samples = stackalloc int[Math.Min(places.Length, Math.Max(1, _rowIn.Length - 2))];
        for (var i = 0; i < samples.Length; i++)
            samples[i] = _active[places[i]];
        var rows = _kernel.Rows(_kernel.Samples, samples);
        for (var i = 0; i < samples.Length; i++)
        {
            var slot = _filled < _rowIn.Length ? _filled++ : -1;
            if (slot < 0)
                _slotOf[_rowIn[slot = System.Numerics.Tensors.TensorPrimitives.IndexOfMin<long>(_usedAt)]] = -1;
            Gather(rows.Row(i), _active, slot);
            (_rowIn[slot], _slotOf[samples[i]], _usedAt[slot]) = (samples[i], slot, ++_clock);
        }
    }

    /// <summary>The kernel values of the active sample at a place that is held, with all active samples. It outlasts the next <see cref="Fill"/>.</summary>
    public ReadOnlySpan<float> Row(int place)
    {
        var slot = _slotOf[_active[place]];
        _usedAt[slot] = ++_clock;
        return _store.AsSpan(slot * _stride, _stride);
    }

    private void Gather(ReadOnlySpan<float> from, int[] places, int slot)
    {
        var to = _store.AsSpan(slot * _stride, _stride);
        if (places.Length == _slotOf.Length)
            from[..places.Length].CopyTo(to);
        else
        {
            for (var i = 0; i < places.Length; i++)
                to[i] = from[places[i]];
        }

        to[places.Length..].Clear();
    }

    private void Resize()
    {
        var slots = Math.Max(_filled, Math.Min(_active.Length, _store.Length / _stride));
        Array.Resize(ref _rowIn, slots);
        Array.Resize(ref _usedAt, slots);
    }
}
