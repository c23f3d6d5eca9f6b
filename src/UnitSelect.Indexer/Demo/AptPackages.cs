using System.ComponentModel;
using System.Diagnostics;
using UnitSelect.Files;

namespace UnitSelect.Indexer.Demo;

/// <summary>
/// Unpacks Debian packages without installing them. It keeps package lists of its own, so it needs no root and no
/// earlier <c>apt-get update</c>; sources, proxies and signing keys are the machine's.
/// </summary>
/// <param name="settings">Further apt settings, each <c>Name=value</c>.</param>
internal sealed class AptPackages(params string[] settings)
{
    // The hooks refresh system-wide caches, and the extra indexes are large.
    private const string Configuration = """
        #clear APT::Update::Pre-Invoke;
        #clear APT::Update::Post-Invoke;
        #clear APT::Update::Post-Invoke-Success;
        #clear APT::Update::Post-Invoke-Stats;
        Acquire::Languages "none";
        Acquire::Retries "1";
        Acquire::IndexTargets::deb::Contents-deb::DefaultEnabled "false";
        Acquire::IndexTargets::deb::DEP-11::DefaultEnabled "false";
        Acquire::IndexTargets::deb::DEP-11-icons::DefaultEnabled "false";
        Acquire::IndexTargets::deb::DEP-11-icons-small::DefaultEnabled "false";
        Acquire::IndexTargets::deb-src::Sources::DefaultEnabled "false";

        """;

    /// <summary>
    /// Returns the folder, below <paramref name="scratch"/>, that stands for <c>/</c>. Dependencies are not followed.
    /// </summary>
    /// <exception cref="IOException">apt is missing, or could not get a package.</exception>
    public string Unpack(IReadOnlyList<string> packages, string scratch, CancellationToken cancel)
    {
        string[] options = PrepareState(scratch);
        string downloads = Directory.CreateDirectory(Path.Combine(scratch, "packages")).FullName;

        // One broken source fails the update, though another may have the packages.
        string? updateFailure = Run("apt-get", [.. options, "update"], downloads, Stream.Null, cancel);
        string? downloadFailure = Run("apt-get", [.. options, "download", .. packages], downloads, Stream.Null, cancel);
        if (downloadFailure is not null)
        {
            throw new IOException(updateFailure ?? downloadFailure);
        }

        string root = Path.Combine(scratch, "root");
        foreach (string package in Directory.GetFiles(downloads, "*.deb").Order(StringComparer.Ordinal))
        {
            using var tar = new MemoryStream();
            if (Run("dpkg-deb", ["--fsys-tarfile", package], downloads, tar, cancel) is { } failure)
            {
                throw new IOException(failure);
            }

            tar.Position = 0;
            TarArchive.Extract(tar, root);
        }

        return root;
    }

    /// <summary>Returns the options that point apt at the new, empty state.</summary>
    private string[] PrepareState(string scratch)
    {
        string lists = Path.Combine(scratch, "lists");
        string cache = Path.Combine(scratch, "cache");
        string status = Path.Combine(scratch, "status");
        string configuration = Path.Combine(scratch, "apt.conf");
        Directory.CreateDirectory(Path.Combine(lists, "partial"));
        Directory.CreateDirectory(Path.Combine(cache, "archives", "partial"));
        File.WriteAllText(status, "");
        File.WriteAllText(configuration, Configuration);
        string[] all =
        [
            $"Dir::State::lists={lists}",
            $"Dir::State::status={status}",
            $"Dir::Cache={cache}",
            .. settings,
        ];
        return ["-q", "-c", configuration, .. all.SelectMany(setting => new[] { "-o", setting })];
    }

    /// <summary>Null on success, and otherwise the program's complaint.</summary>
    private static string? Run(
        string program,
        string[] arguments,
        string folder,
        Stream output,
        CancellationToken cancel
    )
    {
        cancel.ThrowIfCancellationRequested();
        using Process process = Start(program, arguments, folder);
        using CancellationTokenRegistration stop = cancel.Register(() => process.Kill(entireProcessTree: true));
        Task<string> errors = process.StandardError.ReadToEndAsync(CancellationToken.None);
        process.StandardOutput.BaseStream.CopyTo(output);
        process.WaitForExit();
        cancel.ThrowIfCancellationRequested();
        string complaint = ComplaintIn(errors.GetAwaiter().GetResult()) ?? $"exit code {process.ExitCode}";
        return process.ExitCode == 0 ? null : $"{program}: {complaint}";
    }

    /// <summary>The first line that apt marks as an error, or else the last line. Null if there is none.</summary>
    private static string? ComplaintIn(string errors)
    {
        const string ErrorMark = "E: ";
        string[] lines = errors.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        string? marked = Array.Find(lines, line => line.StartsWith(ErrorMark, StringComparison.Ordinal));
        return marked is null ? lines.LastOrDefault() : marked[ErrorMark.Length..];
    }

    private static Process Start(string program, string[] arguments, string folder)
    {
        string path = InstalledProgram.Find(program) ?? throw new IOException($"this machine has no {program}");
        var start = new ProcessStartInfo(path, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment["LC_ALL"] = "C";
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception failure)
        {
            throw new IOException($"{path} does not start", failure);
        }
    }
}
