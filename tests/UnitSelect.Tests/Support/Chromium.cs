using Microsoft.Playwright;

namespace UnitSelect.Tests.Support;

/// <summary>
/// The installed Chromium, headless, for a test class with <c>IClassFixture&lt;Chromium&gt;</c>. A test skips without
/// it.
/// </summary>
public sealed class Chromium : IAsyncLifetime
{
    private IPlaywright? _playwright;
    private IBrowser? _browser;

    /// <summary>A page with storage of its own.</summary>
    public async Task<IPage> NewPageAsync(int width = 1280, int height = 900)
    {
        string program = Outside.Program("chromium");
        _playwright ??= await Playwright.CreateAsync();
        _browser ??= await _playwright.Chromium.LaunchAsync(
            new()
            {
                ExecutablePath = program,
                Args = ["--no-proxy-server", "--autoplay-policy=no-user-gesture-required"],
            }
        );
        IPage page = await _browser.NewPageAsync(
            new()
            {
                ViewportSize = new() { Width = width, Height = height },
            }
        );
        page.SetDefaultTimeout((float)Eventually.Deadline.TotalMilliseconds / 2);
        Assertions.SetDefaultExpectTimeout((float)Eventually.Deadline.TotalMilliseconds / 2);
        return page;
    }

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        await (_browser?.DisposeAsync() ?? default);
        _playwright?.Dispose();
    }
}
