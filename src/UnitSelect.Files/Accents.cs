namespace UnitSelect.Files;

/// <summary>
/// Unicode composition (NFC) of Latin, modern Greek and Cyrillic letters. It stands in for
/// <see cref="string.Normalize()"/>, which returns its input unchanged under invariant globalization, and so gives the
/// same result on every machine.
/// </summary>
internal static class Accents
{
    private const char FirstMark = '\u0300';
    private const char LastMark = '\u0331';

    /// <summary>
    /// Replaces a letter and its combining marks with the single character for them, where there is one.
    /// </summary>
    public static string Compose(string text)
    {
        if (!text.AsSpan().ContainsAnyInRange(FirstMark, LastMark))
        {
            return text;
        }

        char[] composed = new char[text.Length];
        int count = 0;
        int letterAt = 0;
        foreach (char next in text)
        {
            // A mark above reaches its letter past marks below that stayed apart.
            bool reaches = count > 0 && (letterAt == count - 1 || !IsBelow(next));
            if (reaches && Combine(composed[letterAt], next) is char single)
            {
                composed[letterAt] = single;
                continue;
            }

            if (!IsBelow(next))
            {
                letterAt = count;
            }

            composed[count] = next;
            count++;
        }

        return new string(composed, 0, count);
    }

    private static bool IsBelow(char mark) => mark is (>= '\u0316' and <= '\u0319') or (>= '\u031C' and <= '\u0333');

    /// <summary>Null if there is no single character for the two.</summary>
    public static char? Combine(char letter, char mark)
    {
        string pairs = Pairs(mark);
        for (int at = 0; at < pairs.Length; at += 2)
        {
            if (pairs[at] == letter)
            {
                return pairs[at + 1];
            }
        }

        return null;
    }

    /// <summary>The letter and the mark that make up a character; null if it is not composed.</summary>
    public static (char Letter, char Mark)? Split(char composed)
    {
        for (char mark = FirstMark; mark <= LastMark; mark++)
        {
            string pairs = Pairs(mark);
            int at = pairs.IndexOf(composed);
            if (at % 2 == 1)
            {
                return (pairs[at - 1], mark);
            }
        }

        return null;
    }

