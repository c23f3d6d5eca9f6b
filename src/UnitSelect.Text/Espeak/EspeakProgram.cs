using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using UnitSelect.Files;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Sources;

namespace UnitSelect.Text.Espeak;

/// <summary>
/// Runs an installed eSpeak NG to pronounce words. No process outlives a call. Immutable and thread-safe.
/// </summary>
internal sealed record EspeakProgram
{
    private const int WordsPerRun = 1000;

    private readonly string _voice;

    private EspeakProgram(string voice) => _voice = voice;

    /// <summary>The folders in which to look for the program, as in <c>PATH</c>.</summary>
    public string SearchPath { get; init; } = InstalledProgram.SearchPath;

    /// <summary>For one run, which takes under a second.</summary>
    public TimeSpan TimeLimit { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>Null unless the tag names an eSpeak NG voice.</summary>
    public static EspeakProgram? ForTag(string tag) =>
        GeneratedTags.EspeakVoice(tag) is { } voice ? new EspeakProgram(voice) : null;

    /// <summary>At least one phone for each word, which does not depend on the other words.</summary>
    /// <exception cref="InputException">The program is missing, fails or hangs.</exception>
    public IpaPhone[][] Pronounce(IEnumerable<string> words) =>
        [.. words.Chunk(WordsPerRun).SelectMany(PronounceBatch)];

    private IEnumerable<IpaPhone[]> PronounceBatch(string[] words)
    {
        string output = Run(string.Concat(words.Select(EspeakLine.Ask)));
        string[] lines = words.Length == 1 ? [output] : output.Split('\n')[..^1];

        if (lines.Length == words.Length)
        {
            return words.Zip(lines, EspeakLine.Read);
        }

        // A word that gave no line or several is found by halving.
        int half = words.Length / 2;
        return PronounceBatch(words[..half]).Concat(PronounceBatch(words[half..]));
    }

    private string Run(string input)
    {
        using Process process = Start();
        Task<string> output = OnOwnThread(process.StandardOutput.ReadToEnd);
        Task<string> errors = OnOwnThread(process.StandardError.ReadToEnd);
        Task<bool> written = OnOwnThread(() => TryWrite(process.StandardInput, input));
        if (!process.WaitForExit(TimeLimit) || !Task.WaitAll([output, errors, written], TimeLimit))
        {
            process.Kill(entireProcessTree: true);
            process.WaitForExit();
            throw Error("espeak-ng did not answer in time, and was stopped");
        }

        if (process.ExitCode != 0 || !written.Result || output.Result.Length == 0)
        {
            string complaint = errors.Result.Trim();
            string cause = complaint.Length > 0 ? complaint.Split('\n')[0] : "it gave no answer";
            throw Error($"espeak-ng failed with exit code {process.ExitCode}: {cause}");
        }

        return output.Result;
    }

    // The thread pool will not do, because callers may be blocking every thread of it.
    private static Task<T> OnOwnThread<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private static bool TryWrite(StreamWriter pipe, string input)
    {
        try
        {
            using Stream stream = pipe.BaseStream;
            stream.Write(Encoding.UTF8.GetBytes(input));
            return true;
        }
        catch (Exception failure) when (failure is IOException or ObjectDisposedException)
        {
            return false;
        }
    }

    private Process Start()
    {
        string path = InstalledProgram.Find("espeak-ng", SearchPath)
            ?? throw Error("new words need the program espeak-ng, which is not on the PATH: install eSpeak NG");

        // These ask for no sound, UTF-8 input and IPA output. Each line is read as a text of its own.
        string[] arguments = ["-q", "-b", "1", "--ipa", $"--sep={EspeakLine.Separator}", "-v", _voice];
        var start = new ProcessStartInfo(path, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            CreateNoWindow = true,
        };
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception failure)
        {
            throw Error($"{path} cannot be started: {new Win32Exception(failure.NativeErrorCode).Message}");
        }
    }

    private InputException Error(string cause) => InputException.In($"espeak:{_voice}", cause);
}
