using UnitSelect.Engine.Repairing;
using UnitSelect.Engine.Targets;
using UnitSelect.Engine.Units;
using UnitSelect.Text;
using UnitSelect.Text.Borrowing;
using UnitSelect.Text.Markup;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Prosody;
using UnitSelect.Text.Prosody.Tilt;
using UnitSelect.Text.Prosody.Tones;
using UnitSelect.Text.Rewriting;

namespace UnitSelect.Engine.Synthesis;

/// <summary>The language and the prosody that a voice speaks with, as its options ask. Thread-safe.</summary>
internal sealed class FrontEnd
{
    private readonly Voice _voice;
    private readonly Lazy<SpeakerNorms> _norms;

    // The pack's optional rules that the prosody needs, if any.
    private readonly StageKind? _detail;

    // These are made when they are first needed. Two threads may both make one, which does no harm.
    private SsmlReader? _ssml;
    private TiltData? _tilt;

    public FrontEnd(Voice voice, SynthesisOptions options)
    {
        _voice = voice;
        _detail = options.Prosody == ProsodySource.Tilt ? StageKind.Tilt : null;
        _norms = new Lazy<SpeakerNorms>(MeasureNorms);

        string language = options.Language ?? voice.Language;
        bool isOwnLanguage = language.Equals(voice.Language, StringComparison.OrdinalIgnoreCase);
        Pack = isOwnLanguage ? voice.LanguagePack : LanguagePack.Load(language);
        Repairs = FittedRepairs.Of(voice, options.Repairs, Pack);
        if (!isOwnLanguage || options.PhoneMap is not null)
        {
            Inventory inventory = voice.Inventory;
            Map = new PhoneMap(RequirePack().Phones, inventory.Phones, inventory.IsRecorded, options.PhoneMap);
        }

        var controls = new ProsodyControls(Rules: RulesOf(options.Prosody), Imposes: options.ImposeProsody);
        ProsodyControls = controls.With(options.Speed, options.Pitch);
    }

    /// <summary>Null if the voice has no language and was given none.</summary>
    public LanguagePack? Pack { get; }

    /// <summary>From the phones of the pack to those of the voice; null if they are the same.</summary>
    public PhoneMap? Map { get; }

    public FittedRepairs? Repairs { get; }

    public ProsodyControls ProsodyControls { get; }

    private float MedianHertz => _voice.Description.Scales.MedianHertz;

    private SsmlReader Ssml => _ssml ??= new SsmlReader(RequirePack(), Map, MedianHertz, _norms);

    private TiltData Tilt => _tilt ??= _voice.File.Guard(ReadTilt);

    /// <exception cref="InputException">There is no language.</exception>
    public LanguagePack RequirePack() => Pack ?? throw MissingLanguage();

    /// <inheritdoc cref="Voice.MissingLanguage"/>
    public InputException MissingLanguage() => _voice.MissingLanguage();

    public UtteranceReader NewReader() => new(RequirePack(), _detail);

    /// <summary>Reads a document into utterances.</summary>
    /// <param name="input">The whole document.</param>
    /// <param name="format">Any but plain or literal text.</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="text">Gives a fresh reader, for the formats that hold text.</param>
    /// <param name="controls">How it will be said.</param>
    public Script Read(
        string input,
        InputFormat format,
        string name,
        Func<UtteranceReader> text,
        ProsodyControls controls
    ) =>
        format switch
        {
            InputFormat.Ssml => Ssml.Read(input, name, text()),
            InputFormat.Verbmobil => new VerbmobilReader(RequirePack().Phones, Tilt, Map).Read(input, name, text()),
            InputFormat.Markdown => new MarkdownReader(RequirePack(), Map).Read(input, name, text()),
            InputFormat.Pho => Arrange(PhoReader.Parse(input, name), controls),
            _ => throw new ArgumentOutOfRangeException(nameof(format)),
        };

    /// <summary>Arranges a list of timed phones into utterances.</summary>
    public Script Arrange(PhoneList phones, ProsodyControls controls) =>
        new PhoneScripter(Pack, Map, _voice.Inventory.Phones, MedianHertz, controls.Stretch).Arrange(phones);

    private IProsodyRules? RulesOf(ProsodySource prosody) =>
        prosody switch
        {
            ProsodySource.Learned => null,
            ProsodySource.Tilt => new TiltProsody(Tilt, _norms.Value),
            ProsodySource.Tones => NewToneRules(),
            _ => throw new ArgumentOutOfRangeException(nameof(prosody)),
        };

    private SpeakerNorms MeasureNorms() =>
        _voice.File.Guard(() => NormMeter.Measure(_voice.Inventory, _voice.SampleRate));

    private TiltData ReadTilt() =>
        TiltDataParser.Parse(Pack?.Prosody.Lines(ProsodyFiles.Tilt) ?? [], Pack?.Phones ?? _voice.Inventory.Phones);

    private ToneRules NewToneRules()
    {
        var lines = _voice.File.Guard(() => Pack?.Prosody.Lines(ProsodyFiles.Tones));
        return new ToneRules(ToneStyleReader.Read(lines ?? []), _norms.Value);
    }
}
