using UnitSelect.Engine.Contexts;
using UnitSelect.Engine.Rendering;
using UnitSelect.Engine.Search;
using UnitSelect.Engine.Targets;
using UnitSelect.Engine.Units;
using UnitSelect.Engine.Words;

namespace UnitSelect.Tuning.Rehearsals;

/// <summary>
/// One of a voice's recordings, to be spoken again from the others. Its targets and candidate lattice are worked out
/// once. Immutable.
/// </summary>
internal sealed class Rehearsal
{
    private readonly Range _phones;
    private readonly Target[] _targets;
    private readonly int[][] _lattice;

    /// <param name="inventory">The voice's units.</param>
    /// <param name="recording">Its number in the voice.</param>
    /// <param name="builder">With a predictor that has not seen the recording.</param>
    /// <param name="preselector">Decides which leaves of units the lattice holds.</param>
    public Rehearsal(Inventory inventory, int recording, TargetBuilder builder, Preselector preselector)
    {
        Id = inventory.RecordingName(recording);
        _phones = inventory.RecordingPhones(recording);
        Originals =
        [
            .. Enumerable
                .Range(2 * _phones.Start.Value, 2 * (_phones.End.Value - _phones.Start.Value))
                .Where(unit => !inventory.Contexts[unit / 2].IsPause),
        ];
        _targets = new Target[Originals.Length];
        for (int i = 0; i < _targets.Length; i += 2)
        {
            builder.Build(inventory.Contexts[Originals[i] / 2], _targets.AsSpan(i, 2));
            _targets[i].Neighbours = _targets[i + 1].Neighbours = Neighbours.Of(inventory.Contexts, Originals[i] / 2);
            _targets[i + 1].Ends = inventory.Contexts[(Originals[i] / 2) + 1].IsPause ? Boundary.Phrase : Boundary.None;
        }

        OfferWords(inventory.Words);
        DiscountOwnDiphones(inventory);
        _lattice = [.. _targets.Select(target => preselector.LeavesFor(target))];
    }

    public string Id { get; }

    /// <summary>The recording's own unit for each target.</summary>
    public int[] Originals { get; }

    public bool StartsPhrase(int target) => target == 0 || _targets[target - 1].EndsPhrase;

    /// <summary>
    /// A unit for each target. The cached lattice suits only a search with the preselector's settings.
    /// </summary>
    public int[] Choose(UnitSearch search, bool cached)
    {
        int[] chosen = new int[_targets.Length];
        search.Reset();
        search.LeaveOut(_phones);
        for (int i = 0; i < _targets.Length; i++)
        {
            ref readonly Target next = ref _targets[(i + 1) % _targets.Length];
            foreach ((int step, int unit) in search.Advance(_targets[i], next, cached ? _lattice[i] : []))
            {
                chosen[step] = unit;
            }
        }

        return chosen;
    }

    public short[] Render(Voice voice, Weights weights, int[] units)
    {
        var renderer = new Renderer(voice, weights);
        for (int i = 0; i < units.Length; i++)
        {
            renderer.Add(units[i], _targets[i]);
        }

        List<short> samples = [];
        short[] block = new short[voice.SampleRate];
        while (renderer.Read(block) is > 0 and int count)
        {
            samples.AddRange(block.AsSpan(0, count));
        }

        return [.. samples];
    }

    // Other recordings of its words are offered as they are in synthesis.
    private void OfferWords(WordTable table)
    {
        var habits = new SpeakerHabits(table) { LeftOut = _phones };
        Span<int> firstPhones = stackalloc int[Target.MostWordUnits];
        for (int instance = 0; instance < table.Words.Length; instance++)
        {
            RecordedWord word = table.Words[instance];
            if (word.LiesIn(_phones) && word.Key != RecordedWord.NoKey)
            {
                int count = habits.BestInstances(WordQuery.Of(table, instance), word.Variant, word.Place, firstPhones);
                int first = Array.IndexOf(Originals, 2 * word.FirstPhone);
                for (int offset = 0; offset < word.PhoneCount; offset++)
                {
                    Span<Target> halves = _targets.AsSpan(first + (2 * offset), 2);
                    Target.OfferWords(firstPhones[..count], offset, word.PhoneCount, halves);
                }
            }
        }
    }

    // A search for whole diphones would otherwise insist on one that only this recording has.
    private void DiscountOwnDiphones(Inventory inventory)
    {
        bool IsPresent(int unit) => inventory.Contexts[unit / 2].IsPause || inventory.Units[unit].Slot != Unit.NoSlot;
        (byte, byte) Name(int second) => (inventory.PhoneOf((2 * second) - 1), inventory.PhoneOf(2 * second));
        ILookup<(byte, byte), bool> isBetween = Enumerable
            .Range(_phones.Start.Value + 1, _phones.End.Value - _phones.Start.Value - 1)
            .Where(second => IsPresent((2 * second) - 1) && IsPresent(2 * second))
            .ToLookup(Name, second =>
                (UnitTraits.Of(inventory.Contexts[second], 0, inventory.Phones) & UnitTraits.BetweenSyllables) != 0
            );
        for (int i = 0; i < _targets.Length; i++)
        {
            (DiphoneCount all, IEnumerable<bool> own) = (_targets[i].Diphone, isBetween[Name((Originals[i] + 1) / 2)]);
            _targets[i].Diphone = new DiphoneCount(
                all.Within - own.Count(between => !between),
                all.Between - own.Count(between => between)
            );
        }
    }
}
