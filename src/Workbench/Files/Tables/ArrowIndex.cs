namespace Workbench;

/// <summary>
/// Checks the footer of an Arrow file and the messages that it points to. The library trusts the sizes that they claim,
/// and follows nested fields without end if one points back.
/// </summary>
internal sealed class ArrowIndex(byte[] bytes)
{
    /// <summary>The file ends with the length of its footer, and then "ARROW1".</summary>
    public const int EndBytes = 10;

    private const int DeepestNesting = 20;
    private const int MostFields = 100_000;
    private const int BlockBytes = 24;
    private const int NodeBytes = 16;

    // The numbers of the fields in Arrow's schema.
    private const int SchemaOfFooter = 1;
    private const int DictionariesOfFooter = 2;
    private const int BatchesOfFooter = 3;
    private const int FieldsOfSchema = 1;
    private const int ChildrenOfField = 5;
    private const int KindOfMessage = 1;
    private const int ContentOfMessage = 2;
    private const int BatchOfDictionary = 1;
    private const int NodesOfBatch = 1;

    private readonly FlatBuffer _buffer = new(bytes);
    private int _fields;

    private enum MessageKind : byte
    {
        Dictionary = 2,
        Batch = 3,
    }

    public void Check()
    {
        var end = bytes.Length - EndBytes;
        var footer = _buffer.Follow(end - _buffer.At<int>(end));
        CheckFields(_buffer.Child(footer, SchemaOfFooter), FieldsOfSchema, depth: 0);
        CheckMessages(footer, DictionariesOfFooter, MessageKind.Dictionary);
        CheckMessages(footer, BatchesOfFooter, MessageKind.Batch);
    }

    private void CheckFields(int table, int list, int depth)
    {
        foreach (var field in _buffer.Items(table, list))
        {
            _fields++;
            if (depth > DeepestNesting || _fields > MostFields)
                throw new InvalidDataException("Its columns are nested without end.");
            CheckFields(field, ChildrenOfField, depth + 1);
        }
    }

    private void CheckMessages(int footer, int list, MessageKind kind)
    {
        if (!_buffer.Has(footer, list))
            return;

        var blocks = _buffer.Child(footer, list);
        for (var block = 0; block < _buffer.Length(blocks); block++)
            CheckMessage(checked((int)_buffer.At<long>(blocks + sizeof(int) + BlockBytes * block)), kind);
    }

    // A message starts with its length, which newer writers put behind a −1.
    private void CheckMessage(int start, MessageKind kind)
    {
        var lengthAt = _buffer.At<int>(start) == -1 ? start + sizeof(int) : start;
        var length = _buffer.At<int>(lengthAt);
        var message = _buffer.Follow(lengthAt + sizeof(int));
        if (length <= 0 || length > bytes.Length || _buffer.Field<MessageKind>(message, KindOfMessage) != kind)
            throw new InvalidDataException("A message is not what the index says.");

        var content = _buffer.Child(message, ContentOfMessage);
        var batch = kind == MessageKind.Dictionary ? _buffer.Child(content, BatchOfDictionary) : content;
        var nodes = _buffer.Length(_buffer.Child(batch, NodesOfBatch));
        if (nodes < 0 || nodes > length / NodeBytes)
            throw new InvalidDataException("A message claims more columns than it holds.");
    }
}
