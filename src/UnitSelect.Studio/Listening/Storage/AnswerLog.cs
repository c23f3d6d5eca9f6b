using System.Text.Json;
using UnitSelect.Engine.Output;

namespace UnitSelect.Studio.Listening.Storage;

/// <summary>
/// A test's listeners, as its journal has them: a line with the steps of each who joins, and a line for each answer.
/// </summary>
internal sealed class AnswerLog
{
    private readonly OrderedDictionary<string, Listener> _listeners = new(StringComparer.OrdinalIgnoreCase);
    private readonly Journal _journal;

    /// <exception cref="InputException">A line is damaged.</exception>
    public AnswerLog(Journal journal, ListeningTest test)
    {
        _journal = journal;
        journal.Read(FormatVersion.Check, entry => Replay(entry, test));
    }

    /// <summary>In the order in which they joined.</summary>
    public IReadOnlyList<Listener> Listeners => _listeners.Values;

    public static void WriteEmpty(Stream stream) => Journal.WriteLine(stream, FormatVersion.Write);

    /// <summary>By name, in any case.</summary>
    public Listener? Find(string name) => _listeners.GetValueOrDefault(name);

    public Listener Join(string name, int[][] steps)
    {
        var listener = new Listener(name, steps);
        _listeners.Add(name, listener);
        _journal.Add(json =>
        {
            json.WriteString("listener", name);
            json.WriteList("steps", steps, samples =>
            {
                json.WriteStartArray();
                Array.ForEach(samples, json.WriteNumberValue);
                json.WriteEndArray();
            });
        });
        return listener;
    }

    /// <summary>It must answer the listener's next step.</summary>
    public void Add(Listener listener, Answer answer)
    {
        listener.Answers.Add(answer);
        _journal.Add(json =>
        {
            json.WriteString("listener", listener.Name);
            answer.Write(json);
        });
    }

    private static int[][] ReadSteps(JsonElement entry, ListeningTest test)
    {
        int[][] steps = entry.List("steps", 1, TestLimits.Steps, step =>
            step.Items("samples in a step", 1, 2, sample => sample.Whole("a sample", 0, test.SampleCount - 1))
        );
        int[] rated = [.. steps.Where(Listener.IsRating).Select(samples => samples[0])];
        if (rated.Distinct().Count() < rated.Length)
        {
            throw new InvalidDataException("a sample is to be rated twice");
        }

        return steps;
    }

    private void Replay(JsonElement entry, ListeningTest test)
    {
        string name = entry.Text("listener");
        if (Find(name) is not { } listener)
        {
            _listeners.Add(name, new Listener(name, ReadSteps(entry, test)));
            return;
        }

        var answer = Answer.Read(entry, listener, entry.Member("time").GetDateTimeOffset());
        if (answer.Step < listener.NextStep)
        {
            throw new InvalidDataException($"step {answer.Step} is answered twice");
        }

        listener.Answers.Add(answer);
    }
}
