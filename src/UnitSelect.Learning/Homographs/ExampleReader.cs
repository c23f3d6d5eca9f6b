using UnitSelect.Text.Homographs;
using UnitSelect.Text.Normalizing;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Phrasing;
using UnitSelect.Text.Sources;
using UnitSelect.Text.Structure;

namespace UnitSelect.Learning.Homographs;

/// <summary>One use of a homograph, in hashes. <paramref name="Right"/> is an index into its senses.</summary>
internal sealed record Example(uint Word, ushort[] Senses, int Right, uint[] Features);

/// <summary>Reads marked sentences as the front end does, so that a model learns from what it will be shown.</summary>
internal sealed class ExampleReader(LanguagePack pack, WordKinds kinds)
{
    /// <summary>A homograph that the front end does not say as a word, as in an address, gives no example.</summary>
    public List<Example> Read(SourceLine line)
    {
        MarkedSentence sentence = MarkedSentence.Parse(line);
        sentence.Marks.ForEach(mark => RequireListed(mark, line));
        WordQueue words = WordsOf(sentence.Text);
        var phraser = new Phraser(pack.Grammar, words);
        List<Example> examples = [];
        while (words.HasSentence)
        {
            int count = phraser.PlanUtterance();
            for (int index = 0; index < count; index++)
            {
                if (MarkOf(words, index, sentence.Marks) is { } mark)
                {
                    examples.Add(Describe(mark, new Surroundings(kinds, words, count, index)));
                }
            }

            words.RemoveFirst(count);
        }

        return examples;
    }

    private static SenseMark? MarkOf(WordQueue words, int index, List<SenseMark> marks)
    {
        SourceRange source = words[index].Source;
        bool IsInSource(SenseMark mark) => mark.Start >= source.Start && mark.Start < source.Start + source.Length;
        return marks.Find(mark => IsInSource(mark) && words.Spelling(index).SequenceEqual(mark.Word));
    }

    private void RequireListed(SenseMark mark, SourceLine line)
    {
        if (!pack.Grammar.Senses(mark.Word).Contains(FeatureHash.OfSense(mark.Sense)))
        {
            throw line.Error($"homographs.txt has no reading of '{mark.Word}' with the context as:{mark.Sense}");
        }
    }

    private WordQueue WordsOf(string text)
    {
        var words = new WordQueue();
        var omissions = new Omissions();
        var scanner = new Scanner(pack, omissions);
        var normalizer = new Normalizer(pack, scanner, words, omissions);
        scanner.Append(text);
        scanner.Complete();
        while (normalizer.TryAdvance()) { }

        return words;
    }

    private Example Describe(SenseMark mark, in Surroundings place)
    {
        ushort[] senses = [.. pack.Grammar.Senses(mark.Word)];
        int right = Array.IndexOf(senses, FeatureHash.OfSense(mark.Sense));
        uint[] features = [.. ContextFeatures.Of(place, new uint[ContextFeatures.MaxCount])];
        return new Example(FeatureHash.Of(mark.Word), senses, right, features);
    }
}
