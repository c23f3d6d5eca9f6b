using UnitSelect.Server.Calls;
using UnitSelect.Server.Http;
using UnitSelect.Server.Voices;

namespace UnitSelect.Server.Studio;

internal sealed class StudioRoutes(VoiceCatalog voices, CallGate gate, ServerSettings settings)
{
    public void AddTo(Router router) => _ = (voices, gate, settings, router);
}
