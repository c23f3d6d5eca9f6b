using System.Globalization;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using UnitSelect.Benchmarks;

const string Usage = """
    usage: (latency | stages) VOICE.usv SENTENCES.txt [BenchmarkDotNet options]
           load VOICE.usv SENTENCES.txt PROGRAM STREAMS SECONDS (paced | flat-out)
           rules LANGUAGE WORDS.tsv
    """;

switch (args)
{
    case ["rules", string language, string list]:
        RuleSpeed.Report(language, list, Console.Out);
        return 0;
    case ["latency", string voice, string text, ..]:
        Workload.Choose(voice, text);
        ReportLatency();
        return 0;
    case ["stages", string voice, string text, .. string[] options]:
        Workload.Choose(voice, text);
        RunSuites(options.Length > 0 ? options : ["--filter", "*"]);
        return 0;
    case ["load", string voice, string text, string program, string streams, string seconds, string pace]:
        Workload.Choose(voice, text);
        await ReportLoadAsync(program, Number(streams), TimeSpan.FromSeconds(Number(seconds)), pace == "paced");
        return 0;
    default:
        Console.Error.WriteLine(Usage);
        return 2;
}

static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);

static void ReportLatency()
{
    using var workload = new Workload();
    Latency.Report(workload, Console.Out);
}

static async Task ReportLoadAsync(string program, int streams, TimeSpan duration, bool isPaced)
{
    using var workload = new Workload();
    await new ServerLoad(streams, duration, isPaced).ReportAsync(program, workload, Console.Out);
}

static void RunSuites(string[] options)
{
    Job job = Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance);
    ManualConfig config = DefaultConfig.Instance.AddJob(job).AddDiagnoser(MemoryDiagnoser.Default);
    BenchmarkSwitcher.FromAssembly(typeof(Workload).Assembly).Run(options, config);
}
