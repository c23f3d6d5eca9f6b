using UnitSelect.Text.Packs;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Normalizing;

/// <summary>Something that markup puts into the text ready-made, where a <see cref="Placeholder"/> stands.</summary>
internal abstract record Insertion
{
    public const char Placeholder = '\uFFFC';

    public abstract void AddTo(WordQueue words, LanguagePack pack);

    /// <summary>A word with its phones, at least one, and a factor on the length of each.</summary>
    public sealed record Pronounced(
        string Spelling,
        Segment[] Phones,
        float[]? Stretches = null,
        Punctuation After = Punctuation.None
    ) : Insertion
    {
        public override void AddTo(WordQueue words, LanguagePack pack)
        {
            words.AddPronounced(Spelling, Phones);
            if (After != Punctuation.None)
            {
                words.Mark(After);
            }
        }
    }

    /// <summary>A lower-case letter of the language, said by its name.</summary>
    public sealed record Letter(char Name) : Insertion
    {
        public override void AddTo(WordQueue words, LanguagePack pack) => words.Add([Name], WordForm.Letter);
    }

    /// <summary>A whole number, said by one of the pack's number sets.</summary>
    public sealed record Number(long Value, int Set) : Insertion
    {
        public override void AddTo(WordQueue words, LanguagePack pack)
        {
            var budget = new RuleBudget(words);
            budget.Renew();
            new NumberSpeaker(pack.Rules, words, budget).Say(Value, Set);
        }
    }

    /// <summary>Ends the phrase, unless punctuation has.</summary>
    public sealed record PhraseEnd : Insertion
    {
        public override void AddTo(WordQueue words, LanguagePack pack)
        {
            if (words.Count > 0 && words[words.Count - 1].Punctuation == Punctuation.None)
            {
                words.Mark(Punctuation.Comma);
            }
        }
    }
}
