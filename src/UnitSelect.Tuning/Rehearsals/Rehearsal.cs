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

    // For each target, the leaves of units that the search considers.
    private readonly int[][] _lattice;

    /// <param name="inventory">The voice's units.</param>
    /// <param name="recording">Its number in the voice.</param>
    /// <param name="builder">Its predictor must not have seen the recording.</param>
    /// <param name="preselector">Decides which leaves of units the lattice holds.</param>
    public Rehearsal(Inventory inventory, int recording, TargetBuilder builder, Preselector preselector)
    {
        Id = inventory.RecordingName(recording);
        _phones = inventory.RecordingPhones(recording);
        IEnumerable<int> units = Enumerable.Range(2 * _phones.Start.Value, 2 * PhoneCount);
        Originals = [.. units.Where(unit => !inventory.Contexts[unit / 2].IsPause)];
        _targets = new Target[Originals.Length];
        for (int first = 0; first < _targets.Length; first += 2)
        {
            BuildTargets(inventory, Originals[first] / 2, builder, _targets.AsSpan(first, 2));
        }

        OfferWords(inventory.Words);
        DiscountOwnDiphones(inventory);
        _lattice = [.. _targets.Select(target => preselector.LeavesFor(target))];
    }

    public string Id { get; }

    /// <summary>The recording's own unit for each target.</summary>
    public int[] Originals { get; }

    private int PhoneCount => _phones.End.Value - _phones.Start.Value;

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
            int[] leaves = cached ? _lattice[i] : [];
            foreach ((int step, int unit) in search.Advance(_targets[i], next, leaves))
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
        for (int count = renderer.Read(block); count > 0; count = renderer.Read(block))
        {
            samples.AddRange(block.AsSpan(0, count));
        }

        return [.. samples];
    }

    private static void BuildTargets(Inventory inventory, int phone, TargetBuilder builder, Span<Target> halves)
    {
        builder.Build(inventory.Contexts[phone], halves);
        var neighbours = Neighbours.Of(inventory.Contexts, phone);
        halves[0].Neighbours = neighbours;
        halves[1].Neighbours = neighbours;
        halves[1].Ends = inventory.Contexts[phone + 1].IsPause ? Boundary.Phrase : Boundary.None;
    }

    /// <summary>Offers other recordings of the same words as candidates, as synthesis does.</summary>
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

    /// <summary>
    /// Takes this recording's diphones off the targets' counts. A search for whole diphones would otherwise insist on
    /// one that only this recording has.
    /// </summary>
    private void DiscountOwnDiphones(Inventory inventory)
    {
        // A diphone is known here by the number of its second phone.
        (byte, byte) PhonesOf(int diphone) => (inventory.PhoneOf((2 * diphone) - 1), inventory.PhoneOf(2 * diphone));
        bool IsPresent(int unit) => inventory.Contexts[unit / 2].IsPause || inventory.Units[unit].Slot != Unit.NoSlot;
        bool IsWhole(int diphone) => IsPresent((2 * diphone) - 1) && IsPresent(2 * diphone);
        bool IsBetweenSyllables(int diphone) =>
            (UnitTraits.Of(inventory.Contexts[diphone], 0, inventory.Phones) & UnitTraits.BetweenSyllables) != 0;

        IEnumerable<int> diphones = Enumerable.Range(_phones.Start.Value + 1, PhoneCount - 1);
        ILookup<(byte, byte), int> ownDiphones = diphones.Where(IsWhole).ToLookup(PhonesOf);
        for (int i = 0; i < _targets.Length; i++)
        {
            int diphone = (Originals[i] + 1) / 2;
            IEnumerable<int> own = ownDiphones[PhonesOf(diphone)];
            int between = own.Count(IsBetweenSyllables);
            int within = own.Count() - between;
            DiphoneCount all = _targets[i].Diphone;
            _targets[i].Diphone = new DiphoneCount(all.Within - within, all.Between - between);
        }
    }
}
