using System.Collections.Concurrent;
using UnitSelect.Text.Borrowing;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Prosody;
using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Markup;

/// <summary>Reads SSML into utterances that carry their <see cref="Delivery"/>. Thread-safe.</summary>
/// <param name="pack">The language.</param>
/// <param name="map">To the phones of a borrowed voice, or null.</param>
/// <param name="medianHertz">Of the voice.</param>
/// <param name="norms">Of the voice.</param>
internal sealed class SsmlReader(LanguagePack pack, PhoneMap? map, float medianHertz, Lazy<SpeakerNorms> norms)
{
    private readonly ConcurrentDictionary<string, ForeignReader> _languages = [];

    /// <summary>Whether the text opens as an SSML document does. Any other text may hold a &lt; freely.</summary>
    public static bool Recognises(ReadOnlySpan<char> text) =>
        text.TrimStart() is var start
        && (
            start.StartsWith("<?xml ")
            || (start.StartsWith("<speak") && start is [_, _, _, _, _, _, '>' or '/' or <= ' ', ..])
        );

    /// <param name="document">The XML.</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="reader">A fresh reader of the language, which then knows what was left unspoken.</param>
    /// <exception cref="InputException">The document is malformed or too long.</exception>
    public Script Read(string document, string name, UtteranceReader reader)
    {
        using var xml = new XmlSource(document, name);
        FlatText flat = new SsmlParser(xml, pack, Foreign, medianHertz).Parse();
        List<Utterance> utterances = reader.ReadWhole(flat.Text.ToString(), flat.Insertions);
        utterances = map is null ? utterances : utterances.ConvertAll(map.Apply);
        utterances.ForEach(utterance => utterance.Delivery ??= new Delivery(utterance));
        GapPlacer.Place(flat.Events, utterances);
        SsmlStyler.Apply(flat, utterances, map is null ? pack.Phones : norms.Value.Phones, norms);
        foreach (Utterance utterance in utterances)
        {
            utterance.MoveSources(source =>
                (flat.Characters[(int)source.Start].Start, flat.Characters[(int)source.Start + source.Length - 1].End)
                    is var (start, end)
                    ? new SourceRange(start, end - start)
                    : source
            );
        }

        return new Script(utterances, xml.Warnings);
    }

    // Only built-in packs: a document must not name a folder or a program.
    private ForeignReader? Foreign(string tag) =>
        BuiltInPacks.Find(tag) is { } foreign
            ? _languages.GetOrAdd(tag, _ => new ForeignReader(foreign, pack.Phones))
            : null;
}
