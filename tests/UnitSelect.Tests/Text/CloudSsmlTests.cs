using UnitSelect.Tests.Support;
using UnitSelect.Tests.Text.Tilt;
using UnitSelect.Text;
using UnitSelect.Text.Markup;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Structure;

namespace UnitSelect.Tests.Text;

/// <summary>SSML as it is written for Azure, Google and Amazon Polly. The readings are model-labelled.</summary>
public sealed class CloudSsmlTests
{
    private const string AzureVoice = "<voice name='en-US-SomeNeural'>";

    [Theory]
    [InlineData("dm", "6-8", "the sixth of august")]
    [InlineData("md", "6/8", "june eighth")]
    [InlineData("md", "5/1", "may first")]
    [InlineData("dm", "2.3.", "the second of march")]
    [InlineData("md", "0229", "february twenty ninth")]
    [InlineData("ym", "1987-05", "may nineteen eighty seven")]
    [InlineData("my", "11/27", "november twenty twenty seven")]
    [InlineData("d", "23", "twenty third")]
    [InlineData("m", "03", "march")]
    [InlineData("y", "1215", "twelve fifteen")]
    [InlineData("ydm", "2019.3.4", "april third twenty nineteen")]
    [InlineData("ddmmyyyy", "03-04-2019", "april third twenty nineteen")]
    [InlineData("ddmmyyyy", "03042019", "april third twenty nineteen")]
    [InlineData("dd/MM/yy", "03/04/19", "april third twenty nineteen")]
    [InlineData("yymmdd", "190403", "april third twenty nineteen")]
    [InlineData("yyyymmdd", "201904??", "april twenty nineteen")]
    [InlineData("", "????0403", "april third")]
    [InlineData("", "4/3/2019", "april third twenty nineteen")]
    [InlineData("dmy", "3 April 2019", "the third of april twenty nineteen")]
    [InlineData("yyyymmdd' detail='1", "\n 2019-04-03\n", "the third of april twenty nineteen")]
    public void ADateFollowsItsFormat(string format, string content, string words) =>
        AssertSaid(words, $"<say-as interpret-as='date' format='{format}'>{content}</say-as>");

    [Theory]
    [InlineData("fi", "kuudes elokuuta")]
    [InlineData("sv", "sjätte augusti")]
    [InlineData("is", "sjötti ágúst")]
    [InlineData("fy", "seis augustus")]
    public void ADayOfAMonthIsSaidAsTheLanguageSaysIt(string tag, string words) =>
        Assert.Equal(
            $"{words}.",
            Words(Read("<speak><say-as interpret-as='date' format='md'>8/6</say-as></speak>", LanguagePack.Load(tag)))
        );

    [Theory]
    [InlineData("fraction", "5/8", "five eighths")]
    [InlineData("fraction", "24/7", "twenty four sevenths")]
    [InlineData("fraction", "41/7", "forty one sevenths")]
    [InlineData("fraction", "1/250", "one two hundred fiftieth")]
    [InlineData("fraction", "6+1/2", "six and a half")]
    [InlineData("fraction", "-6+41/7", "minus six and forty one sevenths")]
    [InlineData("characters", "v2.7", "v two point seven")]
    [InlineData("characters", "a.b_c", "a dot b underscore c")]
    [InlineData("characters", "U.K.", "u, k")]
    [InlineData("characters", "k-9", "k, nine")]
    [InlineData("verbatim", "k-9?", "k dash nine question mark")]
    [InlineData("number_digit", "604", "six zero four")]
    [InlineData("vxml:digits", "60", "six zero")]
    [InlineData("number' format='digits", "60", "six zero")]
    [InlineData("telephone", "+1.23", "plus one, two three")]
    [InlineData("telephone", "*61#", "star six one pound")]
    [InlineData("duration", "02:01:45", "two hours one minute forty five seconds")]
    [InlineData("duration' format='ms", "03:00", "three minutes")]
    [InlineData("duration' format='ms", "250", "two hundred fifty milliseconds")]
    [InlineData("duration' format='h:m", "1:05", "one hour five minutes")]
    [InlineData("duration' format='m:s", "0:00", "zero seconds")]
    [InlineData("time", "4'09\"", "four minutes nine seconds")]
    [InlineData("time' format='hms24", "1745", "seventeen forty five")]
    [InlineData("time' format='hms12", "6:15pm", "six fifteen p m")]
    [InlineData("currency", "12.5 USD", "twelve dollars and fifty cents")]
    [InlineData("currency", "$1.5 million", "one point five million dollars")]
    [InlineData("name", "Robin", "robin")]
    public void EachKindIsRead(string kind, string content, string words) =>
        AssertSaid(words, $"<say-as interpret-as='{kind}'>{content}</say-as>");

