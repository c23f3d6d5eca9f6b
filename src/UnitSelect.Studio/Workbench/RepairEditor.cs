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
    public Repairs Pin(int place, int unit)
    {
        if (!take.Search.Allowed(take.Units[place].Target).Contains(unit))
        {
            throw RefusalException.BadRequest("that unit is banned, or is not of this half-phone");
        }

        return Rewrite(UniqueWords(take.WordAt(place)), at => at == place ? unit : PinnedAt(at));
    }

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

        IndexRange words = PinnedWords(take.WordAt(place));
        Repairs freed = Rewrite(words, at => at == place ? Target.Free : PinnedAt(at));
        return FreeInHiddenPins(freed, Spelling(words), Source(place));
    }

    /// <summary>The place is unpinned too, since a pin wins over a ban.</summary>
    public Repairs Ban(int place) => Unpin(place).With(Source(place));

    /// <inheritdoc cref="Ban"/>
    public Repairs BanRecording(int place) => Unpin(place).With(new Excerpt(Source(place).Recording));

    // A pin of some of the words is hidden by the pin of them all, and would bring the unit back once that is gone.
    private static Repairs FreeInHiddenPins(Repairs all, string words, Excerpt unit)
    {
        List<Pin> pins = [];
        foreach (Pin pin in all.Pins)
        {
            bool isHidden = $" {words} ".Contains($" {pin.Words} ", StringComparison.OrdinalIgnoreCase);
            Pin freed = isHidden ? Without(pin, unit) : pin;
            bool hasLostLastUnit = IsEmpty(freed) && !IsEmpty(pin);
            if (!hasLostLastUnit)
            {
                pins.Add(freed);
            }
        }

        return new Repairs(all.Bans, [.. pins]);
    }

    private static Pin Without(Pin pin, Excerpt unit)
    {
        // Where an excerpt is written in its file does not matter.
        bool IsUnit(Excerpt? other) => other is not null && other with { Place = unit.Place } == unit;
        return pin with { Units = [.. pin.Units.Select(other => IsUnit(other) ? null : other)] };
    }

    private static bool IsEmpty(Pin pin) => pin.Stretch is null && pin.Units.All(unit => unit is null);

    private int PinnedAt(int place) => take.Units[place].Target.Pinned;

    private Excerpt Source(int place) => Excerpt.Of(take.Voice, take.Units[place].Unit);

    private Excerpt? ExcerptOf(int unit) => unit == Target.Free ? null : Excerpt.Of(take.Voice, unit);

    private string Spelling(IndexRange words) =>
        string.Join(' ', words.Indexes.Select(word => take.Words[word].Spelling));

    // The words of the pin that has taken this one, or else the word alone.
    private IndexRange PinnedWords(int word) =>
        take.Words[word].Pin is { } placed
            ? new IndexRange(placed.FirstWord, placed.FirstWord + placed.WordCount)
            : new IndexRange(word, word + 1);

    // A pin applies wherever its words are spoken, so it takes in neighbours until they are spoken once. Pins cannot
    // overlap, so a neighbour's pin is taken in whole.
    private IndexRange UniqueWords(int word)
    {
        IndexRange words = PinnedWords(word);
        while (IsRepeated(words))
        {
            if (words.End < take.Words.Count && !take.Words[words.End].OpensSentence)
            {
                words = words with { End = PinnedWords(words.End).End };
            }
            else if (!take.Words[words.Start].OpensSentence)
            {
                words = words with { Start = PinnedWords(words.Start - 1).Start };
            }
            else
            {
                break;
            }
        }

        return words;
    }

    private bool IsRepeated(IndexRange words)
    {
        IEnumerable<int> starts = Enumerable.Range(0, take.Words.Count - words.Count + 1);
        return starts.Any(start => start != words.Start && IsSpokenAt(words, start));
    }

    // Whether the same words follow each other from there on, within one sentence.
    private bool IsSpokenAt(IndexRange words, int start)
    {
        for (int i = 0; i < words.Count; i++)
        {
            TakeWord other = take.Words[start + i];
            bool crossesSentences = i > 0 && other.OpensSentence;
            if (crossesSentences || other.Spelling != take.Words[words.Start + i].Spelling)
            {
                return false;
            }
        }

        return true;
    }

    // Replaces the pin of exactly these words. Shorter ones stay, for other texts.
    private Repairs Rewrite(IndexRange words, Func<int, int> unitAt)
    {
        var places = new IndexRange(take.Words[words.Start].Places.Start, take.Words[words.End - 1].Places.End);
        var pin = new Pin(Spelling(words), null, [.. places.Indexes.Select(unitAt).Select(ExcerptOf)]);
        Repairs rest = repairs;
        if (take.Words[words.Start].Pin is { } old && PinnedWords(words.Start) == words)
        {
            rest = repairs.WithoutPin(old.Pin.Words);
        }

        return IsEmpty(pin) ? rest : rest.With(pin);
    }
}
