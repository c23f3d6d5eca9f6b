using System.Runtime.CompilerServices;
using UnitSelect.Text.LetterToSound;
using UnitSelect.Text.Lexicons;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Rewriting;
using UnitSelect.Text.Storage;
using UnitSelect.Text.Structure;
using UnitSelect.Text.TextRules;

namespace UnitSelect.Tests.Text;

/// <summary>
/// What released packs rely on without saying it themselves. None of it can change; an enum can only grow at its end.
/// </summary>
public sealed class PackFormatTests
{
    [Theory]
    [InlineData(
        typeof(Op),
        "Literal ExactLiteral Shape Digits Range Call Form End Word Letter Mark Capture "
            + "CaptureLetters CaptureNumber CaptureDigits "
            + "Quotient Remainder Whole IfRemainder IfNoRemainder Always CaptureWord RomanRange CaptureRoman Ending"
    )]
    [InlineData(typeof(Shape), "AnyWord Lower Capitalized Capitals Letter CapitalLetter Number Any End")]
    [InlineData(typeof(Spacing), "Either Joined Spaced")]
    [InlineData(typeof(Look), "Take Ahead NotAhead Behind NotBehind")]
    [InlineData(typeof(TokenKind), "Word Digits Symbol Break")]
    [InlineData(typeof(Cue), "After Before SoonAfter With First Last BeforeVowel Capital As")]
    [InlineData(typeof(StageKind), "Spelling Sounds Word Phrase Allophones Tilt")]
    [InlineData(typeof(Stress), "None Primary Secondary")]
    [InlineData(typeof(Punctuation), "None Comma Statement Exclamation YesNoQuestion WhQuestion")]
    [InlineData(
        typeof(WordClass),
        "Content Determiner Preposition Conjunction Pronoun Possessive Auxiliary Modal Interrogative Negation"
    )]
    public void StoredValuesKeepTheirNames(Type type, string names) =>
        Assert.All(names.Split(' ').Index(), each =>
            Assert.Equal(each.Item, Enum.ToObject(type, each.Index).ToString())
        );

    [Fact]
    public void FeaturesKeepTheirBits() =>
        Assert.Equal(
            "Silence Vowel Plosive Affricate Fricative Nasal Lateral Rhotic Glide Voiced Labial "
                + "Dental Alveolar Postalveolar Palatal Velar Glottal "
                + "Front Central Back Close Mid Open Rounded Long Diphthong Reduced HardToCut Allophone Aspirated",
            string.Join(' ', Enumerable.Range(0, 30).Select(bit => (PhoneFeatures)(1u << bit)))
        );

    [Fact]
    public void RulesKeepTheirSymbolsAndRecords()
    {
        Assert.Equal<byte>(
            [0, 243, 253, 254, 255],
            [
                Symbol.WordEdge,
                Symbol.FirstMark,
                Symbol.FunctionWordStart,
                Symbol.PhraseEdge,
                Symbol.FunctionWordPhraseStart,
            ]
        );
        Assert.Equal((12, 24), (Unsafe.SizeOf<Instruction>(), Unsafe.SizeOf<NumberRule>()));
    }

    [Fact]
    public void ModelsKeepTheirScalesAndShape()
    {
        Assert.Equal(
            (20, 12, 8, 8),
            (GraphoneModel.StateBits, GraphoneModel.CostScale, Unsafe.SizeOf<Graphone>(), Unsafe.SizeOf<NgramState>())
        );
        var layout = new NetworkLayout(Letters: 3, Graphones: 5);
        Assert.Equal(
            [16_384..32_768, 40_960..49_152, 50_048..50_304, 50_304..50_432, 51_200..51_328, 51_840..51_968],
            [
                NetworkLayout.Recurrent(1),
                NetworkLayout.Mixing(1),
                NetworkLayout.GateInput(1, 1),
                NetworkLayout.HiddenInput(1),
                layout.Output(1),
                layout.Following(1),
            ]
        );
    }

    [Fact]
    public void PartsThatALaterVersionAppendsAreSkipped() =>
        Assert.Equal(
            English.Pack.PhonesOf("Zorblax paid $3."),
            LanguagePack
                .Open((byte[])[.. English.Pack.Image.Span, .. new ImageWriter().Add("more").ToArray()])
                .PhonesOf("Zorblax paid $3.")
        );
}
