using UnitSelect.Text.Phones;

namespace UnitSelect.Indexer.Aligning;

/// <summary>The broad kind of sound that a state stands for. It decides where training starts.</summary>
internal enum Sound
{
    Pause,
    Closure,
    Noise,
    Sonorant,
    Vowel,
    Unknown,
}

/// <summary>
/// Numbers the states of all phones. A phone passes through its states from left to right. Immutable.
/// </summary>
internal sealed class StateLayout
{
    private const PhoneFeatures Sonorants =
        PhoneFeatures.Nasal | PhoneFeatures.Lateral | PhoneFeatures.Rhotic | PhoneFeatures.Glide;

    private readonly int[] _firstStates;
    private readonly List<(int Phone, Sound Sound)> _states = [];

    public StateLayout(PhoneSet phones)
    {
        _firstStates = new int[phones.Count + 1];
        for (int id = 0; id < phones.Count; id++)
        {
            _states.AddRange(Sounds(phones[id]).Select(sound => (id, sound)));
            _firstStates[id + 1] = _states.Count;
        }
    }

    public int Count => _states.Count;

    public (int Phone, Sound Sound) this[int state] => _states[state];

    public (int First, int Count) StatesOf(int phone) =>
        (_firstStates[phone], _firstStates[phone + 1] - _firstStates[phone]);

    public IEnumerable<int> EachStateOf(int phone) => Enumerable.Range(_firstStates[phone], StatesOf(phone).Count);

    private static Sound[] Sounds(Phone phone)
    {
        if (phone.Is(PhoneFeatures.Silence))
        {
            return [Sound.Pause];
        }

        if (!phone.HasClosure)
        {
            Sound steady = SteadySound(phone);
            return [steady, steady, steady];
        }

        // A voiceless release has a second state, or the next vowel would learn the aspiration as its own beginning.
        return phone.Is(PhoneFeatures.Voiced)
            ? [Sound.Closure, Sound.Closure, Sound.Noise]
            : [Sound.Closure, Sound.Closure, Sound.Noise, Sound.Noise];
    }

    private static Sound SteadySound(Phone phone) =>
        phone switch
        {
            _ when phone.Is(PhoneFeatures.Vowel) => Sound.Vowel,
            _ when phone.Is(PhoneFeatures.Fricative) => Sound.Noise,
            _ when phone.Is(Sonorants) => Sound.Sonorant,
            _ => Sound.Unknown,
        };
}
