using UnitSelect.Engine.Units;
using UnitSelect.Text.Structure;

namespace UnitSelect.Engine.Targets;

/// <summary>
/// Applies prosody to an utterance's targets. A plan steers the choice of units. Speed, pitch and markup do not: they
/// change the units that would be chosen anyway, so that the change is exactly the one asked for. Not thread-safe.
/// </summary>
internal sealed class TargetShaper(Utterance utterance)
{
    // A factor on the precision of a planned pitch. The predictor's own spread allows too much for what was asked for.
    private const float PlannedPitchPrecision = 1.5f;

    // The gain on the burst of a plosive that is not to be released.
    private const float UnreleasedDecibels = -24;

    private ProsodyControls _controls = ProsodyControls.Plain;
    private ProsodyPlan? _plan;
    private bool _imposes;

    /// <summary>Whether the utterance has anything to apply.</summary>
    public bool IsActive { get; private set; }

    /// <summary>Whether lengths or pitch have been laid down for the utterance's phones.</summary>
    public bool HasPlan => _plan is not null;

    /// <summary>Whether a planned contour rules out a question's usual rise: it is imposed, or it ends low.</summary>
    public bool OverridesQuestionRise => _plan is { Pitch: [.., var last] } && (_imposes || last.Semitones <= 0);

    /// <summary>Plans the utterance, and moves the ends of its phrases to where the pauses are.</summary>
    public void Begin(ProsodyControls controls)
    {
        _controls = controls;
        IsActive = controls != ProsodyControls.Plain || utterance.Delivery is not null;
        _plan = utterance.Delivery?.Plan ?? controls.Rules?.Plan(utterance);
        _imposes = controls.Imposes || utterance.Delivery?.Plan is not null;
        if (_plan is not null || utterance.Delivery is not null)
        {
            utterance.Rephrase(EndsPhrase);
        }
    }

    /// <summary>The pause that markup or the plan asks for; null if neither does.</summary>
    public Pause? PauseAfter(int word)
    {
        float? planned = _plan?.Pauses[word] * _controls.Stretch;
        if ((utterance.Delivery?.Words[word].Break ?? planned) is not float milliseconds)
        {
            return null;
        }

        bool endsAudio = word == utterance.Words.Length - 1 && utterance.Delivery is { IsLast: true };
        return new Pause(milliseconds, endsAudio);
    }

    /// <summary>Moves the wanted length and pitch of a phone to those of the plan, if there is one.</summary>
    public void Steer(int phone, Span<Target> halves)
    {
        if (_plan is null)
        {
            return;
        }

        float predicted = Milliseconds(halves[0]) + Milliseconds(halves[1]);
        foreach (ref Target target in halves)
        {
            // A unit from the same words is excused some of its distance from the target, which would defeat the rules.
            if (utterance.Delivery?.Plan is null)
            {
                target.WordKey = 0;
            }

            if (_plan.Milliseconds[phone] > 0)
            {
                float doublings = MathF.Log2(_plan.Milliseconds[phone] / predicted);
                target.Mean[UnitFeatures.Duration] += UnitFeatures.CodesPerDoubling * doublings;
            }

            if (_plan.Pitch.Count > 0)
            {
                SteerPitch(_plan, phone, ref target);
            }
        }
    }

    /// <summary>Sets what is forced onto the audio of a phone. Call it once the pitch targets are final.</summary>
    public void Shape(int phone, Span<Target> halves)
    {
        PhoneStyle style = StyleOf(phone);
        float steered = Milliseconds(halves[0]) + Milliseconds(halves[1]);
        float length = ImposedLength(phone, style, steered);
        foreach (ref Target target in halves)
        {
            bool isUnreleased = target.Half == 1 && _plan?.IsUnreleased[phone] == true;
            target.Shape = new Shape
            {
                Stretch = _controls.Stretch * style.Stretch,
                Milliseconds = length * Milliseconds(target) / steered,
                Shift = ShiftOf(phone, target.Half),
                IsSecondHalf = target.Half == 1,
                Widening = style.Range - 1,
                Contour = ContourOf(phone, target),
                Curve = CurveOf(phone, target.Half, share: Milliseconds(target) / steered),
                Decibels = style.Decibels + (isUnreleased ? UnreleasedDecibels : 0),
            };

            // A half-phone whose timing and pitch stay as they are need not be resampled.
            if (target.Shape is { Stretch: 1, Milliseconds: 0, Shift: (0, 0), Widening: 0, Contour: null })
            {
                target.Shape.Stretch = 0;
            }
        }
    }

    // Each half-phone has a pitch target for the middle of each of its two quarters of the phone.
    private static void SteerPitch(ProsodyPlan plan, int phone, ref Target target)
    {
        for (int quarter = 0; quarter < 2; quarter++)
        {
            float semitones = plan.SemitonesAt(phone + (target.Half / 2f) + ((quarter + 0.5f) / 4));
            target.Mean[UnitFeatures.Pitch + quarter] =
                UnitFeatures.Centre + (UnitFeatures.CodesPerSemitone * semitones);
            target.Precision[UnitFeatures.Pitch + quarter] *= PlannedPitchPrecision;
        }
    }

    private static float Semitones(in Target target, int quarter) =>
        (target.Mean[UnitFeatures.Pitch + quarter] - UnitFeatures.Centre) / UnitFeatures.CodesPerSemitone;

    private static float Milliseconds(in Target target) =>
        UnitFeatures.Milliseconds(target.Mean[UnitFeatures.Duration]);

    private bool? EndsPhrase(int word) => PauseAfter(word) is { } pause ? pause.Milliseconds > 0 : null;

    private PhoneStyle StyleOf(int phone) =>
        utterance.Delivery?.Phones[Math.Clamp(phone, 0, utterance.Phones.Length - 1)] ?? PhoneStyle.Plain;

    // In milliseconds, or 0 to keep the units' own.
    private float ImposedLength(int phone, PhoneStyle style, float steered)
    {
        if (style.Milliseconds > 0)
        {
            return style.Milliseconds;
        }

        bool isLeftOpenByPlan = _plan?.Milliseconds[phone] is 0;
        return _imposes && !isLeftOpenByPlan ? steered : 0;
    }

    // The shift is a phone's own at its middle, and half way to its neighbour's at each edge.
    private (float Start, float End) ShiftOf(int phone, int half)
    {
        float own = StyleOf(phone).Semitones;
        float neighbour = StyleOf(half == 0 ? phone - 1 : phone + 1).Semitones;
        float atMiddle = _controls.Semitones + own;
        float atEdge = _controls.Semitones + ((own + neighbour) / 2);
        return half == 0 ? (atEdge, atMiddle) : (atMiddle, atEdge);
    }

    private Curve? CurveOf(int phone, int half, float share) =>
        utterance.Delivery?.Plan is { Pitch.Count: > 0 } given ? Curve.Of(given, phone, half, share) : null;

    private (float Start, float Middle, float End)? ContourOf(int phone, in Target target)
    {
        if (!_imposes || _plan is { Pitch.Count: 0 })
        {
            return null;
        }

        if (_plan is not null)
        {
            float start = phone + (target.Half / 2f);
            return (
                _plan.SemitonesAt(start),
                _plan.SemitonesAt(start + 0.25f),
                _plan.SemitonesAt(start + 0.5f, isEnd: true)
            );
        }

        // The predictor gives the means of the two quarters, so the contour is the straight line through them.
        float first = Semitones(target, quarter: 0);
        float second = Semitones(target, quarter: 1);
        float halfStep = (second - first) / 2;
        return (first - halfStep, (first + second) / 2, second + halfStep);
    }
}
