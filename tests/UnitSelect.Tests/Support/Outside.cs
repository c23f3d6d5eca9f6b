using System.Diagnostics;
using UnitSelect.Files;

namespace UnitSelect.Tests.Support;

/// <summary>
/// Tools and corpora that are not part of the project. A test skips without them, except in CI, where it fails.
/// </summary>
internal static class Outside
{
    public static string AllisonAudio =>
        Require("/usr/share/asterisk/sounds/en_US_f_Allison", "asterisk-core-sounds-en-g722");

    public static string AllisonText =>
        Require("/usr/share/doc/asterisk-core-sounds-en/core-sounds-en.txt.gz", "asterisk-core-sounds-en");

    public static string RussianCorpus =>
        Require("/usr/share/festival/voices/russian/msu_ru_nsh_clunits", "festvox-ru");

    /// <summary>Where a program is on the search path.</summary>
    public static string Program(string name) => Require(InstalledProgram.Find(name), name);

    /// <summary>Runs a program from the search path, which must succeed, and returns its standard output.</summary>
    public static string Run(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(Program(program), arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using Process process = Process.Start(start)!;
        Task<string> error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, $"{program} failed: {error.Result}");
        return output;
    }

    private static string Require(string? path, string package)
    {
        bool found = Path.Exists(path);
        Assert.True(found || Environment.GetEnvironmentVariable("CI") is null, $"CI must install {package}");
        Skip.IfNot(found, $"needs {package}");
        return path!;
    }
}