    [Theory]
    [InlineData("<say-as interpret-as='date' format='dm'>31-2</say-as>", "cannot read this as 'date'")]
    [InlineData("<say-as interpret-as='date' format='y'>99999999999</say-as>", "cannot read this as 'date'")]
    [InlineData("<say-as interpret-as='duration' format='hm'>1:2:3</say-as>", "cannot read this as 'duration'")]
    [InlineData("<say-as interpret-as='fraction'>3/0</say-as>", "cannot read this as 'fraction'")]
    [InlineData("<say-as interpret-as='characters'>a`b</say-as>", "no name for the character '`'")]
    [InlineData("<phoneme alphabet='sapi' ph='k ae 1 t'>cat</phoneme>", "'sapi' is not supported")]
    [InlineData("<prosody amazon:max-duration='1s'>cat</prosody>", "max-duration is not supported")]
    public void WhatCannotBeFollowedIsSpokenWithAWarning(string content, string warning)
    {
        Script script = Read($"<speak>{content}</speak>");
        Assert.NotEmpty(Words(script));
        Assert.Contains(warning, Assert.Single(script.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("expletive", "en")]
    [InlineData("bleep", "sv")]
    public void ACensoredWordIsAPause(string kind, string tag) =>
        AssertSaid("oh, no", $"Oh <say-as interpret-as='{kind}' xml:lang='{tag}'>bother</say-as> no");

    [Fact]
    public void VoicesDoNotShareAWordAndABookmarkIsAMark()
    {
        Script script = Read("<speak><voice name='a'>in</voice><bookmark mark='m'/><voice>side</voice></speak>");
        Assert.Equal("in side.", Words(script));
        Assert.Equal("m", Assert.Single(script.Utterances[0].Delivery!.Marks).Name);
    }

    [Theory]
    [InlineData("<voice>", "rate='0%' pitch='0%' volume='0%'", 1, 0, 0)]
    [InlineData("<voice>", "rate='50%' pitch='25%' volume='50'", 0.5, 3.86, -6.02)]
    [InlineData("<voice>", "rate='150%' pitch='75%' volume='50%'", 1.5, -4.98, -6.02)]
    [InlineData("<voice>", "rate='10%' pitch='+0Hz' volume='-50'", 1.1, 0, -6.02)]
    [InlineData("<voice>", "volume='0'", 1, 0, -100)]
    [InlineData(AzureVoice, "rate='25.00%' pitch='100%' volume='100%'", 1.25, 12, 6.02)]
    [InlineData(AzureVoice, "rate='50%' volume='+100'", 0.5, 0, 6.02)]
    [InlineData(AzureVoice, "rate='150%' volume='100'", 1.5, 0, 0)]
    public void ProsodyMeansWhatItsAuthorMeant(string voice, string values, double speed, double pitch, double volume)
    {
        Script script = Read($"<speak>{voice}<prosody {values}>cat</prosody></voice></speak>");
        PhoneStyle style = script.Utterances[0].Delivery!.Phones[1];
        Assert.Equal(speed, 1 / style.Stretch, 0.01);
        Assert.Equal(pitch, style.Semitones, 0.01);
        Assert.Equal(volume, style.Decibels, 0.01);
    }

    [Fact]
    public void ATimeWithoutAUnitIsInMilliseconds() =>
        Assert.Equal(640, Read("<speak><break time='640'/>cat</speak>").Utterances[0].Delivery!.Lead);

    [Theory]
    [InlineData("\r\n\r\n<?xml version='1.0' encoding='UTF-16'?>\r\n")]
    [InlineData("\uFEFF<!-- a <b> c -->\n")]
    [InlineData("<!-- first --><?xml version='1.1' encoding='no-such'?><?editor fold?>")]
    [InlineData("<!DOCTYPE speak PUBLIC '-//W3C//DTD SYNTHESIS 1.0//EN'\n 'absent.dtd'>")]
    [InlineData("<!DOCTYPE speak [<!-- it's ] --><!ENTITY a ']>'><!ATTLIST speak xml:lang CDATA 'fi'>]>")]
    public void APrologIsPassedOver(string prolog)
    {
        string document = $"{prolog}<speak>2</speak>";
        Script script = Read(document);
        Assert.Equal("two.", Words(script));
        Assert.Equal(prolog.Length + "<speak>".Length, script.Utterances[0].Words[0].Source.Start);
        Assert.True(SsmlReader.Recognises(document));
        Assert.All(Enumerable.Range(0, document.Length), length =>
            Assert.True(
                SsmlOpening.IsUndecided(document.AsSpan(0, length))
                    || SsmlOpening.IsDocument(document.AsSpan(0, length))
            )
        );
    }

    [Theory]
    [InlineData("<!-- note --> Dear all")]
    [InlineData("<!DOCTYPE html><html>")]
    [InlineData("<speaker> one")]
    [InlineData("<3 you")]
    [InlineData("H")]
    public void OtherTextIsToldAtOnce(string text) =>
        Assert.False(SsmlOpening.IsDocument(text) || SsmlOpening.IsUndecided(text));

    [Fact]
    public void TheRootMayHaveAnyPrefix() =>
        Assert.Equal("cat.", Words(Read("<s:speak xmlns:s='x'><s:sub alias='cat'>dog</s:sub></s:speak>")));

    [Theory]
    [InlineData("<!DOCTYPE speak [ <speak>a</speak>")]
    [InlineData("<speak><!DOCTYPE speak>a</speak>")]
    [InlineData("<!-- <speak>a</speak>")]
    [InlineData("<!-- nothing -->")]
    public void ABrokenPrologIsRefused(string document) => Assert.Throws<InputException>(() => Read(document));

    private static void AssertSaid(string words, string content)
    {
        Script script = Read($"<speak>{content}</speak>");
        Assert.Equal($"{words}.", Words(script));
        Assert.Empty(script.Warnings);
    }

    private static string Words(Script script) => string.Join(" // ", script.Utterances.Select(Transcription.Words));

    private static Script Read(string document, LanguagePack? pack = null)
    {
        pack ??= English.Pack;
        var reader = new SsmlReader(pack, null, 100, new(() => EvenSpeaker.NormsFor(pack)));
        return reader.Read(document, "in", new UtteranceReader(pack));
    }
}
