using System.Globalization;
using UnitSelect.Engine.Output;
using UnitSelect.Engine.Targets;
using UnitSelect.Server.Calls;
using UnitSelect.Server.Http;
using UnitSelect.Server.Settings;
using static UnitSelect.Server.Settings.RefusalException;

namespace UnitSelect.Server.Api;

/// <summary>What to say, and how. A factor that is null is the server's own.</summary>
internal sealed record SpeechRequest(
    string Input,
    InputFormat InputFormat,
    AudioFormat Format,
    double? Speed = null,
    double? Pitch = null
)
{
    /// <summary>The parameters of /v1/speech.</summary>
    public static IReadOnlyList<string> ParameterNames { get; } =
    ["text", "ssml", "input", "voice", "language", "format", "raw", "rate", "speed", "pitch", "timings", "stream"];

    /// <summary>The rates are a fixed list, because each needs a filter that is slow to design and is kept.</summary>
    public static IReadOnlyList<int> Rates { get; } = [8000, 11025, 12000, 16000, 22050, 24000, 32000, 44100, 48000];

    /// <summary>What messages call the input.</summary>
    public string Name => InputFormat == InputFormat.Ssml ? "ssml" : "text";

    /// <exception cref="RefusalException">A parameter is unknown, missing or wrong.</exception>
    public static SpeechRequest Of(Parameters parameters, int voiceRate)
    {
        RefuseUnknown(parameters);
        (string input, InputFormat inputFormat) = (parameters["text"], parameters["ssml"]) switch
        {
            (string text, null) => (text, ReadTextFormat(parameters)),
            (null, string) when parameters["input"] is not null => throw BadRequest("input goes with text, not ssml"),
            (null, string ssml) => (ssml, InputFormat.Ssml),
            _ => throw BadRequest("give either text or ssml"),
        };

        AudioFormat format = ReadFormat(parameters, voiceRate);
        double? speed = ReadFactor(parameters, "speed");
        double? pitch = ReadFactor(parameters, "pitch");
        return new SpeechRequest(input, inputFormat, format, speed, pitch);
    }

    /// <summary>Each start within one call gives the same audio.</summary>
    /// <exception cref="RefusalException">The input is malformed.</exception>
    public SpeechStream Start(SpeechCall call) =>
        SpeechCall.Start(call.Synthesizer.With(Format.SampleRate, Speed, Pitch), Input, InputFormat, Name);

    private static void RefuseUnknown(Parameters parameters)
    {
        if (parameters.Names.FirstOrDefault(name => !ParameterNames.Contains(name)) is { } unknown)
        {
            throw BadRequest(
                $"there is no parameter {Quote(unknown)}; they are {string.Join(", ", ParameterNames)}. "
                    + "A body of plain text needs 'Content-Type: text/plain'"
            );
        }
    }

    private static InputFormat ReadTextFormat(Parameters parameters) =>
        Enum.Parse<InputFormat>(parameters.Choice("input", "text", "literal", "markdown"), ignoreCase: true);

    private static AudioFormat ReadFormat(Parameters parameters, int voiceRate)
    {
        // People try "wav" first, so it stands for the default encoding.
        const string Wav = "wav";
        string name = parameters.Choice("format", [.. AudioFormat.Names, Wav]);
        OutputEncoding encoding = name == Wav ? OutputEncodings.Default : OutputEncodings.Named(name);
        int? rate = ReadRate(parameters, voiceRate) ?? encoding.UsualRate;
        var format = new AudioFormat(encoding.Id, parameters.Switch("raw", otherwise: false), rate);
        if (format.Refusal is { } refusal)
        {
            throw BadRequest(refusal);
        }

        return format;
    }

    private static int? ReadRate(Parameters parameters, int voiceRate)
    {
        if (parameters["rate"] is null)
        {
            return null;
        }

        string[] allowed = [.. Rates.Union([voiceRate]).Select(rate => rate.ToString(CultureInfo.InvariantCulture))];
        return int.Parse(parameters.Choice("rate", allowed), CultureInfo.InvariantCulture);
    }

    private static double? ReadFactor(Parameters parameters, string name) =>
        parameters.Number(name, ProsodyControls.LeastFactor, ProsodyControls.MostFactor);
}
