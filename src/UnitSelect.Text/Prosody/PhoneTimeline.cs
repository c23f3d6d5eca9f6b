namespace UnitSelect.Text.Prosody;

/// <summary>
/// Converts between the places of a plan and milliseconds of speech, which leave out pauses. Immutable.
/// </summary>
internal sealed class PhoneTimeline
{
    // When each phone starts, and then when the last one ends.
    private readonly float[] _starts;

    /// <param name="milliseconds">The length of each phone, more than 0.</param>
    public PhoneTimeline(ReadOnlySpan<float> milliseconds)
    {
        _starts = new float[milliseconds.Length + 1];
        for (int phone = 0; phone < milliseconds.Length; phone++)
        {
            _starts[phone + 1] = _starts[phone] + milliseconds[phone];
        }
    }

    private int LastPhone => _starts.Length - 2;

    public float TimeAt(float place)
    {
        int phone = Math.Clamp((int)place, 0, LastPhone);
        return float.Lerp(_starts[phone], _starts[phone + 1], place - phone);
    }

    /// <summary>A time outside the utterance gives its nearer end.</summary>
    public float PlaceAt(float time)
    {
        int found = Array.BinarySearch(_starts, time);
        int lastStarted = found < 0 ? ~found - 1 : found;
        int phone = Math.Clamp(lastStarted, 0, LastPhone);
        float share = (time - _starts[phone]) / (_starts[phone + 1] - _starts[phone]);
        return phone + Math.Clamp(share, 0, 1);
    }
}
