using System.Globalization;
using CsCheck;
using UnitSelect.Tests.Support;
using UnitSelect.Text;
using UnitSelect.Text.Phrasing;
using UnitSelect.Text.Structure;

namespace UnitSelect.Tests.Text;

public sealed class UtteranceReaderTests
{
    private static readonly string[] Fragments =
    [
        " ",
        " ",
        " ",
        " ",
        ". ",
        ", ",
        "\n",
        "\r\n",
        "\r",
        "\0",
        ".",
        ",",
        "'",
        "’",
        "\"",
        "-",
        "—",
        "…",
        "/",
        ":",
        "?",
        "!",
        "(",
        ")",
        "$",
        "%",
        "@",
        "#",
        "*",
        "½",
        "**",
        "_",
        "`",
        "```",
        "~~",
        "[",
        "](",
        "|",
        "\n- ",
        "\n1. ",
        "\n> ",
        "\n# ",
        "-\n",
        "---",
        "<b>",
        "<br>",
        "<img alt=\"",
        "\">",
        "<!--",
        "-->",
        "&amp;",
        "&#",
        "\\",
        ";",
        "the",
        "and",
        "read",
        "a",
        "A",
        "I",
        "s",
        "The",
        "Dr",
        "St",
        "March",
        "Jan",
        "pm",
        "a.m",
        "km",
        "th",
        "www",
        "com",
        "https://",
        "QZX",
        "McFee",
        "zorb",
        "é",
        "e\u0301",
        "0",
        "1",
        "05",
        "12",
        "555",
        "1984",
        "1,204",
        "99999999999999999999",
        "😀",
        "\ud83d",
        "\ude00",
        "日本",
        "İ",
        "\u212a",
        "\u200b",
        new string('b', 39),
        "\e",
        "\e[",
        "\e[0m",
        "\e]8;;",
        "\a",
        "\u202e",
        new string('7', 240),
    ];

    private static readonly Gen<string> Texts = Gen.Frequency(
            (12, Gen.Int[0, Fragments.Length - 1].Select(index => Fragments[index])),
            (1, Gen.Char.Select(character => $"{character}"))
        )
        .Array[0, 150]
        .Select(parts => string.Concat(parts));

    [Fact]
    public void UtterancesDoNotDependOnHowTheTextIsCut() =>
        Seeded(Gen.Select(Texts, Gen.Int[1, 9]), sample =>
            Assert.Equal(
                English.Pack.Read(Describe, sample.Item1),
                English.Pack.Read(Describe, sample.Item1.Chunk(sample.Item2).Select(piece => new string(piece)))
            )
        );

    [Fact]
    public void AnyTextGivesWellFormedUtterances() =>
        Seeded(Texts, text => English.Pack.Read(utterance => CheckShape(utterance, text), text));

    [Theory]
    [InlineData("ab")]
    [InlineData("7")]
    [InlineData("a.")]
    [InlineData("1-")]
    [InlineData("x'")]
    public void AHugeTokenIsCutShortAndTheTextGoesOn(string unit)
    {
        string text = string.Concat(Enumerable.Repeat(unit, 100_000)) + " over";
        Assert.InRange(English.Pack.Read(utterance => CheckShape(utterance, text), text).Sum(), 2, 501);
        Assert.EndsWith("over.", English.Pack.WordsOf(text), StringComparison.Ordinal);
    }

    [Fact]
    public void TextWithoutPunctuationIsBrokenUpWithoutLosingWords()
    {
        string text = string.Concat(Enumerable.Repeat("the cat sat on the mat and the dog slept ", 10_000));
        List<(int Words, int LongestPhrase, string First)> parts = English.Pack.Read(
            utterance =>
                (
                    CheckShape(utterance, text),
                    utterance.Phrases.ToArray().Max(phrase => phrase.WordCount),
                    utterance.Spelling(0).ToString()
                ),
            text
        );
        Assert.Equal(100_000, parts.Sum(part => part.Words));
        Assert.All(parts, part => Assert.InRange(part.LongestPhrase, 4, 16));
        Assert.All(parts.Skip(1), part => Assert.Equal("and", part.First));
    }

    [Fact]
    public void ASentenceIsReadyOnceTheSpaceAfterItArrives()
    {
        (var reader, var utterance) = (new UtteranceReader(English.Pack), new Utterance());
        reader.Append("It is done.");
        Assert.False(reader.TryRead(utterance));
        reader.Append(" ");
        Assert.True(reader.TryRead(utterance));
        Assert.Equal("it is done.", Transcription.Words(utterance));
    }

    [Theory]
    [InlineData("one\ntwo", "one two.")]
    [InlineData("one\r\ntwo", "one two.")]
    [InlineData("one\r\n \r\ntwo", "one. // two.")]
    [InlineData("\uFEFFhy\u00ADphen\u0007cafe\u0301", "hyphen cafe.")]
    [InlineData(" ... ?! 😀", "")]
    [InlineData("\e[1;31mre\e[m\e[Kd\e(B one", "red one.")]
    [InlineData("\e]8;;https://example.com\e\\link\e]8;;\a two", "link two.")]
    [InlineData("\e]0;never closed\nthree \e four", "three four.")]
    public void LayoutCharactersAreNotSpoken(string text, string words) =>
        Assert.Equal(words, English.Pack.WordsOf(text));

