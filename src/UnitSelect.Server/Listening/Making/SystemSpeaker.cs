using System.Buffers;
using UnitSelect.Dsp;
using UnitSelect.Engine.Costs;
using UnitSelect.Server.Calls;
using UnitSelect.Text;
using static UnitSelect.Server.RefusalException;

namespace UnitSelect.Server.Listening.Making;

/// <summary>Speaks a test's sentences as one of its systems. Usable until its call is disposed.</summary>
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
            (weights, repairs) = (WeightsFile.Parse(request.Weights ?? "", "weights", weights), Repairs.Parse(toml));
        }
        catch (InputException failure)
        {
            throw BadRequest($"{Quote(request.Name)}: {failure.Message}");
        }

        (_call, System) = (call, new TestedSystem(request.Name, request.Voice.Name, weights.ToToml(), toml));
        _synthesizer = new Synthesizer(call.Synthesizer.Voice, new SynthesisOptions
        {
            Weights = weights,
            Repairs = repairs,
            SampleRate = sampleRate,
            Language = served.Language,
            PhoneMap = served.PhoneMap,
            Speed = served.Speed,
            Pitch = served.Pitch,
            Prosody = served.Prosody,
            ImposeProsody = served.ImposeProsody,
        });
        _warnings = [.. _synthesizer.Warnings];
    }

    public TestedSystem System { get; }

    /// <summary>Repairs that do not fit, and characters that were not spoken.</summary>
    public IEnumerable<string> Warnings => _warnings.Distinct().Select(warning => $"{Quote(System.Name)}: {VisibleText.Of(warning)}");

    /// <exception cref="RefusalException">The sentence gives no speech, or too much.</exception>
    public async Task<Stimulus> SpeakAsync(string sentence, CancellationToken disconnected)
    {
        int rate = _synthesizer.SampleRate;
        var samples = new ArrayBufferWriter<short>();
        using SpeechStream speech = _call.Start(_synthesizer, sentence, InputFormat.Text, "text");
        while (!speech.IsFinished)
        {
            samples.Advance(speech.Read(samples.GetSpan(rate)[..rate]));
            Stimulus.CheckLength(samples.WrittenCount, rate, sentence);
            await (disconnected.IsCancellationRequested ? throw _call.Abandon() : Task.Yield());
        }

        _warnings.AddRange([.. speech.Notices, .. speech.Omitted(Quote(sentence))]);
        return new Stimulus(Pcm16.ToFloat(samples.WrittenSpan), rate, sentence);
    }
}
