using System.Collections.Concurrent;
using UnitSelect.Text.Borrowing;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Prosody;
using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Markup;

/// <summary>Reads SSML into utterances that carry their <see cref="Delivery"/>. Thread-safe.</summary>
/// <param name="pack">The language.</param>
/// <param name="map">The map to the phones of a borrowed voice, or null.</param>
/// <param name="medianHertz">The voice's median pitch.</param>
/// <param name="norms">What is usual for the voice. It is measured only if a document needs it.</param>
internal sealed class SsmlReader(LanguagePack pack, PhoneMap? map, float medianHertz, Lazy<SpeakerNorms> norms)
{
    private readonly ConcurrentDictionary<string, ForeignReader> _languages = [];

    /// <summary>Whether the text opens as an SSML document does. Any other text may hold a &lt; freely.</summary>
    public static bool Recognises(ReadOnlySpan<char> text) => SsmlOpening.IsDocument(text);

    /// <param name="document">The XML.</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="reader">A fresh reader of the language, which then knows what was left unspoken.</param>
    /// <exception cref="InputException">The document is malformed or too long.</exception>
    public Script Read(string document, string name, UtteranceReader reader)
    {
        using var xml = new XmlSource(document, name);
        FlatText flat = new SsmlParser(xml, pack, FindForeignReader, medianHertz).Parse();
        List<Utterance> utterances = reader.ReadWhole(flat.ToString(), flat.Insertions);
        if (map is not null)
        {
            utterances = utterances.ConvertAll(map.Apply);
        }

        utterances.ForEach(utterance => utterance.EnsureDelivery());
        GapPlacer.Place(flat.Events, utterances);
        SsmlStyler.Apply(flat, utterances, map is null ? pack.Phones : norms.Value.Phones, norms);
        utterances.ForEach(utterance => utterance.MoveSources(flat.InDocument));
        return new Script(utterances, xml.Warnings);
    }

    // Only built-in packs are found, because a document must not name a folder or a program.
    private ForeignReader? FindForeignReader(string tag) =>
        BuiltInPacks.Find(tag) is { } foreign
            ? _languages.GetOrAdd(tag, _ => new ForeignReader(foreign, pack.Phones))
            : null;
}
