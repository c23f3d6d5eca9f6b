using System.Globalization;

namespace UnitSelect.Text.Markup;

/// <summary>Writes MBROLA's .pho in whole numbers, with words and stress as comments.</summary>
internal static class PhoWriter
{
    public static void Write(TextWriter file, PhoneList list)
    {
        file.Write("; phone, milliseconds, and pitch points as percent of the phone and hertz\n");
        int next = 0;
        foreach ((int index, ListedPhone phone) in list.Phones.Index())
        {
            file.Write(phone.Word is { } word ? $"; {PhoNotes.Format(word)}\n" : "");
            file.Write(phone.Stress is { } stress ? $"; {PhoNotes.Format(stress)}\n" : "");

            // Rounding the ends, not the lengths, keeps errors from adding up.
            double start = list.StartOf(index);
            file.Write(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"{phone.Name} {Math.Round(phone.End) - Math.Round(start):0}"
                )
            );
            for (; next < list.Pitch.Count && list.Pitch[next].Time < phone.End; next++)
            {
                (double time, float hertz) = list.Pitch[next];
                file.Write(
                    string.Create(
                        CultureInfo.InvariantCulture,
                        $" {100 * (time - start) / (phone.End - start):0} {Math.Clamp(hertz, PhoReader.LowestHertz, PhoReader.HighestHertz):0}"
                    )
                );
            }

            file.Write('\n');
        }
    }
}
