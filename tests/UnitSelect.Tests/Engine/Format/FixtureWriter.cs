using System.IO.Compression;
using System.Runtime.InteropServices;
using UnitSelect.Engine.Format;
using UnitSelect.Engine.Weighting;
using UnitSelect.Indexer.Training;
using UnitSelect.Indexer.VoiceFiles;
using UnitSelect.Learning.LetterToSound;
using UnitSelect.Tests.Support;
using UnitSelect.Text.LetterToSound;
using UnitSelect.Text.Packs;
using GraphoneModel = UnitSelect.Text.LetterToSound.GraphoneModel;

namespace UnitSelect.Tests.Engine.Format;

/// <summary>
/// Adds the files that the program writes to a folder that holds a pack's text files and a user's lexicon. It replaces
/// no file.
/// </summary>
internal sealed class FixtureWriter(FixtureFolder folder, TemporaryFolder scratch)
{
    private static readonly string[] Voices = ["full", "compact", "branched"];
    private static readonly string[] Stored =
    [
        "pack/dictionary.bin",
        "pack/g2p.bin",
        "ngram.bin",
        "weights.toml",
        .. Voices.Select(FixtureFolder.PackedName),
    ];

    /// <summary>
    /// Writes the stored files if there is none yet, and then the folder <c>expected</c>, with what is read from them.
    /// </summary>
    /// <exception cref="IOException">That folder is there already, or only some of the stored files are.</exception>
    public static void Write(string root)
    {
        using var folder = new FixtureFolder(root);
        using var scratch = new TemporaryFolder();
        int present = Stored.Count(name => File.Exists(folder[name]));
        if (Directory.Exists(folder["expected"]) || (present > 0 && present < Stored.Length))
        {
            throw new IOException($"{root} already holds fixtures, which are never written again: start a new folder");
        }

        var writer = new FixtureWriter(folder, scratch);
        if (present == 0)
        {
            writer.WritePronunciations();
            writer.WriteHomographModel();
            writer.WriteWeights();
            writer.WriteVoices();
        }

        writer.WriteExpectations();
    }

    // A last s is voiced if the word begins with m. The small n-gram cannot see that far, and the network can.
    private static string InventedEntry(Random random)
    {
        (string Letters, string Phones)[] syllables =
        [
            ("mi", "m i"),
            ("ma", "m a"),
            ("ta", "t a"),
            ("ti", "t i"),
            ("ka", "k a"),
            ("ki", "ch i"),
            ("sa", "s a"),
            ("lai", "l ai"),
            ("li", "l y i"),
        ];
        (string Letters, string Phones)[] word = random.GetItems(syllables, random.Next(2, 6));
        string lastPhone = word[0].Letters[0] == 'm' ? "z" : "s";
        (string Letters, string Phones) end = random.Next(4) == 0 ? ("", "") : ("s", lastPhone);
        string letters = string.Concat(word.Select(part => part.Letters));
        string phones = string.Join(' ', word.Select((part, i) => part.Phones + (i == 0 ? "1" : "0")));
        return $"{letters}{end.Letters} {phones} {end.Phones}";
    }

    // The networks are trained as in a build, but narrow, and on so few phones that they can only memorise them.
    private static void AddNetworks(string path, string target)
    {
        using Voice voice = Voice.Open(path);
        var sounds = UnitSounds.Of(voice.Inventory);
        Example[] examples = Examples.Of(sounds, Enumerable.Range(0, sounds.Contexts.Length));
        var averages = new PhoneAverages(examples, voice.Inventory.Phones.Count);
        List<ReadOnlyMemory<byte>> networks = [];
        foreach ((int i, NetworkPlan plan) in PredictorTrainer.Plans().Index())
        {
            byte[] network = new PerceptronFitter(
                plan with
                {
                    First = 16,
                    Second = 32 - (16 * i),
                },
                averages,
                new InputBasis(voice.Inventory.Phones)
            ).Train(
                [.. Enumerable.Repeat(examples, 20).SelectMany(all => all)],
                examples,
                _ => { },
                CancellationToken.None
            );
            Round(network, 128);
            networks.Add(network);
        }

        var copy = new VoiceFileWriter();
        foreach (Section section in voice.File.Sections)
        {
            copy.Add(
                section.Name,
                [.. voice.File.Chunks(section), .. section.Name == Section.Predictor ? networks : []],
                section.Required
            );
        }

        copy.Save(target);
    }

    // Weights with few digits compress well. Small integers among them are no normal floats, and stay as they are.
    private static void Round(Span<byte> weights, int stepsPerUnit)
    {
        foreach (ref float weight in MemoryMarshal.Cast<byte, float>(weights))
        {
            weight = float.IsNormal(weight) ? MathF.Round(stepsPerUnit * weight) / stepsPerUnit : weight;
        }
    }

