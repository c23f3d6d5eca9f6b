using System.Reflection;
using UnitSelect.Server.Calls;
using UnitSelect.Server.Http;
using UnitSelect.Server.Settings;
using UnitSelect.Server.Voices;
using UnitSelect.Studio.Listening.Routes;
using UnitSelect.Studio.Listening.Storage;
using UnitSelect.Studio.Workbench;

namespace UnitSelect.Studio;

/// <summary>The workbench and the listening tests, with their pages.</summary>
/// <param name="RatingsFolder">Holds the listening tests. It is made with the first of them.</param>
internal sealed record StudioSite(string RatingsFolder = StudioSite.DefaultRatingsFolder)
{
    public const string DefaultRatingsFolder = "listening-tests";

    public void AddRoutes(Router router, VoiceCatalog voices, CallGate gate, ServerSettings settings)
    {
        AddAssets(router);
        var store = new TestStore(RatingsFolder, settings.ClientTimeout);
        new StudioRoutes(voices, gate, settings).AddTo(router);
        new OrganiserRoutes(store, voices, gate, settings).AddTo(router);
        new ListenerRoutes(store, settings).AddTo(router);
    }

    // The scripts and styles of all pages are served from one folder, so their names must differ.
    private static void AddAssets(Router router)
    {
        Assembly pages = typeof(StudioSite).Assembly;
        foreach (string name in pages.GetManifestResourceNames())
        {
            if (Path.GetExtension(name) is ".js" or ".css")
            {
                router.GetFile($"/studio/assets/{name}", pages, name);
            }
        }
    }
}
