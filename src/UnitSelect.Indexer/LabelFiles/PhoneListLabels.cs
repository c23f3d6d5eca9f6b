using UnitSelect.Text.Markup;
using UnitSelect.Text.Packs;

namespace UnitSelect.Indexer.LabelFiles;

/// <summary>Converts between labels and the lists of phones that a voice speaks.</summary>
internal static class PhoneListLabels
{
    // In seconds. Praat refuses a TextGrid without length.
    private const double ShortestGrid = 0.001;
    private const double MillisecondsPerSecond = 1000;

    /// <summary>A word starts with the first phone whose middle lies in it.</summary>
    public static PhoneList ToList(LabelFile file)
    {
        List<ListedPhone> phones = [];
        var words = new Queue<Label>(file.Words);
        foreach ((Label phone, int line) in file.Phones.Zip(file.Lines))
        {
            double middle = (phone.Start + phone.End) / 2;
            string spelling = "";
            while (words.TryPeek(out Label next) && next.Start <= middle)
            {
                spelling = words.Dequeue().Name;
            }

            bool startsWord = spelling != "" && !BarePhonology.IsPause(phone.Name);
            WordNote? word = startsWord ? new WordNote(spelling) : null;
            phones.Add(new ListedPhone(phone.Name, MillisecondsPerSecond * phone.End, line, Word: word));
        }

        return new PhoneList(file.Path, phones, []);
    }

    /// <summary>A stressed vowel gets its digit. The marks have no length.</summary>
    public static string ToTextGrid(PhoneList list, IReadOnlyList<Label> marks)
    {
        List<Label> words = [];
        List<Label> phones = [];
        foreach ((int index, ListedPhone phone) in list.Phones.Index())
        {
            if (phone.Name == PhoneList.Silence)
            {
                continue;
            }

            string name = phone.Stress is { } stress ? $"{phone.Name}{(int)stress}" : phone.Name;
            var label = new Label(name, list.StartOf(index) / MillisecondsPerSecond, phone.End / MillisecondsPerSecond);
            phones.Add(label);
            if (phone.Word is { } word)
            {
                words.Add(label with { Name = word.Spelling });
            }
            else if (words.Count > 0 && words[^1].End == label.Start)
            {
                words[^1] = words[^1] with { End = label.End };
            }
        }

        double duration = Math.Max(ShortestGrid, list.StartOf(list.Phones.Count) / MillisecondsPerSecond);
        return TextGridWriter.Format(duration, [("words", words), ("phones", phones)], marks);
    }
}