    [Fact]
    public void WordsPointAtTheirText()
    {
        const string text = "😀 Hi. “Pay $1.50, won’t you?”";
        IEnumerable<string> sources = English
            .Pack.Read(utterance => utterance.Words.ToArray(), text)
            .SelectMany(words => words)
            .Select(word => text.Substring((int)word.Source.Start, word.Source.Length));
        Assert.Equal(["Hi", "Pay", "$1.50", "$1.50", "$1.50", "$1.50", "$1.50", "won’t", "you"], sources);
    }

    [Fact]
    public void FunctionWordsHaveClassesButLettersDoNot() =>
        Assert.Equal(
            [
                WordClass.Pronoun,
                WordClass.Modal,
                WordClass.Content,
                WordClass.Determiner,
                WordClass.Content,
                WordClass.Content,
            ],
            English
                .Pack.Read(utterance => utterance.Words.ToArray(), "We can make a plan A")
                .Single()
                .Select(word => word.Class)
        );

    [Fact]
    public void UnspokenCharactersAreDistinctBoundedAndForgottenOnReset()
    {
        (var reader, var utterance) = (new UtteranceReader(English.Pack), new Utterance());
        reader.Append(
            "😀 да 😀 " + string.Concat(Enumerable.Range(0x4E00, 500).Select(char.ConvertFromUtf32)) + " left over"
        );
        Assert.False(reader.TryRead(utterance));
        Assert.StartsWith("😀да一", reader.UnspokenCharacters, StringComparison.Ordinal);
        Assert.Equal(20, reader.UnspokenCharacters.EnumerateRunes().Count());

        reader.Reset();
        reader.Append("Anew. ");
        Assert.True(reader.TryRead(utterance));
        Assert.Equal(
            ("anew.", new SourceRange(0, 4), ""),
            (Transcription.Words(utterance), utterance.Words[0].Source, reader.UnspokenCharacters)
        );
    }

    [Fact]
    public void AWarmReaderAllocatesNothing()
    {
        (var reader, var utterance) = (new UtteranceReader(English.Pack), new Utterance());
        long BytesOfOnePass()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            reader.Reset();
            reader.Append(
                "Dr. Zorblax’s QZXs cost $1,204.50 on March 3rd 😀, at www.example.com. Did you read the café menu?"
            );
            reader.Append("\n# Menu\n- **2** [tea](x) &amp; <b>cof-\nfee</b>\nCake\nPie\n| a | b |");
            reader.Complete();
            while (reader.TryRead(utterance)) { }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.Equal(0, Enumerable.Range(0, 5).Min(_ => BytesOfOnePass()));
    }

    [Fact]
    public void CardinalsReadBackAsTheirValue() =>
        Seeded(
            Gen.Select(Gen.Long[0, 999_999_999_999_999], Gen.Int[0, 45], (number, shift) => number >> shift),
            number =>
                Assert.Equal(number, ValueOf(English.Pack.WordsOf(number.ToString("N0", CultureInfo.InvariantCulture))))
        );

    /// <summary>CsCheck's own seed fixes only the first sample.</summary>
    private static void Seeded<T>(Gen<T> generator, Action<T> check)
    {
        var random = new PCG(1, 2);
        Fuzz.Run(400, (_, _) => check(generator.Generate(random, null, out _)));
    }

    private static string Describe(Utterance utterance) =>
        $"{Transcription.Words(utterance)} {Transcription.Names(utterance, English.Pack.Phones)} "
        + $"{string.Join(' ', utterance.Words.ToArray())}";

    /// <summary>Returns the number of words.</summary>
    private static int CheckShape(Utterance utterance, string text)
    {
        Assert.InRange(utterance.Words.Length, 1, Phraser.MaxWords);
        Assert.Equal(utterance.Words.Length, utterance.Phrases.ToArray().Sum(phrase => phrase.WordCount));
        Assert.Equal(utterance.Phones.Length, utterance.Syllables.ToArray().Sum(syllable => syllable.PhoneCount));
        Assert.DoesNotContain((byte)0, utterance.Phones.ToArray());
        Assert.All(utterance.Words.ToArray(), word =>
            Assert.True(
                word is { SyllableCount: > 0, Source: { Start: >= 0, Length: > 0 } }
                    && word.Source.Start + word.Source.Length <= text.Length
            )
        );
        return utterance.Words.Length;
    }

    private static long ValueOf(string words)
    {
        string[] small =
        [
            .. "zero one two three four five six seven eight nine ten".Split(' '),
            .. "eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen".Split(' '),
        ];
        string[] tens = "twenty thirty forty fifty sixty seventy eighty ninety".Split(' '),
            scales = ["thousand", "million", "billion", "trillion"];
        (long total, long group) = (0, 0);
        foreach (string word in words.Split([' ', '.', '/'], StringSplitOptions.RemoveEmptyEntries))
        {
            if (scales.Contains(word))
            {
                total += group * (long)Math.Pow(1000, 1 + Array.IndexOf(scales, word));
                group = 0;
            }
            else if (word == "hundred")
            {
                group *= 100;
            }
            else
            {
                group += tens.Contains(word) ? 20 + (10 * Array.IndexOf(tens, word)) : Array.IndexOf(small, word);
            }
        }

        return total + group;
    }
}
