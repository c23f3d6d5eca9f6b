using System.Buffers;
using UnitSelect.Dsp;
using UnitSelect.Engine.Weighting;
using UnitSelect.Files;
using UnitSelect.Server.Calls;
using UnitSelect.Server.Settings;
using static UnitSelect.Server.Settings.RefusalException;

namespace UnitSelect.Studio.Listening.Making;

/// <summary>Speaks a test's sentences as one of its systems. Usable until its call ends.</summary>
internal sealed class SystemSpeaker
{
    private readonly SpeechCall _call;
    private readonly Synthesizer _synthesizer;
    private readonly List<string> _warnings;

    /// <exception cref="RefusalException">The weights or repairs are malformed.</exception>
    public SystemSpeaker(SpeechCall call, SystemRequest request, int sampleRate)
    {
        SynthesisOptions served = call.Options;
        Weights weights = request.Preset is { } preset ? Weights.Preset(preset) : call.Synthesizer.Weights;

        // The server's own repairs go through text too, so that no warning names their file.
        string toml = request.Repairs ?? served.Repairs?.ToToml() ?? "";
        Repairs repairs;
        try
        {
            weights = WeightsFile.Parse(request.Weights ?? "", "weights", weights);
            repairs = Repairs.Parse(toml);
        }
        catch (InputException failure)
        {
            throw BadRequest($"{Quote(request.Name)}: {failure.Message}");
        }

        System = new TestedSystem(request.Name, request.Voice.Name, weights.ToToml(), toml);
        _call = call;
        _synthesizer = new Synthesizer(call.Synthesizer.Voice, served.With(weights, repairs)).With(sampleRate);
        _warnings = [.. _synthesizer.Warnings];
    }

    public TestedSystem System { get; }

    /// <summary>Repairs that do not fit, and characters that were not spoken.</summary>
    public IEnumerable<string> Warnings =>
        _warnings.Distinct().Select(warning => $"{Quote(System.Name)}: {VisibleText.Of(warning)}");

    /// <exception cref="RefusalException">The sentence gives no speech, or too much.</exception>
    public async Task<Stimulus> SpeakAsync(string sentence)
    {
        int rate = _synthesizer.SampleRate;
        var samples = new ArrayBufferWriter<short>();
        using SpeechStream speech = _synthesizer.Start(sentence);
        await _call.ReadAsync(speech, block =>
        {
            samples.Write(block);
            Stimulus.CheckLength(samples.WrittenCount, rate, sentence);
        });

        _warnings.AddRange([.. speech.Notices, .. speech.Omitted(Quote(sentence))]);
        return new Stimulus(Pcm16.ToFloat(samples.WrittenSpan), rate, sentence);
    }
}
