using UnitSelect.Text.Lexicons;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Sources;
using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Markup;

/// <summary>Reads the attributes of the current phoneme element into the phones of a language.</summary>
internal sealed class SsmlPhonemeAttributes(XmlSource xml, LanguagePack pack)
{
    private const int MaxPhones = 200;

    // This is checked first, because the time to read IPA grows with the square of its length.
    private const int MaxCharacters = 10 * MaxPhones;

    private IpaReader? _ipa;

    public Segment[] ReadPronunciation()
    {
        string written = xml.RequiredAttribute("ph");
        if (written.Length > MaxCharacters)
        {
            throw xml.Error($"ph is limited to {MaxCharacters} characters");
        }

        string alphabet = xml.Attribute("alphabet")?.ToLowerInvariant() ?? "ipa";
        Segment[] segments = Array.ConvertAll(ReadCodes(written, alphabet), pack.Phonology.Decode);
        if (segments.Length is 0 or > MaxPhones)
        {
            throw xml.Error($"ph must hold from 1 to {MaxPhones} phones");
        }

        EnsureMainStress(segments);
        return segments;
    }

    private byte[] ReadCodes(string written, string alphabet) =>
        alphabet switch
        {
            "ipa" => ReadIpa(written),
            "x-sampa" => ReadIpa(XSampa.ToIpa(written)),
            "x-unitselect" or "cmu-arpabet" or "x-cmu" => ReadNames(written),
            _ => throw xml.Error($"the alphabet '{alphabet}' is none of ipa, x-sampa and x-unitselect"),
        };

    private byte[] ReadIpa(string ipa)
    {
        _ipa ??= new IpaReader(pack.Phonology);
        IpaReading reading = _ipa.Read(ipa);
        foreach (Approximation sound in reading.Approximations)
        {
            xml.Warn(sound.Warning);
        }

        return reading.Codes ?? throw xml.Error($"'{reading.Unknown}' in ph is not a sound");
    }

    private byte[] ReadNames(string names) => pack.Phonology.ParseCodes(SourceLine.Split(names), xml.Error);

    /// <summary>A word without a main stress would be mumbled, so its first full vowel gets one.</summary>
    private void EnsureMainStress(Segment[] segments)
    {
        bool hasMainStress = Array.Exists(segments, segment => segment.Stress == Stress.Primary);
        int vowel = Array.FindIndex(segments, segment => pack.Phones[segment.Phone].IsFullVowel());
        if (!hasMainStress && vowel >= 0)
        {
            segments[vowel] = segments[vowel] with { Stress = Stress.Primary };
        }
    }
}
