using UnitSelect.Server.Calls;
using UnitSelect.Server.Http;
using UnitSelect.Server.Listening.Making;
using UnitSelect.Server.Listening.Storage;
using UnitSelect.Server.Voices;

namespace UnitSelect.Server.Listening;

/// <summary>Studio's listening test: the organiser's side and the listener's, over one folder.</summary>
internal sealed class ListeningRoutes(VoiceCatalog voices, CallGate gate, ServerSettings settings)
{
    public void AddTo(Router router)
    {
        var store = new TestStore(settings.RatingsFolder, settings.Patience);
        new OrganiserRoutes(store, new TestMaker(gate), voices, settings).AddTo(router);
        new ListenerRoutes(store, settings).AddTo(router);
    }
}
