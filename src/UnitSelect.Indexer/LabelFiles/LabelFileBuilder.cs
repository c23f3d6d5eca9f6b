using System.Globalization;

namespace UnitSelect.Indexer.LabelFiles;

/// <summary>Collects labels of any format, and makes them keep the promises of <see cref="LabelFile"/>.</summary>
internal sealed class LabelFileBuilder(string path)
{
    // In seconds. Tools round the end of one label and the start of the next differently.
    private const double Rounding = 1e-5;

    private readonly List<Label> _labels = [];
    private readonly List<int> _lines = [];
    private int? _lastLine;

    /// <summary>Where the last label ends, in seconds.</summary>
    public double End => _labels.Count == 0 ? 0 : _labels[^1].End;

    public static bool TryParseTime(ReadOnlySpan<char> text, out double time) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out time) && double.IsFinite(time);

    /// <summary>A label without length, such as a pause that an aligner passed over, is dropped.</summary>
    public void Add(Label label, int line)
    {
        _lastLine = line;
        if (label.Start < End - Rounding)
        {
            string limit = _labels.Count == 0 ? "the recording starts" : "the previous one ends";
            throw Error(line, $"the label starts at {label.Start} s, before {limit} at {End} s");
        }

        if (label.End < label.Start - Rounding)
        {
            throw Error(line, $"the label ends at {label.End} s, before it starts at {label.Start} s");
        }

        if (label.Start > End + Rounding)
        {
            _labels.Add(new Label("", End, label.Start));
            _lines.Add(line);
        }

        if (label.End > End + Rounding)
        {
            _labels.Add(label with { Start = End });
            _lines.Add(line);
        }
    }

    public LabelFile Build()
    {
        if (_lastLine is not int lastLine)
        {
            throw InputException.In(path, "holds no timed labels");
        }

        if (_labels.Count == 0)
        {
            throw Error(lastLine, $"none of the recording's labels has a length");
        }

        return new LabelFile(path, _labels) { Lines = _lines };
    }

    private InputException Error(int line, FormattableString cause) =>
        InputException.At(path, line, FormattableString.Invariant(cause));
}
