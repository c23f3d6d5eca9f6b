namespace UnitSelect.Server.Settings;

/// <summary>How the server introduces itself.</summary>
internal static class Product
{
    public const string Name = "UnitSelect";

    public static string Version => typeof(Product).Assembly.GetName().Version!.ToString(3);
}
