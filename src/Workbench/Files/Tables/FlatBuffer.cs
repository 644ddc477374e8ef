using System.Runtime.InteropServices;
using System.Text;

namespace Workbench;

/// <summary>
/// Reads the FlatBuffers format. Tables and lists are known by their positions in the bytes, and a table's fields by
/// their numbers in its schema.
/// </summary>
internal sealed class FlatBuffer(byte[] bytes)
{
    public T At<T>(int position)
        where T : struct => MemoryMarshal.Read<T>(bytes.AsSpan(position));

    /// <summary>The position that the offset at this position points to.</summary>
    public int Follow(int position) => checked(position + At<int>(position));

    public T Field<T>(int table, int field)
        where T : struct => Slot(table, field) is { } slot ? At<T>(slot) : default;

    /// <summary>The table or list that a field points to.</summary>
    public int Child(int table, int field) => Follow(Slot(table, field) ?? throw new InvalidDataException());

    public string Text(int table, int field)
    {
        if (Slot(table, field) is not { } slot)
            return "";

        var text = Follow(slot);
        return Encoding.UTF8.GetString(bytes, text + sizeof(int), Length(text));
    }

    public int Length(int list) => At<int>(list);

    /// <summary>One of a list's tables.</summary>
    public int Item(int list, int index) => Follow(list + sizeof(int) + sizeof(int) * index);

    public bool Has(int table, int field) => Slot(table, field) is not null;

    /// <summary>The tables of the list that a field points to, if it points to one.</summary>
    public IEnumerable<int> Items(int table, int field)
    {
        if (!Has(table, field))
            return [];
        var list = Child(table, field);
        return Enumerable.Range(0, Length(list)).Select(index => Item(list, index));
    }

    // A table starts with the distance back to a list of its fields' offsets; 0 there means the default.
    private int? Slot(int table, int field)
    {
        const int HeaderBytes = 4;
        var offsets = table - At<int>(table);
        var offsetsBytes = At<ushort>(offsets);
        var entry = HeaderBytes + sizeof(ushort) * field;
        if (entry >= offsetsBytes)
            return null;

        var offset = At<ushort>(offsets + entry);
        return offset > 0 ? table + offset : null;
    }
}
