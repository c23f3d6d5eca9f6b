using UnitSelect.Text.Packs;
using UnitSelect.Text.Phones;

namespace UnitSelect.Text.Markup;

/// <summary>Reads a list of phones in English SAMPA, as MBROLA's voices us1, us2, us3 and en1 take it.</summary>
internal static class PhoneListSampa
{
    // Each name, a space, and its sounds in General American with a full stop between two.
    private const string Table =
        "p p,p_h p,t t,t_h t,4 t,? t,k k,k_h k,x k,b b,d d,g ɡ,tS tʃ,dZ dʒ,"
        + @"f f,v v,T θ,D ð,s s,z z,S ʃ,Z ʒ,h h,m m,n n,N ŋ,l l,5 l,r ɹ,r\ ɹ,w w,W w,j j,"
        + "l= ə.l,m= ə.m,n= ə.n,N= ə.ŋ,=l ə.l,=m ə.m,=n ə.n,"
        + "i i,i: i,I ɪ,e ɛ,E ɛ,{ æ,a æ,A ɑ,A: ɑ,Q ɑ,O ɔ,O: ɔ,Or ɔ,U ʊ,u u,u: u,V ʌ,@ ə,"
        + "r= ɚ,3 ɚ,3: ɚ,3` ɚ,@` ɚ,"
        + "eI eɪ,EI eɪ,aI aɪ,AI aɪ,OI ɔɪ,@U oʊ,oU oʊ,aU aʊ,AU aʊ,"
        + "I@ ɪ.ɹ,e@ ɛ.ɹ,E@ ɛ.ɹ,U@ ʊ.ɹ,O@ ɔ.ɹ";

    // The one sound in the table that American English lacks.
    private const string VelarFricative = "x";

    private static readonly Dictionary<string, string[]> Sounds = Table
        .Split(',')
        .Select(entry => entry.Split(' '))
        .ToDictionary(entry => entry[0], entry => entry[1].Split('.'));

    /// <summary>
    /// Decides for the whole list, because S, T, D, N, Z and V are also the pack's names in upper case. A list that
    /// mixes the two alphabets goes by the commoner one, so that its error names the odd phone.
    /// </summary>
    public static bool IsUsedBy(PhoneList list, LanguagePack pack)
    {
        string[] names = [.. list.Phones.Select(phone => phone.Name).Distinct().Where(name => !IsPause(name, pack))];
        bool hasOtherNames = names.Any(name => Sounds.ContainsKey(name) && !pack.Phones.TryFind(name, out _));
        if (!hasOtherNames || !GeneralAmerican.Matches(pack.Phones))
        {
            return false;
        }

        int onlyOwn = names.Count(name => !Sounds.ContainsKey(name) && pack.TryParsePhone(name, out _));
        int onlySampa = names.Count(name => Sounds.ContainsKey(name) && !pack.TryParsePhone(name, out _));
        return onlyOwn == 0 || onlySampa > onlyOwn;
    }

    /// <summary>The list in the pack's own names. Two phones that stand for one share its time equally.</summary>
    /// <exception cref="InputException">A name is not English SAMPA.</exception>
    public static PhoneList Translate(PhoneList list, LanguagePack pack)
    {
        Dictionary<string, string> names = pack
            .Phones.Speech.DistinctBy(phone => phone.Ipa)
            .ToDictionary(phone => phone.Ipa, phone => phone.Name);
        List<ListedPhone> phones = [];
        foreach ((int index, ListedPhone phone) in list.Phones.Index())
        {
            if (IsPause(phone.Name, pack))
            {
                phones.Add(phone);
                continue;
            }

            string[] sounds = SoundsAt(list, index);
            phones.Add(phone with { Name = names[sounds[0]] });
            if (sounds is [_, string second])
            {
                phones[^1] = phones[^1] with { End = (list.StartOf(index) + phone.End) / 2 };
                phones.Add(new ListedPhone(names[second], phone.End, phone.Line));
            }
        }

        return list with
        {
            Phones = phones,
        };
    }

    /// <summary>Tells of the first use of a sound that can only be approximated.</summary>
    public static string[] Warnings(PhoneList list)
    {
        string cause = new Approximation(VelarFricative, Sounds[VelarFricative][0]).Warning;
        return
        [
            .. list
                .Phones.Where(phone => phone.Name == VelarFricative)
                .Take(1)
                .Select(phone => InputException.At(list.Name, phone.Line, cause).Message),
        ];
    }

    private static bool IsPause(string name, LanguagePack pack) =>
        BarePhonology.IsPause(name)
        || (pack.TryParsePhone(name, out Segment segment) && segment.Phone == PhoneSet.Pause);

    private static string[] SoundsAt(PhoneList list, int index)
    {
        ListedPhone phone = list.Phones[index];
        if (!Sounds.TryGetValue(phone.Name, out string[]? sounds))
        {
            string cause = $"'{phone.Name}' is not a phone of English SAMPA, in which the file is written";
            throw InputException.At(list.Name, phone.Line, cause);
        }

        string? next = index + 1 < list.Phones.Count ? list.Phones[index + 1].Name : null;
        return (sounds, next) switch
        {
            // In "hero" the r has a line of its own. In "real" and "fluent" there is none.
            ([string vowel, "ɹ"], "r") => [vowel],
            (["ɪ", "ɹ"], "l" or "5" or "m" or "n") => ["i", "ə"],
            (["ʊ", "ɹ"], "l" or "5" or "m" or "n") => ["u", "ə"],
            _ => sounds,
        };
    }
}
