using UnitSelect.Files;

namespace UnitSelect.Indexer.LabelFiles;

/// <summary>Reads one recording's labels, in whichever format the text shows itself to be.</summary>
internal static class LabelText
{
    /// <exception cref="InputException">The text is malformed.</exception>
    public static LabelFile Parse(string text, string path)
    {
        if (TextGridReader.Recognises(text))
        {
            return TextGridReader.Parse(text, path);
        }

        if (MasterLabelFile.Recognises(text))
        {
            if (MasterLabelFile.Parse(text, path) is not [MasterEntry only])
            {
                throw InputException.In(
                    path,
                    "is a master label file of several recordings; to build from it, name it .mlf"
                );
            }

            return only.Labels;
        }

        NumberedLine[] lines = [.. NumberedLine.Split(text)];
        return lines.Any(FestivalLabels.EndsHeader) ? FestivalLabels.Parse(lines, path) : HtkLabels.Parse(lines, path);
    }
}
