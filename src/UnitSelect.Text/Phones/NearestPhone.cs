namespace UnitSelect.Text.Phones;

/// <summary>The phone that a search chose, and how far it is from what was wanted.</summary>
internal readonly record struct PhoneMatch<T>(T Phone, float Distance);

/// <summary>
/// Finds the phone that best stands for one that is not at hand. <see cref="PhoneDistance"/> holds the measures, and
/// says why there are several.
/// </summary>
internal static class NearestPhone
{
    /// <summary>
    /// The candidate at the least distance, and the first of equals. Null if none is at a finite distance.
    /// </summary>
    public static PhoneMatch<T>? Among<T>(T[] candidates, Func<T, float> distanceTo)
    {
        PhoneMatch<T>? nearest = null;
        float least = float.PositiveInfinity;
        foreach (T candidate in candidates)
        {
            float distance = distanceTo(candidate);
            if (distance < least)
            {
                least = distance;
                nearest = new PhoneMatch<T>(candidate, distance);
            }
        }

        return nearest;
    }

    /// <summary>
    /// The candidate with the same name, or else the one that differs in the fewest features. Null if there are none.
    /// </summary>
    /// <param name="wanted">A phone of any set.</param>
    /// <param name="phones">The set to choose from.</param>
    /// <param name="candidates">The ids of its phones that may be chosen.</param>
    public static byte? ByFeatures(Phone wanted, PhoneSet phones, byte[] candidates)
    {
        if (phones.TryFind(wanted.Name, out byte namesake) && candidates.Contains(namesake))
        {
            return namesake;
        }

        return Among(candidates, id => PhoneDistance.OfFeatures(wanted.Features, phones[id].Features))?.Phone;
    }

    /// <summary>
    /// The candidate whose name is this IPA, or else the one whose own IPA is most like it. Null if there are none.
    /// </summary>
    public static Phone? ByTranscription(string ipa, Phone[] candidates)
    {
        if (Array.Find(candidates, phone => phone.Name == ipa) is { } namesake)
        {
            return namesake;
        }

        IpaSound[] wanted = IpaPhone.SoundsOf(ipa);
        return Among(candidates, phone => PhoneDistance.OfTranscriptions(wanted, IpaPhone.SoundsOf(phone.Ipa)))?.Phone;
    }
}
