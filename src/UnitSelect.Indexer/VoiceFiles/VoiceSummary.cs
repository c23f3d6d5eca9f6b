using UnitSelect.Engine.Format;
using UnitSelect.Engine.Units;
using UnitSelect.Text.Phones;

namespace UnitSelect.Indexer.VoiceFiles;

/// <summary>
/// A voice in figures. <paramref name="Units"/> counts those that can be chosen, and <paramref name="Diphones"/> the
/// kinds recorded.
/// </summary>
internal sealed record VoiceSummary(
    int Recordings,
    double Seconds,
    int Units,
    int Diphones,
    string[] MissingPhones,
    long Bytes
)
{
    public static VoiceSummary Of(Voice voice)
    {
        Inventory inventory = voice.Inventory;
        int[] phones = [.. Enumerable.Range(0, inventory.Phones.Count)];
        foreach (string name in (ReadOnlySpan<string>)[Section.Recordings, Section.Groups, Section.Diphones])
        {
            voice.File.VerifySection(voice.File.Require(name));
        }

        return new VoiceSummary(
            inventory.RecordingCount,
            (double)(inventory.Recording(inventory.RecordingCount).Origin - voice.Description.RoomToneLength)
                / voice.SampleRate,
            phones.Sum(phone => inventory.Group(phone, 0).UnitCount + inventory.Group(phone, 1).UnitCount),
            phones.Sum(first =>
                phones.Count(second => first + second > 0 && inventory.Diphone(first, second).Total > 0)
            ),
            [
                .. phones
                    .Where(phone =>
                        phone > 0
                        && !inventory.IsRecorded(phone)
                        && !inventory.Phones[phone].Is(PhoneFeatures.Allophone)
                    )
                    .Select(phone => inventory.Phones[phone].Name),
            ],
            voice.File.Mapping.Length
        );
    }
}
