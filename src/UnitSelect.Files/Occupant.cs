namespace UnitSelect.Files;

/// <summary>What lies at an output's path before it is written.</summary>
internal enum Occupant
{
    /// <summary>Nothing, an empty file, a device, or an earlier output that is as it was written.</summary>
    Replaceable,

    /// <summary>It looks like an earlier output, but may be a recording or hold corrections.</summary>
    Doubtful,

    /// <summary>A file that this kind of output never was.</summary>
    Foreign,
}
