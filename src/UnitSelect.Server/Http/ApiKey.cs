using System.Buffers.Text;
using System.Net;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;
using UnitSelect.Server.Settings;

namespace UnitSelect.Server.Http;

/// <summary>
/// A secret that requests must carry: as a bearer token, in its own header, or as the password that a browser asks for.
/// </summary>
internal sealed class ApiKey(string key)
{
    public const string Header = "X-Api-Key";

    private readonly byte[] _key = Encoding.UTF8.GetBytes(key);

    /// <exception cref="RefusalException">The key is missing or wrong.</exception>
    public void Check(HttpContext context)
    {
        IHeaderDictionary headers = context.Request.Headers;
        byte[] inOwnHeader = Encoding.UTF8.GetBytes(headers[Header].ToString());
        if (!Matches(inOwnHeader) && !Matches(Credential(headers.Authorization.ToString())))
        {
            context.Response.Headers.WWWAuthenticate = new(["Bearer", $"Basic realm=\"{Product.Name}\""]);
            throw new RefusalException(
                HttpStatusCode.Unauthorized,
                "the API key is missing or wrong; send it as 'Authorization: Bearer KEY'"
            );
        }
    }

    // The bearer token or the password in an Authorization header. It is empty if there is neither.
    private static byte[] Credential(string authorization)
    {
        if (authorization.Split(' ', 2, StringSplitOptions.TrimEntries) is not [string scheme, string value])
        {
            return [];
        }

        if (scheme.Equals("Basic", StringComparison.OrdinalIgnoreCase) && Base64.IsValid(value))
        {
            byte[] userAndPassword = Convert.FromBase64String(value);
            int colon = Array.IndexOf(userAndPassword, (byte)':');
            return userAndPassword[(colon + 1)..];
        }

        return scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase) ? Encoding.UTF8.GetBytes(value) : [];
    }

    private bool Matches(byte[] given) => given.Length > 0 && CryptographicOperations.FixedTimeEquals(given, _key);
}
