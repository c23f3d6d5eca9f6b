using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Deque.AxeCore.Playwright;
using Microsoft.Playwright;
using UnitSelect.Server.Settings;
using UnitSelect.Tests.Support;
using static Microsoft.Playwright.Assertions;

namespace UnitSelect.Tests.Studio;

[Collection(nameof(TestVoice))]
public sealed class WorkbenchTests(TestVoice test, Chromium chromium) : IClassFixture<Chromium>
{
    private const string Sentence = "The king saw the cook, and left.";

    [SkippableFact]
    public async Task WhatIsHeardIsWhatSpeakMakesOfTheDownloads()
    {
        using var folder = new TemporaryFolder();
        await using Workbench bench = await Workbench.OpenAsync(chromium, test.Path);
        IPage page = bench.Page;
        await bench.SpeakAsync(Sentence);
        await bench.HearAsync(() =>
            page.GetByRole(AriaRole.Slider, new() { Name = "join.any", Exact = true }).FillAsync("0.35")
        );
        await page.Locator("#unit-6").ClickAsync();
        await bench.HearAsync(() => page.Locator("#rivals").GetByText("Swap").Nth(3).ClickAsync());
        await page.Locator("#unit-12").ClickAsync();
        await bench.HearAsync(() => bench.Button("Ban").ClickAsync());
        await page.Locator("#word-phones").FillAsync("s iy1 z");
        await bench.HearAsync(() => bench.Button("Set phones").ClickAsync());
        await page.GetByLabel("Pause after").FillAsync("400");
        await bench.HearAsync(() => bench.Button("Set pause").ClickAsync());
        short[] heard = await bench.HearAsync(() => bench.Button("Speak").ClickAsync());

        (string weights, string repairs, string text) = (
            await bench.DownloadAsync("weights", folder),
            await bench.DownloadAsync("repairs", folder),
            await bench.DownloadAsync("text", folder)
        );
        Assert.Contains(
            "test-a.repairs.toml",
            CliRun.Ok("speak", "-v", test.Path, "-f", text, "--weights", weights, "-o", folder["out.wav"]).Error
        );
        Assert.Equal(Spoken.FromBytes(File.ReadAllBytes(folder["out.wav"]).AsSpan(44)), heard);
        Assert.Equal(
            File.ReadAllBytes(folder["out.wav"]),
            File.ReadAllBytes(await bench.DownloadAsync("audio", folder))
        );
        Assert.Equal(
            (0.35, 1, 1),
            (
                test.Voice.Weights.WithFile(weights)["join.any"],
                Repairs.Load(repairs).Bans.Count,
                Repairs.Load(repairs).Pins.Count
            )
        );
        Assert.Contains("ph=\"s iy1 z\">saw</phoneme><break time=\"400ms\"/>", File.ReadAllText(text));

        JsonElement sides = JsonDocument
            .Parse(await page.EvaluateAsync<string>("localStorage['unitselect.sides']"))
            .RootElement;
        Assert.Equal(
            ("test", File.ReadAllText(weights), File.ReadAllText(repairs)),
            (sides.Text("voice"), sides.GetProperty("a").Text("weights"), sides.GetProperty("a").Text("repairs"))
        );
        await page.ReloadAsync();
        Assert.Equal(heard, await bench.HearAsync(() => bench.Button("Play").ClickAsync()));

        await bench.Button("Side B").ClickAsync();
        await Expect(page.Locator("#difference")).ToContainTextAsync("The sides differ in");
        Assert.NotEqual(heard, await bench.HearAsync(() => bench.Button("Speak").ClickAsync()));
        Assert.Equal(heard, await bench.HearAsync(() => page.Locator("#files").SetInputFilesAsync([repairs, weights])));
        await Expect(page.Locator("#difference")).ToHaveTextAsync("Both sides chose the same units.");
        Assert.Empty(bench.Faults);
    }

