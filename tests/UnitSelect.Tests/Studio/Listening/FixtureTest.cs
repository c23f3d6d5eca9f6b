namespace UnitSelect.Tests.Studio.Listening;

/// <summary>
/// A stored test of format 1: two systems and a natural recording, each a short tone, so four steps. L1 has finished,
/// with made-up answers. Its files must stay as they are.
/// </summary>
internal static class FixtureTest
{
    public const string Id = "0123456789ab";

    /// <summary>Returns the path of the copy's answers.</summary>
    public static string CopyTo(string ratingsFolder, string id = Id)
    {
        string copy = Directory.CreateDirectory(Path.Combine(ratingsFolder, id)).FullName;
        foreach (
            string file in Directory.GetFiles(
                Path.Combine(AppContext.BaseDirectory, "Studio", "Listening", "Fixtures", Id)
            )
        )
        {
            File.Copy(file, Path.Combine(copy, Path.GetFileName(file)));
        }

        return Path.Combine(copy, "answers.jsonl");
    }
}
