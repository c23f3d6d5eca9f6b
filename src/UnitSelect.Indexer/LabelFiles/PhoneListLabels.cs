using UnitSelect.Text.Markup;
using UnitSelect.Text.Packs;

namespace UnitSelect.Indexer.LabelFiles;

/// <summary>Converts between labels and the lists of phones that a voice speaks.</summary>
internal static class PhoneListLabels
{
    // In seconds. Praat refuses a TextGrid without length.
    private const double ShortestGrid = 0.001;

    /// <summary>A word starts with the first phone whose middle lies in it.</summary>
    public static PhoneList ToList(LabelFile file)
    {
        List<ListedPhone> phones = [];
        int next = 0;
        foreach ((Label phone, int line) in file.Phones.Zip(file.Lines))
        {
            WordNote? word = null;
            for (
                double middle = (phone.Start + phone.End) / 2;
                next < file.Words.Count && file.Words[next].Start <= middle;
                next++
            )
            {
                word =
                    file.Words[next].Name is { Length: > 0 } spelling && !BarePhonology.IsPause(phone.Name)
                        ? new WordNote(spelling)
                        : null;
            }

            phones.Add(new ListedPhone(phone.Name, 1000 * phone.End, line, Word: word));
        }

        return new PhoneList(file.Path, phones, []);
    }

    /// <summary>A stressed vowel gets its digit. The marks have no length.</summary>
    public static string ToTextGrid(PhoneList list, IReadOnlyList<Label> marks)
    {
        List<Label> words = [],
            phones = [];
        foreach (
            (int index, ListedPhone phone) in list.Phones.Index().Where(item => item.Item.Name != PhoneList.Silence)
        )
        {
            phones.Add(
                new Label(
                    phone.Stress is { } stress ? $"{phone.Name}{(int)stress}" : phone.Name,
                    list.StartOf(index) / 1000,
                    phone.End / 1000
                )
            );
            if (phone.Word is { } word)
            {
                words.Add(phones[^1] with { Name = word.Spelling });
            }
            else if (words.Count > 0 && words[^1].End == phones[^1].Start)
            {
                words[^1] = words[^1] with { End = phones[^1].End };
            }
        }

        return TextGridWriter.Format(
            Math.Max(ShortestGrid, list.StartOf(list.Phones.Count) / 1000),
            [("words", words), ("phones", phones)],
            marks
        );
    }
}