    private void WritePronunciations()
    {
        string dictionary = scratch.Write(
            "dictionary.txt",
            "lopo l o1 h o0\nnupo n u1 r o0\nponu p ai1 n u0\nponu p o1 n u2\n"
        );
        CliRun.Ok("lexicon", dictionary, "--language", folder["pack"], "-o", scratch["dictionary.bin"]);
        Create("pack/dictionary.bin", File.ReadAllBytes(scratch["dictionary.bin"]));

        var random = new Random(1);
        string list = scratch.Write(
            "list.txt",
            string.Join('\n', Enumerable.Range(0, 1500).Select(_ => InventedEntry(random)).Distinct())
        );
        CliRun.Ok("g2p", "train", list, "--max-bytes", "1000", "--ngram-only", "-o", scratch["ngram.bin"]);
        Create("ngram.bin", File.ReadAllBytes(scratch["ngram.bin"]));

        // The network's weights end the file.
        CliRun.Ok("g2p", "train", list, "--max-bytes", "1000", "-o", scratch["g2p.bin"]);
        byte[] model = File.ReadAllBytes(scratch["g2p.bin"]);
        Round(model.AsSpan(^(sizeof(float) * GraphoneModel.Read(model, list).NetworkWeights.Span.Length)..), 16);
        Create("pack/g2p.bin", model);
    }

    private void WriteHomographModel()
    {
        string examples = folder["homograph-examples.txt"];
        if (File.Exists(examples))
        {
            CliRun.Ok("homographs", examples, "--language", folder["pack"], "-o", scratch["homographs.bin"]);
            Create("pack/homographs.bin", File.ReadAllBytes(scratch["homographs.bin"]));
        }
    }

    // Each value differs from the default, and each real one from the others.
    private void WriteWeights()
    {
        Weights weights = Weights.Preset("default");
        foreach ((int index, WeightKey key) in WeightCatalog.Keys.Index())
        {
            double step = key.Kind == WeightKind.Real ? 0.0001 * (index + 1) : 1;
            double usual = weights[key.Name];
            weights = weights.With(key.Name, Math.Round(usual + step <= key.Max ? usual + step : usual - step, 4));
        }

        Create("weights.toml", System.Text.Encoding.UTF8.GetBytes(weights.ToToml()));
    }

    private void WriteVoices()
    {
        string corpus = InventedCorpus.Write(
            scratch["corpus"],
            LanguagePack.Load(folder["pack"]).WithLexicon(folder["user-lexicon.txt"])
        );
        foreach (string path in Directory.GetFiles(folder["pack"]))
        {
            File.Copy(
                Path.GetFileName(path) == "g2p.bin" ? folder["ngram.bin"] : path,
                scratch[$"ngram-pack/{Path.GetFileName(path)}"]
            );
        }

        foreach (
            (string voice, string[] options) in ((string, string[])[])
                [
                    ("full", ["--language", folder["pack"]]),
                    ("compact", ["--language", scratch["ngram-pack"], "--compact"]),
                ]
        )
        {
            CliRun built = CliRun.Ok([
                "build",
                corpus,
                "--labels",
                corpus,
                "--lexicon",
                folder["user-lexicon.txt"],
                "-o",
                scratch["built.usv"],
                .. options,
            ]);
            Assert.False(built.Error.Contains("warning", StringComparison.Ordinal), built.Error);
            AddNetworks(scratch["built.usv"], scratch[$"{voice}.usv"]);
        }

        CliRun.Ok("store-weights", scratch["full.usv"], "--weights", folder["weights.toml"]);
        BranchedVoice.Write(scratch["branched.usv"]);
        foreach (string voice in Voices)
        {
            using var packed = new BrotliStream(
                new FileStream(folder[FixtureFolder.PackedName(voice)], FileMode.CreateNew),
                CompressionLevel.SmallestSize
            );
            packed.Write(File.ReadAllBytes(scratch[$"{voice}.usv"]));
        }
    }

    private void WriteExpectations()
    {
        Directory.CreateDirectory(folder["expected"]);
        foreach (string name in Voices)
        {
            using Voice voice = folder.Open(name);
            File.WriteAllLines(folder[$"expected/{name}.txt"], VoiceReadings.Of(voice).Select(reading => reading.Line));
            if (voice.LanguagePack is not null)
            {
                CliRun.Ok(
                    "speak",
                    "-v",
                    folder.VoicePath(name),
                    VoiceReadings.Sentence,
                    "-o",
                    folder[$"expected/{name}.wav"]
                );
            }
        }
    }

    private void Create(string name, byte[] bytes)
    {
        using var file = new FileStream(folder[name], FileMode.CreateNew);
        file.Write(bytes);
    }
}
