using System.Globalization;

namespace UnitSelect.Text.Markup;

/// <summary>Writes MBROLA's .pho in whole numbers, with words and stress as comments.</summary>
internal static class PhoWriter
{
    public static void Write(TextWriter file, PhoneList list)
    {
        file.Write("; phone, milliseconds, and pitch points as percent of the phone and hertz\n");
        var pitch = new Queue<TimedPitch>(list.Pitch);
        foreach ((int index, ListedPhone phone) in list.Phones.Index())
        {
            double start = list.StartOf(index);
            WriteNotes(file, phone);
            WriteLength(file, phone, start);
            while (pitch.Count > 0 && pitch.Peek().Time < phone.End)
            {
                WritePoint(file, pitch.Dequeue(), start, phone.End);
            }

            file.Write('\n');
        }
    }

    private static void WriteNotes(TextWriter file, ListedPhone phone)
    {
        if (phone.Word is { } word)
        {
            file.Write($"; {PhoNotes.Format(word)}\n");
        }

        if (phone.Stress is { } stress)
        {
            file.Write($"; {PhoNotes.Format(stress)}\n");
        }
    }

    private static void WriteLength(TextWriter file, ListedPhone phone, double start)
    {
        // Rounding the ends, not the lengths, keeps errors from adding up.
        double milliseconds = Math.Round(phone.End) - Math.Round(start);
        file.Write(string.Create(CultureInfo.InvariantCulture, $"{phone.Name} {milliseconds:0}"));
    }

    private static void WritePoint(TextWriter file, TimedPitch point, double start, double end)
    {
        double percent = 100 * (point.Time - start) / (end - start);
        float hertz = Math.Clamp(point.Hertz, PhoReader.LowestHertz, PhoReader.HighestHertz);
        file.Write(string.Create(CultureInfo.InvariantCulture, $" {percent:0} {hertz:0}"));
    }
}
