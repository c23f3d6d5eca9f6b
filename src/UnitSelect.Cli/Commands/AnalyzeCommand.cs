using System.CommandLine;
using UnitSelect.Audio;
using UnitSelect.Audio.Samples;
using UnitSelect.Cli.Terminals;
using UnitSelect.Dsp;
using static System.FormattableString;

namespace UnitSelect.Cli.Commands;

/// <summary>Prints the pitch, power and spectral envelope of one recording, a row per frame.</summary>
internal static class AnalyzeCommand
{
    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string>("FILE") { Description = "A recording, in any format that build reads." };
        var command = new Command("analyze", "Prints a recording's F0, voicing, power and LSFs every 5 ms, as TSV.")
        {
            file,
        };
        command.SetAction(parsed => Print(Read(parsed.GetRequiredValue(file)), terminal.Output));
        return command;
    }

    private static AudioClip Read(string path)
    {
        AudioClip clip = AudioReader.Read(path);
        return clip.SampleRate >= Decimator.LowestRate
            ? clip
            : throw InputException.In(
                path,
                $"the sample rate is {clip.SampleRate} Hz; analysis needs at least {Decimator.LowestRate} Hz"
            );
    }

    private static void Print(AudioClip clip, TextWriter output)
    {
        (float[] samples, int rate) = clip;
        var range = PitchRange.OfSpeaker([new PitchTracker(rate, PitchRange.Wide).Track(samples)]);
        float[] track = new PitchTracker(rate, range).Track(samples);
        float[] contour = PitchContour.Interpolate(track, fallback: 0);
        var analyzer = new LsfAnalyzer(rate);
        float[] lsf = new float[LsfAnalyzer.Order];

        IEnumerable<string> lsfHeadings = Enumerable.Range(1, lsf.Length).Select(i => $"lsf{i}");
        output.WriteLine(string.Join('\t', ["time", "f0", "voiced", "power", .. lsfHeadings]));
        for (int frame = 0; frame < track.Length; frame++)
        {
            double time = (double)frame / PitchTracker.FramesPerSecond;
            int centre = (int)Math.Round(time * rate);

            // Where nothing is voiced, the power is that of one frame.
            float hertz = contour[frame] > 0 ? contour[frame] : PitchTracker.FramesPerSecond;
            float power = PeriodPower.Measure(samples, centre, (int)Math.Round(rate / hertz));
            int voiced = track[frame] > 0 ? 1 : 0;
            analyzer.Analyze(samples, centre, lsf);
            output.Write(Invariant($"{time:F3}\t{contour[frame]:F2}\t{voiced}\t{power:F2}\t"));
            output.WriteLine(string.Join('\t', lsf.Select(angle => Invariant($"{angle:F5}"))));
        }
    }
}
