using System.Globalization;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using UnitSelect.Benchmarks;

if (args is ["rules", string language, string list])
{
    RuleSpeed.Report(language, list, Console.Out);
    return 0;
}

if (
    args is not ["latency" or "stages" or "load", string voice, string text, .. string[] options]
    || (args[0] == "load" && options.Length != 4)
)
{
    Console.Error.WriteLine(
        "usage: (latency | stages) VOICE.usv SENTENCES.txt [BenchmarkDotNet options]\n       load VOICE.usv SENTENCES.txt PROGRAM STREAMS SECONDS (paced | flat-out)\n       rules LANGUAGE WORDS.tsv"
    );
    return 2;
}

// BenchmarkDotNet constructs the suites itself, so they find their input in the environment.
Environment.SetEnvironmentVariable(Workload.VoiceVariable, voice);
Environment.SetEnvironmentVariable(Workload.TextVariable, text);
if (args[0] == "latency")
{
    using var workload = new Workload();
    Latency.Report(workload, Console.Out);
    return 0;
}

if (args[0] == "load" && options is [string program, string streams, string seconds, string pace])
{
    using var workload = new Workload();
    var duration = TimeSpan.FromSeconds(int.Parse(seconds, CultureInfo.InvariantCulture));
    await ServerLoad.ReportAsync(
        program,
        workload,
        int.Parse(streams, CultureInfo.InvariantCulture),
        duration,
        pace == "paced",
        Console.Out
    );
    return 0;
}

ManualConfig config = DefaultConfig
    .Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance))
    .AddDiagnoser(MemoryDiagnoser.Default);
BenchmarkSwitcher.FromAssembly(typeof(Workload).Assembly).Run(options.Length > 0 ? options : ["--filter", "*"], config);
return 0;
