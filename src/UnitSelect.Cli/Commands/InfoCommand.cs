using System.CommandLine;
using System.Text.Json;
using UnitSelect.Cli.Terminals;
using UnitSelect.Engine.Format;
using UnitSelect.Engine.Output;
using UnitSelect.Files;
using UnitSelect.Indexer.VoiceFiles;
using UnitSelect.Text.Borrowing;
using UnitSelect.Text.Packs;
using static System.FormattableString;

namespace UnitSelect.Cli.Commands;

internal static class InfoCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string> path = SharedOptions.Voice();
        Option<bool> json = SharedOptions.Json();
        var weights = new Option<bool>("--show-weights") { Description = "Print the voice's weights as TOML instead." };
        var map = new Option<string>("--show-map")
        {
            Description = "Print instead which of its phones would say those of another language.",
            HelpName = "LANGUAGE",
        };
        var command = new Command("info", "Describes a voice file.") { path, json, weights, map };
        command.SetAction(parsed =>
        {
            using Voice voice = Voice.Open(parsed.GetRequiredValue(path));
            if (parsed.GetValue(weights))
            {
                terminal.Output.Write(voice.Weights.ToToml());
            }
            else if (parsed.GetValue(map) is { } language)
            {
                terminal.Output.Write(MapFrom(language, voice));
            }
            else if (parsed.GetValue(json))
            {
                VoiceSummary summary = Summarise(voice);
                JsonReport.Write(terminal.BinaryOutput, report => WriteJson(report, voice, summary));
            }
            else
            {
                WriteText(terminal.Output, voice, Summarise(voice));
            }
        });
        return command;
    }

    private static VoiceSummary Summarise(Voice voice) => voice.File.Guard(() => VoiceSummary.Of(voice));

    private static string MapFrom(string language, Voice voice) =>
        new PhoneMap(LanguagePack.Load(language).Phones, voice.Inventory.Phones, voice.Inventory.IsRecorded).ToTable();

    private static string PackOf(Voice voice) =>
        voice.LanguagePack?.Parts.Origin switch
        {
            null => "none",
            PackOrigin.BuiltIn => "built-in",
            _ => "own",
        };

    private static void WriteText(TextWriter output, Voice voice, VoiceSummary summary)
    {
        string missing = string.Join(' ', summary.MissingPhones.DefaultIfEmpty("none"));
        output.WriteLine(
            Invariant(
                $"""
                format          {VoiceHeader.Version}
                language        {VisibleText.Of(voice.Language)}
                language pack   {PackOf(voice)}
                sample rate     {voice.SampleRate} Hz
                median pitch    {voice.Description.Scales.MedianHertz:F0} Hz
                recordings      {summary.Recordings} ({summary.Seconds / 60:F1} min)
                units           {summary.Units}
                diphones        {summary.Diphones}
                missing phones  {VisibleText.Of(missing)}
                networks        {voice.Predictor.NetworkCount}
                size            {summary.Bytes / 1e6:F2} MB
                """
            )
        );
        foreach (Section section in voice.File.Sections)
        {
            output.WriteLine(Invariant($"  {VisibleText.Of(section.Name).PadRight(14)}{section.Length / 1e6:F2} MB"));
        }
    }

    private static void WriteJson(Utf8JsonWriter json, Voice voice, VoiceSummary summary)
    {
        json.WriteNumber("format", VoiceHeader.Version);
        json.WriteString("language", voice.Language);
        json.WriteString("language_pack", PackOf(voice));
        json.WriteNumber("sample_rate", voice.SampleRate);
        json.WriteRounded("median_pitch_hz", voice.Description.Scales.MedianHertz);
        json.WriteNumber("recordings", summary.Recordings);
        json.WriteRounded("seconds", summary.Seconds);
        json.WriteNumber("units", summary.Units);
        json.WriteNumber("diphones", summary.Diphones);
        json.WriteStrings("missing_phones", summary.MissingPhones);
        json.WriteNumber("networks", voice.Predictor.NetworkCount);
        json.WriteNumber("bytes", summary.Bytes);
        json.WriteStartObject("sections");
        foreach (Section section in voice.File.Sections)
        {
            json.WriteNumber(section.Name, section.Length);
        }

        json.WriteEndObject();
    }
}
