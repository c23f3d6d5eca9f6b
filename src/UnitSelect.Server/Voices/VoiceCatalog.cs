using UnitSelect.Server.Settings;
using static UnitSelect.Server.Settings.RefusalException;

namespace UnitSelect.Server.Voices;

/// <summary>The served voices by name and alias, in any case. Thread-safe.</summary>
internal sealed class VoiceCatalog : IDisposable
{
    private readonly List<ServedVoice> _all = [];
    private readonly OrderedDictionary<string, ServedVoice> _byName = new(StringComparer.OrdinalIgnoreCase);

    /// <exception cref="InputException">A voice cannot be served, or a name is unknown or given twice.</exception>
    public VoiceCatalog(IReadOnlyList<VoiceSource> sources, IReadOnlyList<(string Alias, string Voice)> aliases)
    {
        try
        {
            foreach (VoiceSource source in sources)
            {
                ServedVoice voice = Load(source, isOneOfSeveral: sources.Count > 1);
                _all.Add(voice);
                AddName(source.Name, voice);
            }

            foreach ((string alias, string name) in aliases)
            {
                ServedVoice voice = Find(name)
                    ?? throw new InputException($"the alias '{alias}' is for '{name}', but {Choices}");
                AddName(alias, voice);
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public IReadOnlyList<ServedVoice> All => _all;

    /// <summary>The voice of a request that names neither a voice nor a language.</summary>
    public ServedVoice Default => _all[0];

    private string Choices =>
        $"the voices are {string.Join(", ", _all.Select(voice => $"{voice.Name} ({voice.Language})"))}";

    public IEnumerable<string> AliasesOf(ServedVoice voice) =>
        _byName.Where(entry => entry.Value == voice && entry.Key != voice.Name).Select(entry => entry.Key);

    public ServedVoice? Find(string name) => _byName.GetValueOrDefault(name);

    public ServedVoice? FindFor(string locale) => _all.Find(voice => voice.Speaks(locale));

    /// <summary>
    /// The voice of that name; without a name, the first of that language; without either, the default.
    /// </summary>
    /// <exception cref="RefusalException">There is none.</exception>
    public ServedVoice Choose(string? name, string? locale = null)
    {
        if (!string.IsNullOrEmpty(name))
        {
            return Find(name) ?? throw BadRequest($"there is no voice {Quote(name)}; {Choices}");
        }

        if (!string.IsNullOrEmpty(locale))
        {
            return FindFor(locale) ?? throw BadRequest($"no voice speaks {Quote(locale)}; {Choices}");
        }

        return Default;
    }

    public void Dispose() => _all.ForEach(voice => voice.Dispose());

    // An error in a lexicon names only that file, which may be right for the other voices.
    private static ServedVoice Load(VoiceSource source, bool isOneOfSeveral)
    {
        try
        {
            return new ServedVoice(source);
        }
        catch (InputException failure) when (isOneOfSeveral && source.Lexicon is not null)
        {
            throw new InputException($"{failure.Message} (for the voice '{source.Name}')", failure);
        }
    }

    private void AddName(string name, ServedVoice voice)
    {
        if (!_byName.TryAdd(name, voice))
        {
            throw new InputException($"the name '{name}' is given to two voices; name each with -v NAME=FILE");
        }
    }
}
