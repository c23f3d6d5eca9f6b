namespace UnitSelect.Benchmarks;

/// <summary>The voice and the sentences, one to a line, that a run was started with.</summary>
internal sealed class Workload : IDisposable
{
    private const string VoiceVariable = "UNITSELECT_VOICE";
    private const string TextVariable = "UNITSELECT_TEXT";

    public Voice Voice { get; } = Voice.Open(Environment.GetEnvironmentVariable(VoiceVariable)!);

    public string[] Sentences { get; } = File.ReadAllLines(Environment.GetEnvironmentVariable(TextVariable)!);

    /// <summary>
    /// Names the files of every later workload. BenchmarkDotNet constructs the suites itself, so they find their input
    /// in the environment.
    /// </summary>
    public static void Choose(string voice, string sentences)
    {
        Environment.SetEnvironmentVariable(VoiceVariable, voice);
        Environment.SetEnvironmentVariable(TextVariable, sentences);
    }

    /// <summary>Returns the number of samples.</summary>
    public static long Speak(Synthesizer synthesizer, string text, short[] buffer)
    {
        using SpeechStream stream = synthesizer.Start(text);
        long samples = 0;
        while (!stream.IsFinished)
        {
            samples += stream.Read(buffer);
        }

        return samples;
    }

    public void Dispose() => Voice.Dispose();
}
