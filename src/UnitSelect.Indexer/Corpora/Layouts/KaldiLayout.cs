using UnitSelect.Audio;
using UnitSelect.Files;
using UnitSelect.Indexer.Corpora.Transcripts;
using UnitSelect.Indexer.LabelFiles;

namespace UnitSelect.Indexer.Corpora.Layouts;

/// <summary>
/// A Kaldi data folder: <c>text</c>, and beside it any of <c>wav.scp</c>, <c>segments</c> and <c>utt2spk</c>.
/// Each line is a key, white space and a value. A command in <c>wav.scp</c> is never run.
/// </summary>
internal sealed class KaldiLayout : ILayout
{
    private static readonly string[] Decoders = ["cat", "ffmpeg", "flac", "sox", "sph2pipe"];
    private static readonly string[] FormatWords = ["wav", "s16le", "pcm_s16le", "signed", "signed-integer", "pipe:1"];
    private static readonly string[] CuttingOptions = ["-ss", "-to", "--skip", "--until"];

    public bool IsFallback => true;

    public bool Recognises(CandidateFile file) => file.Name == "text" && file.Sibling("wav.scp") is not null;

    public IEnumerable<Transcript> Read(IReadOnlyList<CandidateFile> files) => files.Select(ReadFolder);

    private static Transcript ReadFolder(CandidateFile text)
    {
        var tables = new Tables(Table(text, "wav.scp"), Table(text, "segments"), Table(text, "utt2spk"));
        return new Transcript("Kaldi", [.. NumberedLine.Split(text.Text).Select(line => Entry(line, text, tables))]);
    }

    private static ILookup<string, string> Table(CandidateFile text, string name) =>
        NumberedLine
            .Split(text.Sibling(name) is { } path ? TextFile.Read(path) : "")
            .Select(line => line.FirstAndRest())
            .Distinct()
            .ToLookup(pair => pair.First, pair => pair.Remainder);

    private static TranscriptEntry Entry(NumberedLine line, CandidateFile text, Tables tables)
    {
        (string utterance, string words) = line.FirstAndRest();
        TranscriptEntry Odd(string fault) => TranscriptEntry.Odd(utterance, text.Path, line.Number, fault);

        (string Recording, Excerpt? Excerpt) place = (utterance, null);
        if (tables.Segments.Count > 0 && !TryParseSegment([.. tables.Segments[utterance]], out place))
        {
            return Odd($"'segments' needs one line for '{utterance}', with a recording, a start and a later end");
        }

        if (tables.Sources[place.Recording].ToArray() is not [string source])
        {
            return Odd($"wav.scp needs one line for '{place.Recording}'");
        }

        if (AudioPath(source) is not { } path)
        {
            return Odd(
                $"wav.scp gives a command for '{place.Recording}', which is never run; save its output as a file"
            );
        }

        // Where speakers are unknown, Kaldi's manual has each utterance or recording stand for one.
        string? speaker = tables
            .Speakers[utterance]
            .FirstOrDefault(name => name != utterance && name != place.Recording);
        string spoken = LibriSpeechLayout.Unshouted(BracketedNotes.Remove(words, openers: "[<{") ?? words);
        return new TranscriptEntry(text.Audio.Locate(path, text.Path), spoken, text.Path, line.Number)
        {
            Excerpt = place.Excerpt,
            Speaker = speaker,
        };
    }

    private static bool TryParseSegment(string[] lines, out (string Recording, Excerpt? Excerpt) place)
    {
        const double ToTheEnd = -1;
        place = default;
        if (
            lines is not [string line]
            || new NumberedLine(0, line).Fields() is not [string recording, string from, string to, ..]
            || !LabelFileBuilder.TryParseTime(from, out double start)
            || !LabelFileBuilder.TryParseTime(to, out double end)
        )
        {
            return false;
        }

        end = end == ToTheEnd ? double.PositiveInfinity : end;
        place = (recording, new Excerpt(start, end));
        return start >= 0 && end > start;
    }

    /// <summary>A plain path, or the file of a command that only decodes one. Null for any other command.</summary>
    private static string? AudioPath(string source)
    {
        if (!source.EndsWith('|'))
        {
            return source;
        }

        string[] words = Array.ConvertAll(new NumberedLine(0, source[..^1]).Fields(), word => word.Trim('"', '\''));
        string[] operands = [.. words.Skip(1).Where(word => !IsFormatOption(word))];
        bool isDecoder = words is [string program, ..] && Decoders.Contains(Path.GetFileName(program));
        return isDecoder && operands is [string path] && AudioReader.HasAudioExtension(path) ? path : null;
    }

    private static bool IsFormatOption(string word) =>
        word.StartsWith('-')
            ? !CuttingOptions.Contains(word.Split('=')[0])
            : FormatWords.Contains(word) || word.TrimEnd('k').All(char.IsAsciiDigit);

    private sealed record Tables(
        ILookup<string, string> Sources,
        ILookup<string, string> Segments,
        ILookup<string, string> Speakers
    );
}
