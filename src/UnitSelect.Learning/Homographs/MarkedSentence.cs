using System.Text;
using UnitSelect.Text.Sources;

namespace UnitSelect.Learning.Homographs;

/// <summary>A homograph with its sense. <paramref name="Start"/> is its place in the text without marks.</summary>
internal sealed record SenseMark(int Start, string Word, string Sense);

/// <summary>A line such as <c>Please {close:verb} the door.</c>, parted into its text and its marks.</summary>
internal sealed record MarkedSentence(string Text, List<SenseMark> Marks)
{
    public static MarkedSentence Parse(SourceLine line)
    {
        string[] pieces = line.Text.Split('{');
        if (pieces.Length == 1)
        {
            throw line.Error("the sentence marks no homograph: write one as {word:sense}");
        }

        var text = new StringBuilder(pieces[0]);
        List<SenseMark> marks = [];
        foreach (string piece in pieces[1..])
        {
            if (
                piece.Split('}') is not [string mark, string rest]
                || mark.Split(':') is not [string word, string sense]
            )
            {
                throw line.Error("expected {word:sense} at every brace");
            }

            marks.Add(new SenseMark(text.Length, word.ToLowerInvariant(), sense));
            text.Append(word).Append(rest);
        }

        return new MarkedSentence(text.ToString(), marks);
    }
}
