using System.CommandLine;
using System.Globalization;
using UnitSelect.Cli.Terminals;

namespace UnitSelect.Cli.Commands;

/// <summary>The options that say in which language and how a voice speaks.</summary>
internal sealed class SpeakingOptions
{
    private readonly Option<string> _language = new("--language")
    {
        Description = "Read another language, by tag or folder, with the nearest phones of the voice.",
    };
    private readonly Option<string> _phoneMap = new("--phone-map")
    {
        Description = "A table that changes those phones; 'info --show-map' prints one.",
        HelpName = "FILE",
    };
    private readonly Option<double> _speed = Factor("--speed", "The factor on the tempo, from 0.5 to 2.");
    private readonly Option<double> _pitch = Factor("--pitch", "The factor on the pitch, from 0.5 to 2.");
    private readonly Option<string> _prosody = new("--prosody")
    {
        Description = "Where lengths and pitch come from.",
        DefaultValueFactory = _ => "learned",
    };
    private readonly Option<bool> _impose = new("--impose")
    {
        Description = "Force those lengths and that pitch onto the audio.",
    };
    private readonly WeightOptions _weights;
    private readonly RepairOptions _repairs;

    public SpeakingOptions(Command command, Terminal terminal)
    {
        Array.ForEach<Option>(
            [_language, _phoneMap, _speed, _pitch, _prosody.AcceptOnlyFromAmong("learned", "tilt", "tones"), _impose],
            command.Add
        );
        _weights = new WeightOptions(command);
        _repairs = new RepairOptions(command, terminal);
    }

    /// <summary>The files that these options read.</summary>
    public string?[] Inputs(ParseResult parsed) =>
        [parsed.GetValue(_phoneMap), parsed.GetValue<string>("--weights"), _repairs.PathOf(parsed)];

    public bool HasRepairs(ParseResult parsed) => _repairs.PathOf(parsed) is not null;

    public SynthesisOptions Read(ParseResult parsed, Voice voice, int? sampleRate) =>
        new()
        {
            Weights = _weights.Read(parsed, voice),
            Repairs = _repairs.Read(parsed),
            SampleRate = sampleRate,
            Language = ReadLanguage(parsed, voice),
            PhoneMap = parsed.GetValue(_phoneMap),
            Speed = parsed.GetValue(_speed),
            Pitch = parsed.GetValue(_pitch),
            Prosody = parsed.GetValue(_prosody) switch
            {
                "tilt" => ProsodySource.Tilt,
                "tones" => ProsodySource.Tones,
                _ => ProsodySource.Learned,
            },
            ImposeProsody = parsed.GetValue(_impose),
        };

    // A lexicon lies over the voice's own language, so with another one it would silently do nothing.
    private string? ReadLanguage(ParseResult parsed, Voice voice)
    {
        string? language = parsed.GetValue(_language);
        bool isBorrowed = language is not null && !language.Equals(voice.Language, StringComparison.OrdinalIgnoreCase);
        UsageException.ThrowIf(
            isBorrowed && voice.LexiconPath is not null,
            "--lexicon is for the voice's own language. "
                + "For another --language, add the words to lexicon.txt in a copy of that pack."
        );
        return language;
    }

    private static Option<double> Factor(string name, string description) =>
        new(name)
        {
            Description = description,
            HelpName = "FACTOR",
            DefaultValueFactory = _ => 1,
            CustomParser = result =>
            {
                if (
                    !double.TryParse(
                        result.Tokens[0].Value.Replace(',', '.'),
                        NumberStyles.AllowDecimalPoint,
                        CultureInfo.InvariantCulture,
                        out double value
                    ) || value is not (>= 0.5 and <= 2)
                )
                {
                    result.AddError($"{name} must be a number from 0.5 to 2.");
                }

                return value;
            },
        };
}
