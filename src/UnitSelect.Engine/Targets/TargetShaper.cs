using UnitSelect.Engine.Units;
using UnitSelect.Text.Structure;

namespace UnitSelect.Engine.Targets;

/// <summary>
/// Applies prosody to an utterance's targets. A plan steers the choice of units. Speed, pitch and markup do not: they
/// change the units that would be chosen anyway, so that the change is exactly the one asked for. Not thread-safe.
/// </summary>
internal sealed class TargetShaper(Utterance utterance)
{
    // The predictor's own spread allows too much for a target that someone has asked for.
    private const float Insistence = 1.5f;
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

    public Pause? PauseAfter(int word) =>
        (utterance.Delivery?.Words[word].Break ?? (_plan?.Pauses[word] * _controls.Stretch)) is float milliseconds
            ? new Pause(milliseconds, word == utterance.Words.Length - 1 && utterance.Delivery is { IsLast: true })
            : null;

    public void Steer(int phone, Span<Target> halves)
    {
        if (_plan is null)
        {
            return;
        }

        float predicted = Milliseconds(halves[0]) + Milliseconds(halves[1]);
        foreach (ref Target target in halves)
        {
            target.WordKey = utterance.Delivery?.Plan is null ? 0 : target.WordKey;
            if (_plan.Milliseconds[phone] > 0)
            {
                target.Mean[UnitFeatures.Duration] +=
                    UnitFeatures.CodesPerDoubling * MathF.Log2(_plan.Milliseconds[phone] / predicted);
            }

            for (int quarter = 0; quarter < 2 && _plan.Pitch.Count > 0; quarter++)
            {
                target.Mean[UnitFeatures.Pitch + quarter] =
                    UnitFeatures.Centre
                    + (
                        UnitFeatures.CodesPerSemitone
                        * _plan.SemitonesAt(phone + (target.Half / 2f) + ((quarter + 0.5f) / 4))
                    );
                target.Precision[UnitFeatures.Pitch + quarter] *= Insistence;
            }
        }
    }

    /// <summary>Call it once the pitch targets are final.</summary>
    public void Shape(int phone, Span<Target> halves)
    {
        PhoneStyle style = StyleOf(phone);
        float before = (StyleOf(phone - 1).Semitones + style.Semitones) / 2,
            after = (style.Semitones + StyleOf(phone + 1).Semitones) / 2;
        float steered = Milliseconds(halves[0]) + Milliseconds(halves[1]);
        float length =
            style.Milliseconds > 0 ? style.Milliseconds
            : _imposes && _plan?.Milliseconds[phone] is not 0 ? steered
            : 0;
        foreach (ref Target target in halves)
        {
            var shape = new Shape
            {
                Stretch = _controls.Stretch * style.Stretch,
                Milliseconds = length * Milliseconds(target) / steered,
                Shift =
                    target.Half == 0
                        ? (_controls.Semitones + before, _controls.Semitones + style.Semitones)
                        : (_controls.Semitones + style.Semitones, _controls.Semitones + after),
                IsSecondHalf = target.Half == 1,
                Widening = style.Range - 1,
                Contour = Contour(phone, target),
                Curve = utterance.Delivery?.Plan is { Pitch.Count: > 0 } given
                    ? Curve.Of(given, phone, target.Half, Milliseconds(target) / steered)
                    : null,
                Decibels =
                    style.Decibels + (target.Half == 1 && _plan?.IsUnreleased[phone] == true ? UnreleasedDecibels : 0),
            };
            target.Shape = shape is { Stretch: 1, Milliseconds: 0, Shift: (0, 0), Widening: 0, Contour: null }
                ? shape with
                {
                    Stretch = 0,
                }
                : shape;
        }
    }

    private static float Milliseconds(in Target target) =>
        UnitFeatures.Milliseconds(target.Mean[UnitFeatures.Duration]);

    private bool? EndsPhrase(int word) => PauseAfter(word) is { } pause ? pause.Milliseconds > 0 : null;

    private PhoneStyle StyleOf(int phone) =>
        utterance.Delivery?.Phones[Math.Clamp(phone, 0, utterance.Phones.Length - 1)] ?? PhoneStyle.Plain;

    private (float, float, float)? Contour(int phone, in Target target)
    {
        if (!_imposes || _plan is { Pitch.Count: 0 })
        {
            return null;
        }

        float place = phone + (target.Half / 2f);
        if (_plan is not null)
        {
            return (
                _plan.SemitonesAt(place),
                _plan.SemitonesAt(place + 0.25f),
                _plan.SemitonesAt(place + 0.5f, isEnd: true)
            );
        }

        // The predictor gives the means of the two quarters.
        float first = (target.Mean[UnitFeatures.Pitch] - UnitFeatures.Centre) / UnitFeatures.CodesPerSemitone;
        float second = (target.Mean[UnitFeatures.Pitch + 1] - UnitFeatures.Centre) / UnitFeatures.CodesPerSemitone;
        return (first - ((second - first) / 2), (first + second) / 2, second + ((second - first) / 2));
    }
}