    [SkippableFact]
    public async Task TheKeyboardAloneFindsTheWorstJoinAndRepairsIt()
    {
        using var folder = new TemporaryFolder();
        await using Workbench bench = await Workbench.OpenAsync(chromium, test.Path);
        (IPage page, IKeyboard keys) = (bench.Page, bench.Page.Keyboard);
        async Task TabToAsync(string selector)
        {
            for (
                int presses = 0;
                !await page.EvaluateAsync<bool>("selector => document.activeElement.matches(selector)", selector);
                presses++
            )
            {
                Assert.InRange(presses, 0, 20);
                await keys.PressAsync("Tab");
            }
        }

        await TabToAsync("#text");
        await keys.PressAsync("Control+A");
        await keys.InsertTextAsync(Sentence);
        short[] whole = await bench.HearAsync(() => keys.PressAsync("Control+Enter"));
        await TabToAsync("[role=listbox]");
        await keys.PressAsync("Home");
        await keys.PressAsync("Shift+ArrowRight");
        await keys.PressAsync("ArrowRight");
        await Expect(bench.Selected).ToHaveAccessibleNameAsync(new Regex("^k, second half, in “king”, from s"));

        CliRun.Ok("speak", "-v", test.Path, Sentence, "-o", folder["out.wav"], "--trace", folder["trace.json"]);
        (int place, JsonElement worst) = JsonDocument
            .Parse(File.ReadAllText(folder["trace.json"]))
            .RootElement.List("units")
            .Index()
            .MaxBy(each => each.Item.Number("join_cost"));
        await keys.PressAsync("j");
        await Expect(page.GetByRole(AriaRole.Listbox)).ToHaveAttributeAsync("aria-activedescendant", $"unit-{place}");
        await Expect(page.Locator("#unit-source")).ToContainTextAsync(worst.Text("recording"));
        Assert.InRange(
            (await bench.HearAsync(() => keys.PressAsync("r"))).Length,
            FormantSpeaker.Rate / 2,
            whole.Length - 1
        );

        // The second press does not wait for the first one's answer.
        await keys.PressAsync("p");
        await keys.PressAsync("x");
        await Expect(page.Locator("#repairs span"))
            .ToHaveTextAsync([new Regex($"^Ban .* in {worst.Text("recording")} at")]);
        await keys.PressAsync("Control+z");
        await Expect(bench.Selected).ToHaveAccessibleNameAsync(new Regex($"from {worst.Text("recording")}.*pinned"));
        await keys.PressAsync("Control+z");
        await Expect(page.Locator("#repairs li")).ToHaveCountAsync(0);
        await Expect(page.Locator("#rivals-panel")).ToHaveAttributeAsync("aria-busy", "false");
        await TabToAsync("[aria-label^=Swap]");
        await keys.PressAsync("Enter");
        await Expect(bench.Selected).ToHaveAccessibleNameAsync(new Regex("pinned, differs from the other side"));
        await Expect(page.Locator("#rivals-panel")).ToHaveAttributeAsync("aria-busy", "false");
        await Expect(page.Locator("#rivals :focus")).ToHaveCountAsync(1);
        Assert.Empty(bench.Faults);
    }

