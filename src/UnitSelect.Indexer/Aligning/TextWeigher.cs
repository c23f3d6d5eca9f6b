using System.Numerics.Tensors;
using UnitSelect.Text.Phones;

namespace UnitSelect.Indexer.Aligning;

/// <summary>
/// Finds a recording's <see cref="TextEvidence"/>. One Viterbi pass forwards and one backwards give, for each
/// boundary between words and each time, the best score of all that lies before it and of all that lies after it.
/// The best path with one change then joins such a beginning to such an ending. Arrays of scores are indexed by the
/// number of frames that have passed.
/// </summary>
internal sealed class TextWeigher
{
    /// <summary>The distance between its frames, in cepstral frames.</summary>
    public const int Step = 2;

    // Unknown speech scores as the best of all states, less a handicap for each frame. A right word lies about 3
    // below the best, so it keeps its place. An addition must fit much better, or each breath would count as one.
    private const float ReplacementHandicap = 6;
    private const float InsertionHandicap = 9;
    private const int ShortestWordFrames = 5;

    private const float InnerPauseCost = 6;
    private const int InnerPauseFrames = 3;

    // A frame is speech if a pause lies this far below the best state.
    private const float LeastPauseMisfit = 3;

    private readonly AcousticModel _model;
    private readonly float[][] _scores;
    private readonly int _frameCount;

    /// <param name="scores">By state and frame: the log density less that of the frame's best state.</param>
    public TextWeigher(AcousticModel model, float[][] scores)
    {
        _model = model;
        _scores = scores;
        _frameCount = scores[0].Length;
    }

    private enum Direction
    {
        Forwards,
        Backwards,
    }

    /// <param name="words">The pronunciations of each word.</param>
    /// <param name="decoy">Those of an unrelated text.</param>
    public TextEvidence Weigh(IReadOnlyList<byte[][]> words, IReadOnlyList<byte[][]> decoy)
    {
        float[][] before = Boundaries(words, Direction.Forwards);
        float[][] after = Boundaries([.. words.Reverse()], Direction.Backwards);
        Array.Reverse(after);
        float asWritten = before[^1][^1];

        // The gain of a path that leaves the text at one boundary, passes through the states, and rejoins it.
        float Gain(int leaves, State[] states, int rejoins) =>
            BestJoin(Pass(before[leaves], states, Direction.Forwards), after[rejoins]) - asWritten;

        State[] replacement = UnknownSpeech(ReplacementHandicap);
        State[] insertion = UnknownSpeech(InsertionHandicap);
        float asDecoy = Boundaries(decoy, Direction.Forwards)[^1][^1];
        return new TextEvidence(
            SkipGains: [.. Enumerable.Range(0, words.Count).Select(word => Gain(word, [], word + 1))],
            ReplaceGains: [.. Enumerable.Range(0, words.Count).Select(word => Gain(word, replacement, word + 1))],
            InsertGains:
            [
                .. Enumerable.Range(0, words.Count + 1).Select(boundary => Gain(boundary, insertion, boundary)),
            ],
            Lead: (asWritten - asDecoy) / Math.Max(1, SpeechFrames())
        );
    }

    /// <summary>The score of the best path that changes from the beginning to the ending, at any time.</summary>
    private static float BestJoin(float[] beginning, float[] ending)
    {
        float[] sums = new float[beginning.Length];
        TensorPrimitives.Add(beginning, ending, sums);
        return TensorPrimitives.Max(sums);
    }

    /// <summary>Keeps the better score at each time in <paramref name="first"/>, and returns that.</summary>
    private static float[] KeepBetter(float[] first, float[] second)
    {
        TensorPrimitives.Max(first, second, first);
        return first;
    }

    private int SpeechFrames()
    {
        float[] pauseScores = _scores[_model.Layout.StatesOf(PhoneSet.Pause).First];
        return pauseScores.Count(score => score < -LeastPauseMisfit);
    }

    /// <summary>
    /// The scores at each boundary in the order of <paramref name="words"/>, with any pause there included.
    /// </summary>
    private float[][] Boundaries(IReadOnlyList<byte[][]> words, Direction direction)
    {
        float[] start = new float[_frameCount + 1];
        Array.Fill(start, float.NegativeInfinity);
        start[direction == Direction.Forwards ? 0 : _frameCount] = 0;

        List<float[]> boundaries = [AllowPause(start, isInner: false, direction)];
        foreach (byte[][] variants in words)
        {
            float[] said = PassWord(boundaries[^1], variants, direction);
            boundaries.Add(AllowPause(said, isInner: boundaries.Count < words.Count, direction));
        }

        return [.. boundaries];
    }

    /// <summary>The scores after the best of a word's pronunciations. A word without phones changes nothing.</summary>
    private float[] PassWord(float[] entry, byte[][] variants, Direction direction)
    {
        IEnumerable<byte[]> spoken = variants.Where(phones => phones.Length > 0);
        IEnumerable<float[]> exits = spoken.Select(phones => Pass(entry, StatesOf(phones), direction));
        return exits.DefaultIfEmpty(entry).Aggregate(KeepBetter);
    }

    private float[] AllowPause(float[] entry, bool isInner, Direction direction)
    {
        State[] pause = StatesOf([.. Enumerable.Repeat(PhoneSet.Pause, isInner ? InnerPauseFrames : 1)]);
        float[] paused = Pass(entry, pause, direction);
        TensorPrimitives.Subtract(paused, isInner ? InnerPauseCost : 0, paused);
        return KeepBetter(paused, entry);
    }

    /// <summary>The scores after staying in each of the states for at least one frame.</summary>
    private float[] Pass(float[] entry, State[] states, Direction direction)
    {
        bool isForwards = direction == Direction.Forwards;
        int step = isForwards ? 1 : -1;
        float[] scores = [.. entry];
        foreach (State state in isForwards ? states : Enumerable.Reverse(states))
        {
            float inside = float.NegativeInfinity;
            int time = isForwards ? 0 : _frameCount;
            for (int left = _frameCount; left > 0; left--, time += step)
            {
                // The frame between this time and the next has the number of the earlier of the two.
                int frame = Math.Min(time, time + step);
                float entering = scores[time];
                scores[time] = inside + state.LogLeave;
                inside = float.MaxNative(entering, inside + state.LogStay) + state.Scores[frame];
            }

            scores[time] = inside + state.LogLeave;
        }

        return scores;
    }

    private State[] StatesOf(byte[] phones) =>
        [.. phones.SelectMany(phone => _model.Layout.EachStateOf(phone)).Select(StateAt)];

    private State StateAt(int index)
    {
        float stay = (float)_model.StayProbability(index, Step);
        return new State(_scores[index], LogStay: MathF.Log(stay), LogLeave: MathF.Log(1 - stay));
    }

    private State[] UnknownSpeech(float handicap)
    {
        var state = new State([.. Enumerable.Repeat(-handicap, _frameCount)], LogStay: 0, LogLeave: 0);
        return [.. Enumerable.Repeat(state, ShortestWordFrames)];
    }

    private sealed record State(float[] Scores, float LogStay, float LogLeave);
}
