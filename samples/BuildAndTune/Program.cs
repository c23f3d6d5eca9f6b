// Builds a voice from a corpus, tunes it briefly, and keeps the weights if they are better.
using UnitSelect;

if (args is not [string corpus, string voicePath])
{
    Console.Error.WriteLine("usage: BuildAndTune CORPUS VOICE.usv");
    return 2;
}

using var stop = new CancellationTokenSource();
Console.CancelKeyPress += (_, press) =>
{
    press.Cancel = true;
    stop.Cancel();
};
var progress = new Progress<WorkProgress>(step =>
{
    if (step.Share >= 1)
    {
        Console.Error.WriteLine($"{step.Stage}: done");
    }
});

try
{
    BuildReport built = new VoiceBuilder().Build(corpus, voicePath, progress, stop.Token);
    Console.WriteLine($"Used {built.UsedRecordings} recordings, {built.UsedDuration.TotalMinutes:F1} minutes in all.");
    foreach (LeftOutRecording recording in built.LeftOut)
    {
        Console.WriteLine($"Left out {recording.Id}: {recording.Reason}");
    }

    TuningReport tuned;
    using (Voice voice = Voice.Open(voicePath))
    {
        tuned = new Tuner(new TuningOptions { Trials = 50 }).Tune(voice, progress, stop.Token);
    }

    Console.WriteLine($"The score went from {tuned.ScoreBefore:F3} to {tuned.ScoreAfter:F3}.");
    if (tuned.IsBetter)
    {
        VoiceBuilder.StoreWeights(voicePath, tuned.Weights);
    }

    return 0;
}
catch (Exception failure) when (failure is InputException or OperationCanceledException)
{
    Console.Error.WriteLine(failure.Message);
    return 1;
}