    [SkippableTheory]
    [InlineData(360, ColorScheme.Dark)]
    [InlineData(1280, ColorScheme.Light)]
    public async Task ThePageFitsItsWindowAndPassesTheAccessibilityRules(int width, ColorScheme scheme)
    {
        await using Workbench bench = await Workbench.OpenAsync(chromium, test.Path, width, settings =>
            settings with
            {
                Voices =
                [
                    new VoiceSource($"<b>{new string('v', 60)}", test.Path)
                    {
                        Options = _ =>
                            new()
                            {
                                Repairs = Repairs.Parse($"[[ban]]\nrecording = '<img src=x>{new string('r', 80)}'"),
                            },
                    },
                ],
            }
        );
        IPage page = bench.Page;
        await page.EmulateMediaAsync(new() { ColorScheme = scheme });
        await bench.Button("Worst join").ClickAsync();
        await Expect(page.Locator("#rivals tr")).ToHaveCountAsync(11);
        await Expect(page.Locator("#warnings")).ToContainTextAsync("no recording '<img src=x>");
        await Expect(page.Locator("main :is(img, option b)")).ToHaveCountAsync(0);
        await Expect(page.Locator("#weights .weight")).ToHaveCountAsync(Weights.Keys.Count);
        await bench.Button("Zoom in").ClickAsync();
        Assert.True(
            await page.EvaluateAsync<bool>(
                "document.documentElement.scrollWidth <= innerWidth && scroller.scrollWidth > scroller.clientWidth"
            )
        );
        Assert.Empty(
            (await page.RunAxe()).Violations.Select(violation => $"{violation.Id}: {violation.Nodes[0].Html}")
        );
        await bench.Button("Fit").ClickAsync();
        Assert.True(await page.EvaluateAsync<bool>("scroller.scrollWidth === scroller.clientWidth"));
        Assert.Empty(bench.Faults);
    }

    [SkippableFact]
    public async Task TheSpectrogramShowsAToneAtItsTimeAndFrequency()
    {
        await using Workbench bench = await Workbench.OpenAsync(chromium, test.Path);
        double[] brightest = await bench.Page.EvaluateAsync<double[]>(
            """
            async () => {
              const { drawSpectrogram } = await import('/studio/assets/spectrogram.js');
              const canvas = document.body.appendChild(document.createElement('canvas'));
              const tone = (_, i) => 0.02 * Math.sin(2 * Math.PI * (i < 16000 ? 2000 : 5500) * i / 16000);
              const samples = Float32Array.from({ length: 32000 }, tone);
              drawSpectrogram(canvas, { rate: 16000, samples }, { start: 0.5, scale: 200 });
              return [90, 110].map(x => {
                const column = canvas.getContext('2d').getImageData(x, 0, 1, canvas.height);
                const green = column.data.filter((_, i) => i % 4 === 1);
                return 8000 * (1 - (green.indexOf(Math.max(...green)) + 1) / canvas.height);
              });
            }
            """
        );
        Assert.Equal(2000, brightest[0], tolerance: 65);
        Assert.Equal(5500, brightest[1], tolerance: 65);
    }

    [SkippableFact]
    public async Task ALateAnswerDoesNotReplaceANewerOne()
    {
        await using Workbench bench = await Workbench.OpenAsync(chromium, test.Path);
        IPage page = bench.Page;

        // The answers for the first text are held back, and then arrive whether or not they were cancelled.
        await page.EvaluateAsync(
            """
            () => {
              const fetch = window.fetch, gate = new Promise(resolve => window.release = resolve);
              window.held = [];
              window.fetch = (url, options) => {
                if (!options.body?.includes('zebra')) return fetch(url, options);
                const answer = fetch(url, { ...options, signal: undefined })
                  .then(async response => ({ response, json: await response.json() }));
                held.push(answer);
                return gate.then(() => answer)
                  .then(({ response, json }) => Object.assign(response, { json: async () => json }));
              };
            }
            """
        );
        await page.GetByLabel("Text or SSML").FillAsync("A zebra.");
        await page.Keyboard.PressAsync("Control+Enter");
        await bench.SpeakAsync("A king.");
        Assert.Equal(
            2,
            await page.EvaluateAsync<int>(
                """
                async () => {
                  await Promise.all(held);
                  release();
                  await new Promise(requestAnimationFrame);
                  return held.length;
                }
                """
            )
        );
        await Expect(page.Locator("#words > *")).ToHaveTextAsync(["a", "king"]);
        await bench.SettleAsync();
        Assert.Empty(bench.Faults);
    }

