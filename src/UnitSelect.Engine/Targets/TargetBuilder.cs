using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using UnitSelect.Engine.Contexts;
using UnitSelect.Engine.Prediction;
using UnitSelect.Engine.Units;

namespace UnitSelect.Engine.Targets;

/// <summary>Turns a phone's context into its two targets. Immutable.</summary>
internal sealed class TargetBuilder(Inventory inventory, Predictor predictor)
{
    [SkipLocalsInit]
    public void Build(PhoneContext context, Span<Target> halves)
    {
        byte wanted = context[ContextField.Phone];
        for (ContextField field = ContextField.Phone; PhoneContext.HoldsPhone(field); field++)
        {
            context[field] = inventory.Substitute(context[field]);
        }

        Span<float> acoustics = stackalloc float[PhoneAcoustics.Length];
        predictor.Predict(context, acoustics);
        Span<float> precisions = acoustics.Slice(PhoneAcoustics.Values, 2 * UnitFeatures.Count);
        TensorPrimitives.Exp(precisions, precisions);

        for (int half = 0; half < 2; half++)
        {
            ref Target target = ref halves[half];
            target = default;
            target.WantedPhone = wanted;
            target.Half = (byte)half;
            SetContext(ref target, context);
            SetPrediction(ref target, acoustics, precisions);
        }
    }

    private static void SetPrediction(ref Target target, ReadOnlySpan<float> acoustics, ReadOnlySpan<float> precisions)
    {
        int firstFeature = target.Half * UnitFeatures.Count;
        int firstChange = PhoneAcoustics.Change + (target.Half * PhoneAcoustics.ChangesPerHalf);
        acoustics.Slice(firstFeature, UnitFeatures.Count).CopyTo(target.Mean);
        precisions.Slice(firstFeature, UnitFeatures.Count).CopyTo(target.Precision);
        acoustics.Slice(firstChange, PhoneAcoustics.ChangesPerHalf).CopyTo(target.Change);

        // Flaws are not predicted: none is wanted.
        target.Mean[UnitFeatures.Flaw] = 0;
        target.Precision[UnitFeatures.Flaw] = 1 / UnitFeatures.UnitFlaw;
    }

    private void SetContext(ref Target target, in PhoneContext context)
    {
        byte phone = context[ContextField.Phone];
        target.Phone = phone;
        target.Class = inventory.Phones[phone].Class();
        target.Traits = UnitTraits.Of(context, target.Half, inventory.Phones);
        target.WordKey = context.WordKey;
        target.Diphone =
            target.Half == 0
                ? inventory.Diphone(context[ContextField.Previous], phone)
                : inventory.Diphone(phone, context[ContextField.Next]);
    }
}
