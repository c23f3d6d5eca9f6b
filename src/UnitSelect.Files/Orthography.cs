namespace UnitSelect.Files;

/// <summary>
/// How a language is written: its tag and those of any that write alike, its code pages, its small letters beyond
/// ASCII, and some of its commonest words.
/// </summary>
internal sealed record Orthography(string[] Languages, int[] CodePages, string Letters, string Words)
{
    // In Unicode, Greek and then Cyrillic follow the Latin letters.
    private const char FirstGreek = '\u0370';

    private const string CyrillicLetters = "абвгдежзийклмнопрстуфхцчшщъьюя";

    // Pages 125x are those of Windows, 8xx of DOS and 1000x of the Macintosh. 28xxx are ISO 8859, and 2x866 are KOI8.
    private static readonly int[] Western = [1252, 28605, 10000, 850];
    private static readonly int[] Central = [1250, 28592, 852];
    private static readonly int[] Baltic = [1257, 28594];
    private static readonly int[] Cyrillic = [1251, 20866, 21866, 28595, 866, 10007];

    public static IReadOnlyList<Orthography> Known { get; } =
    [
        new(
            ["en"],
            Western,
            "",
            "the and of to is it in you your that was for with this he she are not at please we they have "
                + "it’s don’t i’m that’s can’t you’re didn’t isn’t let’s"
        ),
        new(
            ["fr"],
            Western,
            "àâçèéêëîïôùûœ",
            "le la les de des du un une et est pas que vous pour dans il je ne en au ce sur votre c’est n’est d’un"
        ),
        new(
            ["de"],
            Western,
            "äöüß",
            "der die das und ist nicht ein eine zu den von mit sie ich für auf es im bitte wird werden"
        ),
        new(["es"], Western, "áéíñóúü", "el la los las de del que en un una es no se por para con su al está más"),
        new(["pt"], Western, "àáâãçéêíóôõú", "de do da que não em um uma para com os as se por no na ao foi"),
        new(["it"], Western, "àèéìòù", "il la le di che non un una per del della con in si da sono al lo"),
        new(["ca"], Western, "àçèéíïòóúü", "el la els les de del que no un una per amb és en es al ha"),
        new(
            ["nl", "fy"],
            Western,
            "éëïèêâôûú",
            "de het een en van is niet dat op te voor met ik je zijn it yn fan net"
        ),
        new(["sv"], Western, "åäöé", "och att det är en ett som inte för på med av till den har jag kan"),
        new(["da", "nb"], Western, "æøåé", "og at det er en et som ikke for på med af av til den har jeg kan"),
        new(["fi"], Western, "äöå", "ja on ei se että oli hän ole tai kun voi ovat mutta tämä"),
        new(["ga"], Western, "áéíóú", "an na agus ar is le go ní sé atá don den"),
        new(["is"], Western, "áæðéíóöúýþ", "og að er ekki sem til við það um með fyrir var ég"),
        new(["et"], [1252, 28605, .. Baltic], "äõöüšž", "ja on ei see et oli kui või ning ole ka mis saa"),
        new(["pl"], Central, "ąćęłńóśźż", "nie się na do to jest że dla po jak od ale czy lub być tak"),
        new(["cs"], Central, "áčďéěíňóřšťúůýž", "se na je to že pro do není nebo jsem ale jak by po byl při ze"),
        new(["sk"], Central, "áäčďéíĺľňóôŕšťúýž", "sa na je to že pre do nie alebo som ale ako by po bol pri zo"),
        new(["hu"], Central, "áéíóöőúüű", "az és nem hogy egy is van meg vagy ez de csak már nincs"),
        new(["hr", "sl"], Central, "čćđšž", "je se na da za ne su od ili ali nije ni in so po sa to"),
        new(["ro"], Central, "ăâîşţ", "de şi în nu la cu un este pe să se din pentru care că"),
        new(["tr"], [1254, 857], "âçğıîöşûüİ", "ve bir bu için ile de da değil olarak çok ne daha var yok"),
        new(["eo"], [28593], "ĉĝĥĵŝŭ", "la de kaj en ne estas al por ke mi vi kun"),
        new(["lt"], Baltic, "ąčęėįšūųž", "ir yra kad su iš ne tai ar kaip bet nėra buvo"),
        new(["lv"], Baltic, "āčēģīķļņšūž", "un ir ar no uz par ka nav vai kas lai bet"),
        new(
            ["ru"],
            Cyrillic,
            CyrillicLetters + "ёыэ",
            "не на что он она это как по из для то но вы мы все или от за был да нет если"
        ),
        new(["uk"], Cyrillic, CyrillicLetters + "ґєії", "не на що він це як по для та до ви ми або від за був так"),
        new(["bg"], Cyrillic, CyrillicLetters, "не на да се за от че са по това като или ще със"),
        new(["sr", "mk"], [1251, 28595], CyrillicLetters + "ђјљњћџѓќѕ", "не на да се за од је су по или није са во"),
        new(
            ["el"],
            [1253, 28597],
            "αβγδεζηθικλμνξοπρςστυφχψωάέήίόύώϊϋΐΰ",
            "και το να του της την με για δεν από είναι τα που σε"
        ),
    ];

    public bool IsLatin => Letters.Length == 0 || Letters[0] < FirstGreek;
}
