namespace UnitSelect.Text.Phones;

internal static class IpaParser
{
    public static Segment[] ParseIpa(this Phonology phonology, string ipa, Func<string, InputException> error)
    {
        PhoneSet phones = phonology.Phones;
        byte[] usable = [.. Enumerable.Range(1, phones.Count - 1).Select(id => (byte)id)];
        List<Segment> segments = [];
        Stress stress = Stress.None;
        for (int at = 0; at < ipa.Length;)
        {
            byte id = usable.Where(id => ipa.AsSpan(at).StartsWith(phones[id].Ipa)).OrderByDescending(id => phones[id].Ipa.Length).FirstOrDefault();
            stress = ipa[at] == 'ˈ' ? Stress.Primary : stress;
            at += Math.Max(1, phones[id].Ipa.Length);
            if (id > 0)
            {
                segments.Add(new Segment(id, phones[id].Is(PhoneFeatures.Vowel) ? stress : Stress.None));
                stress = phones[id].Is(PhoneFeatures.Vowel) ? Stress.None : stress;
            }
        }

        return segments.Count > 0 ? [.. segments] : throw error("no phones");
    }
}
