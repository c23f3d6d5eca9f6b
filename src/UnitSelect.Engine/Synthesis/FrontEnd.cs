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
    private readonly StageKind? _detail;
    private SsmlReader? _ssml;
    private TiltData? _tilt;

    public FrontEnd(Voice voice, SynthesisOptions options)
    {
        _voice = voice;
        _detail = options.Prosody == ProsodySource.Tilt ? StageKind.Tilt : null;
        _norms = new(() => voice.File.Guard(() => NormMeter.Measure(voice.Inventory, voice.SampleRate)));
        bool isOwn =
            options.Language is null || options.Language.Equals(voice.Language, StringComparison.OrdinalIgnoreCase);
        Pack = isOwn ? voice.LanguagePack : LanguagePack.Load(options.Language!);
        Repairs = FittedRepairs.Of(voice, options.Repairs, Pack);
        Map =
            isOwn && options.PhoneMap is null
                ? null
                : new PhoneMap(
                    RequirePack().Phones,
                    voice.Inventory.Phones,
                    voice.Inventory.IsRecorded,
                    options.PhoneMap
                );
        ProsodyControls = new ProsodyControls(Rules: RulesOf(options.Prosody), Imposes: options.ImposeProsody).With(
            options.Speed,
            options.Pitch
        );
    }

    /// <summary>Null if the voice has no language and was given none.</summary>
    public LanguagePack? Pack { get; }

    /// <summary>From the phones of the pack to those of the voice; null if they are the same.</summary>
    public PhoneMap? Map { get; }

    public FittedRepairs? Repairs { get; }

    public ProsodyControls ProsodyControls { get; }

    private TiltData Tilt =>
        _tilt ??= _voice.File.Guard(() =>
            TiltDataParser.Parse(Pack?.Prosody.Lines(ProsodyFiles.Tilt) ?? [], Pack?.Phones ?? _voice.Inventory.Phones)
        );

    public LanguagePack RequirePack() => Pack ?? _voice.RequireLanguage();

    public UtteranceReader NewReader() => new(RequirePack(), _detail);

    /// <param name="input">The whole document.</param>
    /// <param name="format">Any but plain text.</param>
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
            InputFormat.Ssml => (
                _ssml ??= new SsmlReader(RequirePack(), Map, _voice.Description.Scales.MedianHertz, _norms)
            ).Read(input, name, text()),
            InputFormat.Verbmobil => new VerbmobilReader(RequirePack().Phones, Tilt, Map).Read(input, name, text()),
            InputFormat.Pho => Arrange(PhoReader.Parse(input, name), controls),
            _ => throw new ArgumentOutOfRangeException(nameof(format)),
        };

    public Script Arrange(PhoneList phones, ProsodyControls controls) =>
        new PhoneScripter(
            Pack,
            Map,
            _voice.Inventory.Phones,
            _voice.Description.Scales.MedianHertz,
            controls.Stretch
        ).Arrange(phones);

    private IProsodyRules? RulesOf(ProsodySource prosody) =>
        prosody switch
        {
            ProsodySource.Learned => null,
            ProsodySource.Tilt => new TiltProsody(Tilt, _norms.Value),
            ProsodySource.Tones => new ToneRules(
                ToneStyleReader.Read(_voice.File.Guard(() => Pack?.Prosody.Lines(ProsodyFiles.Tones)) ?? []),
                _norms.Value
            ),
            _ => throw new ArgumentOutOfRangeException(nameof(prosody)),
        };
}
