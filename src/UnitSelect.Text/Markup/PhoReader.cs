using System.Globalization;
using UnitSelect.Text.Phones;

namespace UnitSelect.Text.Markup;

/// <summary>Reads MBROLA's .pho: <c>phone milliseconds [percent hertz]...</c> on each line.</summary>
internal sealed class PhoReader
{
    public const int LowestHertz = 30;
    public const int HighestHertz = 1500;

    private const int LongestLine = 10_000;
    private const string Flush = "#";

    private readonly List<ListedPhone> _phones = [];
    private readonly List<TimedPitch> _pitch = [];
    private readonly string _name;
    private int _line;
    private double _time;
    private double _timeFactor = 1;
    private double _pitchFactor = 1;
    private double? _flushTime;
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

    private static string[] Fields(string text) => text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    private InputException Error(string cause) => InputException.At(_name, _line, cause);

    private void ReadLine(ReadOnlySpan<char> line)
    {
        if (line.Length > LongestLine)
        {
            throw Error($"a line is limited to {LongestLine} characters");
        }

        if (line is [';', ';', .. var command])
        {
            ReadCommand(command.ToString().Split(';')[0]);
        }
        else if (line is [';', .. var rest])
        {
            string comment = rest.TrimStart().ToString();
            (_word, _stress) = (
                PhoNotes.ParseWord(comment, Error) ?? _word,
                PhoNotes.ParseStress(comment, Error) ?? _stress
            );
        }
        else if (!line.IsEmpty)
        {
            ReadPhone(line.ToString().Split(';')[0].TrimEnd());
        }
    }

    // Any other line with two semicolons is a comment.
    private void ReadCommand(string command)
    {
        switch (command.Split('=', 2, StringSplitOptions.TrimEntries))
        {
            case ["T", string factor]:
                _timeFactor = Number(factor, "the factor on time", 0.01, 100);
                break;
            case ["F", string factor]:
                _pitchFactor = Number(factor, "the factor on pitch", 0.01, 100);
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

        string name = Fields(line)[0],
            numbers = line[name.Length..];
        if (Fields(numbers.Replace('(', ' ')) is not [string length, ..])
        {
            throw Error($"expected a phone and its length in milliseconds, as in 'aa 120', found '{name}' alone");
        }

        double milliseconds = _timeFactor * Number(length, "the length in milliseconds", 0, int.MaxValue);
        ReadPitch(numbers.TrimStart()[length.Length..], milliseconds);
        _time += milliseconds;
        _phones.Add(
            _phones.Count < PhoneList.MaxPhones
                ? new ListedPhone(name, _time, _line, _stress, _word)
                : throw PhoneList.TooManyPhones(_name, _line)
        );
        (_word, _stress) = (null, null);
    }

    private void ReadPitch(string pairs, double milliseconds)
    {
        // A comma outside brackets is a decimal sign, and must not pass for a separator.
        string[] values =
        [
            .. pairs
                .Split('(')
                .SelectMany(
                    (part, index) =>
                        index == 0 ? Fields(part)
                        : part.Split(')') is [string inside, string after]
                        && Fields(inside.Replace(',', ' ')) is [string percent, string hertz]
                            ? [percent, hertz, .. Fields(after)]
                        : throw Error("expected a pitch point in brackets, as in (25,114)")
                ),
        ];
        double earliest = 0;
        foreach (string[] pair in values.Chunk(2))
        {
            double percent = Number(pair[0], "a pitch point's place in percent", 0, 100);
            earliest = percent >= earliest ? percent : throw Error("the pitch points are not in order of place");
            double hertz =
                pair.Length == 2
                    ? Number(
                        pair[1],
                        _pitchFactor == 1 ? "the pitch in hertz" : "the pitch in hertz, with this F=,",
                        LowestHertz / _pitchFactor,
                        HighestHertz / _pitchFactor
                    )
                    : throw Error("a pitch point needs a place in percent and a pitch in hertz");
            Add(new TimedPitch(_time + (milliseconds * (percent / 100)), (float)(hertz * _pitchFactor)));
        }
    }

    // The contour is level on both sides of a flush.
    private void Add(TimedPitch point)
    {
        if (_flushTime is double time && _pitch.Count > 0)
        {
            _pitch.AddRange(_pitch[^1] with { Time = time }, point with { Time = time });
        }

        _flushTime = null;
        _pitch.Add(point);
    }

    private double Number(string text, string meaning, double least, double most) =>
        !double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            ? throw Error($"expected {meaning} as a number such as 62 or 62.5, found '{text}'")
        : value >= least && value <= most ? value
        : throw Error(
            string.Create(
                CultureInfo.InvariantCulture,
                $"{meaning} must be from {least:0.##} to {most:0.##}, not {text}"
            )
        );
}
