namespace UnitSelect.Text.Phones;

/// <summary>The phones of a language, numbered from the pause at 0. Immutable.</summary>
internal sealed class PhoneSet
{
    public const byte Pause = 0;
    public const int MaxCount = 255;

    private readonly Phone[] _phones;
    private readonly Dictionary<string, byte> _ids = new(StringComparer.Ordinal);

    /// <summary><paramref name="speech"/> holds every phone but the pause, under distinct names.</summary>
    public PhoneSet(IEnumerable<Phone> speech)
    {
        _phones = [new Phone("pau", "", PhoneFeatures.Silence), .. speech];
        ArgumentOutOfRangeException.ThrowIfGreaterThan(_phones.Length, MaxCount);
        for (int id = 0; id < _phones.Length; id++)
        {
            _ids.Add(_phones[id].Name, (byte)id);
        }
    }

    public int Count => _phones.Length;

    /// <summary>Every phone but the pause.</summary>
    public IEnumerable<Phone> Speech => _phones.Skip(1);

    /// <summary>The ids of every phone but the pause.</summary>
    public IEnumerable<byte> SpeechIds => Enumerable.Range(1, Count - 1).Select(id => (byte)id);

    public Phone this[int id] => _phones[id];

    /// <summary>The names, but for the pause's.</summary>
    public override string ToString() => string.Join(' ', Speech.Select(phone => phone.Name));

    public bool TryFind(ReadOnlySpan<char> name, out byte id) =>
        _ids.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out id);
}
