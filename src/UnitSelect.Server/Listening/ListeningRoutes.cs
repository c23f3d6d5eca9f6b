using UnitSelect.Server.Calls;
using UnitSelect.Server.Http;
using UnitSelect.Server.Voices;

namespace UnitSelect.Server.Listening;

internal sealed class ListeningRoutes(VoiceCatalog voices, CallGate gate, ServerSettings settings)
{
    public void AddTo(Router router) => _ = (voices, gate, settings, router);
}
