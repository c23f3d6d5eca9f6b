using System.Reflection;

namespace UnitSelect.Server.Http;

/// <summary>Serves files that are built into the program.</summary>
internal static class EmbeddedFiles
{
    // A page may reach nothing but this server, run no inline script, and not be framed.
    private const string Policy =
        "default-src 'self'; img-src 'self' data:; media-src 'self' blob:; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

    /// <summary>Serves the file called <paramref name="name"/> at <paramref name="path"/>.</summary>
    public static void GetFile(this Router router, string path, Assembly holder, string name)
    {
        using Stream resource = holder.GetManifestResourceStream(name)
            ?? throw new ArgumentException($"There is no embedded file '{name}'.", nameof(name));
        byte[] content = new byte[resource.Length];
        resource.ReadExactly(content);
        string type = Path.GetExtension(name) switch
        {
            ".html" => "text/html",
            ".css" => "text/css",
            ".js" => "text/javascript",
            ".json" => "application/json",
            _ => throw new ArgumentException($"The type of '{name}' is unknown.", nameof(name)),
        };
        router.Get(
            path,
            context =>
            {
                context.Response.Headers.ContentSecurityPolicy = Policy;
                return context.Response.WriteBytesAsync($"{type}; charset=utf-8", content);
            },
            Access.Linkable
        );
    }
}
