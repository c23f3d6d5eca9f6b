using UnitSelect.Text.Normalizing;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Sources;
using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Markup;

/// <summary>Walks the elements of an SSML 1.1 document into a <see cref="FlatText"/>.</summary>
/// <param name="xml">The document.</param>
/// <param name="pack">Its main language.</param>
/// <param name="languages">Gives the reader for a primary language tag, or null if there is none.</param>
/// <param name="medianHertz">The voice's median pitch, against which pitches in hertz are measured.</param>
internal sealed class SsmlParser(
    XmlSource xml,
    LanguagePack pack,
    Func<string, ForeignReader?> languages,
    float medianHertz
)
{
    // The silence that stands for a censored word.
    private const float ExpletiveMilliseconds = 400;

    private readonly FlatText _flat = new();
    private readonly SsmlProsodyAttributes _prosody = new(xml, medianHertz);
    private readonly SsmlPhonemeAttributes _phonemes = new(xml, pack);
    private readonly SymbolNames _symbols = new(xml.Warn);

    // What the document puts before the names of SSML's own elements. The root shows it, if it has one.
    private string _prefix = "ssml:";

    private string ElementName =>
        xml.Name.StartsWith(_prefix, StringComparison.Ordinal) ? xml.Name[_prefix.Length..] : xml.Name;

    // Google gives the language of a voice in an attribute of its own.
    private string? LanguageTag =>
        xml.Attribute("xml:lang") ?? (ElementName == "voice" ? xml.Attribute("language") : null);

    public FlatText Parse()
    {
        while (xml.Read())
        {
            if (!xml.IsAtElement)
            {
                continue;
            }

            if (xml.Name.Split(':') is [string prefix, _])
            {
                _prefix = $"{prefix}:";
            }

            if (ElementName != "speak")
            {
                throw xml.Error($"the document must be one <speak> element, not <{xml.Name}>");
            }

            ReadElement(SsmlStyle.Plain);
        }

        return _flat;
    }

    /// <summary>The language alone: "en" for "en-GB", "en_US" and "espeak:en".</summary>
    private static string PrimaryTag(string tag) => tag.Split(':')[^1].Split('-', '_')[0].ToLowerInvariant();

    // The cloud services' own sets of phones, and their readings of Chinese and Japanese.
    private static bool IsVendorAlphabet(string alphabet) =>
        alphabet is "sapi" or "ups" or "pinyin" or "jyutping" or "yomigana"
        || alphabet.StartsWith("x-microsoft-", StringComparison.Ordinal)
        || alphabet.StartsWith("x-amazon-", StringComparison.Ordinal);

    private void ReadElement(SsmlStyle style)
    {
        if (SsmlDialect.ShowsAzure(xml))
        {
            style = style with { Dialect = SsmlDialect.Azure };
        }

        if (LanguageTag is { } tag)
        {
            style = style with { Language = ForeignReaderFor(tag) };
        }

        switch (ElementName)
        {
            case "speak" or "lang" or "token" or "w":
                ReadContent(style);
                break;
            case "p" or "s":
                ReadSentences(style);
                break;
            case "emphasis":
                ReadContent(style with { Emphasis = _prosody.ReadEmphasis() });
                break;
            case "prosody":
                ReadContent(_prosody.ReadProsody(style));
                break;
            case "break":
                _flat.AddBreak(_prosody.ReadBreakMilliseconds(), xml.ElementStart);
                ReadContent(style);
                break;
            case "mark":
                _flat.AddMark(xml.RequiredAttribute("name"));
                ReadContent(style);
                break;
            case "bookmark":
                _flat.AddMark(xml.RequiredAttribute("mark"));
                ReadContent(style);
                break;
            case "sub":
                ReadSubstitution(style);
                break;
            case "say-as":
                ReadSayAs(style);
                break;
            case "phoneme":
                ReadPhoneme(style);
                break;
            case "meta" or "metadata" or "desc" or "annotation" or "annotation-xml":
                _ = xml.ReadInnerText();
                break;
            case "voice" or "audio" or "media" or "mstts:turn" or "mstts:express-as":
                ReadUnsupportedPassage(style);
                break;
            default:
                ReadUnsupported(style);
                break;
        }
    }

    private void ReadUnsupported(SsmlStyle style)
    {
        xml.Warn($"<{xml.Name}> is not supported; any text in it is spoken as it is");
        ReadContent(style);
    }

    /// <summary>A passage never starts or ends within a word, even if no space is written around it.</summary>
    private void ReadUnsupportedPassage(SsmlStyle style)
    {
        var edge = DocumentSpan.EmptyAt(xml.ElementStart);
        _flat.Add(' ', style, edge);
        ReadUnsupported(style);
        _flat.Add(' ', style, edge);
    }

    private void ReadContent(SsmlStyle style) =>
        xml.ReadChildren(onElement: () => ReadElement(style), onText: () => ReadText(style));

    private void ReadText(SsmlStyle style)
    {
        if (style.Language is not null)
        {
            ReadForeignText(style.Language, style);
            return;
        }

        foreach ((char character, DocumentSpan span) in xml.Characters())
        {
            _flat.Add(character, style, span);
        }
    }

    private void ReadForeignText(ForeignReader language, SsmlStyle style)
    {
        (char Character, DocumentSpan Span)[] characters = [.. xml.Characters()];
        string line = string.Concat(
            characters.Select(each => char.IsWhiteSpace(each.Character) ? ' ' : each.Character)
        );
        foreach ((Insertion word, SourceRange source) in language.Read(line))
        {
            DocumentSpan first = characters[source.Start].Span;
            DocumentSpan last = characters[source.Start + source.Length - 1].Span;
            _flat.Add(word, style, new DocumentSpan(first.Start, last.End));
        }
    }

    private void ReadSentences(SsmlStyle style)
    {
        int start = xml.ElementStart;
        _flat.EndSentence(start);
        ReadContent(style);
        _flat.EndSentence(start);
    }

    private void ReadSubstitution(SsmlStyle style)
    {
        string alias = xml.RequiredAttribute("alias");
        AddText(alias, style, xml.ReadInnerText().Span);
    }

    private void ReadSayAs(SsmlStyle style)
    {
        string kind = xml.RequiredAttribute("interpret-as").Trim().ToLowerInvariant();
        string format = xml.Attribute("format")?.Trim().ToLowerInvariant() ?? "";
        string detail = xml.Attribute("detail")?.Trim() ?? "";
        (string content, DocumentSpan span) = xml.ReadInnerText();
        if (kind is "expletive" or "bleep")
        {
            _flat.AddBreak(ExpletiveMilliseconds, span.Start);
            return;
        }

        var sayAs = new SayAs(new SayAsWriter(pack, _flat, style, span), _symbols);
        bool isSaid = style.Language is null && sayAs.TrySay(kind, format, detail, content);
        if (!isSaid)
        {
            xml.Warn($"say-as cannot read this as '{kind}'; it is spoken as plain text");
            AddText(content, style, span);
        }
    }

    private void ReadPhoneme(SsmlStyle style)
    {
        if (xml.Attribute("alphabet") is { } alphabet && IsVendorAlphabet(alphabet.ToLowerInvariant()))
        {
            xml.Warn($"the alphabet '{alphabet}' is not supported; the text is spoken as it is");
            ReadContent(style);
            return;
        }

        Segment[] pronunciation = _phonemes.ReadPronunciation();
        (string content, DocumentSpan span) = xml.ReadInnerText();
        string spelling = string.Join(' ', SourceLine.Split(content)).ToLowerInvariant();
        _flat.Add(new Insertion.Pronounced(spelling, pronunciation), style, span);
    }

    /// <summary>Adds text of which every word stands for the whole span.</summary>
    private void AddText(string text, SsmlStyle style, DocumentSpan span)
    {
        if (style.Language is null)
        {
            _flat.Add(text, style, span);
            return;
        }

        foreach ((Insertion word, _) in style.Language.Read(text))
        {
            _flat.Add(word, style, span);
        }
    }

    /// <summary>Null if the text is to be read in the main language.</summary>
    private ForeignReader? ForeignReaderFor(string tag)
    {
        if (PrimaryTag(tag) == PrimaryTag(pack.Tag))
        {
            return null;
        }

        ForeignReader? reader = languages(PrimaryTag(tag));
        if (reader is null)
        {
            xml.Warn($"there is no built-in language '{tag}'; it is read as '{pack.Tag}'");
        }

        return reader;
    }
}
