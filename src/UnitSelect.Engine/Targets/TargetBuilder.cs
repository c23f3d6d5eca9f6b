using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using UnitSelect.Engine.Contexts;
using UnitSelect.Engine.Prediction;
using UnitSelect.Engine.Units;
using UnitSelect.Engine.Weighting;
using UnitSelect.Text.Phones;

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

        byte phone = context[ContextField.Phone];
        PhoneSet phones = inventory.Phones;
        for (int half = 0; half < 2; half++)
        {
            ref Target target = ref halves[half];
            target = default;
            target.Phone = phone;
            target.WantedPhone = wanted;
            target.Half = (byte)half;
            target.Class = phones[phone].Class();
            target.Traits = UnitTraits.Of(context, half, phones);
            target.WordKey = context.WordKey;
            target.Diphone =
                half == 0
                    ? inventory.Diphone(context[ContextField.Previous], phone)
                    : inventory.Diphone(phone, context[ContextField.Next]);
            acoustics.Slice(half * UnitFeatures.Count, UnitFeatures.Count).CopyTo(target.Mean);
            precisions.Slice(half * UnitFeatures.Count, UnitFeatures.Count).CopyTo(target.Precision);
            acoustics
                .Slice(PhoneAcoustics.Change + (half * PhoneAcoustics.ChangesPerHalf), PhoneAcoustics.ChangesPerHalf)
                .CopyTo(target.Change);
            target.Mean[UnitFeatures.Flaw] = 0;
            target.Precision[UnitFeatures.Flaw] = 1 / UnitFeatures.UnitFlaw;
        }
    }
}
