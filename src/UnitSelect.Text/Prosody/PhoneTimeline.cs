namespace UnitSelect.Text.Prosody;

/// <summary>
/// Converts between the places of a plan and milliseconds of speech, which leave out pauses. Immutable.
/// </summary>
internal sealed class PhoneTimeline
{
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

    public float TimeAt(float place)
    {
        int phone = Math.Clamp((int)place, 0, _starts.Length - 2);
        return float.Lerp(_starts[phone], _starts[phone + 1], place - phone);
    }

    /// <summary>A time outside the utterance gives its nearer end.</summary>
    public float PlaceAt(float time)
    {
        int found = Array.BinarySearch(_starts, time);
        int phone = Math.Clamp(found < 0 ? ~found - 1 : found, 0, _starts.Length - 2);
        return phone + Math.Clamp((time - _starts[phone]) / (_starts[phone + 1] - _starts[phone]), 0, 1);
    }
}