    /// <summary>
    /// Each letter that takes the mark, followed by the result, as the Unicode Character Database has them.
    /// </summary>
    private static string Pairs(char mark) =>
        mark switch
        {
            '\u0300' => "AÀEÈIÌNǸOÒUÙWẀYỲaàeèiìnǹoòuùwẁyỳÂẦÊỀÔỒÜǛâầêềôồüǜĂẰăằĒḔēḕŌṐōṑƠỜơờƯỪưừЕЀИЍеѐиѝ",
            '\u0301' =>
                "AÁCĆEÉGǴIÍKḰLĹMḾNŃOÓPṔRŔSŚUÚWẂYÝZŹaácćeégǵiíkḱlĺmḿnńoópṕrŕsśuúwẃyýzźÂẤÅǺÆǼÇḈÊẾÏḮÔỐÕṌØǾÜǗâấåǻæǽçḉêếïḯ"
                    + "ôốõṍøǿüǘĂẮăắĒḖēḗŌṒōṓŨṸũṹƠỚơớƯỨưứΑΆΕΈΗΉΙΊΟΌΥΎΩΏαάεέηήιίοόυύωώϊΐϋΰϒϓГЃКЌгѓкќ",
            '\u0302' => "AÂCĈEÊGĜHĤIÎJĴOÔSŜUÛWŴYŶZẐaâcĉeêgĝhĥiîjĵoôsŝuûwŵyŷzẑẠẬạậẸỆẹệỌỘọộ",
            '\u0303' => "AÃEẼIĨNÑOÕUŨVṼYỸaãeẽiĩnñoõuũvṽyỹÂẪÊỄÔỖâẫêễôỗĂẴăẵƠỠơỡƯỮưữ",
            '\u0304' => "AĀEĒGḠIĪOŌUŪYȲaāeēgḡiīoōuūyȳÄǞÆǢÕȬÖȪÜǕäǟæǣõȭöȫüǖǪǬǫǭȦǠȧǡȮȰȯȱИӢУӮиӣуӯḶḸḷḹṚṜṛṝ",
            '\u0306' => "AĂEĔGĞIĬOŎUŬaăeĕgğiĭoŏuŭȨḜȩḝАӐЕӖЖӁИЙУЎаӑеӗжӂийуўẠẶạặ",
            '\u0307' => "AȦBḂCĊDḊEĖFḞGĠHḢIİMṀNṄOȮPṖRṘSṠTṪWẆXẊYẎZŻaȧbḃcċdḋeėfḟgġhḣmṁnṅoȯpṗrṙsṡtṫwẇxẋyẏzżŚṤśṥŠṦšṧſẛṢṨṣṩ",
            '\u0308' =>
                "AÄEËHḦIÏOÖUÜWẄXẌYŸaäeëhḧiïoötẗuüwẅxẍyÿÕṎõṏŪṺūṻΙΪΥΫιϊυϋϒϔІЇАӒЕЁЖӜЗӞИӤОӦУӰЧӴЫӸЭӬаӓеёжӝзӟиӥоӧуӱчӵыӹэӭії"
                    + "ӘӚәӛӨӪөӫ",
            '\u0309' => "AẢEẺIỈOỎUỦYỶaảeẻiỉoỏuủyỷÂẨÊỂÔỔâẩêểôổĂẲăẳƠỞơởƯỬưử",
            '\u030A' => "AÅUŮaåuůwẘyẙ",
            '\u030B' => "OŐUŰoőuűУӲуӳ",
            '\u030C' => "AǍCČDĎEĚGǦHȞIǏKǨLĽNŇOǑRŘSŠTŤUǓZŽaǎcčdďeěgǧhȟiǐjǰkǩlľnňoǒrřsštťuǔzžÜǙüǚƷǮʒǯ",
            '\u030F' => "AȀEȄIȈOȌRȐUȔaȁeȅiȉoȍrȑuȕѴѶѵѷ",
            '\u0311' => "AȂEȆIȊOȎRȒUȖaȃeȇiȋoȏrȓuȗ",
            '\u031B' => "OƠUƯoơuưÒỜÓỚÕỠÙỪÚỨòờóớõỡùừúứŨỮũữỌỢọợỎỞỏởỤỰụựỦỬủử",
            '\u0323' =>
                "AẠBḄDḌEẸHḤIỊKḲLḶMṂNṆOỌRṚSṢTṬUỤVṾWẈYỴZẒaạbḅdḍeẹhḥiịkḳlḷmṃnṇoọrṛsṣtṭuụvṿwẉyỵzẓÂẬÊỆÔỘâậêệôộĂẶăặƠỢơợƯỰưự"
                    + "ṠṨṡṩ",
            '\u0324' => "UṲuṳ",
            '\u0325' => "AḀaḁ",
            '\u0326' => "SȘTȚsștț",
            '\u0327' => "CÇDḐEȨGĢHḨKĶLĻNŅRŖSŞTŢcçdḑeȩgģhḩkķlļnņrŗsştţĆḈćḉĔḜĕḝ",
            '\u0328' => "AĄEĘIĮOǪUŲaąeęiįoǫuųŌǬōǭ",
            '\u032D' => "DḒEḘLḼNṊTṰUṶdḓeḙlḽnṋtṱuṷ",
            '\u032E' => "HḪhḫ",
            '\u0330' => "EḚIḬUṴeḛiḭuṵ",
            '\u0331' => "BḆDḎKḴLḺNṈRṞTṮZẔbḇdḏhẖkḵlḻnṉrṟtṯzẕ",
            _ => "",
        };
}