    [SkippableFact]
    public async Task BadInputAReloadedVoiceAndALostServerAreExplained()
    {
        using var folder = new TemporaryFolder();
        File.Copy(test.Path, folder["voice.usv"]);
        await using Workbench bench = await Workbench.OpenAsync(chromium, folder["voice.usv"], change: settings =>
            settings with
            {
                ReloadInterval = TimeSpan.FromMilliseconds(20),
            }
        );
        IPage page = bench.Page;
        await page.GetByLabel("Text or SSML").FillAsync("<speak>A <king></speak>");
        await bench.Button("Speak").ClickAsync();
        await Expect(bench.Notice).ToContainTextAsync("malformed XML");
        await bench.SpeakAsync(Sentence);
        await Expect(bench.Notice).ToBeHiddenAsync();
        await page.Locator("#files").SetInputFilesAsync(folder.Write("mine.toml", "[join]\nany = -1"));
        await Expect(bench.Notice).ToHaveTextAsync("mine.toml:2: join.any must not be negative");
        File.WriteAllText(folder["wide.toml"], "[join]\r\n\r\nany = -1", Encoding.Unicode);
        await page.Locator("#files").SetInputFilesAsync(folder["wide.toml"]);
        await Expect(bench.Notice).ToHaveTextAsync("wide.toml:3: join.any must not be negative");
        File.WriteAllText(folder["old.txt"], "café", Encoding.Latin1);
        await page.Locator("#files").SetInputFilesAsync(folder["old.txt"]);
        await Expect(bench.Notice).ToContainTextAsync("old.txt is not text in UTF-8");

        File.Copy(test.SmallPath, folder["new.usv"]);
        File.Move(folder["new.usv"], folder["voice.usv"], overwrite: true);
        await Eventually.TrueAsync(() => Task.FromResult(bench.Server.Log.Any()), "the voice is reloaded");
        await bench.Button("Worst join").ClickAsync();
        await Expect(bench.Notice).ToContainTextAsync("The voice was reloaded");
        await Expect(page.Locator("#rivals-panel")).ToHaveAttributeAsync("aria-busy", "false");

        await bench.Server.Server.DisposeAsync();
        await bench.Button("Speak").ClickAsync();
        await Expect(bench.Notice).ToContainTextAsync("The server does not answer");
        await Expect(bench.Button("Try again")).ToBeVisibleAsync();
        Assert.Contains("join.any = ", File.ReadAllText(await bench.DownloadAsync("weights", folder)));
        Assert.All(bench.Faults, fault => Assert.StartsWith("Failed to load resource", fault));
    }

    [SkippableFact]
    public async Task EachVoiceKeepsItsOwnSidesAndDamagedStorageIsPassedOver()
    {
        await using Workbench bench = await Workbench.OpenAsync(chromium, test.Path, change: settings =>
            settings with
            {
                Voices = [.. settings.Voices, new VoiceSource("small", test.SmallPath)],
            }
        );
        IPage page = bench.Page;
        (ILocator voice, ILocator diphones) = (
            page.GetByLabel("Voice", new() { Exact = true }),
            page.GetByLabel("search.whole_diphones")
        );
        short[] tut = await bench.HearAsync(() => bench.Button("Preset tut").ClickAsync());
        Assert.Equal(
            Spoken
                .By(test.Voice, await page.GetByLabel("Text or SSML").InputValueAsync(), Weights.Preset("tut"))
                .Samples,
            tut
        );
        await bench.HearAsync(() => voice.SelectOptionAsync("small"));
        await Expect(diphones).Not.ToBeCheckedAsync();
        Assert.Equal(tut, await bench.HearAsync(() => voice.SelectOptionAsync("test")));
        await Expect(diphones).ToBeCheckedAsync();
        await bench.Button("Reset").ClickAsync();
        await Expect(diphones).Not.ToBeCheckedAsync();

        await page.EvaluateAsync(
            """
            localStorage['unitselect.workbench'] =
              '{"text": 5, "voice": "gone", "benches": [null, {"voice": "test", "a": {}}]}'
            """
        );
        await page.ReloadAsync();
        await bench.SettleAsync();
        await Expect(voice).ToHaveValueAsync("test");
        Assert.Empty(bench.Faults);
    }
}
