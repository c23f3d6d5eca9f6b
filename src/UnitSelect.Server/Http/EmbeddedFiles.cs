using System.Reflection;
using Microsoft.AspNetCore.Http;

namespace UnitSelect.Server.Http;

/// <summary>Serves files that are built into the program.</summary>
internal static class EmbeddedFiles
{
    // A page may reach nothing but this server, run no inline script, and not be framed.
    private const string Policy =
        "default-src 'self'; img-src 'self' data:; media-src 'self' blob:; "
        + "base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

    /// <summary>Serves the file called <paramref name="name"/> at <paramref name="path"/>.</summary>
    public static void GetFile(this Router router, string path, Assembly holder, string name)
    {
        byte[] content = Read(holder, name);
        string contentType = $"{MediaTypeOf(name)}; charset=utf-8";
        router.Get(path, SendAsync, Access.Linkable);

        Task SendAsync(HttpContext context)
        {
            context.Response.Headers.ContentSecurityPolicy = Policy;
            return context.Response.WriteBytesAsync(contentType, content);
        }
    }

    private static byte[] Read(Assembly holder, string name)
    {
        using Stream resource = holder.GetManifestResourceStream(name)
            ?? throw new ArgumentException($"There is no embedded file '{name}'.", nameof(name));
        byte[] content = new byte[resource.Length];
        resource.ReadExactly(content);
        return content;
    }

    private static string MediaTypeOf(string name) =>
        Path.GetExtension(name) switch
        {
            ".html" => "text/html",
            ".css" => "text/css",
            ".js" => "text/javascript",
            ".json" => "application/json",
            _ => throw new ArgumentException($"The type of '{name}' is unknown.", nameof(name)),
        };
}
