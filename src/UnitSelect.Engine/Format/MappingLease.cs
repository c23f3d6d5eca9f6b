using System.Runtime.InteropServices;

namespace UnitSelect.Engine.Format;

/// <summary>
/// Keeps a <see cref="MappedFile"/> in memory, even after that has been disposed, until the lease is disposed or
/// collected. Thread-safe.
/// </summary>
/// <remarks>
/// A span of the mapping does not keep the lease from being collected. So whoever reads one must use the lease
/// afterwards, with <see cref="Dispose"/> or <see cref="GC.KeepAlive"/>.
/// </remarks>
internal sealed class MappingLease : IDisposable
{
    private SafeHandle? _view;

    /// <exception cref="ObjectDisposedException">The file is no longer mapped.</exception>
    public MappingLease(SafeHandle view)
    {
        bool isHeld = false;
        view.DangerousAddRef(ref isHeld);
        _view = view;
    }

    // A handle's own finalizer does not close it while a reference is outstanding.
    ~MappingLease() => Release();

    public bool IsReleased => Volatile.Read(ref _view) is null;

    public void Dispose()
    {
        Release();
        GC.SuppressFinalize(this);
    }

    private void Release() => Interlocked.Exchange(ref _view, null)?.DangerousRelease();
}
