using System.Globalization;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Sources;

namespace UnitSelect.Text.Markup;

/// <summary>Reads MBROLA's .pho: <c>phone milliseconds [percent hertz]...</c> on each line.</summary>
internal sealed class PhoReader
{
    public const int LowestHertz = 30;
    public const int HighestHertz = 1500;

    private const int LongestLine = 10_000;
    private const double LeastFactor = 0.01;
    private const double MostFactor = 100;

    // MBROLA's flush command. The contour does not run across it.
    private const string Flush = "#";

    private readonly List<ListedPhone> _phones = [];
    private readonly List<TimedPitch> _pitch = [];
    private readonly string _name;
    private int _line;

    // The milliseconds of the phones so far.
    private double _time;
    private double _timeFactor = 1;
    private double _pitchFactor = 1;

    // The time of a flush that no pitch point has followed yet.
    private double? _flushTime;

    // What comments have said of the next phone.
    private WordNote? _word;
    private Stress? _stress;

    private PhoReader(string name) => _name = name;

    /// <exception cref="InputException">
    /// The text is malformed, too long or has no phones. The message calls it <paramref name="name"/>.
    /// </exception>
    public static PhoneList Parse(string text, string name)
    {
        if (text.Length > PhoneList.MaxCharacters)
        {
            throw PhoneList.TooManyCharacters(name);
        }

        var reader = new PhoReader(name);
        foreach (ReadOnlySpan<char> line in text.AsSpan().TrimStart('\uFEFF').EnumerateLines())
        {
            reader._line++;
            reader.ReadLine(line.Trim());
        }

        return reader._phones.Count > 0
            ? new PhoneList(name, reader._phones, reader._pitch)
            : throw InputException.In(name, "holds no phones; expected lines such as 'aa 120 50 180'");
    }

    private static string WithoutComment(ReadOnlySpan<char> text) => text.ToString().Split(';')[0];

    private InputException Error(string cause) => InputException.At(_name, _line, cause);

    private void ReadLine(ReadOnlySpan<char> line)
    {
        if (line.Length > LongestLine)
        {
            throw Error($"a line is limited to {LongestLine} characters");
        }

        if (line is [';', ';', .. var command])
        {
            ReadCommand(WithoutComment(command));
        }
        else if (line is [';', .. var rest])
        {
            string comment = rest.TrimStart().ToString();
            _word = PhoNotes.ParseWord(comment, Error) ?? _word;
            _stress = PhoNotes.ParseStress(comment, Error) ?? _stress;
        }
        else if (!line.IsEmpty)
        {
            ReadPhone(WithoutComment(line).TrimEnd());
        }
    }

    /// <summary>Reads <c>T=</c> or <c>F=</c>. Anything else after two semicolons is a comment.</summary>
    private void ReadCommand(string command)
    {
        switch (command.Split('=', 2, StringSplitOptions.TrimEntries))
        {
            case ["T", string factor]:
                _timeFactor = ReadNumber(factor, "the factor on time", LeastFactor, MostFactor);
                break;
            case ["F", string factor]:
                _pitchFactor = ReadNumber(factor, "the factor on pitch", LeastFactor, MostFactor);
                break;
        }
    }

    private void ReadPhone(string line)
    {
        if (line == Flush)
        {
            _flushTime = _time;
            return;
        }

        string name = SourceLine.Split(line)[0];
        string numbers = line[name.Length..].TrimStart();
        if (SourceLine.Split(numbers.Replace('(', ' ')) is not [string length, ..])
        {
            throw Error($"expected a phone and its length in milliseconds, as in 'aa 120', found '{name}' alone");
        }

        double milliseconds = _timeFactor * ReadNumber(length, "the length in milliseconds", 0, int.MaxValue);
        ReadPitch(numbers[length.Length..], milliseconds);
        if (_phones.Count >= PhoneList.MaxPhones)
        {
            throw PhoneList.TooManyPhones(_name, _line);
        }

        _time += milliseconds;
        _phones.Add(new ListedPhone(name, _time, _line, _stress, _word));
        _word = null;
        _stress = null;
    }

    private void ReadPitch(string pairs, double milliseconds)
    {
        double previousPercent = 0;
        foreach (string[] pair in SplitPitchValues(pairs).Chunk(2))
        {
            double percent = ReadNumber(pair[0], "a pitch point's place in percent", 0, 100);
            if (percent < previousPercent)
            {
                throw Error("the pitch points are not in order of place");
            }

            if (pair.Length < 2)
            {
                throw Error("a pitch point needs a place in percent and a pitch in hertz");
            }

            AddPoint(new TimedPitch(_time + (milliseconds * (percent / 100)), ReadHertz(pair[1])));
            previousPercent = percent;
        }
    }

    /// <summary>
    /// Splits <c>25 114</c> and <c>(25,114)</c> alike. A comma outside brackets is a decimal sign, and must not pass
    /// for a separator.
    /// </summary>
    private List<string> SplitPitchValues(string pairs)
    {
        string[] parts = pairs.Split('(');
        List<string> values = [.. SourceLine.Split(parts[0])];
        foreach (string part in parts.Skip(1))
        {
            string[] sides = part.Split(')');
            string[] point = SourceLine.Split(sides[0].Replace(',', ' '));
            if (sides.Length != 2 || point.Length != 2)
            {
                throw Error("expected a pitch point in brackets, as in (25,114)");
            }

            values.AddRange(point);
            values.AddRange(SourceLine.Split(sides[1]));
        }

        return values;
    }

    /// <summary>The limits hold for the pitch that results, after the factor.</summary>
    private float ReadHertz(string text)
    {
        string meaning = _pitchFactor == 1 ? "the pitch in hertz" : "the pitch in hertz, with this F=,";
        double written = ReadNumber(text, meaning, LowestHertz / _pitchFactor, HighestHertz / _pitchFactor);
        return (float)(written * _pitchFactor);
    }

    private void AddPoint(TimedPitch point)
    {
        // The contour is level on both sides of a flush.
        if (_flushTime is double time && _pitch.Count > 0)
        {
            _pitch.AddRange(_pitch[^1] with { Time = time }, point with { Time = time });
        }

        _flushTime = null;
        _pitch.Add(point);
    }

    private double ReadNumber(string text, string meaning, double least, double most)
    {
        if (!double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value))
        {
            throw Error($"expected {meaning} as a number such as 62 or 62.5, found '{text}'");
        }

        if (value >= least && value <= most)
        {
            return value;
        }

        string range = string.Create(CultureInfo.InvariantCulture, $"from {least:0.##} to {most:0.##}");
        throw Error($"{meaning} must be {range}, not {text}");
    }
}
