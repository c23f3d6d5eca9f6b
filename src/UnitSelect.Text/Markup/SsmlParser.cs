using System.Text;
using System.Xml;
using UnitSelect.Text.Lexicons;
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
/// <param name="medianHertz">Of the voice, for pitches in hertz.</param>
internal sealed class SsmlParser(
    XmlSource xml,
    LanguagePack pack,
    Func<string, ForeignReader?> languages,
    float medianHertz
)
{
    public const int MaxDepth = 32;
    public const float LongestMilliseconds = 600_000;

    private const int MaxPhones = 200;

    // Checked first, because reading IPA takes time with the square of its length.
    private const int MaxPhoneCharacters = 10 * MaxPhones;

    private readonly FlatText _flat = new();
    private IpaReader? _ipa;

    public FlatText Parse()
    {
        while (xml.Read())
        {
            if (xml.Reader.NodeType == XmlNodeType.Element)
            {
                Element(
                    Name() == "speak"
                        ? SsmlStyle.Plain
                        : throw xml.Error($"the document must be one <speak> element, not <{xml.Reader.Name}>")
                );
            }
        }

        return _flat;
    }

    private string Name() =>
        xml.Reader.Name.StartsWith("ssml:", StringComparison.Ordinal)
            ? xml.Reader.Name["ssml:".Length..]
            : xml.Reader.Name;

    private void Element(SsmlStyle style)
    {
        style = xml.Reader.GetAttribute("xml:lang") is { } tag ? WithLanguage(style, tag) : style;
        int start = xml.Offset - 1;
        switch (Name())
        {
            case "speak" or "lang" or "token" or "w":
                Content(style);
                break;
            case "p" or "s":
                _flat.EndSentence(start);
                Content(style);
                _flat.EndSentence(start);
                break;
            case "emphasis":
                Content(style with { Emphasis = Value("level", SsmlValues.Emphasis) ?? 1 });
                break;
            case "prosody":
                Content(WithProsody(style));
                break;
            case "break":
                AddBreak(
                    Time("time")
                        ?? Value("strength", SsmlValues.BreakMilliseconds)
                        ?? SsmlValues.BreakMilliseconds("medium")!.Value,
                    start
                );
                Content(style);
                break;
            case "mark":
                _flat.Events.Add(new GapEvent(_flat.Text.Length, null, Required("name")));
                Content(style);
                break;
            case "sub":
                string alias = Required("alias");
                AddText(alias, style, start, TextToEnd().End);
                break;
            case "say-as":
                SayAs(style, start);
                break;
            case "phoneme":
                Phoneme(style, start);
                break;
            case "meta" or "metadata" or "desc":
                TextToEnd();
                break;
            default:
                xml.Warn($"<{xml.Reader.Name}> is not supported; any text in it is spoken as it is");
                Content(style);
                break;
        }
    }

    private void Content(SsmlStyle style) =>
        Children(
            () => Element(style),
            () =>
            {
                if (style.Language is null)
                {
                    foreach ((char character, int start, int end) in xml.Characters())
                    {
                        _flat.Add(character, style, start, end);
                    }

                    return;
                }

                (char Character, int Start, int End)[] characters = [.. xml.Characters()];
                foreach (
                    (Insertion word, SourceRange source) in style.Language.Read(
                        string.Concat(
                            characters.Select(each => char.IsWhiteSpace(each.Character) ? ' ' : each.Character)
                        )
                    )
                )
                {
                    _flat.Add(
                        word,
                        style,
                        characters[source.Start].Start,
                        characters[source.Start + source.Length - 1].End
                    );
                }
            }
        );

    // Reads to the end of the current element.
    private void Children(Action element, Action text)
    {
        if (xml.Reader.Depth > MaxDepth)
        {
            throw xml.Error($"elements are nested more than {MaxDepth} deep");
        }

        for (
            bool isOpen = !xml.Reader.IsEmptyElement;
            isOpen && xml.Read() && xml.Reader.NodeType != XmlNodeType.EndElement;

        )
        {
            (
                xml.Reader.NodeType switch
                {
                    XmlNodeType.Element => element,
                    XmlNodeType.Text
                    or XmlNodeType.CDATA
                    or XmlNodeType.Whitespace
                    or XmlNodeType.SignificantWhitespace => text,
                    _ => null,
                }
            )?.Invoke();
        }
    }

    private (string Text, int End) TextToEnd()
    {
        var text = new StringBuilder();
        void Gather() => Children(Gather, () => text.Append(xml.Reader.Value));
        Gather();
        return (text.ToString(), xml.Offset + xml.Reader.Name.Length + 1);
    }

    private void AddText(string text, SsmlStyle style, int start, int end)
    {
        if (style.Language is null)
        {
            _flat.Add(text, style, start, end);
        }
        else
        {
            style.Language.Read(text).ForEach(each => _flat.Add(each.Word, style, start, end));
        }
    }

    private void AddBreak(float milliseconds, int at)
    {
        _flat.Events.Add(new GapEvent(_flat.Text.Length, milliseconds, null));
        if (milliseconds > 0)
        {
            _flat.Add(new Insertion.PhraseEnd(), SsmlStyle.Plain, at, at);
        }

        _flat.Add(' ', SsmlStyle.Plain, at, at);
    }

    private void SayAs(SsmlStyle style, int start)
    {
        (string kind, string format) = (
            Required("interpret-as").ToLowerInvariant(),
            xml.Reader.GetAttribute("format") ?? ""
        );
        (string content, int end) = TextToEnd();
        if (
            style.Language is not null
            || !new SayAs(
                pack,
                text => _flat.Add(text, style, start, end),
                word => _flat.Add(word, style, start, end)
            ).TrySay(kind, format, content)
        )
        {
            xml.Warn($"say-as cannot read this as '{kind}'; it is spoken as plain text");
            AddText(content, style, start, end);
        }
    }

    private void Phoneme(SsmlStyle style, int start)
    {
        (string phones, string alphabet) = (
            Required("ph"),
            xml.Reader.GetAttribute("alphabet")?.ToLowerInvariant() ?? "ipa"
        );
        if (phones.Length > MaxPhoneCharacters)
        {
            throw xml.Error($"ph is limited to {MaxPhoneCharacters} characters");
        }

        byte[] codes = alphabet switch
        {
            "ipa" or "x-sampa" => (_ipa ??= new IpaReader(pack.Phonology)).Read(
                alphabet == "ipa" ? phones : XSampa.ToIpa(phones),
                out string unknown
            ) ?? throw xml.Error($"'{unknown}' in ph is not a sound"),
            "x-unitselect" or "cmu-arpabet" or "x-cmu" => pack.Phonology.ParseCodes(
                SourceLine.Split(phones),
                xml.Error
            ),
            _ => throw xml.Error($"the alphabet '{alphabet}' is none of ipa, x-sampa and x-unitselect"),
        };
        Segment[] segments = Array.ConvertAll(codes, pack.Phonology.Decode);
        if (segments.Length is 0 or > MaxPhones)
        {
            throw xml.Error($"ph must hold from 1 to {MaxPhones} phones");
        }

        // A word that was given no stress would be mumbled.
        if (
            !Array.Exists(segments, segment => segment.Stress == Stress.Primary)
            && Array.FindIndex(segments, segment =>
                pack.Phones[segment.Phone].Is(PhoneFeatures.Vowel)
                && !pack.Phones[segment.Phone].Is(PhoneFeatures.Reduced)
            )
                is >= 0
                    and int vowel
        )
        {
            segments[vowel] = segments[vowel] with { Stress = Stress.Primary };
        }

        (string content, int end) = TextToEnd();
        _flat.Add(
            new Insertion.Pronounced(string.Join(' ', SourceLine.Split(content)).ToLowerInvariant(), segments),
            style,
            start,
            end
        );
    }

    private SsmlStyle WithLanguage(SsmlStyle style, string tag)
    {
        static string Primary(string tag) => tag.Split(':')[^1].Split('-', '_')[0].ToLowerInvariant();
        ForeignReader? reader = Primary(tag) == Primary(pack.Tag) ? null : languages(Primary(tag));
        if (reader is null && Primary(tag) != Primary(pack.Tag))
        {
            xml.Warn($"there is no built-in language '{tag}'; it is read as '{pack.Tag}'");
        }

        return style with
        {
            Language = reader,
        };
    }

    private SsmlStyle WithProsody(SsmlStyle style)
    {
        float? Limited(string attribute, Func<string, float?> read, float least, float most)
        {
            float? value = Value(attribute, read);
            if (value < least || value > most)
            {
                xml.Warn(
                    $"{attribute}=\"{xml.Reader.GetAttribute(attribute)}\" goes beyond what the voice can do, and is limited"
                );
            }

            return value is float some ? Math.Clamp(some, least, most) : null;
        }

        float semitones = Limited("pitch", value => SsmlValues.Semitones(value, style.Semitones, medianHertz), -12, 12)
            ?? style.Semitones;
        (float, float)[] contour = xml.Reader.GetAttribute("contour") is { } points
            ? SsmlValues.Contour(points.ToLowerInvariant(), semitones, medianHertz) ?? throw Invalid("contour")
            : [];
        float? duration = Time("duration");
        return style with
        {
            Speed = Limited("rate", value => SsmlValues.Speed(value, style.Speed), 0.5f, 2) ?? style.Speed,
            Semitones = semitones,
            Range = Limited("range", value => SsmlValues.Range(value, style.Range, medianHertz), 0, 3) ?? style.Range,
            Decibels = Limited(
                "volume",
                value => SsmlValues.Decibels(value, style.Decibels),
                SsmlValues.SilentDecibels,
                12
            ) ?? style.Decibels,
            Span = duration is null && contour.Length == 0 ? style.Span : new ProsodySpan(duration, contour),
        };
    }

    private float? Time(string attribute) =>
        Value(attribute, SsmlValues.Milliseconds) is var time && time > LongestMilliseconds
            ? throw xml.Error($"{attribute} is at most {LongestMilliseconds / 1000} s")
            : time;

    private float? Value(string attribute, Func<string, float?> read) =>
        xml.Reader.GetAttribute(attribute) is { } value
            ? read(value.Trim().ToLowerInvariant()) ?? throw Invalid(attribute)
            : null;

    private InputException Invalid(string attribute) =>
        xml.Error($"\"{xml.Reader.GetAttribute(attribute)}\" is not a value for {attribute} of <{xml.Reader.Name}>");

    private string Required(string attribute) =>
        xml.Reader.GetAttribute(attribute) ?? throw xml.Error($"<{xml.Reader.Name}> needs the attribute {attribute}");
}
