using UnitSelect.Engine.Contexts;
using UnitSelect.Engine.Format;
using UnitSelect.Engine.Units;
using UnitSelect.Indexer.Cutting;
using UnitSelect.Indexer.VoiceFiles;
using UnitSelect.Text.Phones;

namespace UnitSelect.Indexer.Packing;

/// <summary>The sections of a <see cref="WordTable"/>: how each word was said, and where.</summary>
internal sealed class RecordedWords
{
    private readonly List<RecordedWord> _words = [];

    // For each key, the phones of its variants. Those that the front end asks for come first.
    private readonly Dictionary<ulong, List<byte[]>> _variants = [];

    public static void Add(VoiceFileWriter file, CutRecording[] recordings, PhoneSet phones)
    {
        var table = new RecordedWords();
        int firstPhone = 0;
        foreach (CutRecording recording in recordings)
        {
            foreach (CutWord word in recording.Words)
            {
                table.Add(word, firstPhone, PlaceOf(word, recording, phones));
            }

            firstPhone += recording.Contexts.Length;
        }

        RecordedWord[] words = [.. table._words];
        file.Add<RecordedWord>(Section.Words, words, required: false);
        file.Add<int>(Section.WordOrder, WordTable.OrderOf(words), required: false);
    }

    private static byte[] PhonesOf(Segment[] segments) => Array.ConvertAll(segments, segment => segment.Phone);

    private static WordPlace PlaceOf(CutWord word, CutRecording recording, PhoneSet phones)
    {
        PhoneContext[] contexts = recording.Contexts;
        int end = word.FirstPhone + word.Word.Segments.Length;
        int nextSound = contexts[end].IsPause ? Math.Min(end + 1, contexts.Length - 1) : end;
        bool isBeforeVowel = phones[contexts[nextSound][ContextField.Phone]].Is(PhoneFeatures.Vowel);
        return (contexts[word.FirstPhone - 1].IsPause ? WordPlace.AfterPause : 0)
            | (contexts[end].IsPause ? WordPlace.BeforePause : 0)
            | (isBeforeVowel ? WordPlace.BeforeVowel : 0)
            | (word.FirstPhone == recording.Words[0].FirstPhone ? WordPlace.StartsRecording : 0);
    }

    private void Add(CutWord word, int recordingStart, WordPlace place)
    {
        byte[] asked = PhonesOf(word.Word.Asked);
        byte[] said = PhonesOf(word.Word.Segments);
        ulong key = RecordedWord.KeyOf(word.Word.Spelling, asked);
        int variant = key == RecordedWord.NoKey ? RecordedWord.AsAsked : VariantOf(key, asked, said);

        // A word whose numbers do not fit into their bytes is stored, but can never be looked up.
        if (said.Length > byte.MaxValue || variant > byte.MaxValue)
        {
            key = RecordedWord.NoKey;
        }

        int firstPhone = recordingStart + word.FirstPhone;
        _words.Add(new RecordedWord(key, firstPhone, (byte)said.Length, (byte)variant, word.Word.Punctuation, place));
    }

    private int VariantOf(ulong key, byte[] asked, byte[] said)
    {
        _variants.TryAdd(key, [asked]);
        List<byte[]> known = _variants[key];
        int variant = known.FindIndex(phones => phones.SequenceEqual(said));
        if (variant >= 0)
        {
            return variant;
        }

        known.Add(said);
        return known.Count - 1;
    }
}
