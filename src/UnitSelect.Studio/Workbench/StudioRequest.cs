using System.Globalization;
using System.Net;
using UnitSelect.Engine.Weighting;
using UnitSelect.Files;
using UnitSelect.Server.Calls;
using UnitSelect.Server.Http;
using UnitSelect.Server.Settings;
using static UnitSelect.Server.Settings.RefusalException;

namespace UnitSelect.Studio.Workbench;

/// <summary>
/// The text, weights and repairs that the page sent, laid over the server's own options. Each fault is a
/// <see cref="RefusalException"/>.
/// </summary>
internal sealed class StudioRequest(Parameters parameters, SpeechCall call, int serverMaxText)
{
    /// <summary>In UTF-16 code units, markup included.</summary>
    public const int MaxText = 5000;

    public Parameters Parameters => parameters;

    public Voice Voice => call.Synthesizer.Voice;

    /// <summary>
    /// Differs between builds of a voice, which number their units differently; every replica gives the same.
    /// </summary>
    public string Version
    {
        get
        {
            ulong hash = Voice.File.Sections.Aggregate(0UL, (mixed, section) => (31 * mixed) + section.Checksum);
            return hash.ToString("x16", CultureInfo.InvariantCulture);
        }
    }

    public string Required(string name) => parameters[name] ?? throw BadRequest($"{name} is missing");

    /// <summary>A whole number below <paramref name="count"/>.</summary>
    public int Index(string name, int count)
    {
        string text = Required(name);
        if (!int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int index) || index >= count)
        {
            throw BadRequest($"there is no {name} {Quote(text)}");
        }

        return index;
    }

    /// <summary>The unit of the voice that the request names. Each recorded phone has two.</summary>
    public int ReadUnit() => Index("unit", 2 * Voice.Inventory.Contexts.Length);

    /// <summary>For a request that points into an earlier answer.</summary>
    public void RequireSameVoice()
    {
        if (Required("version") != Version)
        {
            throw new RefusalException(HttpStatusCode.Conflict, "the voice was reloaded, so its units have changed");
        }
    }

    public Weights ReadWeights() =>
        Parse(() => WeightsFile.Parse(parameters["weights"] ?? "", "weights", call.Synthesizer.Weights));

    /// <summary>The server's own go through text too, because their warnings would name its file.</summary>
    public Repairs ReadRepairs() =>
        Parse(() => Repairs.Parse(parameters["repairs"] ?? call.Options.Repairs?.ToToml() ?? ""));

    /// <summary>What is null is taken from the request.</summary>
    public Task<Take> SpeakAsync(string? text = null, Repairs? repairs = null)
    {
        text = Accents.Compose(text ?? Required("text"));
        int limit = Math.Min(MaxText, serverMaxText);
        if (text.Length > limit)
        {
            throw new RefusalException(
                HttpStatusCode.RequestEntityTooLarge,
                $"the text is limited to {limit} characters; work on a part of it"
            );
        }

        SynthesisOptions options = call.Options.With(ReadWeights(), repairs ?? ReadRepairs());
        return Take.MakeAsync(call, new Synthesizer(Voice, options), text);
    }

    private static T Parse<T>(Func<T> parse)
    {
        try
        {
            return parse();
        }
        catch (InputException failure)
        {
            throw BadRequest(failure.Message);
        }
    }
}
