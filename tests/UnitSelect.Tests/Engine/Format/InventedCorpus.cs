using UnitSelect.Indexer.LabelFiles;
using UnitSelect.Indexer.Takes;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Structure;

namespace UnitSelect.Tests.Engine.Format;

/// <summary>
/// A few seconds of the fixtures' language as buzz and hiss, with labels. The times in repairs.toml follow from its
/// fixed lengths.
/// </summary>
internal static class InventedCorpus
{
    public const int Rate = 8000;

    private const double PhoneSeconds = 0.08;
    private const double PauseSeconds = 0.12;

    private static readonly (string Id, string Text)[] Takes =
    [
        ("take_1", "Lopo sopo popopo."),
        ("take_2", "Lopo ni postu, ku nupo?"),
        ("rö/3", "Mikas ta."),
        ("take_4", "Ta mikas tamisa!"),
    ];

    /// <summary>The labels lie beside the audio. Returns the folder.</summary>
    public static string Write(string folder, LanguagePack pack)
    {
        foreach ((int index, (string id, string text)) in Takes.Index())
        {
            string stem = Path.Combine(folder, id);
            Directory.CreateDirectory(Path.GetDirectoryName(stem)!);
            (List<short> samples, List<Label> labels) = Say(
                ScriptWord.AllOf(text, pack),
                pack.Phones,
                new Random(index)
            );
            File.WriteAllText($"{stem}.txt", text);
            File.WriteAllText(
                $"{stem}.TextGrid",
                TextGridWriter.Format((double)samples.Count / Rate, ("phones", labels))
            );
            using FileStream file = File.Create($"{stem}.wav");
            var wav = AudioWriter.Wav(file, Rate);
            wav.Write([.. samples]);
            wav.Finish();
        }

        return folder;
    }

    private static (List<short> Samples, List<Label> Labels) Say(ScriptWord[] words, PhoneSet phones, Random random)
    {
        (List<short> samples, List<Label> labels) = ([], []);
        void Add(double seconds, Func<int, double> sound) =>
            samples.AddRange(
                Enumerable.Range(0, (int)Math.Round(seconds * Rate)).Select(n => (short)(sound(n) + random.Next(-2, 3)))
            );

        Add(PauseSeconds, _ => 0);
        foreach (ScriptWord word in words)
        {
            foreach (Segment segment in word.Segments)
            {
                // A period is a fading tone, whose frequency tells the phones apart. Equal peaks would pass for
                // clipping, so the phone fades too.
                Phone phone = phones[segment.Phone];
                (int period, double level) = (
                    random.Next(48, 56) - (segment.Stress == Stress.Primary ? 5 : 0),
                    random.Next(2000, 3000) * (phone.Is(PhoneFeatures.Vowel) ? 2 : 1)
                );
                labels.Add(
                    new Label(phone.Name, (double)samples.Count / Rate, ((double)samples.Count / Rate) + PhoneSeconds)
                );
                double Tone(int n) =>
                    level
                    * Math.Exp((-0.1 * (n % period)) - (0.001 * n))
                    * Math.Cos((0.3 + (0.08 * segment.Phone)) * (n % period));
                double Noise(int n) =>
                    (phone.HasClosure && n < PhoneSeconds * Rate / 2 ? 0 : level / 8) * (random.NextDouble() - 0.5);
                Add(PhoneSeconds, phone.Is(PhoneFeatures.Voiced) ? Tone : Noise);
            }

            Add(word.Punctuation == Punctuation.None ? 0 : PauseSeconds, _ => 0);
        }

        return (samples, labels);
    }
}
