namespace UnitSelect.Audio.Containers;

/// <summary>
/// A cyclic redundancy check as FLAC and Ogg use it: highest bit first, starting from zero. Immutable.
/// </summary>
internal sealed class Crc
{
    private readonly uint[] _table = new uint[256];

    public Crc(int bits, uint polynomial)
    {
        uint alignedPolynomial = polynomial << (32 - bits);
        for (uint value = 0; value < _table.Length; value++)
        {
            uint remainder = value << 24;
            for (int bit = 0; bit < 8; bit++)
            {
                bool overflows = remainder >> 31 == 1;
                remainder = overflows ? (remainder << 1) ^ alignedPolynomial : remainder << 1;
            }

            _table[value] = remainder;
        }
    }

    /// <summary>The check lies in the highest bits. It is zero after data followed by its own check.</summary>
    public uint Add(uint check, byte value) => (check << 8) ^ _table[(check >> 24) ^ value];
}
