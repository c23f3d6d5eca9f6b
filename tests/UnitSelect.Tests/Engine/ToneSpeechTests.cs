using UnitSelect.Dsp;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Engine;

[Collection(nameof(TestVoice))]
public sealed class ToneSpeechTests(TestVoice test)
{
    [Theory]
    [InlineData("The farmer ran home", false)]
    [InlineData("The farmer ran home", true)]
    [InlineData("Noon", true)]
    public void AQuestionEndsHigherThanTheStatement(string words, bool imposes) =>
        Assert.InRange(FinalSemitones($"{words}?", imposes) - FinalSemitones($"{words}.", imposes), 2, 14);

    [Fact]
    public void AOneSyllableStatementRisesAndFalls()
    {
        double[] pitch = Semitones(Speak("Noon.", imposes: true));
        Assert.True(pitch.Max() > pitch[2] + 0.5 && pitch.Max() > pitch[^3] + 2, string.Join(' ', pitch));
    }

    [Fact]
    public void ATuneThatEndsLowIsNotGivenTheUsualQuestionRise()
    {
        Assert.Equal(
            Speak("Onko se hän?", imposes: false, "fi", rise: 0),
            Speak("Onko se hän?", imposes: false, "fi", rise: 8)
        );
        Assert.NotEqual(Speak("Is he home?", imposes: false, rise: 0), Speak("Is he home?", imposes: false, rise: 8));
    }

    private static double[] Semitones(short[] samples) =>
        [
            .. new PitchTracker(FormantSpeaker.Rate, PitchRange.Wide)
                .Track(Pcm16.ToFloat(samples))
                .Where(hertz => hertz > 0)
                .Select(hertz => 12 * Math.Log2(hertz)),
        ];

    private double FinalSemitones(string text, bool imposes) =>
        Semitones(Speak(text, imposes)).TakeLast(12).Order().ElementAt(6);

    private short[] Speak(string text, bool imposes, string? language = null, double rise = 5) =>
        new Synthesizer(
            test.Voice,
            new SynthesisOptions
            {
                Prosody = ProsodySource.Tones,
                ImposeProsody = imposes,
                Language = language,
                Weights = test.Voice.Weights.With("prosody.question_rise", rise),
            }
        ).Synthesize(text);
}
