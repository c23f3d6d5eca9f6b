using UnitSelect.Text.Phones;
using UnitSelect.Text.Structure;

namespace UnitSelect.Studio.Workbench;

/// <summary>
/// How a word's phones are written for SSML to read back: by the voice's names, or in IPA if the voice is borrowed,
/// since SSML then takes the other language's names.
/// </summary>
internal sealed class PhoneNotation(Synthesizer synthesizer)
{
    private readonly PhoneSet _phones = synthesizer.Voice.Inventory.Phones;
    private readonly bool _isIpa = synthesizer.Language != synthesizer.Voice.LanguagePack?.Tag;

    /// <summary>The attribute of SSML's phoneme element.</summary>
    public string Alphabet => _isIpa ? "ipa" : "x-unitselect";

    /// <summary>Every phone but the pause.</summary>
    public IEnumerable<string> Symbols => Enumerable.Range(1, _phones.Count - 1).Select(SymbolOf);

    public string Write(Utterance utterance, int word)
    {
        if (_isIpa)
        {
            return string.Concat(
                utterance.Segments(word).Select(segment => IpaMark(segment.Stress) + SymbolOf(segment.Phone))
            );
        }

        return string.Join(' ', Transcription.SyllableNames(utterance, word, _phones));
    }

    private static string IpaMark(Stress stress) =>
        stress switch
        {
            Stress.Primary => "ˈ",
            Stress.Secondary => "ˌ",
            _ => "",
        };

    private string SymbolOf(int phone) => _isIpa ? _phones[phone].Ipa : _phones[phone].Name;
}
