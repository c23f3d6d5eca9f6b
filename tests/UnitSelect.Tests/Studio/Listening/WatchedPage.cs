using System.Collections.Concurrent;
using Deque.AxeCore.Playwright;
using Microsoft.Playwright;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Studio.Listening;

/// <summary>A page 360 pixels wide, whose errors and requests are noted.</summary>
internal sealed class WatchedPage
{
    private WatchedPage(IPage page)
    {
        Page = page;
        page.PageError += (_, error) => Errors.Enqueue(error);
        page.Request += (_, request) => Requests.Enqueue(request.Url);
        page.Console += (_, message) =>
        {
            if (message.Type is "error" or "warning")
            {
                Errors.Enqueue(message.Text);
            }
        };
    }

    public IPage Page { get; }

    public ConcurrentQueue<string> Errors { get; } = [];

    public ConcurrentQueue<string> Requests { get; } = [];

    public static async Task<WatchedPage> OpenAsync(Chromium chromium) => new(await chromium.NewPageAsync(360, 740));

    public ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public async Task PressAsync(params string[] keys)
    {
        foreach (string key in keys)
        {
            await Page.Keyboard.PressAsync(key);
        }
    }

    /// <summary>It passes axe's rules in that scheme, and does not scroll sideways.</summary>
    public async Task AssertAccessibleAsync(ColorScheme scheme)
    {
        await Page.EmulateMediaAsync(new() { ColorScheme = scheme });
        Assert.Empty(
            (await Page.RunAxe()).Violations.Select(violation => $"{violation.Id}: {violation.Nodes[0].Html}")
        );
        Assert.True(await Page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth"));
    }

    /// <summary>
    /// There was no error, and every request was for <paramref name="path"/> or an asset of <paramref name="server"/>.
    /// </summary>
    public void AssertClean(Uri server, string path)
    {
        Assert.Empty(Errors);
        Assert.All(Requests, url => Assert.Matches($"^(blob:{server}|{server}({path}|studio/assets/))", url));
    }
}
