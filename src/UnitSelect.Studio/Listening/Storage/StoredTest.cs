using System.IO.Hashing;
using UnitSelect.Files;

namespace UnitSelect.Studio.Listening.Storage;

/// <summary>
/// The files of one test. A damaged one gives an <see cref="InputException"/> that names it, for the log.
/// </summary>
internal sealed class StoredTest(string folder, TimeSpan timeout)
{
    private const string Description = "test.json";
    private const string Answers = "answers.jsonl";

    public ListeningTest Test { get; } = ReadDescription(Path.Combine(folder, Description));

    /// <summary>Fills a new folder, and waits for the disk.</summary>
    public static void Write(string folder, ListeningTest test, IReadOnlyList<byte[]> audioFiles)
    {
        foreach ((int sample, byte[] file) in audioFiles.Index())
        {
            AtomicFile.Write(AudioPath(folder, sample), stream => stream.Write(file), durable: true);
        }

        AtomicFile.Write(Path.Combine(folder, Description), stream => TestFile.Write(stream, test), durable: true);
        AtomicFile.Write(Path.Combine(folder, Answers), AnswerLog.WriteEmpty, durable: true);
        FolderEntries.Flush(folder);
    }

    public byte[] ReadAudio(int sample)
    {
        string path = AudioPath(folder, sample);
        byte[] file = ReadAll(path);
        if (Crc32.HashToUInt32(file) != Test.Checksums[sample])
        {
            throw InputException.In(path, "the sample has changed since the test was made");
        }

        return file;
    }

    public async Task<T> ReadAnswersAsync<T>(Func<AnswerLog, T> read)
    {
        using Journal journal = await Journal.OpenAsync(Path.Combine(folder, Answers), FileAccess.Read, timeout);
        return read(new AnswerLog(journal, Test));
    }

    /// <summary>
    /// No one else reads or writes meanwhile. When it returns, all that <paramref name="change"/> saw or added is on
    /// the disk.
    /// </summary>
    public async Task<T> ChangeAnswersAsync<T>(Func<AnswerLog, T> change)
    {
        using Journal journal = await Journal.OpenAsync(Path.Combine(folder, Answers), FileAccess.ReadWrite, timeout);
        T result = change(new AnswerLog(journal, Test));
        journal.Commit();
        return result;
    }

    private static string AudioPath(string folder, int sample) => Path.Combine(folder, $"{sample}.wav");

    private static ListeningTest ReadDescription(string path) => TestFile.Parse(ReadAll(path), path);

    private static byte[] ReadAll(string path)
    {
        return InputFile.Read(path, stream =>
        {
            byte[] bytes = new byte[stream.Length];
            stream.ReadExactly(bytes);
            return bytes;
        });
    }
}
