using System.Text.Json;
using Microsoft.Playwright;
using UnitSelect.Tests.Support;
using static Microsoft.Playwright.Assertions;
using static UnitSelect.Tests.Studio.Listening.FixtureTest;

namespace UnitSelect.Tests.Studio.Listening;

[Collection(nameof(TestVoice))]
public sealed class ListeningPageTests(TestVoice voice, Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    private const string Markup = "<img src=x>";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [SkippableFact]
    public async Task AListenerTakesTheTestByKeyboardAndResumesAfterAReload()
    {
        CopyTo(_folder.Root);
        await using ListeningServer server = await ListeningServer.StartAsync(voice.Path, _folder.Root);
        WatchedPage watched = await WatchedPage.OpenAsync(chromium);
        IPage page = watched.Page;
        await page.GotoAsync($"{server.Running.Address}studio/listening/take?test={Id}");
        await Expect(page.GetByLabel("Your name or code")).ToBeFocusedAsync();
        await page.Keyboard.TypeAsync("L2\n");

        for (int step = 1; step <= 3; step++)
        {
            await Expect(page.GetByText($"sample {step} of 3")).ToBeVisibleAsync();
            await Expect(page.GetByRole(AriaRole.Radio, new() { Disabled = true, Checked = false }))
                .ToHaveCountAsync(15);
            await watched.PressAsync("Space");
            await Expect(watched.Button("Save and go on")).ToBeEnabledAsync();
            await watched.PressAsync("Tab", "Space", "Tab", "ArrowDown", "Tab", "ArrowDown", "ArrowDown");
            if (step == 1)
            {
                await watched.AssertAccessibleAsync(ColorScheme.Dark);
            }

            await watched.PressAsync("Enter");
        }

        await Expect(page.GetByText("pair 1 of 1")).ToBeVisibleAsync();
        await page.ReloadAsync();
        await Expect(page.GetByText("L2 has already given 3 answers")).ToBeVisibleAsync();
        await Expect(watched.Button("Play A")).ToBeFocusedAsync();
        await watched.PressAsync("Space");
        await Expect(watched.Button("Play B")).ToBeFocusedAsync();
        await Expect(page.GetByLabel("No preference")).ToBeDisabledAsync();
        await watched.PressAsync("Space");
        await Expect(page.GetByLabel("No preference")).ToBeEnabledAsync();
        await watched.PressAsync("Tab", "ArrowDown", "ArrowDown", "Enter");
        await Expect(page.GetByText("Thank you")).ToBeFocusedAsync();

        string[] rows = (await server.CsvRowsAsync(Id))[4..];
        Assert.All(rows[..3], row => Assert.EndsWith(",5,4,3,,,", row));
        Assert.Matches("^\"L2\",4,.*,preference,.*-tone\",$", rows[3]);
        Assert.Equal(0, await page.Locator("a").CountAsync());
        watched.AssertClean(server.Running.Address, "studio/listening/take");
    }

    [SkippableFact]
    public async Task AnAnswerThatWasNotAcknowledgedStaysOnThePageAndCountsOnce()
    {
        CopyTo(_folder.Root);
        await using ListeningServer server = await ListeningServer.StartAsync(voice.Path, _folder.Root);
        WatchedPage watched = await WatchedPage.OpenAsync(chromium);
        IPage page = watched.Page;
        await page.RouteAsync("**/take/answer?*", route => route.AbortAsync(), new() { Times = 1 });
        await page.RouteAsync("**/take/audio?*", route => route.AbortAsync(), new() { Times = 1 });
        await page.GotoAsync($"{server.Running.Address}studio/listening/take?test={Id}");
        await page.GetByLabel("Your name or code").FillAsync("L2");
        await watched.Button("Start").ClickAsync();
        await watched.Button("Play").ClickAsync();
        foreach (ILocator scale in await page.GetByRole(AriaRole.Group).AllAsync())
        {
            await scale.GetByRole(AriaRole.Radio).Last.CheckAsync();
        }

        await watched.Button("Save and go on").ClickAsync();
        await Expect(page.GetByRole(AriaRole.Alert)).ToContainTextAsync("may not be saved");
        await watched.Button("Save and go on").DblClickAsync();
        await Expect(page.GetByText("sample 2 of 3")).ToBeVisibleAsync();

        Assert.EndsWith(",1,1,1,,,", Assert.Single((await server.CsvRowsAsync(Id))[4..]));
        await watched.Button("Change listener").ClickAsync();
        await page.ReloadAsync();
        await Expect(page.GetByLabel("Your name or code")).ToBeFocusedAsync();
    }

    [SkippableFact]
    public async Task AnOrganiserMakesATestFromEveryKindOfSystem()
    {
        await using ListeningServer server = await ListeningServer.StartAsync(voice.Path, _folder["ratings"]);
        WatchedPage watched = await WatchedPage.OpenAsync(chromium);
        IPage page = watched.Page;
        await page.AddInitScriptAsync(
            """
            localStorage.setItem("unitselect.sides", JSON.stringify({
              voice: "test",
              a: { weights: "", repairs: "" },
              b: { weights: "join.any = 31", repairs: "" },
            }))
            """
        );
        await page.GotoAsync($"{server.Running.Address}studio/listening");
        await page.GetByLabel("Test name").FillAsync(Markup);
        await page.GetByLabel("Sentences, one")
            .FillAsync($"{voice.UnseenSentences[0]}\n\n{voice.UnseenSentences[1]}\n");
        for (int added = 0; added < 3; added++)
        {
            await watched.Button("Add a system").PressAsync("Enter");
        }

        await watched.Button("Remove system 3").PressAsync("Enter");
        await page.GetByLabel("Settings").Nth(2).SelectOptionAsync("side:b");
        await page.GetByLabel("Settings").Nth(3).SelectOptionAsync("files");
        await page.GetByLabel("From WAV files").SetInputFilesAsync(SyntheticCorpus.WavPath(voice.UnseenFolder, 0));
        await Expect(page.GetByText("rates 10 samples and compares 12 pairs")).ToBeVisibleAsync();
        await watched.Button("Make the test").PressAsync("Enter");
        await Expect(page.Locator("#new-error")).ToContainTextAsync("choose a weights or repairs file");
        await watched.AssertAccessibleAsync(ColorScheme.Light);
        await page.Locator("[name=weights]").Last.SetInputFilesAsync(_folder.Write("mine.toml", "join.any = 32"));
        await watched.Button("Make the test").PressAsync("Enter");

        await Expect(page.GetByRole(AriaRole.Heading, new() { Name = Markup })).ToBeFocusedAsync();
        await Expect(page.GetByText("Nobody has answered yet.")).ToBeVisibleAsync();
        string id = new Uri(page.Url).Fragment[1..];
        await Expect(page.GetByLabel("Link for listeners"))
            .ToHaveValueAsync($"{server.Running.Address}studio/listening/take?test={id}");
        JsonElement stored = JsonDocument.Parse(File.ReadAllText(_folder[$"ratings/{id}/test.json"])).RootElement,
            systems = stored.GetProperty("systems");
        Assert.Equal(
            ["test", "test (tut)", "test (side B)", "test (mine.toml)"],
            systems.EnumerateArray().Select(system => system.GetProperty("name").GetString())
        );
        Assert.Contains("any = 31", systems[2].GetProperty("weights").GetString());
        Assert.Contains("any = 32", systems[3].GetProperty("weights").GetString());
        Assert.Equal(2, stored.GetProperty("naturals").GetArrayLength());
        watched.AssertClean(server.Running.Address, "studio/listening");
    }

    [SkippableFact]
    public async Task ResultsShowIntervalsFromTheSecondListenerOn()
    {
        string answers = CopyTo(_folder.Root);
        await using ListeningServer server = await ListeningServer.StartAsync(voice.Path, _folder.Root);
        WatchedPage watched = await WatchedPage.OpenAsync(chromium);
        IPage page = watched.Page;
        ILocator Cells(string table) =>
            page.GetByRole(AriaRole.Table, new() { Name = table }).Locator("tbody tr").First.GetByRole(AriaRole.Cell);
        await page.GotoAsync($"{server.Running.Address}studio/listening");
        await page.GetByRole(AriaRole.Link, new() { Name = "Tones" }).PressAsync("Enter");
        await Expect(Cells("Mean scores")).ToHaveTextAsync(["3.00", "2.00", "1.00"]);
        await Expect(page.GetByText("An interval needs at least two.")).ToBeVisibleAsync();

        File.AppendAllLines(
            answers,
            File.ReadAllLines(answers)[1..]
                .Select(line => line.Replace("L1", Markup).Replace("[3,2,1]", "[4,2,1]").Replace("\"a\"", "\"none\""))
        );
        await watched.Button("Refresh the results").PressAsync("Enter");

        await Expect(Cells("Mean scores"))
            .ToHaveTextAsync(["3.50 1.00 to 5.00", "2.00 2.00 to 2.00", "1.00 1.00 to 1.00"]);
        await Expect(Cells("Differences").First).ToHaveTextAsync("−0.50 −4.00 to +4.00");
        await Expect(Cells("Preferences")).ToHaveTextAsync(["0% 0% to 99%", "50% 0% to 100%", "50% 0% to 100%"]);
        await Expect(page.GetByRole(AriaRole.Rowheader, new() { Name = Markup })).ToBeVisibleAsync();
        await watched.AssertAccessibleAsync(ColorScheme.Dark);
        IDownload download = await page.RunAndWaitForDownloadAsync(() =>
            page.GetByText("Download CSV").PressAsync("Enter")
        );
        Assert.Equal(
            ($"ratings-{Id}.csv", 9),
            (download.SuggestedFilename, File.ReadAllLines(await download.PathAsync()).Length)
        );
        watched.AssertClean(server.Running.Address, "studio/listening");
    }
}
