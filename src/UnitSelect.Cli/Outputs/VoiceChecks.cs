using UnitSelect.Files;
using UnitSelect.Indexer.Corpora;
using UnitSelect.Indexer.VoiceFiles;

namespace UnitSelect.Cli.Outputs;

/// <summary>
/// The checks on an output that need a voice, because the file's form alone does not tell what it is.
/// </summary>
internal static class VoiceChecks
{
    /// <exception cref="InputException">The files are recordings that the voice was built from.</exception>
    public static void RefuseRecordings(Voice voice, IEnumerable<OutputFile> outputs)
    {
        string[] doubtful = [.. outputs.Where(file => file.Occupant == Occupant.Doubtful).Select(file => file.Path)];
        if (doubtful.Length > 0 && voice.File.Guard(() => new OwnRecordings(voice).OneOf(doubtful)) is { } recording)
        {
            throw OutputGuard.Refusal(recording, "one of the recordings of this voice");
        }
    }

    /// <summary>A voice from other recordings is no earlier output of this build, and is kept.</summary>
    public static OutputFile KeepingOtherVoice(OutputFile output, Corpus corpus)
    {
        try
        {
            using Voice old = Voice.Open(output.Path);
            bool isSame = old.File.Guard(() => new OwnRecordings(old).AreMostlyIn(corpus));
            return isSame ? output : output with { Occupant = Occupant.Doubtful };
        }
        catch (InputException)
        {
            // There is none, or it is damaged, which a rebuild mends.
            return output;
        }
    }
}
