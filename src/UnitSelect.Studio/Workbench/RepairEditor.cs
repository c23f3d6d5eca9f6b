using UnitSelect.Engine.Repairing;
using UnitSelect.Engine.Targets;
using UnitSelect.Server.Settings;

namespace UnitSelect.Studio.Workbench;

/// <summary>
/// Turns a wish about one place of a take into repairs. <paramref name="repairs"/> are those that the take was made
/// with.
/// </summary>
internal sealed class RepairEditor(Take take, Repairs repairs)
{
    /// <summary>Demands a unit there: the chosen one or a rival.</summary>
    /// <exception cref="RefusalException">The unit is banned, or of another half-phone.</exception>
    public Repairs Pin(int place, int unit) =>
        take.Search.Allowed(take.Units[place].Target).Contains(unit)
            ? Rewrite(UniqueWords(take.WordAt(place)), at => at == place ? unit : PinnedAt(at))
            : throw RefusalException.BadRequest("that unit is banned, or is not of this half-phone");

    /// <summary>Keeps every unit of the word that holds the place.</summary>
    public Repairs PinWord(int place)
    {
        int word = take.WordAt(place);
        return Rewrite(UniqueWords(word), at => take.WordAt(at) == word ? take.Units[at].Unit : PinnedAt(at));
    }

    public Repairs Unpin(int place)
    {
        if (PinnedAt(place) == Target.Free)
        {
            return repairs;
        }

        (int Start, int End) words = PinnedWords(take.WordAt(place));
        Repairs freed = Rewrite(words, at => at == place ? Target.Free : PinnedAt(at));

        // A shorter pin that this one hides would bring the unit back once this one is gone.
        Excerpt unit = Source(place);
        Pin Free(Pin pin) =>
            $" {Spelling(words)} ".Contains($" {pin.Words} ", StringComparison.OrdinalIgnoreCase)
                ? pin with
                {
                    Units =
                    [
                        .. pin.Units.Select(other =>
                            other is not null && other with { Place = unit.Place } == unit ? null : other
                        ),
                    ],
                }
                : pin;
        return new Repairs(
            freed.Bans,
            [.. freed.Pins.Select(Free).Where((pin, index) => !IsEmpty(pin) || IsEmpty(freed.Pins[index]))]
        );
    }

    /// <summary>The place is unpinned too, since a pin wins over a ban.</summary>
    public Repairs Ban(int place) => Unpin(place).With(Source(place));

    /// <inheritdoc cref="Ban"/>
    public Repairs BanRecording(int place) => Unpin(place).With(new Excerpt(Source(place).Recording));

    private static bool IsEmpty(Pin pin) => pin.Stretch is null && pin.Units.All(unit => unit is null);

    private int PinnedAt(int place) => take.Units[place].Target.Pinned;

    private Excerpt Source(int place) => Excerpt.Of(take.Voice, take.Units[place].Unit);

    private IEnumerable<TakeWord> Words((int Start, int End) words) => take.Words.Take(words.Start..words.End);

    private string Spelling((int Start, int End) words) => string.Join(' ', Words(words).Select(word => word.Spelling));

    // Those of the pin that has taken the word, or else the word alone.
    private (int Start, int End) PinnedWords(int word) =>
        take.Words[word].Pin is { } placed ? (placed.FirstWord, placed.FirstWord + placed.WordCount) : (word, word + 1);

    // A pin applies wherever its words are spoken, so it takes in neighbours until they are spoken once. Pins cannot
    // overlap, so a neighbour's pin is taken in whole.
    private (int Start, int End) UniqueWords(int word)
    {
        (int start, int end) = PinnedWords(word);
        while (IsRepeated(start, end))
        {
            if (end < take.Words.Count && !take.Words[end].OpensSentence)
            {
                end = PinnedWords(end).End;
            }
            else if (!take.Words[start].OpensSentence)
            {
                start = PinnedWords(start - 1).Start;
            }
            else
            {
                break;
            }
        }

        return (start, end);
    }

    private bool IsRepeated(int start, int end) =>
        Enumerable
            .Range(0, take.Words.Count - (end - start) + 1)
            .Any(other =>
                other != start
                && Enumerable
                    .Range(0, end - start)
                    .All(i =>
                        take.Words[other + i].Spelling == take.Words[start + i].Spelling
                        && (i == 0 || !take.Words[other + i].OpensSentence)
                    )
            );

    // Replaces the pin of exactly these words. Shorter ones stay, for other texts.
    private Repairs Rewrite((int Start, int End) words, Func<int, int> unitAt)
    {
        (int first, int end) = (take.Words[words.Start].Places.Start, take.Words[words.End - 1].Places.End);
        var pin = new Pin(
            Spelling(words),
            null,
            [
                .. Enumerable
                    .Range(first, end - first)
                    .Select(unitAt)
                    .Select(unit => unit == Target.Free ? null : Excerpt.Of(take.Voice, unit)),
            ]
        );
        Repairs rest =
            take.Words[words.Start].Pin is { } old && PinnedWords(words.Start) == words
                ? repairs.WithoutPin(old.Pin.Words)
                : repairs;
        return IsEmpty(pin) ? rest : rest.With(pin);
    }
}
